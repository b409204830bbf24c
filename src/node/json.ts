import { parseJson } from "../json/parse.js";
import { JsonSyntaxError } from "../json/reader.js";
import { type Document, DocumentError } from "./document.js";
import { jsonDocument } from "./json-document.js";
import { withoutComments } from "./jsonc.js";

/** Names the likely cause of a syntax error, with the flag that would accept it. */
function explain(
  { reason, offset }: JsonSyntaxError,
  text: string,
  strict: boolean,
): [string, number] {
  const before = text.slice(0, offset).trimEnd();
  const next = text.slice(offset, offset + 2);
  const cure = "which JSON does not allow; --syntax jsonc accepts it";
  if (strict && /^\/[/*]/.test(next)) return [`a comment, ${cure}`, offset];
  if (strict && before.endsWith(",") && /^[\]}]/.test(next))
    return [`a trailing comma, ${cure}`, before.length - 1];
  if (strict && reason.startsWith("expected the end") && /^[[{]/.test(next)) {
    return ["a second JSON value; for one value a line, use --syntax jsonl", offset];
  }
  return [`invalid JSON: ${reason}`, offset];
}

export function parseJsonText(
  text: string,
  syntax: "json" | "jsonc" | "jsonl",
  firstLine = 1,
): Document {
  const json = syntax === "jsonc" ? withoutComments(text) : text;
  try {
    return jsonDocument(parseJson(json), text, firstLine, json);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const [reason, offset] = explain(error, text, syntax === "json");
    throw new DocumentError(reason, text, offset, firstLine);
  }
}

import { parseJson } from "../json/parse.js";
import { JsonSyntaxError, readJson, type Span, spanAt } from "../json/reader.js";
import { type Document, DocumentError } from "./document.js";
import { onDemand } from "./on-demand.js";

const jsonc = onDemand<typeof import("jsonc-parser")>("jsonc-parser");

// The scanner's token kinds, which its package declares as a `const enum` and so cannot export.
const [CLOSE_BRACE, CLOSE_BRACKET, COMMA, LINE_COMMENT, BLOCK_COMMENT, SPACE, END] = [
  2, 4, 5, 12, 13, 15, 17,
];
const [OPEN_BRACE, OPEN_BRACKET] = [1, 3];

/** The same text with spaces for its comments and trailing commas, so that offsets stay true. */
function withoutComments(text: string): string {
  const scanner = jsonc().createScanner(text);
  const pieces: string[] = [];
  let previous = 0;
  let comma = -1;
  for (let token: number = scanner.scan(); token !== END; token = scanner.scan()) {
    const piece = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    const isComment =
      token === LINE_COMMENT || (token === BLOCK_COMMENT && !scanner.getTokenError());
    pieces.push(isComment ? " ".repeat(piece.length) : piece);
    if (token >= LINE_COMMENT && token <= SPACE) continue;
    if (comma >= 0 && (token === CLOSE_BRACE || token === CLOSE_BRACKET)) pieces[comma] = " ";
    comma =
      token === COMMA && previous !== OPEN_BRACE && previous !== OPEN_BRACKET
        ? pieces.length - 1
        : -1;
    previous = token;
  }
  return pieces.join("");
}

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

/** @param json `text` as plain JSON, character for character. */
function jsonDocument(value: unknown, text: string, firstLine: number, json = text): Document {
  let root: Span | undefined;
  return {
    value,
    text,
    firstLine,
    locate(path, name) {
      root ??= readJson(json, true).span;
      const { start, end, nameStart } = spanAt(root, path);
      if (!name || nameStart === start) return { start, end };
      return {
        start: nameStart,
        end: json.slice(0, json.lastIndexOf(":", start)).trimEnd().length,
      };
    },
  };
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

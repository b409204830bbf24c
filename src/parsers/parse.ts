import { strayTextAt } from "../json/stray-text.js";
import { decode, decodeUtf8 } from "./decode.js";
import { DocumentError, EMPTY, type ParsedDocument } from "./document.js";
import { parseFrontMatter } from "./front-matter.js";
import { parseJsonText, refuseWholeJson } from "./json.js";
import { parseJson5 } from "./json5.js";
import { JSONC_OR_YAML, MARKDOWN, type NamedSyntax } from "./syntaxes.js";
import { parseToml } from "./toml/parse.js";
import { parseYaml } from "./yaml/parse.js";

/** With no name to go by: JSON, unless the text is a YAML mapping or sequence that JSON cannot start. */
function parseUnknown(text: string, json: "json" | "jsonc"): ParsedDocument[] {
  try {
    return [parseJsonText(text, json)];
  } catch (error) {
    if (/^\s*[[{/]/.test(text) || !/^\s*-(?:\s|--)|:(?:\s|$)/m.test(text)) throw error;
    return parseYaml(text);
  }
}

function parseText(text: string, syntax: NamedSyntax | undefined): ParsedDocument[] {
  switch (syntax) {
    case undefined:
      return parseUnknown(text, "json");
    case JSONC_OR_YAML:
      return parseUnknown(text, "jsonc");
    case MARKDOWN:
      return [parseFrontMatter(text)];
    case "yaml":
      return parseYaml(text);
    case "json5":
      return [parseJson5(text)];
    case "toml":
      return [parseToml(text)];
    case "jsonl": {
      const lines = text.split("\n");
      refuseWholeJson(lines[0] ?? "");
      return lines.flatMap((line, index) =>
        line.trim() === "" ? [] : parseJsonText(line, syntax, index + 1),
      );
    }
    default:
      return [parseJsonText(text, syntax)];
  }
}

/** Where Git has left both sides of a merge in the text. */
function conflictIn(text: string): [string, number] | undefined {
  const start = text.search(/^<{7} /m);
  return start >= 0 && /^>{7} /m.test(text.slice(start))
    ? ["a merge conflict that is not resolved; keep one side, and remove the markers", start]
    : undefined;
}

/** The same error, or one that names its cause if that is a conflict, a code fence or a lookalike character. */
function withStrayTextExplained(error: unknown): unknown {
  if (!(error instanceof DocumentError) || error.source === undefined) return error;
  const { text, offset, firstLine } = error.source;
  const stray = conflictIn(text) ?? strayTextAt(text, offset);
  return stray ? new DocumentError(stray[0], text, stray[1], firstLine) : error;
}

/** A line that ends inside a character was cut short, which the parser will say. */
function decodeLine(line: Buffer, number: number): string {
  const whole = Buffer.from(new TextDecoder().decode(line, { stream: true }));
  return whole.equals(line.subarray(0, whole.length)) ? line.toString() : decodeUtf8(line, number);
}

/** One line of JSON Lines, as `linesOf` gives it. */
export function parseLine(line: string | Buffer, number: number): ParsedDocument {
  // Files that were joined end to end have a byte-order mark on later lines too.
  const text = typeof line === "string" ? line.replace(/^\ufeff/, "") : decodeLine(line, number);
  try {
    return parseJsonText(text, "jsonl", number);
  } catch (error) {
    throw withStrayTextExplained(error);
  }
}

/** The documents in a file's bytes: at least one. */
export function parseDocuments(bytes: Buffer, syntax: NamedSyntax | undefined): ParsedDocument[] {
  const text = decode(bytes);
  // An empty file is an empty table in TOML, and a page with no front matter in Markdown.
  if (syntax !== "toml" && syntax !== MARKDOWN && !/\S/.test(text)) throw new DocumentError(EMPTY);
  try {
    return parseText(text, syntax);
  } catch (error) {
    throw withStrayTextExplained(error);
  }
}

export function parseDocument(bytes: Buffer, syntax: NamedSyntax | undefined): ParsedDocument {
  const documents = parseDocuments(bytes, syntax);
  const [first] = documents;
  if (first === undefined || documents.length > 1)
    throw new DocumentError(`expected one document, but the file holds ${documents.length}`);
  return first;
}

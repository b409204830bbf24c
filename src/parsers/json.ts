import type { Issue } from "../errors/issue.js";
import { parseJson } from "../json/parse.js";
import { positionFinder } from "../json/position.js";
import { JsonSyntaxError } from "../json/reader.js";
import { findRepeatedNames } from "../json/repeated-names.js";
import { spanFinder } from "../json/spans.js";
import { advised } from "./advice.js";
import { DocumentError, type ParsedDocument, positionsInFile } from "./document.js";
import { cureForSlip, unclosedBracket } from "./json-slips.js";
import { withoutComments } from "./jsonc.js";

type JsonSyntax = "json" | "jsonc" | "jsonl";

const ACCEPTS_COMMENTS =
  "remove it, or use --syntax jsonc if the program that reads the file allows comments";
const ACCEPTS_LINES = "for one value a line, use --syntax jsonl";
const SPLIT_ARRAY =
  "split it with jq -c '.[]', or use --syntax json if the schema describes the whole array";

/** Longer text was not written by hand, so its indentation tells nothing. */
const LONGEST_SEARCHED = 1_000_000;

/** @param json `text` without its comments. */
function explainUnclosed(text: string, json: string): [string, number] | undefined {
  const bracket = text.length < LONGEST_SEARCHED && unclosedBracket(json);
  if (!bracket) return undefined;
  const { line } = positionFinder(text)(bracket.next);
  const reason = `this ${text[bracket.open]} is not closed; by the indentation, it ends before line ${line}`;
  return [`invalid JSON: ${reason}`, bracket.open];
}

/** Names the likely cause of a syntax error, with the flag that would accept it. */
function explain(
  { reason, offset, isTruncated }: JsonSyntaxError,
  text: string,
  syntax: JsonSyntax,
): [string, number] {
  const before = text.slice(0, offset).trimEnd();
  const next = text.slice(offset, offset + 2);
  const strict = syntax !== "jsonc";
  const cure = syntax === "json" ? ACCEPTS_COMMENTS : "remove it";
  if (strict && /^\/[/*]/.test(next))
    return [`a comment, which JSON does not allow; ${cure}`, offset];
  if (strict && before.endsWith(",") && /^[\]}]/.test(next))
    return ["a trailing comma, which JSON does not allow; remove it", before.length - 1];
  if (syntax === "json" && reason.startsWith("expected the end") && /^[[{]/.test(next)) {
    return [
      `a second JSON value; ${before.includes("\n") ? "merge it into the first" : ACCEPTS_LINES}`,
      offset,
    ];
  }
  const [word] = /^(?:NaN|-?Infinity)\b/.exec(text.slice(offset, offset + 10)) ?? [];
  if (word && reason.startsWith("expected a value"))
    return [`${word}, which JSON does not allow; write a number, null or a string`, offset];
  const slip = isTruncated && syntax === "jsonl" ? undefined : cureForSlip(reason, text, offset);
  return [`invalid JSON: ${reason}${slip ? `; ${slip}` : ""}`, offset];
}

/** The same error for a schema's file, to which `--syntax` does not apply. */
export function withSchemaAdvice(error: unknown): unknown {
  if (!(error instanceof DocumentError) || error.source === undefined) return error;
  const reason = error.reason
    .replace(ACCEPTS_COMMENTS, "remove it, or name the file .jsonc")
    .replace(ACCEPTS_LINES, "a schema is one value");
  return reason === error.reason
    ? error
    : new DocumentError(reason, error.source.text, error.source.offset);
}

/** The same advice for a named file. Package managers refuse comments, so there is only one cure for those. */
export function adviceForFile(advice: string, file: string): string {
  const isStrict = /(?:^|[\\/])(?:package|package-lock|composer)\.json$/.test(file);
  return isStrict ? advice.replace(ACCEPTS_COMMENTS, "remove it") : advice;
}

/** The same advice for a program, which has no flags. */
export function withoutFlags(advice: string): string {
  return advice
    .replace("use --syntax jsonc", 'use the syntax "jsonc"')
    .replace(ACCEPTS_LINES, "for one value a line, use validateLines")
    .replace("use --syntax json", "use validateFile");
}

/**
 * Refuses JSON Lines whose first line only opens a value, since every other line would fail too.
 *
 * @throws {DocumentError} if the file is one JSON value over many lines.
 */
export function refuseWholeJson(line: string): void {
  const reason = /^\s*\[\s*(?:\{(?:.*,)?\s*)?$/.test(line)
    ? `the file is one JSON array, not one value a line; ${SPLIT_ARRAY}`
    : line.trim() === "{" && "the file is one JSON object over many lines; use --syntax json";
  if (reason) throw new DocumentError(reason, line, line.search(/\S/));
}

/** An array on the first line, where the schema wants none, is likely the whole file. */
function adviseOnFirstLine(issues: readonly Issue[]): Issue[] {
  return issues.map((issue) =>
    issue.keyword === "type" && issue.path.length === 0
      ? advised(issue, `if the file is one JSON array, ${SPLIT_ARRAY}`)
      : issue,
  );
}

/** @param json `text` with spaces in place of its comments, so that the offsets are the same. */
function jsonDocument(
  value: unknown,
  text: string,
  firstLine: number,
  json: string,
): ParsedDocument {
  let spanAt: ReturnType<typeof spanFinder> | undefined;
  return {
    value,
    text,
    firstLine,
    positionAt: positionsInFile(text, firstLine),
    expect(paths) {
      spanAt = spanFinder(json, paths);
    },
    locate(path, name) {
      spanAt ??= spanFinder(json);
      const { start, end, nameStart } = spanAt(path);
      if (!name || nameStart === start) return { start, end };
      return {
        start: nameStart,
        end: json.slice(0, json.lastIndexOf(":", start)).trimEnd().length,
      };
    },
    repeatedNames: (limit) => findRepeatedNames(json, limit),
  };
}

export function parseJsonText(text: string, syntax: JsonSyntax, firstLine = 1): ParsedDocument {
  const json = syntax === "jsonc" ? withoutComments(text) : text;
  try {
    const document = jsonDocument(parseJson(json), text, firstLine, json);
    const mayBeWholeFile = syntax === "jsonl" && firstLine === 1 && Array.isArray(document.value);
    return mayBeWholeFile ? { ...document, advise: adviseOnFirstLine } : document;
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const [reason, offset] =
      (error.isTruncated && explainUnclosed(text, json)) || explain(error, text, syntax);
    throw Object.assign(new DocumentError(reason, text, offset, firstLine), { cause: error });
  }
}

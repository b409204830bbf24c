// YAML's syntax errors, in terms of what a person typed.
import type { YAMLError } from "yaml";
import { explainLookalike, LOOKALIKE_SPACE } from "../../json/stray-text.js";
import { contentLines, findMisindented } from "./indentation.js";
import { firstYamlError } from "./library.js";

export const TEMPLATE = "{{ starts a mapping, not text; put the value in quotes";

const KEY = /:(?:\s|$)/;
const ENTRY = /^ *-(?:\s|$)|:(?:\s|$)/;

/** Lookalikes where YAML needs real spaces: as indentation, or after a `-` or a key's colon. */
export const LOOKALIKE_SEPARATOR = new RegExp(
  `(?=${LOOKALIKE_SPACE.source})(?<=^[ -]{0,200}|:)${LOOKALIKE_SPACE.source}+`,
  "gm",
);

/** The offset of the lookalike that is nearest to an error, if real spaces would mend the error. */
function findLookalike(text: string, offset: number): number | undefined {
  const found = [...text.matchAll(LOOKALIKE_SEPARATOR)].map(({ index }) => index);
  if (found.length === 0) return undefined;
  const mended = text.replace(LOOKALIKE_SEPARATOR, (spaces) => " ".repeat(spaces.length));
  if ((firstYamlError(mended) ?? Infinity) <= offset) return undefined;
  const lineEnd = `${text}\n`.indexOf("\n", offset);
  return found.findLast((index) => index <= lineEnd) ?? found[0];
}

/** The reason for an error, and the offset of its cause. */
export function explainYamlError(
  { code, message, pos: [offset] }: YAMLError,
  text: string,
): [string, number] {
  const space = findLookalike(text, offset);
  if (space !== undefined) return [explainLookalike(text.charAt(space)), space];
  const lines = contentLines(text);
  const at = lines.findLastIndex(({ start }) => start <= offset);
  const { start = 0, text: written = "" } = lines[at] ?? {};
  const [before, rest] = [written.slice(0, offset - start), written.slice(offset - start)];
  const template = /^[ -]*(?:- |[\w.-]+: +)(?=\{\{)/.exec(before);
  if (template) return [TEMPLATE, start + template[0].length];
  if (
    code === "BLOCK_AS_IMPLICIT_KEY" &&
    KEY.test(before) &&
    KEY.test(rest) &&
    !/^["'[{]/.test(rest)
  )
    return [
      "a colon before a space or a line's end starts a mapping; put the value in quotes",
      offset,
    ];
  if (/^Implicit (?:map )?keys/.test(message) && !ENTRY.test(written))
    return ['this line needs a colon and a space after its name, as in "name: value"', offset];
  if (code === "BAD_SCALAR_START")
    return [`a value cannot start with ${text[offset]}; put the value in quotes`, offset];
  if (code === "TAB_AS_INDENT") return ["this line is indented with a tab; use spaces", offset];

  const mayBeIndentation =
    /INDENT|IMPLICIT_KEY|MISSING_CHAR|UNEXPECTED_TOKEN/.test(code) && !/quote/.test(message);
  const [line, column = 0] =
    (mayBeIndentation && at >= 0 && findMisindented(text, lines, at)) || [];
  if (line === undefined) return [message, offset];
  const spaces = `${column} space${column === 1 ? "" : "s"}`;
  const cure =
    column === 0 ? "start it at the margin" : `indent it by ${spaces}, not ${line.indent}`;
  return [
    `this line is indented too ${line.indent > column ? "far" : "little"}; ${cure}`,
    line.start + line.indent,
  ];
}

// YAML's syntax errors, in terms of what a person typed.
import type { YAMLError } from "yaml";
import { display } from "../../errors/display.js";
import { positionFinder } from "../../json/position.js";
import { explainLookalike, LOOKALIKE_SPACE } from "../../json/stray-text.js";
import { contentLines, findMisindented, type Line } from "./indentation.js";
import { firstYamlError } from "./library.js";
import { inPlainWords } from "./plain-words.js";
import { explainBraces, TEMPLATE, TEMPLATE_MARK } from "./templates.js";

/** An error of the parser's, in its file. */
interface Failure extends Pick<YAMLError, "code" | "message"> {
  readonly text: string;
  readonly offset: number;
  readonly lines: readonly Line[];
  /** The line that it is on, and that line's index. */
  readonly line: Line;
  readonly at: number;
  /** That line's text up to the error, and from it on. */
  readonly before: string;
  readonly rest: string;
}

/** The reason for an error, and the offset of its cause. */
type Cause = [reason: string, offset: number];

const KEY = /:(?:\s|$)/;
/** A line after which text starts, with `|` or `>`. */
const TEXT_HEADER = /[:-] +[|>][-+]?$/;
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

/** @param first Where the key is written first. @param mapping Where its mapping starts. */
export function explainRepeatedKey(
  name: string,
  text: string,
  first: number,
  mapping: number,
): string {
  const isItem = /- +$/.test(text.slice(Math.max(0, mapping - 9), mapping));
  const cure = isItem ? "; is a `- ` missing, here or above?" : "; merge the two, or remove one";
  return `the key ${display.value(name)} comes twice (first on line ${positionFinder(text)(first).line})${cure}`;
}

function isItem({ columns }: Line): boolean {
  return columns.length > 1;
}

function template({ text, lines, line, at, before }: Failure): Cause | undefined {
  const marked = lines
    .slice(Math.max(0, at - 1), at + 2)
    .find((each) => TEMPLATE_MARK.test(each.text));
  if (marked) return [TEMPLATE, marked.start + marked.text.search(/\{[{%]|<%/)];
  const [key] = /^[ -]*(?:- |[\w.-]+: +)(?=\{\{)/.exec(before) ?? [];
  return key === undefined ? undefined : [explainBraces(text, line.start), line.start + key.length];
}

function colonInValue({ code, offset, before, rest }: Failure): Cause | undefined {
  if (
    code !== "BLOCK_AS_IMPLICIT_KEY" ||
    !KEY.test(before) ||
    !KEY.test(rest) ||
    /^["'[{]/.test(rest)
  )
    return undefined;
  // As in `image: postgres: 18`, the space itself may be the slip.
  const other = /^\S+: +\S+$/.test(rest) ? "remove the space if it is a slip, or else " : "";
  return [
    `a colon before a space or a line's end starts a mapping; ${other}put the value in quotes`,
    offset,
  ];
}

/** The parser notices at the first line that is indented too little to be inside the brackets. */
function unclosedBracket({ message, lines, at }: Failure): Cause | undefined {
  const [, closing] = /must .*end with a (.)/.exec(message) ?? [];
  if (closing === undefined) return undefined;
  const opening = closing === "]" ? "[" : "{";
  let depth = 0;
  for (const { text, start } of lines.slice(0, at + 1).reverse()) {
    depth += text.split(opening).length - text.split(closing).length;
    if (depth > 0)
      return [
        `this ${opening} is not closed; it must end with a ${closing}`,
        start + text.indexOf(opening),
      ];
  }
  return undefined;
}

/** The parser notices where the text would have to end, which may be many lines on. */
function unclosedQuote({ message, text, offset }: Failure): Cause | undefined {
  const [, quote] = /^Missing closing (.)quote/.exec(message) ?? [];
  if (quote === undefined) return undefined;
  const marks = [...text.slice(0, offset).matchAll(quote === '"' ? /\\.|"/g : /'+/g)];
  const opening = marks.findLast(([mark]) => mark.length % 2 === 1);
  return [`this ${quote} is never closed`, opening?.index ?? offset];
}

function unindentedText({ lines, line, at }: Failure): Cause | undefined {
  return TEXT_HEADER.test(lines[at - 1]?.text ?? "") && line.indent <= line.above
    ? ["the text after | or > must be indented further than its key", line.start + line.indent]
    : undefined;
}

/** A line of the text after `|` or `>` that is indented less than the lines before it. */
function outdentedText({ lines, line, at }: Failure): Cause | undefined {
  if (ENTRY.test(line.text)) return undefined;
  const header = lines.slice(0, at).findLastIndex(({ text }) => TEXT_HEADER.test(text));
  const body = header < 0 ? [] : lines.slice(header + 1, at);
  const column = body[0]?.indent ?? 0;
  if (column <= line.indent || body.some(({ indent }) => indent < column)) return undefined;
  const cure = `indent it by ${column} spaces, not ${line.indent}`;
  return [`if this line goes on with the text above it, ${cure}`, line.start + line.indent];
}

/** A quote inside text that the same quote starts and ends. */
function quoteInText({ message, offset, line, rest, ...failure }: Failure): Cause | undefined {
  const before = failure.before.trimEnd();
  const quote = /["']$/.exec(before)?.[0];
  const isInText = message.endsWith("at node end")
    ? rest.at(-1) === quote
    : message.startsWith("Missing , ") &&
      line.start + before.length === offset &&
      /^[^"'].*["']/.test(rest);
  if (quote === undefined || !isInText) return undefined;
  const cure = quote === "'" ? "write it twice, or put double quotes around the text" : 'write \\"';
  return [
    `this ${quote} ends the text; if it is part of it, ${cure}`,
    line.start + before.length - 1,
  ];
}

function wrongCharacter({ code, message, text, offset, line }: Failure): Cause | undefined {
  if (/^Implicit (?:map )?keys/.test(message) && !ENTRY.test(line.text))
    return ['this line needs a colon and a space after its name, as in "name: value"', offset];
  if (text.startsWith("${", offset - 1))
    return ["inside brackets, a value that has { or } must be in quotes", offset - 1];
  const [key] = /^[ -]*(?:- |[\w.-]+: +)(?=\*\S* +[^\s#:])/.exec(line.text) ?? [];
  if (key !== undefined)
    return ["a value cannot start with *; put the value in quotes", line.start + key.length];
  if (code === "BAD_SCALAR_START")
    return [`a value cannot start with ${text[offset]}; put the value in quotes`, offset];
  return code === "TAB_AS_INDENT"
    ? ["this line is indented with a tab; use spaces", offset]
    : undefined;
}

/** The parser fails at a list's second item if the first has no dash. */
function missingFirstDash({ text, offset, lines }: Failure): Cause | undefined {
  const at = lines.findIndex(({ start, indent }) => start + indent >= offset);
  const second = lines[at];
  if (second === undefined || !isItem(second)) return undefined;
  const first =
    lines[lines.slice(0, at).findLastIndex(({ indent }) => indent <= second.indent) + 1];
  if (first === undefined || first.indent !== second.columns[1]) return undefined;
  const dash = first.start + second.indent;
  const mended = `${text.slice(0, dash)}-${text.slice(dash + 1, second.start + second.text.length)}`;
  return (firstYamlError(mended) ?? Infinity) > second.start + first.indent
    ? ["this is the first item of a list; start it with `- `", first.start + first.indent]
    : undefined;
}

function wrongIndentation({ code, message, text, lines, line, at }: Failure): Cause | undefined {
  if (!/INDENT|IMPLICIT_KEY|MISSING_CHAR|UNEXPECTED_TOKEN/.test(code) || /quote/.test(message))
    return undefined;
  const [wrong, column = 0] = findMisindented(text, lines, at) ?? [];
  const [top = line] = lines;
  if (top !== wrong && top.indent > line.indent)
    return [
      "this line is indented, but no key stands above it; is one missing?",
      top.start + top.indent,
    ];
  if (wrong === undefined) return undefined;
  const spaces = `${column} space${column === 1 ? "" : "s"}`;
  const cure =
    column === 0 ? "start it at the margin" : `indent it by ${spaces}, not ${wrong.indent}`;
  return [
    `this line is indented too ${wrong.indent > column ? "far" : "little"}; ${cure}`,
    wrong.start + wrong.indent,
  ];
}

/** An item among the names of a mapping, or a name among the items of a list. */
function mixedBlock({ offset, lines }: Failure): Cause | undefined {
  const at = lines.findIndex(({ start, indent }) => start + indent >= offset);
  const line = lines[at];
  const sibling = line && lines.slice(0, at).findLast(({ indent }) => indent <= line.indent);
  if (!line || sibling?.indent !== line.indent || isItem(sibling) === isItem(line))
    return undefined;
  if (/^ *-\S/.test(sibling.text))
    return ["put a space after the dash", sibling.start + sibling.indent];
  const reason = isItem(line)
    ? "this line starts with `- `, but those above it are a mapping, not a list"
    : "this line has no `- `, but those above it are a list, not a mapping";
  return [reason, line.start + line.indent];
}

/** The first that finds a cause is told. */
const EXPLANATIONS = [
  template,
  quoteInText,
  unclosedQuote,
  unclosedBracket,
  colonInValue,
  unindentedText,
  outdentedText,
  wrongCharacter,
  missingFirstDash,
  wrongIndentation,
  mixedBlock,
];

export function explainYamlError({ code, message, pos: [offset] }: YAMLError, text: string): Cause {
  const space = findLookalike(text, offset);
  if (space !== undefined) return [explainLookalike(text.charAt(space)), space];
  const lines = contentLines(text);
  const at = lines.findLastIndex(({ start }) => start <= offset);
  const line = lines[at];
  if (line === undefined) return [inPlainWords(message), offset];
  const [before, rest] = [
    line.text.slice(0, offset - line.start),
    line.text.slice(offset - line.start),
  ];
  for (const explain of EXPLANATIONS) {
    const cause = explain({ code, message, text, offset, lines, line, at, before, rest });
    if (cause) return cause;
  }
  return [inPlainWords(message), offset];
}

// YAML's syntax errors, in terms of what a person typed. The parser tells where it lost its way,
// which after a slip in indentation is often another line.
import type { YAMLError } from "yaml";

/** How many lines before and after an error may be its cause, or show that it is mended. */
const NEARBY = 12;
/** How many characters may be parsed again in the search. */
const MOST_PARSED = 300_000;

interface Line {
  readonly start: number;
  readonly text: string;
  readonly indent: number;
  /** The columns at which a line beside it could start: its own, and the one after each `- `. */
  readonly columns: readonly number[];
  /** The last of those of the line before. */
  readonly above: number;
  /** Whether the line before has its whole value, so that a deeper one could only continue its text. */
  readonly followsValue: boolean;
}

export const TEMPLATE = "{{ starts a mapping, not text; put the value in quotes";

const KEY = /:(?:\s|$)/;
const ENTRY = /^ *-(?:\s|$)|:(?:\s|$)/;

/** The lines that hold more than a comment. */
function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (const match of text.matchAll(/^(?=( *)[^\s#])( *(?:- +)*).*/gm)) {
    const before = lines.at(-1);
    lines.push({
      start: match.index,
      text: match[0].replace(/ #.*/, "").trimEnd(),
      indent: (match[1] as string).length,
      columns: [...`${match[2]}x`.matchAll(/\S/g)].map(({ index }) => index),
      above: before?.columns.at(-1) ?? -Infinity,
      followsValue: !/(?::|-|[|>][-+]?|[&!]\S+)$/.test(before?.text.slice(-99) ?? ""),
    });
  }
  return lines;
}

/** How often each number occurs. */
function counts(numbers: readonly number[]): Map<number, number> {
  const counted = new Map<number, number>();
  for (const number of numbers) counted.set(number, (counted.get(number) ?? 0) + 1);
  return counted;
}

/** Scores how usual a column is for a line, by the habits of its file. */
function habitsOf(lines: readonly Line[]): (line: Line, column: number) => number {
  const uses = counts(lines.flatMap(({ columns }) => columns));
  const steps = counts(lines.map(({ indent, above }) => indent - above).filter((step) => step > 0));
  const [step = 2] =
    [...steps].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1])[0] ?? [];
  const next = new Map(lines.map((line, index) => [line, lines[index + 1]?.indent ?? 0]));
  return (line, column) => {
    const { above, columns, indent } = line;
    const signs = [
      column % 2 === 0,
      column <= Math.max(above, 0) || column === above + step,
      (next.get(line) as number) <= column + (columns.at(-1) as number) - indent + step,
    ];
    return signs.filter(Boolean).length * lines.length + (uses.get(column) ?? 0);
  };
}

/**
 * The one line near `lines[at]` that, moved to another column, leaves no error; and that column.
 *
 * @param firstError Where a text first goes wrong, if it does.
 */
function findSlip(
  text: string,
  lines: readonly Line[],
  at: number,
  firstError: (text: string) => number | undefined,
): [Line, number] | undefined {
  const near = lines.slice(Math.max(0, at - NEARBY), at + NEARBY);
  const suspects = lines.slice(Math.max(0, at - NEARBY), at + 2).reverse();
  // Only the block that holds them is parsed again.
  const least = Math.min(...near.map(({ indent }) => indent));
  const first = near[0] as Line;
  const opensBlock = ({ start, indent }: Line): boolean =>
    start <= first.start && (indent < least || indent === 0);
  const from = lines.findLast(opensBlock)?.start ?? 0;
  const to = lines[at + NEARBY]?.start ?? text.length;
  const clear = lines[at + NEARBY / 2]?.start ?? Infinity;

  const usual = habitsOf(lines);
  const columns = [...new Set([0, ...near.flatMap((line) => [...line.columns, line.indent + 2])])];
  let parsesLeft = MOST_PARSED / (to - from);
  for (const line of suspects.sort((a, b) => usual(a, a.indent) - usual(b, b.indent))) {
    const shift = (column: number): number => Math.abs(column - line.indent);
    const targets = columns
      .filter(
        (column) => shift(column) > 0 && !(line.followsValue && column > Math.max(line.above, 0)),
      )
      .sort((a, b) => shift(a) - shift(b) || usual(line, b) - usual(line, a));
    for (const column of targets) {
      if (--parsesLeft < 0) return undefined;
      const moved =
        text.slice(from, line.start) +
        " ".repeat(column) +
        text.slice(line.start + line.indent, to);
      if (from + (firstError(moved) ?? Infinity) >= clear) return [line, column];
    }
  }
  return undefined;
}

/** The reason for an error, and the offset of its cause. */
export function explainYamlError(
  { code, message, pos: [offset] }: YAMLError,
  text: string,
  firstError: (text: string) => number | undefined,
): [string, number] {
  const lines = linesOf(text);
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
    (mayBeIndentation && at >= 0 && findSlip(text, lines, at, firstError)) || [];
  if (line === undefined) return [message, offset];
  const spaces = `${column} space${column === 1 ? "" : "s"}`;
  const cure =
    column === 0 ? "start it at the margin" : `indent it by ${spaces}, not ${line.indent}`;
  return [
    `this line is indented too ${line.indent > column ? "far" : "little"}; ${cure}`,
    line.start + line.indent,
  ];
}

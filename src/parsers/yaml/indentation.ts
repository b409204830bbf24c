// Finds the line that is indented wrongly. The parser often reports its error on another one.
import { firstYamlError, repeatsKey } from "./library.js";

/** How many lines before and after an error may be its cause, or show that it is mended. */
const NEARBY = 12;
/** How many characters may be parsed again in the search. */
const MOST_PARSED = 300_000;

export interface Line {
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

/** The lines that hold more than a comment. */
export function contentLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const match of text.matchAll(/^(?=( *)[^\s#])( *(?:- +)*).*/gm)) {
    const before = lines.at(-1);
    lines.push({
      start: match.index,
      text: match[0].replace(/ #.*/, "").trimEnd(),
      indent: match[1]?.length ?? 0,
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

/** Builds a function that scores how usual a column is for a line, given the rest of its file. */
function columnScorer(lines: readonly Line[]): (line: Line, column: number) => number {
  const uses = counts(lines.flatMap(({ columns }) => columns));
  const steps = counts(lines.map(({ indent, above }) => indent - above).filter((step) => step > 0));
  const [step = 2] =
    [...steps].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1])[0] ?? [];
  const next = new Map(lines.map((line, index) => [line, lines[index + 1]?.indent ?? 0]));
  return (line, column) => {
    const { above, columns, indent } = line;
    const [below, inner] = [next.get(line) ?? 0, column + (columns.at(-1) ?? indent) - indent];
    const signs = [
      column % 2 === 0,
      column <= Math.max(above, 0) || column === above + step,
      below <= inner + step,
    ];
    // To break a tie: a parent is one step left of its members, and other lines align with the one above.
    const linesUp = line.text.endsWith(":") ? below === inner + step : column === above;
    const rank = 2 * signs.filter(Boolean).length + Number(linesUp);
    return rank * lines.length + (uses.get(column) ?? 0);
  };
}

/** The one line near `lines[at]` that, moved to another column, leaves no error; and that column. */
export function findMisindented(
  text: string,
  lines: readonly Line[],
  at: number,
): [Line, number] | undefined {
  const near = lines.slice(Math.max(0, at - NEARBY), at + NEARBY);
  const candidates = lines.slice(Math.max(0, at - NEARBY), at + 2).reverse();
  // Only the block that holds them is parsed again.
  const least = Math.min(...near.map(({ indent }) => indent));
  const nearStart = near[0]?.start ?? 0;
  const opensBlock = ({ start, indent }: Line): boolean =>
    start <= nearStart && (indent < least || indent === 0);
  const from = lines.findLast(opensBlock)?.start ?? 0;
  const to = lines[at + NEARBY]?.start ?? text.length;
  const mendedFrom = lines[at + NEARBY / 2]?.start ?? Infinity;

  const score = columnScorer(lines);
  const columns = [...new Set([0, ...near.flatMap((line) => [...line.columns, line.indent + 2])])];
  let parsesLeft = MOST_PARSED / (to - from);
  for (const line of candidates.sort((a, b) => score(a, a.indent) - score(b, b.indent))) {
    const shift = (column: number): number => Math.abs(column - line.indent);
    const targets = columns
      .filter(
        (column) => shift(column) > 0 && !(line.followsValue && column > Math.max(line.above, 0)),
      )
      .sort((a, b) => shift(a) - shift(b) || score(line, b) - score(line, a));
    for (const column of targets) {
      if (--parsesLeft < 0) return undefined;
      const moved =
        text.slice(from, line.start) +
        " ".repeat(column) +
        text.slice(line.start + line.indent, to);
      if (from + (firstYamlError(moved) ?? Infinity) >= mendedFrom && !repeatsKey(moved))
        return [line, column];
    }
  }
  return undefined;
}

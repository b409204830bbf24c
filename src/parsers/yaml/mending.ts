// Tries the cure for a slip on a copy of the text, so that none is offered that would fail.
import { type Issue, isAboutName } from "../../errors/issue.js";
import { formatPointer } from "../../json/pointer.js";
import { advisedInstead } from "../advice.js";
import { DocumentError, type Retry } from "../document.js";
import { Conversion } from "./conversion.js";
import { parseTrees } from "./library.js";
import { type Slip, slipsBehind, type TextEdit, type YamlSource } from "./slips.js";

/** How many characters of one document may be parsed again. */
const MOST_PARSED = 1_000_000;
/** How many of its issues are looked into. */
const MOST_SEARCHED = 50;

/** An issue with one of these has its cure already. */
const CURES = ["suggestion", "similar", "belongsInside", "belongsOutside", "belongsInEntry"];

/** The document's value after the edits, if it still parses. */
function valueAfter(
  edits: readonly TextEdit[],
  { conversion: { text }, range: { start, end } }: YamlSource,
): unknown {
  const pieces = edits.map(
    (edit, index) => text.slice(edits[index - 1]?.end ?? start, edit.start) + edit.text,
  );
  const edited = pieces.join("") + text.slice(edits.at(-1)?.end, end);
  try {
    const [tree] = parseTrees(edited);
    return tree?.errors.length === 0 ? new Conversion(edited, tree.contents).value : undefined;
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}

/** Counts the issues that are alike. An edit may renumber the items of a list, so indexes are left out. */
function counter(issues: readonly Issue[]): (issue: Issue) => number {
  const identity = ({ path, message }: Issue): string =>
    JSON.stringify([path.filter((key) => typeof key === "string"), message]);
  const counts = new Map<string, number>();
  for (const each of issues.map(identity)) counts.set(each, (counts.get(each) ?? 0) + 1);
  return (issue) => counts.get(identity(issue)) ?? 0;
}

/** The issues that a slip's cure does away with; none, if it brings others or leaves some in its value. */
function curedBy(slip: Slip, before: readonly Issue[], after: readonly Issue[]): Issue[] {
  const [was, is] = [counter(before), counter(after)];
  if (after.some((issue) => is(issue) > was(issue))) return [];
  const isInSlip = ({ instanceLocation }: Issue): boolean =>
    `${instanceLocation}/`.startsWith(`${formatPointer(slip.path)}/`);
  if (before.some((issue) => isInSlip(issue) && is(issue) === was(issue))) return [];
  return before.filter((issue) => is(issue) === 0 || isInSlip(issue));
}

/** For each issue that a slip explains: the same issue with its cure, or nothing if another tells it. */
export function explainSlips(
  issues: readonly Issue[],
  source: YamlSource,
  retry: Retry,
): Map<Issue, Issue[]> {
  const explained = new Map<Issue, Issue[]>();
  let parsesLeft = MOST_PARSED / (source.range.end - source.range.start);
  for (const issue of issues.slice(0, MOST_SEARCHED)) {
    if (CURES.some((cure) => cure in issue.params) && !("isGuess" in issue.params)) continue;
    for (const slip of slipsBehind(issue, source)) {
      if (explained.has(issue) || --parsesLeft < 0) break;
      const value = valueAfter(slip.edits, source);
      const after = value === undefined ? undefined : retry([], value);
      const cured = after === undefined ? [] : curedBy(slip, issues, after);
      if (!cured.includes(issue)) continue;
      for (const each of cured) if (!explained.has(each)) explained.set(each, []);
      const isBesideThePoint = slip.isText && (isAboutName(issue) || "missing" in issue.params);
      explained.set(issue, [
        isBesideThePoint ? { ...issue, message: slip.advice } : advisedInstead(issue, slip.advice),
      ]);
    }
  }
  return explained;
}

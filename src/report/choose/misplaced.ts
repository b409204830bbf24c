// A member under a wrong name, or at a wrong level, can fail many keywords. To learn which, it is
// moved in a copy of the data: the findings that go away had this one cause.

import { setMember } from "../../json/members.js";
import { formatPointer, type Key, valueAt } from "../../json/pointer.js";
import { LocatedUnit, paramsOf, violation } from "../unit.js";
import { missingNames } from "./causes.js";
import { type Finding, gatherFindings, isInside } from "./findings.js";
import { type Move, movesFor } from "./moves.js";
import type { Trials } from "./trials.js";

/** A trial validates an object again, so one report makes only this many. */
const MOST_TRIALS = 20;
/** The search for moves lists the names of an object, so only this many findings get one. */
const MOST_SEARCHED = 50;
/** A trial that finds more than this has not helped. */
const MOST_FOUND = 200;

/** Findings with one cause, and the moves that each cure them all. */
interface Merge {
  readonly moves: [Move, ...Move[]];
  readonly cured: readonly Finding[];
}

/** A copy with another part at `path`, or with none. Only the way there is copied. */
function withPart(value: unknown, [key, ...rest]: readonly Key[], part: unknown): unknown {
  if (key === undefined) return part;
  const copy = (Array.isArray(value) ? value.slice() : { ...(value as object) }) as Record<
    Key,
    unknown
  >;
  const inner = withPart(valueAt(value, [key]), rest, part);
  if (inner === undefined) delete copy[key];
  else setMember(copy, String(key), inner);
  return copy;
}

function identity({ located, violation }: Finding): string {
  return `${located.keywordLocation} ${located.instanceLocation} ${missingNames(violation)}`;
}

/** The findings that a move does away with; none, if it brings others. */
function curedBy(
  { kind, object, from, to }: Move,
  findings: readonly Finding[],
  trials: Trials,
): Finding[] {
  // Several ways through the schema can lead to one object, and the trial must take them all.
  const inside = findings.filter((finding) => isInside(finding, object.instanceLocation));
  let top = object;
  while (!inside.every(({ located }) => located.isBeneath(top)) && top.container)
    top = top.container;
  const { instance } = object.unit;
  const moved = withPart(withPart(instance, from, undefined), to, valueAt(instance, from));
  const unit = trials.retry(top, withPart(top.unit.instance, object.path.slice(top.depth), moved));
  if (unit === undefined) return [];
  const before = findings.filter(({ located }) => located.isBeneath(top));
  if (unit.valid) return before;

  const after = gatherFindings(new LocatedUnit(unit.at(top.unit.key), top.parent), MOST_FOUND);
  const known = new Set(before.map(identity));
  // A name that is nearly right is a mistake even if its value has one too.
  const isExcused = (finding: Finding): boolean =>
    kind === "misspelt" &&
    isInside(finding, object.instanceLocation + formatPointer(to)) &&
    paramsOf(finding.violation).name !== to[0] &&
    before.some(({ violation }) => missingNames(violation)?.includes(to[0] as string));
  if (
    after.truncated ||
    !after.findings.every((each) => known.has(identity(each)) || isExcused(each))
  )
    return [];
  const left = new Set(after.findings.map(identity));
  return before.filter((finding) => !left.has(identity(finding)));
}

/**
 * Makes one of the cured findings say what the move is: at the member if that was at fault, and
 * otherwise at the object that lacks it.
 */
function retell({ moves, cured }: Merge): Finding {
  const [{ kind, object, from, to }] = moves;
  const [name, meant] = [from.at(-1), to.at(-1) as string];
  const blamed = cured.find((each) =>
    isInside(each, object.instanceLocation + formatPointer(from)),
  );
  const finding =
    blamed ??
    cured.find(({ violation }) => missingNames(violation)?.includes(meant)) ??
    (cured[0] as Finding);
  const belongsInside = moves.map((each) => each.to.slice(0, -1));
  const hint = {
    misspelt: blamed ? { suggestion: meant } : { similar: name },
    renamed: { missing: meant },
    inward: { belongsInside },
    intoMap:
      cured.length > 1
        ? { belongsInside }
        : { ...finding.violation.params, belongsInside, isGuess: true },
    outward: { belongsOutside: from[0] },
  }[kind];
  const depth = object.depth + (blamed ? from.length : to.length - 1);
  const { keyword } = finding.violation;
  finding.located = finding.located.closest((each) => each.depth <= depth) as LocatedUnit;
  finding.violation = blamed
    ? violation(keyword === "unevaluatedProperties" ? keyword : "additionalProperties", {
        name,
        ...hint,
      })
    : violation("required", { missing: meant, ...hint });
  return finding;
}

export function mergeMisplaced(findings: Finding[], trials: Trials | undefined): Finding[] {
  if (trials === undefined) return findings;
  let open = findings;
  const merges: Merge[] = [];
  const tried = new Set<string>();
  const searched = new Set<LocatedUnit>();
  for (const finding of findings.slice(0, MOST_SEARCHED)) {
    if (tried.size >= MOST_TRIALS) break;
    if (!open.includes(finding)) continue;
    let best: Merge | undefined;
    for (const move of movesFor(finding, findings, searched)) {
      const id = [move.object.instanceLocation, move.from, move.to].join(" ");
      if (tried.size >= MOST_TRIALS || tried.size === tried.add(id).size) continue;
      const cured = curedBy(move, findings, trials).filter((each) => open.includes(each));
      if (cured.length > (best?.cured.length ?? 0)) best = { moves: [move], cured };
      else if (cured.length === best?.cured.length && isAnotherPlace(move, best.moves[0]))
        best.moves.push(move);
    }
    if (best === undefined) continue;
    const { cured } = best;
    open = open.filter((each) => !cured.includes(each));
    merges.push(best);
  }
  // Only now, since each trial is compared with the findings as they were.
  const kept = [...open, ...merges.map(retell)];
  return findings.filter((finding) => kept.includes(finding));
}

function isAnotherPlace(move: Move, other: Move): boolean {
  return (
    move.kind === "inward" &&
    other.kind === "inward" &&
    move.object === other.object &&
    move.from[0] === other.from[0]
  );
}

// Which of several failures a person should read: among a union's branches, or a schema's keywords.

import { equal } from "../../json/equality.js";
import { MOST_CHOICES, type Unit, type Violation } from "../unit.js";

/** How far a branch got: the depth of its shallowest failure, and how many it has. */
interface Progress {
  unit: Unit;
  depth: number;
  count: number;
  /** How many of those are members that the branch does not know. */
  unknownNames: number;
}

/** Enough of a branch's failures to rank it by. */
const SAMPLE = 200;

function progressOf(root: Unit): Progress {
  const progress = { unit: root, depth: Infinity, count: 0, unknownNames: 0 };
  const queue: [Unit, number][] = [[root, 0]];
  for (const [unit, depth] of queue) {
    if (queue.length > SAMPLE)
      return { ...progress, depth: Math.min(progress.depth, depth), count: SAMPLE };
    // A member that should not be there is a violation of the object, not one deeper in.
    const deeper = unit.key !== undefined && !(unit.violation && "name" in unit.violation.params);
    for (const cause of causesToTell(unit)) queue.push([cause, depth + +deeper]);
    if (unit.relevant.length > 0) continue;
    progress.depth = Math.min(progress.depth, depth + +deeper);
    progress.count++;
    if (unit.key !== undefined && !deeper) progress.unknownNames++;
  }
  return progress;
}

/** The branch with the deepest, then the fewest failures; several, if each lacks just one thing. */
export function closestOf(units: Unit[]): Unit[] {
  if (units.length === 1) return units;
  const ranked = units
    .map(progressOf)
    .sort((a, b) => b.depth - a.depth || a.count - b.count || a.unknownNames - b.unknownNames);
  const best = ranked[0] as Progress;
  const ties = ranked.filter(({ depth, count }) => depth === 0 && count === 1 && best.depth === 0);
  const combinable = ties.length > 1 && ties.every(({ unit }) => staysInPlace(unit));
  return combinable ? ties.map(({ unit }) => unit) : [best.unit];
}

function staysInPlace(unit: Unit): boolean {
  return unit.key === undefined && causesToTell(unit).every(staysInPlace);
}

/** The one violation of a branch that has only one. */
function violationOf(unit: Unit): Violation | undefined {
  const [cause] = causesToTell(unit);
  return cause === undefined ? unit.violation : violationOf(cause);
}

/** The different ways to satisfy tied branches, with those of unions inside them lifted out. */
export function choicesAmong(ties: readonly Unit[]): Unit[] {
  const choices: Unit[] = [];
  for (const unit of ties.flatMap((tie) => violationOf(tie)?.reasons ?? tie)) {
    const { keyword, params } = violationOf(unit) ?? {};
    const repeats = (other: Unit): boolean =>
      violationOf(other)?.keyword === keyword &&
      equal(violationOf(other)?.params, params, Infinity);
    if (choices.length <= MOST_CHOICES && !choices.some(repeats)) choices.push(unit);
  }
  return choices;
}

/** A list of the allowed values says all there is to say; so does a type that is plainly wrong. */
export function causesToTell({ location, relevant: units }: Unit): readonly Unit[] {
  if (units.length < 2 || location.keyword !== undefined) return units;
  let wrongType: Unit | undefined;
  for (const unit of units) {
    const keyword = unit.violation?.keyword;
    if (keyword === "enum" || keyword === "const") return [unit];
    if (keyword === "type") wrongType = unit;
  }
  // A fraction where an integer is wanted may well be out of range too.
  const numeric = units.some(
    ({ violation }) => violation !== undefined && "exclusive" in violation.params,
  );
  return wrongType === undefined || numeric ? units : [wrongType];
}

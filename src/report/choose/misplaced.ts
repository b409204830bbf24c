// A member under a wrong name, or at a wrong level, can fail many keywords. To learn which, it is
// moved in a copy of the data: the diagnoses that go away had this one cause.

import { withFarMoves } from "#searches";
import { withPartAt } from "../../json/editing.js";
import { equal } from "../../json/equality.js";
import { type JsonObject, memberNames } from "../../json/members.js";
import { formatPointer, valueAt } from "../../json/pointer.js";
import { MOST_TRIALS } from "../bounds.js";
import { LocatedUnit, paramsOf, violation } from "../unit.js";
import { missingNames } from "./causes.js";
import { type Diagnosis, gatherDiagnoses } from "./diagnoses.js";
import { isEntryOf, type Move, movesFor, withCompanions } from "./moves.js";
import { identity, isInside } from "./overlaps.js";
import type { Trials } from "./trials.js";

/** The search for moves lists the names of an object, so only this many diagnoses get one. */
const MOST_SEARCHED = 50;
/** A trial that finds more than this has not helped. */
const MOST_FOUND = 200;

/** Diagnoses with one cause, and the moves that each cure them all. */
interface Merge {
  readonly moves: [Move, ...Move[]];
  readonly cured: readonly Diagnosis[];
}

/** The move of each member by itself. */
function singleMoves(move: Move): Move[] {
  const { kind, object, to, companions = [] } = move;
  const place = to.slice(0, -1);
  return [
    move,
    ...companions.map((name) => ({ kind, object, from: [name], to: [...place, name] })),
  ];
}

/** The diagnoses that a move does away with; none, if it brings others. */
function curedBy(move: Move, diagnoses: readonly Diagnosis[], trials: Trials): Diagnosis[] {
  const { kind, object, to } = move;
  // Several ways through the schema can lead to one object, and the trial must take them all.
  let top = object;
  const isMissed = (diagnosis: Diagnosis): boolean =>
    !diagnosis.located.isBeneath(top) && isInside(diagnosis, object.instanceLocation);
  while (diagnoses.some(isMissed) && top.container) top = top.container;
  let moved = object.unit.instance;
  for (const { from, to } of singleMoves(move))
    moved = withPartAt(withPartAt(moved, from, undefined), to, valueAt(moved, from));
  const unit = trials.retry(
    top,
    top === object ? moved : withPartAt(top.unit.instance, object.path.slice(top.depth), moved),
  );
  if (unit === undefined) return [];
  const before = diagnoses.filter(({ located }) => located.isBeneath(top));
  if (unit.valid) return before;

  const after = gatherDiagnoses(new LocatedUnit(unit.at(top.unit.key), top.parent), MOST_FOUND);
  const known = new Set(before.map(identity));
  // A name that is nearly right is a mistake even if its value has one too.
  const isExcused = (diagnosis: Diagnosis): boolean =>
    kind === "misspelt" &&
    isInside(diagnosis, object.instanceLocation + formatPointer(to)) &&
    paramsOf(diagnosis.violation).name !== to[0] &&
    before.some(({ violation }) => missingNames(violation)?.includes(to[0] as string));
  if (
    after.truncated ||
    !after.diagnoses.every((each) => known.has(identity(each)) || isExcused(each))
  )
    return [];
  const left = new Set(after.diagnoses.map(identity));
  return before.filter((diagnosis) => !left.has(identity(diagnosis)));
}

/**
 * Makes one of the cured diagnoses say what the move is: at the member if that was at fault, and
 * otherwise at the object that lacks it.
 */
function retell({ kind, object, from, to }: Move, { moves, cured }: Merge): Diagnosis {
  const [name, meant] = [from.at(-1), to.at(-1) as string];
  const source = object.instanceLocation + formatPointer(from);
  const blamed = cured.find((each) => isInside(each, source));
  const diagnosis =
    blamed ??
    cured.find(({ violation }) => missingNames(violation)?.includes(meant)) ??
    (cured[0] as Diagnosis);
  const params: Record<string, unknown> = blamed ? { name } : { missing: meant };
  if (kind === "misspelt") params[blamed ? "suggestion" : "similar"] = blamed ? meant : name;
  else if (kind === "renamed") params.missing = meant;
  else if (kind === "outward") {
    params.belongsOutside = from[0];
    // A member that is indented too far comes last. Any other may be a wrong name that means something else there.
    const names = memberNames(valueAt(object.unit.instance, from.slice(0, -1)) as JsonObject);
    if (blamed && cured.length === 1 && names.at(-1) !== name) params.isGuess = true;
  } else if (kind === "intoEntry") params.belongsInEntry = true;
  else {
    const value = valueAt(object.unit.instance, from);
    if (kind === "intoMap" && cured.length === 1 && !isEntryOf(object, to, value))
      Object.assign(params, diagnosis.violation.params, { isGuess: true });
    params.belongsInside = moves.map((each) => each.to.slice(0, -1));
  }
  const depth = object.depth + (blamed ? from.length : to.length - 1);
  const { keyword } = diagnosis.violation;
  diagnosis.located = diagnosis.located.closest((each) => each.depth <= depth) as LocatedUnit;
  const refusing = keyword === "unevaluatedProperties" ? keyword : "additionalProperties";
  diagnosis.violation = violation(blamed ? refusing : "required", params);
  return diagnosis;
}

export function mergeMisplaced(diagnoses: Diagnosis[], trials: Trials | undefined): Diagnosis[] {
  if (trials === undefined) return diagnoses;
  let open = diagnoses;
  const merges: Merge[] = [];
  const tried = new Set<string>();
  const searched: LocatedUnit[] = [];
  for (const diagnosis of diagnoses.slice(0, MOST_SEARCHED)) {
    if (tried.size >= MOST_TRIALS) break;
    if (!open.includes(diagnosis)) continue;
    let best: Merge | undefined;
    const near = movesFor(diagnosis, diagnoses, searched);
    for (const single of withFarMoves(near, diagnosis, diagnoses)) {
      const key = JSON.stringify([single.object.instanceLocation, single.from, single.to]);
      if (tried.size >= MOST_TRIALS || tried.has(key)) continue;
      tried.add(key);
      let move = withCompanions(single, open) ?? single;
      let cured = curedBy(move, diagnoses, trials);
      if (cured.length === 0 && move !== single) {
        move = single;
        cured = curedBy(move, diagnoses, trials);
      }
      cured = cured.filter((each) => open.includes(each));
      // Another member may have been taken for the missing one already.
      if (move.kind === "renamed" && cured.length < 2) continue;
      if (cured.length > (best?.cured.length ?? 0)) best = { moves: [move], cured };
      else if (
        best?.cured.every((each) => cured.includes(each)) &&
        isAnotherPlace(move, best.moves[0])
      )
        best.moves.push(move);
    }
    if (best === undefined) continue;
    const { cured } = best;
    open = open.filter((each) => !cured.includes(each));
    merges.push(best);
  }
  // The diagnoses are changed last, since each trial is compared with the original ones.
  const retold = merges.flatMap((merge) => {
    const [first] = merge.moves;
    const told = (first.kind === "intoEntry" ? [first] : singleMoves(first)).map((move) =>
      retell(move, merge),
    );
    (told[0] as Diagnosis).standsFor = merge.cured.filter((each) => !told.includes(each));
    return told;
  });
  return diagnoses.filter((diagnosis) => open.includes(diagnosis) || retold.includes(diagnosis));
}

function isAnotherPlace(move: Move, other: Move): boolean {
  return (
    (move.kind === "inward" || move.kind === "intoMap") &&
    other.kind === move.kind &&
    move.object === other.object &&
    move.from[0] === other.from[0] &&
    equal(move.companions ?? [], other.companions ?? [], 1)
  );
}

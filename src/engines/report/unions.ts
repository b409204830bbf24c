import { equal } from "../../json/equality.js";
import { getMember } from "../../json/members.js";
import type { Schema, UnionRule } from "../../rules/rule.js";
import type { Branches } from "./aim.js";
import type { Frame } from "./frame.js";
import { type Fault, fault, MOST_CHOICES, NO_UNITS, type Unit } from "./unit.js";

/** Explains the branches that the data aimed at. The others wait until the tree is read. */
export function reportUnion(frame: Frame, rule: UnionRule, branches: Branches): void {
  const { keyword, reporter, value, room } = frame;
  const { aimed, open, miss } = branches.aim(value);
  const units = new Map<Schema, Unit>();
  const faults = reporter.faults;
  const passed: Schema[] = [];
  const tried: Unit[] = [];
  for (const { schema } of aimed) {
    const unit = aimed.length === 1 ? frame.explain(schema) : frame.apply(schema);
    reporter.faults = faults;
    units.set(schema, unit);
    if (unit.valid) passed.push(schema);
    else tried.push(unit);
  }
  for (const { schema } of open) {
    if (!reporter.passes(schema, value, room)) continue;
    passed.push(schema);
    units.set(schema, frame.apply(schema));
  }
  const valid = rule.kind === "any" ? passed.length > 0 : passed.length === 1;
  for (const schema of passed) frame.absorb(units.get(schema) as Unit, valid);
  if (valid && !reporter.exhaustive) return;

  const unit = frame.add(
    valid,
    passed.map((schema) => units.get(schema) as Unit),
  );
  unit.blamed = NO_UNITS;
  if (passed.length === 0 || reporter.exhaustive) {
    unit.pending = reporter.later(room, () => {
      unit.children = rule.schemas.map((schema) => units.get(schema) ?? frame.explain(schema));
    });
  }
  if (valid) return;
  reporter.faults++;
  unit.fault = fault(keyword, passed.length > 1 ? ambiguity(rule, passed) : {});
  if (passed.length > 1) return;
  if (miss !== undefined) {
    unit.blamed = [frame.leaf(miss.fault, miss.key)];
    frame.excuseAll();
    return;
  }
  const closest = closestOf(tried);
  for (const each of closest) frame.absorb(each, false);
  const choices = closest.length > 1 ? choicesAmong(closest) : closest;
  unit.blamed =
    choices.length > 1 ? [frame.leaf(fault(keyword, {}, choices))] : closest.slice(0, 1);
}

function ambiguity(rule: UnionRule, passed: readonly Schema[]): object {
  const schemas = rule.schemas.filter((schema) => passed.includes(schema));
  const matches = schemas.map(({ node }) => node.steps[1]);
  const titles = schemas.map(
    ({ node }) => getMember(node.members, "title") ?? getMember(node.members, "$ref"),
  );
  return titles.every((title) => typeof title === "string") ? { matches, titles } : { matches };
}

/** How far a branch got: the depth of its shallowest failure, and how many it has. */
interface Progress {
  unit: Unit;
  depth: number;
  count: number;
  /** How many of those are members that the branch does not know. */
  strangers: number;
}

/** Enough of a branch's failures to rank it by. */
const SAMPLE = 200;

function progressOf(root: Unit): Progress {
  const progress = { unit: root, depth: Infinity, count: 0, strangers: 0 };
  const queue: [Unit, number][] = [[root, 0]];
  for (const [unit, depth] of queue) {
    if (queue.length > SAMPLE)
      return { ...progress, depth: Math.min(progress.depth, depth), count: SAMPLE };
    // A member that should not be there is a fault of the object, not one deeper in.
    const deeper = unit.key !== undefined && !(unit.fault && "name" in unit.fault.params);
    for (const cause of unit.blamed) queue.push([cause, depth + +deeper]);
    if (unit.blamed.length > 0) continue;
    progress.depth = Math.min(progress.depth, depth + +deeper);
    progress.count++;
    if (unit.key !== undefined && !deeper) progress.strangers++;
  }
  return progress;
}

/** The branch with the deepest, then the fewest failures; several, if each lacks just one thing. */
function closestOf(units: Unit[]): Unit[] {
  if (units.length === 1) return units;
  const ranked = units
    .map(progressOf)
    .sort((a, b) => b.depth - a.depth || a.count - b.count || a.strangers - b.strangers);
  const best = ranked[0] as Progress;
  const ties = ranked.filter(({ depth, count }) => depth === 0 && count === 1 && best.depth === 0);
  const combinable = ties.length > 1 && ties.every(({ unit }) => staysInPlace(unit));
  return combinable ? ties.map(({ unit }) => unit) : [best.unit];
}

function staysInPlace(unit: Unit): boolean {
  return unit.key === undefined && unit.blamed.every(staysInPlace);
}

/** The one fault of a branch that has only one. */
function faultOf(unit: Unit): Fault | undefined {
  return unit.blamed[0] === undefined ? unit.fault : faultOf(unit.blamed[0]);
}

/** The different ways to satisfy tied branches, with those of unions inside them lifted out. */
function choicesAmong(ties: readonly Unit[]): Unit[] {
  const choices: Unit[] = [];
  for (const unit of ties.flatMap((tie) => faultOf(tie)?.reasons ?? tie)) {
    const { keyword, params } = faultOf(unit) ?? {};
    const repeats = (other: Unit): boolean =>
      faultOf(other)?.keyword === keyword && equal(faultOf(other)?.params, params, Infinity);
    if (choices.length <= MOST_CHOICES && !choices.some(repeats)) choices.push(unit);
  }
  return choices;
}

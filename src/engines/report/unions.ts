import { maskCredentials } from "../../errors/locations.js";
import { fault, NO_UNITS, type Unit } from "../../errors/unit.js";
import { getMember } from "../../json/members.js";
import type { Schema, UnionRule } from "../../rules/rule.js";
import type { Branches } from "./branches.js";
import type { Frame } from "./frame.js";
import { choicesAmong, closestOf } from "./ranking.js";

/** Explains the branches that the data aimed at. The others wait until the tree is read. */
export function reportUnion(frame: Frame, rule: UnionRule, branches: Branches): void {
  const { keyword, reporter } = frame;
  const { aimed, open, miss } = branches.aim(frame.value);
  const { faults } = reporter;
  let passed: Map<Schema, Unit> | undefined;
  const tried = aimed.map((schema) => {
    const unit = aimed.length === 1 ? frame.explain(schema) : frame.apply(schema);
    reporter.faults = faults;
    if (unit.valid) passed = (passed ?? new Map()).set(schema, unit);
    return unit;
  });
  for (const schema of open) {
    if (frame.passes(schema)) passed = (passed ?? new Map()).set(schema, frame.apply(schema));
  }
  const matches = passed === undefined ? NO_UNITS : [...passed.values()];
  const valid = rule.kind === "any" ? matches.length > 0 : matches.length === 1;
  for (const match of matches) frame.absorb(match, valid);
  if (valid && !reporter.exhaustive) return;

  const unit = frame.add(valid, matches);
  unit.blamed = NO_UNITS;
  if (passed === undefined || reporter.exhaustive) {
    unit.pending = reporter.later(frame.depthLeft, () => {
      const known = new Map(passed);
      for (const [index, schema] of aimed.entries()) known.set(schema, tried[index] as Unit);
      unit.children = rule.schemas.map((schema) => known.get(schema) ?? frame.explain(schema));
    });
  }
  if (valid) return;
  reporter.faults++;
  unit.fault = fault(keyword, passed === undefined ? {} : ambiguity(rule, passed));
  if (passed !== undefined) return;
  if (miss === undefined) unit.blamed = blameClosest(frame, keyword, tried);
  else {
    unit.blamed = [frame.leaf(miss.fault, miss.key)];
    frame.excuseAll();
  }
}

function blameClosest(frame: Frame, keyword: string, tried: Unit[]): readonly Unit[] {
  const closest = closestOf(tried);
  for (const each of closest) frame.absorb(each, false);
  if (closest.length === 1) return closest;
  const choices = choicesAmong(closest);
  return choices.length > 1 ? [frame.leaf(fault(keyword, {}, choices))] : closest.slice(0, 1);
}

function ambiguity(rule: UnionRule, passed: ReadonlyMap<Schema, Unit>): object {
  const schemas = rule.schemas.filter((schema) => passed.has(schema));
  const matches = schemas.map(({ node }) => node.steps[1]);
  const titles = schemas.map(
    ({ node }) => getMember(node.members, "title") ?? getMember(node.members, "$ref"),
  );
  return titles.every((title) => typeof title === "string")
    ? { matches, titles: titles.map(maskCredentials) }
    : { matches };
}

// Hints for a name that an object does not take.

import { sole } from "../../errors/closest.js";
import { hasMember, isObject, type JsonObject, memberNames } from "../../json/members.js";
import { valueAt } from "../../json/pointer.js";
import { matcherOf } from "../../patterns/pattern.js";
import type { Declarations } from "../../program/declarations.js";
import { Role } from "../../program/role.js";
import type { MembersRule } from "../../program/rule.js";
import { isRuledOutByTag } from "../../program/tags.js";
import type { LocatedUnit } from "../unit.js";
import { excludedBy } from "./exclusions.js";
import type { Trials } from "./trials.js";

function describes({ names, namePatterns }: Declarations, name: string): boolean {
  return names.has(name) || [...namePatterns].some((each) => matcherOf(each).test(name));
}

/** If another branch of the nearest union describes `name`: the object's members that this branch lacks. */
function conflictsOf(name: string, refuser: LocatedUnit): string[] | undefined {
  const { depth, unit } = refuser;
  for (let outer: LocatedUnit | undefined = refuser; outer?.depth === depth; outer = outer.parent) {
    const { location } = outer.unit;
    if (location.role !== Role.Branch) continue;
    const others = location.branches.filter((branch) => describes(branch, name));
    if (others.length === 0) continue;
    const object = unit.instance as JsonObject;
    const known = memberNames(object).filter((each) => describes(unit.location.declarations, each));
    // Where a tag rules those branches out, taking other members away would not help.
    if (others.every((branch) => isRuledOutByTag(branch, object, known))) return [];
    return known.filter((each) => !others.some((branch) => describes(branch, each)));
  }
  return undefined;
}

/** The rule of `additionalProperties`, which knows only the names and patterns beside it. */
function closingRule({ unit: { location } }: LocatedUnit): MembersRule | undefined {
  const rule = location.schema.steps.find(({ keyword }) => keyword === location.keyword)?.rule;
  return rule?.kind === "members" ? rule : undefined;
}

/** The names that are nearest to a refused one, among those that the object lacks and could have. */
export function nearNames(
  name: string,
  refuser: LocatedUnit,
  trials: Trials | undefined,
): string[] {
  const { unit, entry } = refuser;
  const { location } = unit;
  const object = unit.instance as JsonObject;
  // A member that only has its default may well be the one that was misspelt.
  const written = trials?.unfilled ? valueAt(trials.unfilled, entry.path) : undefined;
  const isFree = (other: string): boolean =>
    !hasMember(isObject(written) ? written : object, other) &&
    location.declarations.names.has(other);
  const rule = closingRule(refuser);
  const speller = rule ? location.spellerOf(rule.named) : location.declarations.nearestName;
  return speller(name, isFree).filter((other) => !excludedBy(entry, other, object[name], trials));
}

/** Suggests a name that the object lacks. If none is near, says why this name is refused. */
export function nameHint(
  name: string,
  refuser: LocatedUnit,
  trials: Trials | undefined,
): object | undefined {
  const { declarations } = refuser.unit.location;
  const rule = closingRule(refuser);
  // The tree shows every branch, so there a name is simply unknown to this one.
  const conflicts =
    trials &&
    (conflictsOf(name, refuser) ?? (!rule && describes(declarations, name) ? [] : undefined));
  if (conflicts?.length) return { conflicts };
  const suggestion = sole(nearNames(name, refuser, trials));
  if (suggestion !== undefined) return { suggestion };
  if (conflicts !== undefined) return { conflicts };
  const patterns = (rule?.patterns.map(([pattern]) => pattern) ?? [...declarations.namePatterns])
    .map(({ source }) => source)
    // Any name would pass as an extension, `x-…`, but that is seldom what was meant.
    .filter((source) => /^x[\W_]/i.test(name) || !source.startsWith("^x-"));
  return patterns.length > 0 ? { patterns } : undefined;
}

// A demand that holds only because of another member is told with that member.

import { plain, withFound } from "../../errors/params.js";
import { getOrAdd } from "../../json/collections.js";
import { getMember, hasMember, isObject, type JsonObject } from "../../json/members.js";
import { Declarations, declarationsOf } from "../../program/declarations.js";
import { reachable } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import { isSchema, type Schema } from "../../program/rule.js";
import { following, subschemasIn } from "../../program/subschemas.js";
import { listsValues } from "../choose/causes.js";
import type { Diagnosis } from "../choose/diagnoses.js";
import { type LocatedUnit, paramsOf } from "../unit.js";

/** The members of an object that a condition reads. */
interface Deciders {
  readonly object: JsonObject;
  readonly names: readonly string[];
  /** False if it only asks whether they are there. */
  readonly readsValues: boolean;
}

/** A failure that has one of these has its cure, and needs no reason. */
const CURES = [
  "suggestion",
  "cure",
  "similar",
  "belongsInside",
  "belongsOutside",
  "belongsInEntry",
];

const CONDITIONS = new WeakMap<Schema, Declarations>();

function readByIf(owner: Schema, object: JsonObject): Deciders {
  const { names, anyPart } = getOrAdd(CONDITIONS, owner, () => {
    const tests = subschemasIn(owner.steps, Role.Condition);
    // What a condition tests under `not` decides too.
    return new Declarations(reachable(tests, following(Role.InPlace)));
  });
  return { object, names: [...names], readsValues: anyPart.schemas.length > 0 };
}

/** The members for which some branches list the object's value, and others list only other values. */
function readByUnion(branches: readonly Declarations[], object: JsonObject): Deciders {
  const isTag = (name: string): boolean => {
    const lists = branches.map((branch) => branch.at(name).values).filter(({ size }) => size > 0);
    return new Set(lists.map((values) => values.has(getMember(object, name)))).size > 1;
  };
  return { object, names: [...(branches[0]?.names ?? [])].filter(isTag), readsValues: true };
}

/** What chose the subschema in which a failure lies, if that is one of the object or of the one around it. */
function choosersOf({ located, violation }: Diagnosis, depth: number): Deciders | undefined {
  const chosen = located.closest(
    ({ unit, parent }) => !unit.location.keyword && parent?.unit.location.isChoice === true,
  );
  const { location, instance: object } = chosen?.parent?.unit ?? {};
  if (!chosen || !location || !isObject(object) || chosen.depth < depth - 1) return undefined;
  if (location.role === Role.Consequence) return readByIf(location.schema, object);
  if (location.role !== Role.Branch)
    return { object, names: [String(chosen.unit.location.name)], readsValues: false };
  // In a union of whole objects, it goes without saying that the tag decides what the others must be.
  const isRefinement = location.schema.steps.some(({ rule }) => rule.kind === "members");
  if (!isRefinement && !("name" in violation.params)) return undefined;
  return readByUnion(location.branches, object);
}

/** What keeps the subschema that declares `name` from applying to the object. */
function withholdersOf(name: string, { unit }: LocatedUnit): Deciders | undefined {
  const object = unit.instance as JsonObject;
  const declares = (schema: Schema): boolean => declarationsOf(schema).names.has(name);
  // The innermost first, since a condition around it may well hold.
  for (const schema of [...unit.location.declarations.schemas].reverse()) {
    for (const step of schema.steps) {
      const choices = subschemasIn([step], Role.Choice);
      if (!choices.some(declares)) continue;
      if (step.rule.kind === "conditional") return readByIf(schema, object);
      if (step.rule.kind !== "dependent") return readByUnion(choices.map(declarationsOf), object);
      const asking = step.rule.demands.find(([, demand]) => isSchema(demand) && declares(demand));
      return asking && { object, names: [asking[0]], readsValues: false };
    }
  }
  return undefined;
}

function decidersOf(diagnosis: Diagnosis): Deciders | undefined {
  const { located, violation } = diagnosis;
  const { name } = paramsOf(violation);
  if (violation.keyword === "required") return choosersOf(diagnosis, located.depth);
  if (listsValues(violation)) return choosersOf(diagnosis, located.depth - 1);
  if (name === undefined || violation.keyword === "propertyNames") return undefined;
  if (!violation.keyword.endsWith("Properties")) return choosersOf(diagnosis, located.depth - 1);
  // A name that no subschema declares is refused whatever the other members are.
  const { entry } = located.parent as LocatedUnit;
  if (!entry.unit.location.declarations.names.has(name)) return undefined;
  return choosersOf(diagnosis, entry.depth) ?? withholdersOf(name, entry);
}

/** The params that say which other members make a member required, forbidden, or limited to some values. */
export function decidingMembers(
  diagnosis: Diagnosis,
  all: readonly Diagnosis[],
): object | undefined {
  const { located, violation } = diagnosis;
  const deciders = decidersOf(diagnosis);
  if (deciders === undefined) return undefined;
  const { name, missing, conflicts } = paramsOf(violation);
  const isRenamed = name !== undefined && missing !== undefined;
  if (isRenamed || conflicts?.length || CURES.some((cure) => cure in violation.params))
    return undefined;
  // The same demand may also be made outright, and is told once only if it is in the same words.
  const isSame = (other: Diagnosis): boolean =>
    other.located.instanceLocation === located.instanceLocation &&
    paramsOf(other.violation).missing === missing;
  if (all.filter(isSame).length > 1) return undefined;

  const { object, readsValues } = deciders;
  // Nobody leaves out a `$ref` in order to choose a branch.
  const own = missing ?? located.entry.unit.key;
  const names = deciders.names.filter((each) => each !== own && each !== "$ref");
  const [first, second] = names;
  if (first === undefined) return undefined;
  const isPresent = names.every((each) => hasMember(object, each));
  if (name !== undefined && isPresent && !readsValues) return { conflicts: names };
  const value = readsValues ? withFound({}, getMember(object, first)).found : undefined;
  if (listsValues(violation) && (value === undefined || second !== undefined)) return undefined;
  const state = isPresent ? value !== undefined && { value } : { isMissing: true };
  const allowed =
    missing === undefined ? [] : [...located.unit.location.declarations.at(missing).values];
  return {
    decidedBy: { names, ...(second === undefined && state) },
    ...(violation.keyword.endsWith("Properties") && { conflicts: [] }),
    ...(allowed.length === 1 && { allowed: plain(allowed) }),
  };
}

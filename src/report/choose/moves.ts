// Guesses at one mistake behind a diagnosis: a member under another name, or away from its place.

import { sole } from "../../errors/closest.js";
import { hasMember, isObject, type JsonObject, memberNames } from "../../json/members.js";
import { type Key, pointerStep, valueAt } from "../../json/pointer.js";
import { MOST_MEMBERS } from "../bounds.js";
import { type LocatedUnit, paramsOf, type Violation } from "../unit.js";
import { missingNames } from "./causes.js";
import type { Diagnosis } from "./diagnoses.js";
import { isInside } from "./overlaps.js";

/** A member that may belong elsewhere. Both paths start at `object`. */
export interface Move {
  readonly kind: "misspelt" | "renamed" | "inward" | "intoMap" | "intoEntry" | "outward";
  readonly object: LocatedUnit;
  readonly from: readonly Key[];
  readonly to: readonly Key[];
  /** The other members that go in with it, as when their parent was left out. */
  readonly companions?: readonly string[];
}

/** How many places are offered for one member. */
const MOST_PLACES = 3;

export const membersOf = ({ unit }: LocatedUnit): JsonObject => unit.instance as JsonObject;
export const declares = ({ unit }: LocatedUnit, name: string): boolean =>
  unit.location.declarations.names.has(name);

/** The object that holds this one, as a member or as an item of a member. */
export function outerObject({ container }: LocatedUnit): LocatedUnit | undefined {
  const outer = Array.isArray(container?.unit.instance) ? container.container : container;
  return isObject(outer?.unit.instance) ? outer : undefined;
}

/**
 * The moves that might do away with a diagnosis, the likeliest first.
 *
 * @param searched The objects that were already searched for misplaced members.
 */
export function movesFor(
  { located, violation }: Diagnosis,
  diagnoses: readonly Diagnosis[],
  searched: LocatedUnit[],
): Move[] {
  const moves: Move[] = [];
  const { entry, container } = located;
  const missing = missingNames(violation);
  if (missing !== undefined) fromStrays(entry, new Set(missing), moves);
  // A wrong name may show only inside its value, where a map has taken it for an entry.
  for (const member of [container, entry]) {
    const [name, object] = [member?.unit.key, member?.container];
    if (typeof name !== "string" || object === undefined) continue;
    if (member === entry && "name" in paramsOf(violation))
      forRefused(object, name, violation, diagnoses, moves);
    else if (!declares(object, name)) {
      toOtherLevel(object, name, diagnoses, moves);
      respell(object, name, () => true, moves);
    }
  }
  // An open object does not refuse a misplaced member, but `minProperties` or a choice may then fail.
  const choice =
    violation.keyword === "minProperties"
      ? located
      : located.closest(({ unit }) => unit.location.isChoice);
  if (choice === undefined || missing !== undefined || "name" in violation.params) return moves;
  const chooser = choice.entry;
  if (searched.includes(chooser)) return moves;
  searched.push(chooser);
  fromStrays(chooser, chooser.unit.location.declarations.names, moves);
  return moves;
}

/** The same move for all the refused members that the place declares, if there are others. */
export function withCompanions(move: Move, diagnoses: readonly Diagnosis[]): Move | undefined {
  const { kind, object, from, to } = move;
  if (kind !== "inward" || diagnoses.length < 2) return undefined;
  const place = to.slice(0, -1);
  const { names } = object.unit.location.declarations.at(...place);
  const refused = new Set(
    diagnoses.flatMap(({ located, violation }) => {
      const { name } = paramsOf(violation);
      if (typeof name !== "string") return [];
      return located.instanceLocation === object.instanceLocation + pointerStep(name) ? name : [];
    }),
  );
  if (!refused.delete(String(from[0]))) return undefined;
  const companions = [...refused].filter(
    (name) => names.has(name) && valueAt(membersOf(object), [...place, name]) === undefined,
  );
  return companions.length > 0 ? { ...move, companions } : undefined;
}

function respell(
  object: LocatedUnit,
  name: string,
  isWanted: (name: string) => boolean,
  moves: Move[],
): void {
  const isFree = (other: string): boolean =>
    isWanted(other) && !hasMember(membersOf(object), other);
  const meant = sole(object.unit.location.declarations.nearestName(name, isFree));
  if (meant !== undefined) moves.push({ kind: "misspelt", object, from: [name], to: [meant] });
}

/** Looks for members that an object lacks: beside it, one level in, and misspelt. */
function fromStrays(object: LocatedUnit, names: ReadonlySet<string>, moves: Move[]): void {
  const members = membersOf(object);
  if (!isObject(members)) return;
  const wanted = (value: unknown): string[] => {
    if (!isObject(value)) return [];
    const candidates = names.size > MOST_MEMBERS ? memberNames(value) : [...names];
    return candidates.filter(
      (name) => hasMember(value, name) && names.has(name) && !hasMember(members, name),
    );
  };
  const outer = outerObject(object);
  for (const name of wanted(outer?.unit.instance)) {
    if (outer && !declares(outer, name))
      moves.push({
        kind: "inward",
        object: outer,
        from: [name],
        to: [...object.path.slice(outer.depth), name],
      });
  }
  for (const key of memberNames(members).slice(0, MOST_MEMBERS)) {
    for (const name of wanted(members[key])) {
      if (!object.unit.location.declarations.at(key).names.has(name))
        moves.push({ kind: "outward", object, from: [key, name], to: [name] });
    }
    if (!declares(object, key)) respell(object, key, (name) => names.has(name), moves);
  }
}

/** To the object around, or else to a neighbour, where that declares the name. */
function toOtherLevel(
  object: LocatedUnit,
  name: string,
  diagnoses: readonly Diagnosis[],
  moves: Move[],
): void {
  const outer = outerObject(object);
  if (outer !== undefined && declares(outer, name)) {
    outward(object, outer, name, moves);
    // In a recursive schema, such as a metaschema, every neighbour would take the name.
    const { names } = object.unit.location.declarations.at(name);
    if (names.has(name) && names.has(object.unit.key as string)) return;
  }
  if (mayGoIn(object, name)) {
    const keys = neighbours(membersOf(object), name);
    const isFaulty = (key: string): boolean =>
      diagnoses.some((diagnosis) =>
        isInside(diagnosis, object.instanceLocation + pointerStep(key)),
      );
    moves.push(
      ...inward("inward", object, name, [...new Set([...keys.filter(isFaulty), ...keys])]),
    );
  }
}

/** Adds the moves for a name that a keyword refuses, the likeliest first. */
function forRefused(
  object: LocatedUnit,
  name: string,
  found: Violation,
  diagnoses: readonly Diagnosis[],
  moves: Move[],
): void {
  const { suggestion, conflicts } = paramsOf(found);
  // A name that excludes another is known here, and elsewhere it would mean something else.
  if (conflicts?.length && diagnoses.length === 1) return;
  toOtherLevel(object, name, diagnoses, moves);
  if (suggestion !== undefined) {
    // By itself, a diagnosis with a suggestion already says all.
    if (diagnoses.length > 1 || moves.length > 0)
      moves.push({ kind: "misspelt", object, from: [name], to: [suggestion] });
    return;
  }
  respell(object, name, () => true, moves);
  // A name that is forbidden, or that excludes another, has its reason already.
  if (!found.keyword.endsWith("Properties") || conflicts?.length) return;
  const members = membersOf(object);
  const missing = diagnoses.flatMap(({ located, violation }) =>
    located.instanceLocation === object.instanceLocation ? (paramsOf(violation).missing ?? []) : [],
  );
  const hasLead = moves.length > 0;
  // Another name may be a misspelling of the missing one.
  const isTaken = diagnoses.some(
    ({ located, violation }) =>
      located.container === object && paramsOf(violation).suggestion === missing[0],
  );
  if (new Set(missing).size === 1 && !isTaken)
    moves.push({ kind: "renamed", object, from: [name], to: missing.slice(0, 1) });
  // Its parent may have been left out altogether.
  if (!hasLead && mayGoIn(object, name)) {
    const absent = [...object.unit.location.declarations.names].filter(
      (key) => !hasMember(members, key),
    );
    moves.push(...inward("inward", object, name, absent));
  }
  // An entry of a map, such as a job, may have slipped into the one before it.
  const [outer, value] = [outerObject(object), members[name]];
  if (outer && isEntryOf(outer, [name], value)) outward(object, outer, name, moves);
  if (conflicts) return;
  const names = memberNames(members);
  const maps = names.filter((key, index) => names[index + 1] === name || members[key] === null);
  moves.push(...inward("intoMap", object, name, maps));
}

/** Whether the value has a name that the schema at `path` declares. */
export function isEntryOf({ unit }: LocatedUnit, path: readonly Key[], value: unknown): boolean {
  const { names } = unit.location.declarations.at(...path);
  return isObject(value) && memberNames(value).some((each) => names.has(each));
}

/** A quick test: whether any member, or any item of one, declares the name. */
function mayGoIn({ unit }: LocatedUnit, name: string): boolean {
  const { anyPart } = unit.location.declarations;
  return anyPart.names.has(name) || anyPart.anyPart.names.has(name);
}

/** Backwards first, since a line that has lost its indentation follows its parent. */
export function neighbours(members: JsonObject, name: string): string[] {
  const names = memberNames(members);
  const index = names.indexOf(name);
  return [...names.slice(0, index).reverse(), ...names.slice(index + 1)].slice(0, MOST_MEMBERS);
}

export function inward(
  kind: Move["kind"],
  object: LocatedUnit,
  name: string,
  places: readonly (string | string[])[],
): Move[] {
  const members = membersOf(object);
  const moves = places.flatMap((place) => {
    const keys = [place].flat();
    const value = valueAt(members, keys);
    const path = Array.isArray(value) ? [...keys, value.length - 1] : keys;
    // A parent whose only member has slipped out is `null` in YAML.
    const inner = Array.isArray(value) ? valueAt(members, path) : (value ?? {});
    if (!isObject(inner) || hasMember(inner, name)) return [];
    // An entry that has the name of one of its own members lacks a level above, and not below.
    if (place === object.unit.key && !declares(object.container ?? object, place)) return [];
    const declarations = object.unit.location.declarations.at(...path);
    const { names, types } = declarations;
    if (types.size > 0 && !types.has("object")) return [];
    const takes =
      kind === "intoMap" ? names.size === 0 || declarations.hasEntry(name) : names.has(name);
    return takes ? { kind, object, from: [name], to: [...path, name] } : [];
  });
  return moves.slice(0, MOST_PLACES);
}

export function outward(
  object: LocatedUnit,
  outer: LocatedUnit,
  name: string,
  moves: Move[],
): void {
  if (!hasMember(membersOf(outer), name))
    moves.push({
      kind: "outward",
      object: outer,
      from: [...object.path.slice(outer.depth), name],
      to: [name],
    });
}

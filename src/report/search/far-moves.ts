// Guesses at the place of a member that is not right beside it.

import { hasMember, isObject, memberNames } from "../../json/members.js";
import { valueAt } from "../../json/pointer.js";
import { MOST_MEMBERS } from "../bounds.js";
import { missingNames } from "../choose/causes.js";
import type { Diagnosis } from "../choose/diagnoses.js";
import {
  declares,
  inward,
  isEntryOf,
  type Move,
  membersOf,
  neighbours,
  outerObject,
  outward,
} from "../choose/moves.js";
import { type LocatedUnit, paramsOf } from "../unit.js";
import { namesByWords } from "./near-names.js";

/** The name of a map's entry may have been left out, so that its members stand in the map itself. */
function intoEntry(member: LocatedUnit | undefined): Move[] {
  const [name, map] = [member?.unit.key, member?.container];
  if (typeof name !== "string" || map === undefined || declares(map, name)) return [];
  if (!map.unit.location.declarations.anyPart.names.has(name)) return [];
  const { names } = map.unit.location.declarations.at(name);
  const written = memberNames(membersOf(map));
  // After a true entry, the member would belong to that one.
  if (!names.has(name) || !names.has(written[0] as string)) return [];
  const companions = written.filter((each) => each !== name && names.has(each));
  return [{ kind: "intoEntry", object: map, from: [name], to: [`${name}_`, name], companions }];
}

/** To the object around the one around, or to a member of a member, where that declares the name. */
function twoLevelsAway(object: LocatedUnit, name: string): Move[] {
  const moves: Move[] = [];
  const outer = outerObject(object);
  const outermost = outer && outerObject(outer);
  const isLast = memberNames(membersOf(object)).at(-1) === name;
  if (outermost && isLast && declares(outermost, name)) outward(object, outermost, name, moves);
  const { declarations } = object.unit.location;
  // Each of the two levels may be a list too.
  const second = declarations.anyPart.anyPart;
  if (![second, second.anyPart].some(({ names }) => names.has(name))) return moves;
  const namesAt = (...path: string[]): string[] => {
    const value = valueAt(membersOf(object), path);
    if (!isObject(value ?? {})) return [];
    const written = isObject(value) ? memberNames(value).slice(-MOST_MEMBERS).reverse() : [];
    return [...new Set([...written, ...declarations.at(...path).names])];
  };
  const places = namesAt().flatMap((key) =>
    key === name ? [] : namesAt(key).map((inner) => [key, inner]),
  );
  return [...moves, ...inward("inward", object, name, places)];
}

/** To a map whose entries are like the value, or to an open object that is missing. */
function intoFarMap(object: LocatedUnit, name: string, diagnoses: readonly Diagnosis[]): Move[] {
  const members = membersOf(object);
  const { declarations } = object.unit.location;
  const fitting = [...new Set([...neighbours(members, name), ...declarations.names])].filter(
    (key) => isEntryOf(object, [key, name], members[name]) && !declarations.at(key).names.has(name),
  );
  const missing = diagnoses.flatMap(({ located, violation }) =>
    located.instanceLocation === object.instanceLocation ? (missingNames(violation) ?? []) : [],
  );
  return inward("intoMap", object, name, [...fitting, ...missing]);
}

/**
 * Whether a move would make a parent that a tag rules out. Beside `type: "bind"`, a new `tmpfs` would
 * pass, and mean nothing.
 */
function makesRuledOutParent({ kind, object, to: [parent] }: Move): boolean {
  const members = membersOf(object);
  if (kind !== "inward" || hasMember(members, String(parent))) return false;
  return memberNames(members)
    .slice(0, MOST_MEMBERS)
    .some(
      (tag) =>
        members[tag] !== parent && object.unit.location.declarations.at(tag).values.has(parent),
    );
}

/** A member that is itself unknown takes anything, since no schema describes it. */
function goesIntoUnknown({ kind, object, to: [parent] }: Move): boolean {
  return (
    kind === "intoMap" &&
    !declares(object, String(parent)) &&
    !object.unit.location.declarations.hasEntry(String(parent))
  );
}

/** The moves to try for a diagnosis: those of the `near` ones that make sense, and then farther ones. */
export function withFarMoves(
  near: Move[],
  { located, violation }: Diagnosis,
  diagnoses: readonly Diagnosis[],
): Move[] {
  const { entry, container } = located;
  const moves = near
    .concat(intoEntry(container), intoEntry(entry))
    .filter((move) => !makesRuledOutParent(move) && !goesIntoUnknown(move));
  const { name, suggestion, conflicts } = paramsOf(violation);
  const isUnknown = violation.keyword.endsWith("Properties") && !suggestion && !conflicts;
  if (name === undefined || container === undefined || !isUnknown) return moves;
  // Another name at this level is likelier than a parent that nothing asks for.
  if (diagnoses.length === 1 && namesByWords(name, container).length > 0)
    return moves.filter(
      ({ kind, object, to }) => kind !== "inward" || hasMember(membersOf(object), String(to[0])),
    );
  const hasLead = near.some(({ kind }) => kind !== "renamed" && kind !== "intoMap");
  return [
    ...moves,
    ...(hasLead ? [] : twoLevelsAway(container, name)),
    ...intoFarMap(container, name, diagnoses),
  ];
}

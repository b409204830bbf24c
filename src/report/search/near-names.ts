// What was likely meant by an unknown name that has no one declared name near it.

import { hasType } from "../../json/kinds.js";
import { hasMember, type JsonObject } from "../../json/members.js";
import { matcherOf } from "../../patterns/pattern.js";
import type { Diagnosis } from "../choose/diagnoses.js";
import { excludedBy } from "../choose/exclusions.js";
import { nearNames } from "../choose/name-hints.js";
import type { Trials } from "../choose/trials.js";
import { type LocatedUnit, paramsOf } from "../unit.js";
import { respelt } from "./respelling.js";
import { differsByWords, isShortFor, sharingWords } from "./words.js";

/** More names than this, all equally near, are no help. */
const MOST_NEAR = 3;

/** Builds a test of whether a declared member has the type of the value that `name` has. */
function fitsValueOf(name: string, { unit }: LocatedUnit): (other: string) => boolean {
  const value = (unit.instance as JsonObject)[name];
  return (other) => {
    const { types, values } = unit.location.declarations.at(other);
    if (types.size === 0) return values.size === 0 || values.has(value);
    return hasType(value, [...types]);
  };
}

/** The members that the object lacks, and that are `name` with more words, with fewer, or cut short. */
export function namesByWords(name: string, object: LocatedUnit): string[] {
  const { location, instance } = object.unit;
  const { names } = location.declarations;
  const shortened = [...names].filter((other) => isShortFor(name, other));
  return [...sharingWords(name, names).filter((other) => differsByWords(name, other)), ...shortened]
    .filter((other) => !hasMember(instance as JsonObject, other))
    .filter(fitsValueOf(name, object));
}

/** The params to tell in place of the diagnosis's own, if that has no hint but the patterns. */
export function otherName(
  { located, violation }: Diagnosis,
  trials: Trials | undefined,
): object | undefined {
  const { name, patterns = [], ...hints } = paramsOf(violation);
  if (name === undefined || Object.keys(hints).length > 0) return undefined;
  const refuser = located.parent as LocatedUnit;
  const { declarations } = refuser.unit.location;
  const object = refuser.unit.instance as JsonObject;
  const misspelt = nearNames(name, refuser, trials).filter(fitsValueOf(name, refuser));
  const near =
    misspelt.length > 0
      ? misspelt
      : namesByWords(name, refuser).filter(
          (other) => !excludedBy(refuser.entry, other, object[name], trials),
        );
  if (near.length > 1) return near.length > MOST_NEAR ? undefined : { name, near };
  const own = [...declarations.namePatterns].filter(({ source }) => patterns.includes(source));
  const isFree = (other: string): boolean =>
    own.some((each) => matcherOf(each).test(other)) && !hasMember(object, other);
  const suggestion = near[0] ?? respelt(name, patterns, isFree);
  return suggestion === undefined ? undefined : { name, suggestion };
}

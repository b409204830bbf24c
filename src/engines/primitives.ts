// Small tests that both engines call, and that standalone modules import.
import { isNumber, Kind, kindOf } from "../json/kinds.js";
import type { JsonObject } from "../json/members.js";
import { simplest } from "../json/numbers.js";
import { countCodePoints } from "../json/strings.js";

const { hasOwnProperty: owns } = Object.prototype;

/** A code point is one or two code units, so the UTF-16 length settles most cases. */
export function hasLength(text: string, min: number, max: number): boolean {
  if (text.length <= max && text.length >= min * 2 - 1) return true;
  if (text.length < min || text.length > max * 2) return false;
  const count = countCodePoints(text);
  return count >= min && count <= max;
}

/** A tag in the form that a switch lists it in. */
export function asTag(value: unknown): unknown {
  return isNumber(value) ? simplest(value) : value;
}

/** A scan proves the member own and enumerable for less than asking does, and tags come early. */
export function scanFor(object: JsonObject, name: string): unknown {
  for (const key in object)
    if (key === name) return owns.call(object, key) ? object[key] : undefined;
  return undefined;
}

/** Whether a user's format accepts a value, given what it returned. */
export function accepted(verdict: unknown): boolean {
  if (verdict === true) return true;
  if (verdict === false || typeof verdict === "string") return false;
  throw new TypeError("validate must return true, false, or a string that says why not");
}

export function isRareNumber(value: unknown): boolean {
  return kindOf(value) === Kind.RareNumber;
}

export function isNotJson(value: unknown): boolean {
  return kindOf(value) === Kind.NotJson;
}

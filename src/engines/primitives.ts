// Small tests that both engines call, and that standalone modules import.
import { Kind, kindOf } from "../json/kinds.js";
import { countCodePoints } from "../json/strings.js";

/** A code point is one or two code units, so the UTF-16 length settles most cases. */
export function hasLength(text: string, min: number, max: number): boolean {
  if (text.length <= max && text.length >= min * 2 - 1) return true;
  if (text.length < min || text.length > max * 2) return false;
  const count = countCodePoints(text);
  return count >= min && count <= max;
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

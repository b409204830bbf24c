// Checks what callers pass, since plain JavaScript has no type checker to do it.

import { isObject } from "../json/members.js";
import { closest } from "./closest.js";

/** For each member, a `typeof` name or the allowed values. A trailing "?" also allows `undefined`. */
export type Expected = Readonly<Record<string, string | readonly unknown[]>>;

function checkMember(name: string, value: unknown, wanted: Expected[string], what: string): void {
  if (typeof wanted !== "string") {
    if (wanted.includes(value)) return;
    throw new TypeError(
      `${what}: "${name}" must be one of ${wanted.filter((each) => each !== undefined).join(", ")}`,
    );
  }
  if (
    wanted === "any" ||
    (value === undefined ? wanted.endsWith("?") : value !== null && wanted.startsWith(typeof value))
  )
    return;
  throw new TypeError(`${what}: "${name}" must be of type ${wanted.replace("?", "")}`);
}

function refuse(name: string, near: string | undefined, what: string): never {
  throw new TypeError(`${what}: "${name}" is not known${near ? `; did you mean "${near}"?` : ""}`);
}

/** For a bag that may hold other members too: refuses only what misspells an expected one. */
export function checkSpelling(given: object, expected: Expected, what: string): void {
  for (const name in given) {
    if (Object.hasOwn(expected, name)) continue;
    const near = closest(name, Object.keys(expected));
    if (near !== undefined) refuse(name, near, what);
  }
}

/** The own members of a bag of options. A misspelt one is refused, not silently ignored. */
export function checked<T extends object>(given: T, expected: Expected, what: string): T {
  if (!isObject(given)) throw new TypeError(`${what} must be an object`);
  const own: Record<string, unknown> = Object.create(null);
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(expected, name)) refuse(name, closest(name, Object.keys(expected)), what);
    own[name] = given[name];
    checkMember(name, own[name], expected[name] as Expected[string], what);
  }
  return own as T;
}

/** As `checked`, for a second argument. A number is the index that `list.map` passes. */
export function optionsOf<T extends object>(
  given: T | number,
  expected: Expected,
  what: string,
): Partial<T> {
  return typeof given === "number" ? {} : checked(given, expected, what);
}

/** Checks the expected members of a definition, which may have others too. */
export function checkTypes(given: object, expected: Expected, what: string): void {
  if (!isObject(given)) throw new TypeError(`${what} must be an object`);
  for (const [name, wanted] of Object.entries(expected))
    checkMember(name, given[name], wanted, what);
}

// What a value can be at most, from what a schema and those that apply with it say themselves. It
// needs no compilation, so it serves unused definitions and rewrites too. For a compiled schema,
// `typesOf` in plans/facts.ts knows more, since planning also folds `not` and `if`.

import { equal } from "../json/equality.js";
import type { JsonType } from "../json/kinds.js";
import { remembered } from "./graph.js";

/** `undefined` allows all, here and in `Values`. */
export type Types = readonly JsonType[] | undefined;
export type Values = readonly unknown[] | undefined;

export function commonTypes(a: Types, b: Types): Types {
  if (a === undefined || b === undefined) return a ?? b;
  const isWithin = (type: JsonType, types: readonly JsonType[]): boolean =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  return [...new Set([...a, ...b])].filter((type) => isWithin(type, a) && isWithin(type, b));
}

export function commonValues(a: Values, b: Values): Values {
  return a && b ? a.filter((value) => b.some((each) => equal(each, value, Infinity))) : (a ?? b);
}

/** What any of the lists allows. */
export function either<T>(lists: readonly (readonly T[] | undefined)[]): readonly T[] | undefined {
  return lists.includes(undefined) ? undefined : [...new Set(lists.flat() as T[])];
}

/** The subschemas of a schema that apply to the same value. */
interface Applying<S> {
  /** Those that always do. */
  parts(schema: S): readonly S[];
  /** The branches of each union. Without this, unions say nothing. */
  unions?(schema: S): readonly (readonly S[])[];
}

/**
 * Builds the question of what a schema allows: what its own keywords and all its parts have in
 * common with any branch of each union. A cycle says nothing.
 */
export function possible<S extends object, T>(
  applying: Applying<S>,
  own: (schema: S) => readonly T[] | undefined,
  common: (lists: (readonly T[] | undefined)[]) => readonly T[] | undefined,
): (schema: S) => readonly T[] | undefined {
  const ask = remembered(undefined, (schema: S): readonly T[] | undefined => {
    const unions = applying.unions?.(schema).map((branches) => either(branches.map(ask))) ?? [];
    return common([own(schema), ...applying.parts(schema).map(ask), ...unions]);
  });
  return ask;
}

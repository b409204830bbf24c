// What a schema can accept at most, through its references and combinations. `undefined` is anything.
import { equal } from "../json/equality.js";
import { hasType, type JsonType, typeOf } from "../json/kinds.js";
import type { ResolvedSchema } from "../validator.js";
import {
  commonTypes,
  declaredTypes,
  includedBy,
  isFalse,
  listedValues,
  unionsOf,
} from "./reading.js";

export type Types = readonly JsonType[] | undefined;
type Values = readonly unknown[] | undefined;

export function commonValues(a: Values, b: Values): Values {
  return a && b ? a.filter((value) => b.some((each) => equal(each, value, Infinity))) : (a ?? b);
}

/** What any of the lists allows. */
export function either<T>(lists: readonly (readonly T[] | undefined)[]): readonly T[] | undefined {
  return lists.includes(undefined) ? undefined : [...new Set(lists.flat() as T[])];
}

/** Folds what each schema says itself over all that applies with it. A cycle says nothing. */
function fold<T>(
  schema: ResolvedSchema,
  known: WeakMap<ResolvedSchema, readonly T[] | undefined>,
  own: (schema: ResolvedSchema) => readonly T[] | undefined,
  common: (a: readonly T[] | undefined, b: readonly T[] | undefined) => readonly T[] | undefined,
): readonly T[] | undefined {
  if (known.has(schema)) return known.get(schema);
  known.set(schema, undefined);
  const of = (each: ResolvedSchema) => fold(each, known, own, common);
  const parts = includedBy(schema).map(of);
  const unions = unionsOf(schema).map((branches) => either(branches.map(of)));
  const result = isFalse(schema) ? [] : [...parts, ...unions].reduce(common, own(schema));
  known.set(schema, result);
  return result;
}

const TYPES = new WeakMap<ResolvedSchema, Types>();
const VALUES = new WeakMap<ResolvedSchema, Values>();

function ownTypes(schema: ResolvedSchema): Types {
  const listed = listedValues(schema)?.flatMap((value) => typeOf(value) ?? []);
  return commonTypes(declaredTypes(schema), listed && [...new Set(listed)]);
}

function ownValues(schema: ResolvedSchema): Values {
  const types = declaredTypes(schema);
  const areFew = types?.every((type) => type === "boolean" || type === "null");
  const values = listedValues(schema) ?? (areFew ? [true, false, null] : undefined);
  return values?.filter((value) => types === undefined || hasType(value, types));
}

export function possibleTypes(schema: ResolvedSchema): Types {
  return fold(schema, TYPES, ownTypes, commonTypes);
}

export function possibleValues(schema: ResolvedSchema): Values {
  return fold(schema, VALUES, ownValues, commonValues);
}

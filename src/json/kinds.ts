import { NumberObject as ImportedNumberObject } from "./exact-number.js";
import { isFiniteNumber, isInteger, type JsonNumber } from "./numbers.js";

/** As a constant of this module, V8 folds it into `kindOf`, which runs on every value. */
const NumberObject = ImportedNumberObject;

/** The names that the `type` keyword takes. */
export type JsonType = "null" | "boolean" | "integer" | "number" | "string" | "array" | "object";

/** What one quick look tells about a value. Plans are made for one kind at a time. */
export const enum Kind {
  Null,
  Boolean,
  /** A finite double. */
  Number,
  String,
  Array,
  Object,
  /** A `bigint`, an `ExactNumber`, `NaN` or an infinity: rare, so kept off the fast path. */
  RareNumber,
  /** `undefined`, a function or a symbol. */
  NotJson,
}

export const KINDS: readonly Kind[] = [0, 1, 2, 3, 4, 5, 6, 7];

/** The JSON type of each kind, by index. */
const TYPES = ["null", "boolean", "number", "string", "array", "object", "number"] as const;

export function kindOf(value: unknown): Kind {
  if (typeof value === "string") return Kind.String;
  if (typeof value === "object") {
    if (value === null) return Kind.Null;
    if (Array.isArray(value)) return Kind.Array;
    return value instanceof NumberObject ? Kind.RareNumber : Kind.Object;
  }
  if (typeof value === "boolean") return Kind.Boolean;
  if (typeof value === "number") return Number.isFinite(value) ? Kind.Number : Kind.RareNumber;
  return typeof value === "bigint" ? Kind.RareNumber : Kind.NotJson;
}

export function typeOfKind(kind: Kind): JsonType | undefined {
  return kind === Kind.NotJson ? undefined : TYPES[kind];
}

export function isNumber(value: unknown): value is JsonNumber {
  return typeof value === "number" || typeof value === "bigint" || value instanceof NumberObject;
}

/** The JSON type of a value, with integers as `"number"`; `undefined` for what JSON cannot hold. */
export function typeOf(value: unknown): JsonType | undefined {
  return typeof value === "number" && !isFiniteNumber(value)
    ? undefined
    : typeOfKind(kindOf(value));
}

export function hasType(value: unknown, types: readonly JsonType[]): boolean {
  const type = typeOf(value);
  if (type !== undefined && types.includes(type)) return true;
  return isNumber(value) && types.includes("integer") && isInteger(value);
}

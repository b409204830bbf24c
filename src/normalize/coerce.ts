// What a value of the wrong type could stand for. Each reader gives `undefined` if there is nothing.

import { containerIn } from "../json/embedded.js";
import { isNumberText } from "../json/exact-number.js";
import { hasType, isNumber, type JsonType, Kind, kindOf } from "../json/kinds.js";
import { parseNumber } from "../json/numbers.js";

export type Reader = (value: unknown) => unknown;
export type Readers = Partial<Record<JsonType, Reader>>;

/** A caller who was promised a `number` gets one or an error, never a rounded one. */
function exactNumber(text: unknown): unknown {
  const number = isNumberText(text as string) ? parseNumber(text as string) : undefined;
  return typeof number === "number" ? number : undefined;
}

/** `coerce: true` reads only text, and loses nothing. */
const EXACT: Readers = {
  number: exactNumber,
  integer: exactNumber,
  boolean: (text) => (text === "true" ? true : text === "false" ? false : undefined),
  null: (text) => (text === "null" ? null : undefined),
};

/** The array or object that text holds as JSON, if that is one of these types. */
export function wantedContainer(text: string, types: readonly JsonType[]): object | undefined {
  const container =
    types.includes("array") || types.includes("object") ? containerIn(text) : undefined;
  return hasType(container, types) ? container : undefined;
}

function looseNumber(value: unknown): number | undefined {
  const isReadable =
    typeof value === "string" ? value !== "" : typeof value === "boolean" || value === null;
  const number = isReadable ? Number(value) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** `coerce: "loose"` has the table of Ajv's `coerceTypes: "array"`. */
export const LOOSE: Readers = {
  string: (value) =>
    value === null ? "" : isNumber(value) || typeof value === "boolean" ? String(value) : undefined,
  number: looseNumber,
  integer(value) {
    const number = looseNumber(value);
    return Number.isInteger(number) ? number : undefined;
  },
  boolean(value) {
    if (value === "true" || value === 1) return true;
    return value === "false" || value === 0 || value === null ? false : undefined;
  },
  null: (value) => (value === "" || value === 0 || value === false ? null : undefined),
  array: (value) => (kindOf(value) <= Kind.String ? [value] : undefined),
};

export function formBoolean(text: unknown): boolean | undefined {
  const [, yes, no] =
    /^(?:(true|on|1)|(false|0))$/i.exec(typeof text === "string" ? text : "") ?? [];
  return yes || no ? Boolean(yes) : undefined;
}

/** What the options of a normaliser say about reading. */
export interface Reading {
  readonly coerce: boolean | "loose" | "scalars";
  readonly isForm: boolean;
  /** Whether a number that a double would change is read as `parseJson` reads it. */
  readonly keepsDigits: boolean;
}

/** A form is read exactly, apart from its boxes. */
export function readingOf(coerce: Reading["coerce"] | "form", keepsDigits: boolean): Reading {
  return { coerce: coerce === "form" || coerce, isForm: coerce === "form", keepsDigits };
}

export function readersFor({ coerce, isForm, keepsDigits }: Reading): Readers {
  const readers = { ...(coerce === true ? EXACT : LOOSE), ...(isForm && { boolean: formBoolean }) };
  for (const type of keepsDigits ? (["number", "integer"] as const) : []) {
    const read = readers[type] as Reader;
    readers[type] = (value) => {
      const number = typeof value === "string" && isNumberText(value) ? parseNumber(value) : 0;
      if (typeof number === "number") return read(value);
      // As with doubles, only loose coercion leaves a fraction unread where an integer is wanted.
      return coerce === true || hasType(number, [type]) ? number : undefined;
    };
  }
  return readers;
}

/** What text may be read as, the plainest first. */
const SCALARS: readonly JsonType[] = ["number", "integer", "boolean", "null"];

/** `coerce: true`: the first reading of the text that passes, or else the first that has one of the types. */
export function readText(
  text: string,
  types: readonly JsonType[],
  readers: Readers,
  passes: (value: unknown) => boolean,
  readContainer: () => unknown,
): unknown {
  const fits = (value: unknown): boolean => types.length === 1 || passes(value);
  const takesText = types.includes("string");
  if (takesText && fits(text)) return text;
  let first: unknown;
  for (const type of SCALARS) {
    const reading = types.includes(type) ? readers[type]?.(text) : undefined;
    if (reading !== undefined && fits(reading)) return reading;
    if (first === undefined) first = reading;
  }
  const container = readContainer();
  if (container !== undefined && fits(container)) return container;
  if (first === undefined) first = container;
  // With no valid reading, one of the right type gives the more useful issue.
  return takesText || first === undefined ? text : first;
}

/** The value as the first of these types that it can be read as; itself if it has one, or cannot. */
function readAs(
  value: unknown,
  types: readonly JsonType[],
  arrays: boolean,
  readers: Readers,
): unknown {
  if (hasType(value, types) || types.every((type) => type === "object")) return value;
  const single = arrays && Array.isArray(value) && value.length === 1 ? value[0] : value;
  // As in Ajv, an object never leaves its array.
  if (kindOf(single) !== Kind.Object && hasType(single, types)) return single;
  for (const type of types) {
    const reading = type === "array" && !arrays ? undefined : readers[type]?.(single);
    if (reading !== undefined) return reading;
  }
  return value;
}

/** @param keywords The value of each `type` keyword that applies. */
export function readLoosely(
  value: unknown,
  keywords: readonly (readonly JsonType[])[],
  arrays: boolean,
  readers = LOOSE,
): unknown {
  let reading = value;
  for (const types of keywords) reading = readAs(reading, types, arrays, readers);
  return reading;
}

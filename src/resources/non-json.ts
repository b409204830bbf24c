// Tells what cannot be a schema. Most of it has no keywords, and so would accept everything.
import { classOf, isPlainObject, isRecord } from "../json/members.js";

/** Members that give away Standard Schema, Zod, Valibot, Yup, Joi and fluent-json-schema. */
const MARKS = [
  "~standard",
  "_zod",
  "safeParse",
  "_run",
  "_parse",
  "__isYupSchema__",
  "$_root",
  "isFluentSchema",
];

export const OF_ANOTHER_LIBRARY =
  "this is a validator of another library, not a JSON Schema; convert it first, as z.toJSONSchema does for Zod";

export function isOfAnotherLibrary(value: object): boolean {
  return MARKS.some((name) => name in value);
}

/** Why a value cannot be part of a schema; `undefined` for an instance of a class that holds only data. */
export function describeNonJson(value: unknown): string | undefined {
  if (Object(value) === value && !isPlainObject(value)) {
    const hasMethods =
      isRecord(value) && Object.values(value).some((each) => typeof each === "function");
    if (isOfAnotherLibrary(value as object) || hasMethods) return OF_ANOTHER_LIBRARY;
  }
  if (isRecord(value)) return undefined;
  const found =
    typeof value === "object"
      ? `a ${classOf(value)} object`
      : `${value === undefined ? "" : "a "}${typeof value}`;
  const cure = value instanceof Date ? "; write it as text, with toISOString" : "";
  return `a schema holds only JSON values, but this is ${found}${cure}`;
}

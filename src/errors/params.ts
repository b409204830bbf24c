// Builds the part of `params` that tells what was found.

import { freeze, mapValues } from "../json/copy.js";
import { ExactNumber, isNumberText } from "../json/exact-number.js";
import { hasType, type JsonType, typeOf } from "../json/kinds.js";
import { classOf, isPlainObject, isRecord } from "../json/members.js";
import { parseNumber } from "../json/numbers.js";
import type { Forms, Found, StandardParams } from "./issue.js";

/** A value that `JSON.stringify` takes: it throws on a `bigint`. */
export function plain(value: unknown): unknown {
  return holdsBigint(value) ? mapValues(value, plainScalar) : value;
}

export function plainScalar(value: unknown): unknown {
  return typeof value === "bigint" ? new ExactNumber(String(value)) : value;
}

function holdsBigint(value: unknown): boolean {
  if (typeof value !== "object") return typeof value === "bigint";
  return (Array.isArray(value) || isPlainObject(value)) && Object.values(value).some(holdsBigint);
}

/** Arrays and objects are named by type alone: they can be huge or cyclic, and `path` finds them. */
export function withFound<Params extends object>(params: Params, value: unknown): Params & Found {
  const result: Params & Found = params;
  const type = typeOf(value);
  if (type !== undefined) result.foundType = type;
  if (type === undefined ? typeof value === "number" : type !== "array" && type !== "object") {
    result.found = plainScalar(value);
  } else if (type === "object" && !isRecord(value)) result.foundClass = classOf(value);
  return result;
}

export function wrongType(types: readonly JsonType[], value: unknown): object {
  const expected = types.length === 1 ? [types[0]] : types.slice();
  return isUsualScalar(value)
    ? { expected, foundType: typeof value, found: value }
    : withFound({ expected }, value);
}

/** For these, the commonest failures use a literal. That has its shape at once, where `withFound` would grow it twice. */
export function isUsualScalar(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** Whether a wrong type is text in place of a number, which a double would change. */
export function isTooLong(params: object): boolean {
  const { expected, found } = params as Partial<StandardParams["type"]>;
  if (typeof found !== "string" || !isNumberText(found) || !Array.isArray(expected)) return false;
  const number = parseNumber(found);
  return typeof number !== "number" && hasType(number, expected);
}

/** Builds the params for a value that is none of `values`. They all share one frozen list. */
export function notAmong(values: readonly unknown[]): (value: unknown) => object {
  let allowed: unknown;
  return (value) => {
    allowed ??= freeze(plain(values));
    return isUsualScalar(value)
      ? { allowed, foundType: typeof value, found: value }
      : withFound({ allowed }, value);
  };
}

function without(params: object, ...names: string[]): Record<string, unknown> {
  return Object.fromEntries(Object.entries(params).filter(([name]) => !names.includes(name)));
}

/** The same params without what would give away the data's values. Names of members stay. */
export function withoutValues(keyword: string, params: object): object {
  const rest = without(
    params,
    "found",
    "reason",
    ...("name" in params ? [] : ["suggestion", "near"]),
  );
  const { accepted, refused } = rest as Record<string, Forms | undefined>;
  if (rest.cure !== "wrap" && (keyword !== "type" || accepted?.values)) delete rest.cure;
  // A schema that the value matches may spell it out.
  if (keyword === "not") delete rest.schema;
  if (keyword === "oneOf") delete rest.schemas;
  if (refused?.values || refused?.patterns) delete rest.refused;
  return rest;
}

const PROSE = /^(?:title|description|\$comment|(?:patternE|e)rrorMessage|examples|default)$/;

/** The same params without the words of the schema's author. What it demands stays. */
export function withoutProse(params: object): object {
  const rest = without(params, "titles", "explanation", "description", "example");
  const prune = (value: unknown, key: string): unknown =>
    isPlainObject(value) && key !== "properties"
      ? Object.fromEntries(Object.entries(value).filter(([name]) => !PROSE.test(name)))
      : value;
  for (const name of ["schema", "schemas"])
    if (Object.hasOwn(rest, name)) rest[name] = mapValues(rest[name], prune);
  return rest;
}

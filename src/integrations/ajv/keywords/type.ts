// `type` and `nullable`, and coercion, which goes by them.
import { hasType, isNumber } from "../../../json/kinds.js";
import { isObject } from "../../../json/members.js";
import { readLoosely } from "../../../normalize/coerce.js";
import { ajvParams } from "../../ajv-params.js";
import { withNullable } from "../../nullable.js";
import type { InstanceOptions } from "../types/options.js";
import type { JSONType, SchemaObject } from "../types/schemas.js";
import type { ErrorOrigin, WalkCheck } from "../walk.js";

type TypeTest = (value: unknown) => boolean;

const TESTS: Record<JSONType, TypeTest> = {
  string: (value) => typeof value === "string",
  number: (value) => (typeof value === "number" ? Number.isFinite(value) : isNumber(value)),
  integer: (value) => Number.isInteger(value) || (isNumber(value) && hasType(value, ["integer"])),
  boolean: (value) => typeof value === "boolean",
  null: (value) => value === null,
  array: Array.isArray,
  object: isObject,
};

export function typeTest(type: JSONType, { strictNumbers }: InstanceOptions): TypeTest {
  if (strictNumbers || (type !== "number" && type !== "integer")) return TESTS[type];
  return type === "number"
    ? isNumber
    : (value) => TESTS.integer(value) || value === Infinity || value === -Infinity;
}

/** Matches `NaN` and the infinities: in the core they fail `type: "number"`, but bounds apply to them. */
export const NOT_FINITE = { not: { anyOf: [{ type: "number" }, { minimum: 0, maximum: 0 }] } };
const INFINITE = { ...NOT_FINITE, anyOf: [{ minimum: 0 }, { maximum: 0 }] };

/**
 * The standard schema that takes what `typeTest` does. One that took less would not do, since under
 * `not`, `if` or `oneOf` it would let more through. Where types coerce, a walk decides those.
 */
export function standardType(
  types: readonly JSONType[],
  options: InstanceOptions,
): Record<string, unknown> {
  const strict = { type: types.length === 1 ? types[0] : [...new Set(types)] };
  const more = types.includes("number") ? NOT_FINITE : types.includes("integer") && INFINITE;
  return !more || options.strictNumbers || canCoerce(types, options)
    ? strict
    : { allOf: [{ anyOf: [strict, more] }] };
}

/** One type or several, as a new list. */
export function listTypes(given: unknown): JSONType[] {
  const types = Array.isArray(given) ? [...given] : given ? [given] : [];
  if (types.every((type) => typeof type === "string" && Object.hasOwn(TESTS, type))) return types;
  throw new Error(`type must be JSONType or JSONType[]: ${types.join()}`);
}

/** Ajv refuses a `nullable` that is at odds with `type`. Fastify's plugin and OpenAPI ignore it. */
export function typesIn({ type, nullable }: SchemaObject): JSONType[] {
  const types = listTypes(type);
  if (nullable === false && types.includes("null"))
    throw new Error("type: null contradicts nullable: false");
  if (nullable !== undefined && types.length === 0)
    throw new Error('"nullable" cannot be used without "type"');
  return withNullable(types, nullable);
}

export function canCoerce(types: readonly JSONType[], { coerceTypes }: InstanceOptions): boolean {
  if (!coerceTypes) return false;
  return types.some((type) => type !== "object" && (type !== "array" || coerceTypes === "array"));
}

export function typeCheck(
  schema: SchemaObject,
  path: string,
  types: readonly JSONType[],
  options: InstanceOptions,
): WalkCheck {
  const type = Array.isArray(schema.type) ? types : schema.type;
  const origin: ErrorOrigin = { keyword: "type", value: type, schema, path };
  const message = `must be ${type}`;
  const tests = types.map((each) => typeTest(each, options));
  const isRight: TypeTest =
    tests.length === 1 ? (tests[0] as TypeTest) : (value) => tests.some((test) => test(value));
  const coerces = canCoerce(types, options);
  const keywords = [types];
  return (located, walk) => {
    if (isRight(located.value)) return true;
    if (coerces) {
      const reading = readLoosely(located.value, keywords, options.coerceTypes === "array");
      if (isRight(reading)) {
        walk.replace(located, reading);
        return true;
      }
    }
    return walk.fail(origin, located, ajvParams.type(type), message);
  };
}

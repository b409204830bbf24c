// `type` and `nullable`, and coercion, which goes by them.
import { kindCode } from "../../../engines/generated/kinds.js";
import { type JsCode, join, js } from "../../../engines/generated/module.js";
import { hasType, isNumber, Kind } from "../../../json/kinds.js";
import { isObject } from "../../../json/members.js";
import { LOOSE, type Reader, readLoosely } from "../../../normalize/coerce.js";
import { ajvParams } from "../../ajv-params.js";
import { withNullable } from "../../nullable.js";
import type { WalkStep } from "../generated/site.js";
import type { TypeTest } from "../steps.js";
import type { InstanceOptions } from "../types/options.js";
import type { JSONType, SchemaObject } from "../types/schemas.js";
import type { ErrorOrigin } from "../walk.js";

/** @param quick Source that decides the common values: true if one has the type. */
function numeric(quick: (value: JsCode) => JsCode, test: TypeTest["test"]): TypeTest {
  return {
    test,
    write: (at) =>
      js`(${quick(at.value)}||typeof ${at.value}!=="string"&&${at.constant(test)}(${at.value}))`,
  };
}

const isFiniteCode = (value: JsCode): JsCode => js`Number.isFinite(${value})`;
const isIntegerCode = (value: JsCode): JsCode => js`Number.isInteger(${value})`;
const isWhole = (value: unknown): boolean =>
  Number.isInteger(value) || (isNumber(value) && hasType(value, ["integer"]));

const TESTS: Record<JSONType, TypeTest> = {
  string: {
    test: (value) => typeof value === "string",
    write: ({ value }) => js`typeof ${value}==="string"`,
  },
  number: numeric(isFiniteCode, (value) =>
    typeof value === "number" ? Number.isFinite(value) : isNumber(value),
  ),
  integer: numeric(isIntegerCode, isWhole),
  boolean: {
    test: (value) => typeof value === "boolean",
    write: ({ value }) => js`typeof ${value}==="boolean"`,
  },
  null: { test: (value) => value === null, write: ({ value }) => js`${value}===null` },
  array: { test: Array.isArray, write: ({ value }) => js`Array.isArray(${value})` },
  object: { test: isObject, write: (at) => kindCode(Kind.Object, at.value, at.module) },
};

/** Without `strictNumbers`, `NaN` is a number, and the infinities are integers too. */
const LAX_TESTS: Record<JSONType, TypeTest> = {
  ...TESTS,
  number: numeric(isFiniteCode, isNumber),
  integer: numeric(
    isIntegerCode,
    (value) => isWhole(value) || value === Infinity || value === -Infinity,
  ),
};

export function typeTest(type: JSONType, { strictNumbers }: InstanceOptions): TypeTest {
  return (strictNumbers ? TESTS : LAX_TESTS)[type];
}

/** Matches `NaN` and the infinities: in the core they fail `type: "number"`, but bounds apply to them. */
export const NOT_FINITE = { not: { anyOf: [{ type: "number" }, { minimum: 0, maximum: 0 }] } };
const INFINITE = { ...NOT_FINITE, anyOf: [{ minimum: 0 }, { maximum: 0 }] };

/**
 * The standard schema that takes what `typeTest` does. One that took less would not do, since under
 * `not`, `if` or `oneOf` it would let more through.
 */
export function standardType(
  types: readonly JSONType[],
  options: InstanceOptions,
): Record<string, unknown> {
  const strict = { type: types.length === 1 ? types[0] : [...new Set(types)] };
  const more = types.includes("number") ? NOT_FINITE : types.includes("integer") && INFINITE;
  return !more || options.strictNumbers ? strict : { allOf: [{ anyOf: [strict, more] }] };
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

/** The ways to read a value as one of the types, in the order in which Ajv tries them. */
function coercions(types: readonly JSONType[], options: InstanceOptions): Reader[] {
  if (!canCoerce(types, options)) return [];
  const takesArrays = options.coerceTypes === "array";
  const readers = types.flatMap((type) => ((type !== "array" || takesArrays) && LOOSE[type]) || []);
  const unwrap: Reader = (value) => {
    const reading = Array.isArray(value) ? readLoosely(value, [types], true) : undefined;
    return reading === value ? undefined : reading;
  };
  return takesArrays ? [...readers, unwrap] : readers;
}

export function typeCheck(
  schema: SchemaObject,
  path: string,
  types: readonly JSONType[],
  options: InstanceOptions,
): WalkStep {
  const type = Array.isArray(schema.type) ? types : schema.type;
  const origin: ErrorOrigin = { keyword: "type", value: type, schema, path };
  const message = `must be ${type}`;
  const tests = types.map((each) => typeTest(each, options));
  const isRight = tests
    .map(({ test }) => test)
    .reduce((first, second) => (value) => first(value) || second(value));
  const readers = coercions(types, options);
  return {
    check(located, walk) {
      if (isRight(located.value)) return true;
      for (const read of readers) {
        const reading = read(located.value);
        if (reading === undefined) continue;
        walk.replace(located, reading);
        return true;
      }
      return walk.fail(origin, located, ajvParams.type(type), message);
    },
    write(at) {
      const fits = join(
        tests.map((test) => test.write(at)),
        js`||`,
      );
      const error = at.error(origin, ajvParams.type(type), message);
      if (readers.length === 0) return js`if(!(${fits}))${error}`;
      const reading = at.newVariable();
      const reads = readers.map(
        (read) => js`(${reading}=${at.constant(read)}(${at.value}))!==undefined`,
      );
      return js`if(!(${fits})){let ${reading};if(${join(reads, js`||`)}){${at.place.replace(reading)}}else${error}}`;
    },
  };
}

// The keywords that test one value, and apply no subschema.

import { type JsCode, join, js } from "../../../engines/generated/module.js";
import { equal, oneOfValues } from "../../../json/equality.js";
import { countMembers } from "../../../json/members.js";
import { compare, multipleOf as exactly, type JsonNumber } from "../../../json/numbers.js";
import { countCodePoints } from "../../../json/strings.js";
import { matcherOf } from "../../../patterns/pattern.js";
import { fromAjvFormat, isAsyncFormat } from "../../ajv-formats.js";
import { ajvParams, comparisonOf } from "../../ajv-params.js";
import { asText } from "../data-pointer.js";
import { refuse } from "../errors.js";
import type { KeywordUse } from "../keyword-use.js";
import { patternFor } from "../options.js";
import type { Untyped } from "../types/schemas.js";
import type { LocatedData, Walk, WalkCheck } from "../walk.js";
import { assertion } from "./assertion.js";
import { type AjvKeyword, type AjvKeywords, withValue } from "./keyword.js";

const ORDERS = {
  "<=": (order: number) => order <= 0,
  ">=": (order: number) => order >= 0,
  "<": (order: number) => order < 0,
  ">": (order: number) => order > 0,
};

function bound(keyword: string): AjvKeyword {
  const comparison = comparisonOf(keyword);
  const isWithin = ORDERS[comparison];
  return assertion({
    type: ["number"],
    schemaType: ["number"],
    test: (limit) => (value: JsonNumber) => isWithin(compare(value, limit)),
    shortcut: ({ value }, limit) =>
      js`typeof ${value}==="number"&&${value}${comparison as JsCode}${limit}`,
    params: (limit) => ({ comparison, limit }),
    message: (limit) => `must be ${comparison} ${asText(limit)}`,
    standard: () => keyword,
  });
}

function flagFor(partner: string): AjvKeyword {
  return {
    type: ["number"],
    schemaType: ["boolean"],
    build({ schema, keyword }) {
      if (schema[partner] !== undefined) return undefined;
      throw new Error(`${keyword} can only be used with ${partner}`);
    },
  };
}

export const bounds: AjvKeywords = {
  maximum: bound("maximum"),
  minimum: bound("minimum"),
  exclusiveMaximum: bound("exclusiveMaximum"),
  exclusiveMinimum: bound("exclusiveMinimum"),
};

/** In draft 4, a boolean beside the bound makes it exclusive. */
function flagged(inclusive: string, exclusive: string): AjvKeyword {
  const [closed, open] = [bound(inclusive), bound(exclusive)];
  return {
    ...closed,
    build: (use) => (use.schema[exclusive] ? open : closed).build?.(use),
  };
}

export const flaggedBounds: AjvKeywords = {
  maximum: flagged("maximum", "exclusiveMaximum"),
  minimum: flagged("minimum", "exclusiveMinimum"),
  exclusiveMaximum: flagFor("maximum"),
  exclusiveMinimum: flagFor("minimum"),
};

export const multipleOf = assertion({
  type: ["number"],
  schemaType: ["number"],
  test(divisor: number, { options: { multipleOfPrecision: digits } }) {
    if (divisor === 0 || !Number.isFinite(divisor)) return () => false;
    const isExact = exactly(Math.abs(divisor));
    if (!digits) return isExact;
    return (value: JsonNumber) => {
      const times = Number(value) / divisor;
      return Math.abs(Math.round(times) - times) <= Number(`1e-${digits}`) || isExact(value);
    };
  },
  params: ajvParams.multipleOf,
  message: (divisor) => `must be multiple of ${asText(divisor)}`,
  standard: ({ options }) => (options.multipleOfPrecision ? undefined : "multipleOf"),
});

const length = (value: string | unknown[]): number => value.length;
const SIZES = {
  string: [countCodePoints, "characters"],
  array: [length, "items"],
  object: [countMembers, "properties"],
} as const;

export function size(type: keyof typeof SIZES, tooMany: "more" | "fewer"): AjvKeyword {
  const [count, unit] = SIZES[type];
  const inCodeUnits = ({ options }: KeywordUse): boolean =>
    type === "string" && options.unicode === false;
  return assertion({
    type: [type],
    schemaType: ["number"],
    test(limit: number, use) {
      const measure = inCodeUnits(use) ? length : count;
      return tooMany === "more"
        ? (value) => measure(value) <= limit
        : (value) => measure(value) >= limit;
    },
    shortcut({ value }, limit) {
      if (type === "object") return undefined;
      if (tooMany === "more") return js`${value}.length<=${limit}`;
      // A code point is at most two code units.
      return type === "array"
        ? js`${value}.length>=${limit}`
        : js`(${value}.length+1>>1)>=${limit}`;
    },
    params: ajvParams.limit,
    message: (limit) => `must NOT have ${tooMany} than ${asText(limit)} ${unit}`,
    standard: (use) => (inCodeUnits(use) ? undefined : use.keyword),
  });
}

export const pattern = assertion({
  type: ["string"],
  schemaType: ["string"],
  test(source: string, { options, fromData }) {
    try {
      const matcher = matcherOf(patternFor(source, options));
      return (value: string) => matcher.test(value);
    } catch (error) {
      if (fromData === undefined) throw error;
      return () => false;
    }
  },
  shortcut: (at, _, { value, options, fromData }) =>
    fromData ? undefined : js`${at.module.pattern(patternFor(value, options))}.test(${at.value})`,
  params: (source) => ({ pattern: source }),
  message: (source) => `must match pattern "${asText(source)}"`,
});

const syncFormat = assertion({
  type: ["number", "string"],
  schemaType: ["string"],
  test(name: string, { host, options, fromData, publicContext }) {
    if (!options.validateFormats) return undefined;
    const known = host.formats.get(name);
    if (known === true) return undefined;
    if (!known) {
      // Ajv takes the empty name for no format at all.
      if (fromData !== undefined) return () => name === "" || options.strictSchema === false;
      const problem = `unknown format "${name}" ignored in schema at path "${publicContext.errSchemaPath}"`;
      if (options.strictSchema !== false) throw new Error(problem);
      host.logger.warn(problem);
      return undefined;
    }
    if (isAsyncFormat(known))
      refuse(`the async format "${name}" from $data`, "name the format in the schema");
    const { type = "string", validate } = fromAjvFormat(name, known);
    return (value) =>
      (typeof value === "string") !== (type === "string") || validate(value) === true;
  },
  params: (name) => ({ format: name }),
  message: formatMessage,
});

function formatMessage(name: unknown): string {
  return `must match format "${asText(name)}"`;
}

export const format: AjvKeyword = {
  ...syncFormat,
  build(use) {
    const known = use.options.validateFormats && use.host.formats.get(use.value);
    if (!isAsyncFormat(known)) return syncFormat.build?.(use);
    use.expectAsync("format");
    const { type = "string", validate } = known as { type?: string; validate: Untyped };
    const check: WalkCheck = (located, walk) => {
      const { value } = located;
      if ((typeof value === "string") !== (type === "string")) return true;
      const given = type === "string" ? value : Number(value);
      return (
        walk.answer(use, located, async () => Boolean(await validate(given))) === true ||
        walk.fail(use, located, { format: use.value }, formatMessage(use.value))
      );
    };
    return { check };
  },
};

export const constant = assertion({
  type: [],
  schemaType: [],
  test: (wanted) =>
    typeof wanted === "string"
      ? (value) => value === wanted
      : (value) => equal(wanted, value, Infinity),
  shortcut: ({ value }, wanted) => js`${value}===${wanted}`,
  params: ajvParams.const,
  message: () => "must be equal to constant",
});

/** Generated code compares this many values one by one, before it looks in a set. */
const FEW_VALUES = 12;
const ENUM_MESSAGE = "must be equal to one of the allowed values";

export const enumeration: AjvKeyword = {
  schemaType: ["array"],
  $data: true,
  build(use) {
    const fail = (located: LocatedData, walk: Walk, values: unknown): false =>
      walk.fail(use, located, ajvParams.enum(values), ENUM_MESSAGE);
    if (use.fromData === undefined) {
      if (use.value.length === 0) throw new Error("enum must have non-empty array");
      use.emit([...new Set(use.value)]);
    }
    const step = withValue(use, ["array"], (allowedValues: unknown[]) => {
      const isListed = oneOfValues(allowedValues);
      const few = allowedValues.length > FEW_VALUES ? [] : [...allowedValues];
      return {
        check: (located, walk) =>
          isListed(located.value, Infinity) || fail(located, walk, allowedValues),
        write(at) {
          const shortcuts = few.map((each) => js`${at.value}===${at.constant(each)}||`);
          const error = at.error(use, ajvParams.enum(allowedValues), ENUM_MESSAGE);
          return js`if(!(${join(shortcuts)}${at.constant(isListed)}(${at.value},Infinity)))${error}`;
        },
      };
    });
    const { fromData } = use;
    if (fromData === undefined) return step;
    const check: WalkCheck = (located, walk) => {
      if (step.check(located, walk)) return true;
      // Where `$data` leads to no array, Ajv follows the error for that with the usual one.
      const found = fromData(located, walk);
      return !Array.isArray(found) && !walk.hasEnded && fail(located, walk, found);
    };
    return { check };
  },
};

// The clauses that apply no subschema.

import { plainScalar, withFound } from "../errors/params.js";
import type { Predicate } from "../formats/table.js";
import { freeze } from "../json/copy.js";
import { findDuplicate, oneOfValues } from "../json/equality.js";
import { hasType, isNumber, type JsonType, typeOf } from "../json/kinds.js";
import { hasMember, isObject, memberNames } from "../json/members.js";
import { compare, type JsonNumber, multipleOf } from "../json/numbers.js";
import { countCodePoints, escapeControls } from "../json/strings.js";
import type { Matcher } from "../patterns/pattern.js";
import { type Clause, faultAt } from "./outline.js";

/** A verdict has already met any data that is too deep to compare. */
const ANY_DEPTH = 2000;

/** @param paramsOf Gives the params, or something false for a value that passes. */
function assertion(
  keyword: string,
  wanted: unknown,
  paramsOf: (value: unknown) => object | false | undefined,
): Clause {
  return {
    keyword,
    wanted,
    explain(visit, faults) {
      const params = paramsOf(visit.value);
      if (params) faults.add(faultAt(visit, keyword, params));
    },
  };
}

export function typeClause(...types: JsonType[]): Clause {
  const paramsOf = (value: unknown): object | false =>
    !hasType(value, types) && withFound({ expected: [...types] }, value);
  return { ...assertion("type", types, paramsOf), types };
}

/** For `enum` or `const`, where `===` tells the values from all others. */
export function valuesClause(
  values: readonly unknown[],
  keyword = "enum",
  isListed = (value: unknown): boolean => values.includes(value),
): Clause {
  const paramsOf = (value: unknown): object | false =>
    !isListed(value) &&
    withFound(keyword === "enum" ? { allowed: values } : { expected: values[0] }, value);
  return { ...assertion(keyword, Object.freeze(values), paramsOf), values };
}

/** The same, where some are numbers, arrays or objects. */
export function equalValuesClause(values: readonly unknown[], keyword?: string): Clause {
  const isListed = oneOfValues(freeze(values));
  return valuesClause(values, keyword, (value) => isListed(value, ANY_DEPTH));
}

export function boundClause(keyword: string, limit: JsonNumber, exclusive = false): Clause {
  const sign = /max/i.test(keyword) ? -1 : 1;
  return assertion(keyword, exclusive ? undefined : limit, (value) => {
    const room = isNumber(value) ? sign * compare(value, limit) : 1;
    return !(exclusive ? room > 0 : room >= 0) && { limit, exclusive, found: plainScalar(value) };
  });
}

export function multipleOfClause(divisor: JsonNumber): Clause {
  const isMultiple = multipleOf(divisor);
  return assertion(
    "multipleOf",
    divisor,
    (value) => isNumber(value) && !isMultiple(value) && { divisor, found: plainScalar(value) },
  );
}

/** For `minLength`, `maxItems` and the like. */
export function sizeClause(keyword: string, limit: number): Clause {
  const type = /Length/.test(keyword) ? "string" : /Items/.test(keyword) ? "array" : "object";
  return assertion(keyword, limit, (value) => {
    if (typeOf(value) !== type) return false;
    const count =
      typeof value === "string"
        ? countCodePoints(value)
        : (isObject(value) ? memberNames(value) : (value as unknown[])).length;
    return (/max/i.test(keyword) ? count > limit : count < limit) && { limit, count };
  });
}

export function patternClause(pattern: string, matcher: Matcher): Clause {
  return assertion(
    "pattern",
    pattern,
    (found) => typeof found === "string" && !matcher.test(found) && { pattern, found },
  );
}

export function formatClause(format: string, check: Predicate, isOfNumbers = false): Clause {
  return assertion("format", format, (value) => {
    const reason =
      !(isOfNumbers ? isNumber(value) : typeof value === "string") || check(value as never);
    // A reason may quote the data.
    return (
      reason !== true &&
      withFound(reason ? { format, reason: escapeControls(reason) } : { format }, value)
    );
  });
}

export function uniqueItemsClause(): Clause {
  return assertion("uniqueItems", true, (value) => {
    const indexes = Array.isArray(value) && findDuplicate(value, ANY_DEPTH);
    return indexes && { indexes };
  });
}

export function requiredClause(...names: string[]): Clause {
  return {
    names,
    required: names,
    explain(visit, faults) {
      for (const missing of names)
        if (isObject(visit.value) && !hasMember(visit.value, missing))
          faults.add(faultAt(visit, "required", { missing }));
    },
  };
}

/**
 * Stands for a schema that takes nothing.
 *
 * @param param Names the member or item in the params, if the schema is for one.
 */
export function falseClause(keyword = "false", param?: "name" | "index"): Clause {
  return {
    types: [],
    keyword: "false",
    explain(located, faults) {
      faults.add({
        located,
        violation: { keyword, params: param ? { [param]: located.path.at(-1) } : {} },
      });
    },
  };
}

/** An annotation that a hint or a message reads. */
export function noteClause(keyword: string, wanted: unknown): Clause {
  return { keyword, wanted };
}

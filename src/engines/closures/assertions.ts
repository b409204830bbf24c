import { findDuplicate, oneOfValues } from "../../json/equality.js";
import { Kind } from "../../json/kinds.js";
import { countMembers } from "../../json/members.js";
import { compare, isInteger, type JsonNumber, multipleOf } from "../../json/numbers.js";
import { matcherOf } from "../../patterns/pattern.js";
import type { Interval } from "../../plans/facts.js";
import { type Assertion, type Operator, predicateOf } from "../../program/assertion.js";
import { accepted, hasLength } from "../primitives.js";
import type { Check } from "../run.js";

export function assertionCheck(assertion: Assertion, kind: Kind): Check {
  switch (assertion.test) {
    case "values":
      return valuesCheck(assertion.values, kind);
    case "range": {
      const { operator, limit } = assertion;
      if (kind === Kind.Number && typeof limit === "number") return rangeCheck(operator, limit);
      const inRange = rangeCheck(operator, 0);
      return (value: JsonNumber) => inRange(compare(value, limit));
    }
    case "multiple":
      return multipleOf(assertion.limit);
    case "integer":
      return isInteger;
    case "size":
      return sizeCheck(assertion.min, assertion.max, kind);
    case "pattern": {
      const matcher = matcherOf(assertion.pattern);
      return (text: string) => matcher.test(text);
    }
    case "unique":
      return (array: unknown[], depthLeft) => findDuplicate(array, depthLeft) === undefined;
    default: {
      const validate = predicateOf(assertion);
      return (value) => accepted(validate(value as never));
    }
  }
}

export function intervalCheck({ low, high, integer }: Interval): Check {
  return (value: number) => value >= low && value <= high && (!integer || Number.isInteger(value));
}

function valuesCheck(values: readonly unknown[], kind: Kind): Check {
  if (kind > Kind.String) return oneOfValues(values);
  const [only] = values;
  if (values.length === 1) return (value) => value === only;
  if (values.length <= 4) return (value) => values.includes(value);
  const set = new Set(values);
  return (value) => set.has(value);
}

function rangeCheck(operator: Operator, limit: number): (value: number) => boolean {
  if (operator === "<") return (value) => value < limit;
  if (operator === ">") return (value) => value > limit;
  return operator === "<=" ? (value) => value <= limit : (value) => value >= limit;
}

function sizeCheck(min: number, max: number, kind: Kind): Check {
  if (kind === Kind.String) return (text: string) => hasLength(text, min, max);
  if (kind === Kind.Array) return (array: unknown[]) => array.length >= min && array.length <= max;
  return (object) => {
    const count = countMembers(object);
    return count >= min && count <= max;
  };
}

// The params of an issue follow from the assertion that failed.

import { notAmong, plain, withFound } from "../errors/params.js";
import { freeze } from "../json/copy.js";
import { findDuplicate } from "../json/equality.js";
import { countMembers, type JsonObject } from "../json/members.js";
import { countCodePoints } from "../json/strings.js";
import { type KeywordAssertion, predicateOf } from "./assertion.js";

/** Builds the function that tells what was wanted and what was found, for a value that fails. */
export function paramsFor(
  assertion: KeywordAssertion,
): (value: never, depthLeft: number) => object {
  switch (assertion.test) {
    case "values": {
      const { values, isConstant } = assertion;
      if (!isConstant) return notAmong(values);
      return (value) => withFound({ expected: plain(freeze(values[0])) }, value);
    }
    case "range": {
      const exclusive = assertion.operator.length === 1;
      return (value) => ({ limit: plain(assertion.limit), exclusive, found: plain(value) });
    }
    case "multiple":
      return (value) => ({ divisor: plain(assertion.divisor), found: plain(value) });
    case "size": {
      // A keyword sets only one of the two bounds.
      const limit = assertion.min || assertion.max;
      return (value) => ({ limit, count: sizeOf(value) });
    }
    case "pattern":
      return (found) => ({ pattern: assertion.pattern.source, found });
    case "unique":
      return (array, depthLeft) => ({ indexes: findDuplicate(array, depthLeft) });
    default: {
      const validate = predicateOf(assertion);
      const name = assertion.test === "format" ? assertion.name : assertion.content[assertion.test];
      return (value) => withReason({ [assertion.test]: name }, value, validate(value));
    }
  }
}

function sizeOf(value: string | unknown[] | JsonObject): number {
  if (typeof value === "string") return countCodePoints(value);
  return Array.isArray(value) ? value.length : countMembers(value);
}

function withReason(params: object, value: unknown, verdict: boolean | string): object {
  return withFound(typeof verdict === "string" ? { ...params, reason: verdict } : params, value);
}

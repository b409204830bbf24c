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
  if (assertion.test === "values" && !assertion.isConstant) return notAmong(assertion.values);
  return (value, depthLeft) => {
    switch (assertion.test) {
      case "values":
        return withFound({ expected: plain(freeze(assertion.values[0])) }, value);
      case "range": {
        const { written, operator } = assertion;
        return { limit: plain(written), exclusive: operator.length === 1, found: plain(value) };
      }
      case "multiple":
        return { divisor: plain(assertion.written), found: plain(value) };
      case "size":
        // A keyword sets only one of the two bounds.
        return { limit: assertion.min || assertion.max, count: sizeOf(value) };
      case "pattern":
        return { pattern: assertion.pattern.source, found: value };
      case "unique":
        return { indexes: findDuplicate(value, depthLeft) };
      default: {
        const { test } = assertion;
        const reason = predicateOf(assertion)(value);
        // Computed keys and spreads are slow, and text of a wrong format is a common failure.
        if (test === "format" && typeof reason === "string" && typeof value === "string")
          return { format: assertion.name, reason, foundType: "string", found: value };
        const wanted = { [test]: test === "format" ? assertion.name : assertion.content[test] };
        return withFound(typeof reason === "string" ? { ...wanted, reason } : wanted, value);
      }
    }
  };
}

function sizeOf(value: string | unknown[] | JsonObject): number {
  if (typeof value === "string") return countCodePoints(value);
  return Array.isArray(value) ? value.length : countMembers(value);
}

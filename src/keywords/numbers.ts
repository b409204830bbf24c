import { type JsonNumber, simplest } from "../json/numbers.js";
import type { Operator } from "../program/assertion.js";
import type { Rule } from "../program/rule.js";
import { assert, keyword } from "./definition.js";

const type = "number";

function bound(operator: Operator, limit: JsonNumber): Rule {
  return assert(type, { test: "range", operator, limit: simplest(limit), written: limit });
}

export const maximum = keyword({ type, lower: (limit: JsonNumber) => bound("<=", limit) });
export const minimum = keyword({ type, lower: (limit: JsonNumber) => bound(">=", limit) });
export const exclusiveMaximum = keyword({ type, lower: (limit: JsonNumber) => bound("<", limit) });
export const exclusiveMinimum = keyword({ type, lower: (limit: JsonNumber) => bound(">", limit) });

// In draft 4, a boolean beside the bound makes it exclusive.
export const maximumWithFlag = keyword({
  type,
  lower: (limit: JsonNumber, lowering) =>
    bound(lowering.sibling("exclusiveMaximum") ? "<" : "<=", limit),
});
export const minimumWithFlag = keyword({
  type,
  lower: (limit: JsonNumber, lowering) =>
    bound(lowering.sibling("exclusiveMinimum") ? ">" : ">=", limit),
});

export const multipleOf = keyword({
  type,
  lower: (written: JsonNumber) =>
    assert(type, { test: "multiple", limit: simplest(written), written }),
});

import { plain } from "../errors/params.js";
import { type JsonNumber, simplest } from "../json/numbers.js";
import type { Rule } from "../program/rule.js";
import { keyword } from "./definition.js";

function bound(operator: "<" | "<=" | ">" | ">=", limit: JsonNumber): Rule {
  return {
    kind: "assert",
    type: "number",
    assertion: { test: "range", operator, limit: simplest(limit) },
    params: (value) => ({
      limit: plain(limit),
      exclusive: operator.length === 1,
      found: plain(value),
    }),
  };
}

const type = "number";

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
  lower: (divisor: JsonNumber) => ({
    kind: "assert",
    type,
    assertion: { test: "multiple", divisor: simplest(divisor) },
    params: (value) => ({ divisor: plain(divisor), found: plain(value) }),
  }),
});

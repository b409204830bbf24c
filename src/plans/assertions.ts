// Plans for the rules that apply no subschema. The kind of the value alone settles most of them.
import { canonical } from "../json/equality.js";
import { isNumber, type JsonType, Kind, kindOf, typeOfKind } from "../json/kinds.js";
import { matchesEverything } from "../patterns/pattern.js";
import type { AssertRule } from "../program/rule.js";
import type { Builder } from "./builder.js";
import { FAIL, PASS, type Plan } from "./plan.js";

export function planType(types: readonly JsonType[], kind: Kind, builder: Builder): Plan {
  const type = typeOfKind(kind);
  if (type !== undefined && types.includes(type)) {
    return kind === Kind.RareNumber ? builder.assert({ test: "finite" }, kind) : PASS;
  }
  const mayBeInteger = type === "number" && types.includes("integer");
  return mayBeInteger ? builder.assert({ test: "integer" }, kind) : FAIL;
}

export function planAssertion({ type, assertion }: AssertRule, kind: Kind, builder: Builder): Plan {
  if (type !== undefined && type !== typeOfKind(kind)) return PASS;
  if (assertion.test === "values") return planValues(assertion.values, kind, builder);
  const isIdle =
    assertion.test === "pattern" && builder.passes.patterns && matchesEverything(assertion.pattern);
  return isIdle ? PASS : builder.assert(assertion, kind);
}

function planValues(values: readonly unknown[], kind: Kind, builder: Builder): Plan {
  const listed = new Set<unknown>();
  for (const each of values) {
    const value = canonical(each);
    if (kind === Kind.RareNumber ? isNumber(value) : kindOf(value) === kind) listed.add(value);
  }
  if (listed.size === 0) return FAIL;
  const isWholeKind = kind === Kind.Null || (kind === Kind.Boolean && listed.size === 2);
  return isWholeKind ? PASS : builder.assert({ test: "values", values: [...listed] }, kind);
}

// What a union accepts, as one list of forms: values, ranges, types, patterns and formats.

import type { Forms } from "../../errors/issue.js";
import { plain } from "../../errors/params.js";
import { freeze } from "../../json/copy.js";
import { hasType, type JsonType, Kind, typeOfKind } from "../../json/kinds.js";
import { demandsOf, intervalOf, listedValues } from "../../plans/facts.js";
import { FAIL, type Plan } from "../../plans/plan.js";
import type { Assertion } from "../../program/assertion.js";
import { paramsOf, type Violation } from "../unit.js";

/** A plan that unfolds into more than this is described by its type alone. */
const LARGEST_PLAN = 1000;

/** All of them as one, with nothing said twice. It is frozen, since issues share it. */
export function joinForms(all: readonly Forms[]): Forms {
  const joined = <Name extends keyof Forms>(name: Name): Set<unknown> =>
    new Set(all.flatMap((forms): readonly unknown[] => forms[name] ?? []));
  const [types, values] = [joined("types"), joined("values")];
  if (types.has("number")) types.delete("integer");
  if (values.has(true) && values.has(false)) types.add("boolean");
  for (const word of types.has("boolean") ? ["true", "false"] : []) values.delete(word);
  const lists = {
    values,
    types,
    ranges: joined("ranges"),
    patterns: joined("patterns"),
    formats: joined("formats"),
  };
  // Where any value of a type will do, its narrower forms go without saying.
  for (const value of values) if (hasType(value, [...types] as JsonType[])) values.delete(value);
  for (const list of types.has("string") ? [lists.patterns, lists.formats] : []) list.clear();
  return freeze(
    Object.fromEntries(
      Object.entries(lists).flatMap(([name, list]) =>
        list.size > 0 ? [[name, plain([...list])]] : [],
      ),
    ),
  );
}

export function formsOfAssertion(assertion: Assertion): Forms | undefined {
  if (assertion.test === "values") return { values: assertion.values };
  if (assertion.test === "pattern") return { patterns: [assertion.pattern.source] };
  return assertion.test === "format" ? { formats: [assertion.name] } : undefined;
}

/** The forms among which every value of this kind that passes must be. */
export function formsOfPlan(plan: Plan, kind: Kind, seen = new Set<Plan>()): Forms[] {
  // Branches share their parts, which could otherwise double at every level.
  if (plan === FAIL || seen.size === seen.add(plan).size) return [];
  const values = kind === Kind.Null ? undefined : listedValues(plan, kind);
  if (values !== undefined) return [{ values }];
  let type = typeOfKind(kind) as JsonType;
  if (kind > Kind.String) return [{ types: [type] }];
  const { low = Infinity, high = Infinity } = intervalOf(plan) ?? {};
  if (Number.isFinite(high - low)) return [{ ranges: [[low, high]] }];
  for (const part of demandsOf(plan)) {
    if ((part.kind === "any" || part.kind === "one") && part.size < LARGEST_PLAN)
      return part.plans.flatMap((each) => formsOfPlan(each, kind, seen));
    if (part.kind !== "assert") continue;
    if (part.assertion.test === "integer") type = "integer";
    const forms = formsOfAssertion(part.assertion);
    if (forms !== undefined) return [forms];
  }
  return [{ types: [type] }];
}

/** What a violation asked for, if that was only another form of the value. */
export function formsAskedBy(found: Violation): Forms | undefined {
  const { accepted, allowed, expected, pattern, format } = paramsOf(found);
  if (found.keyword === "required" || found.keyword.endsWith("ontains")) return undefined;
  if (accepted !== undefined) return accepted;
  if (allowed !== undefined) return { values: allowed };
  if (expected !== undefined)
    return found.keyword === "type" ? { types: expected as JsonType[] } : { values: [expected] };
  if (pattern !== undefined) return { patterns: [pattern] };
  return format === undefined ? undefined : { formats: [format] };
}

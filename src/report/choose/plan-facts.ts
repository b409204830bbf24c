// What the plans say about the branches of a union.

import type { Forms } from "../../errors/issue.js";
import { getOrAdd } from "../../json/collections.js";
import { type JsonType, Kind, typeOfKind } from "../../json/kinds.js";
import { demandsOf, intervalOf, listedValues, typesOf } from "../../plans/facts.js";
import { FAIL, type Plan } from "../../plans/plan.js";
import type { Planner } from "../../plans/planner.js";
import { tagFilterOf } from "../../plans/tags.js";
import type { Assertion } from "../../program/assertion.js";
import type { Schema } from "../../program/rule.js";
import type { BranchFacts } from "./branches.js";
import { type ObjectSummary, summaryOf } from "./tags.js";

/** A plan that unfolds into more than this is described by its type alone. */
const LARGEST_PLAN = 1000;

export function factsFrom(planner: Planner): BranchFacts<Schema> {
  const planOf = (schema: Schema, kind: Kind): Plan => planner.schema(schema, kind, false);
  const known = new Map<Plan, ObjectSummary>();
  return {
    types: (schema) => typesOf(planner.builder.slot(schema)),
    mayTake: (schema, kind) => planOf(schema, kind) !== FAIL,
    listed: (schema, kind) => listedValues(planOf(schema, kind), kind),
    forms: (schema, kind) => formsOfPlan(planOf(schema, kind), kind),
    summary: (schema) => summarise(planOf(schema, Kind.Object), known),
  };
}

/** @param known The summaries made so far, since plans share their parts. */
function summarise(plan: Plan, known: Map<Plan, ObjectSummary>): ObjectSummary {
  return getOrAdd(known, plan, () => {
    const parts = demandsOf(plan);
    const members = parts.filter((part) => part.kind === "members");
    return summaryOf(
      members.flatMap(({ required }) => [...required]),
      members.flatMap(({ named }) =>
        [...named].map(([name, slot]) => [name, tagFilterOf(slot)] as const),
      ),
      parts.flatMap((part) =>
        part.kind === "any" || part.kind === "one"
          ? [part.plans.map((each) => summarise(each, known))]
          : [],
      ),
    );
  });
}

export function formsOfAssertion(assertion: Assertion): Forms | undefined {
  if (assertion.test === "values") return { values: assertion.values };
  if (assertion.test === "pattern") return { patterns: [assertion.pattern.source] };
  return assertion.test === "format" ? { formats: [assertion.name] } : undefined;
}

function formsOfPlan(plan: Plan, kind: Kind, seen = new Set<Plan>()): Forms[] {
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

// Which values of a tag a branch can pass. Dispatch skips branches by this, and so do reports.

import { Kind } from "../json/kinds.js";
import { listedBy } from "../program/assertion.js";
import { listedValues } from "./facts.js";
import { conjuncts, FAIL, NOTHING, PASS, type Plan, type Slot } from "./plan.js";

/** How a slot treats the values that a tag can have: strings, doubles, booleans and null. */
export interface TagFilter {
  readonly values: ReadonlySet<unknown>;
  /** `"only"`: these pass and no others. `"within"`: no others. `"except"`: these do not. */
  readonly sense: "only" | "within" | "except";
}

export function tagFilterOf(slot: Slot): TagFilter | undefined {
  // A recursive slot is no tag, and planning it here could lead back to the plan being made.
  if (slot.isCostly) return undefined;
  for (const part of conjuncts(slot.plan(Kind.String))) {
    const refused = part.kind === "not" && listedBy(part.plan);
    if (refused) return { values: new Set(refused), sense: "except" };
  }
  const values = new Set<unknown>();
  let exact = true;
  for (const kind of [Kind.String, Kind.Number, Kind.Boolean, Kind.Null]) {
    const plan = slot.plan(kind);
    const listed = listedValues(plan, kind);
    if (listed === undefined) return undefined;
    for (const value of listed) values.add(value);
    exact &&= plan === FAIL || plan === PASS || plan.kind === "assert";
  }
  if (values.size === 0 && slot !== NOTHING) return undefined;
  if ([Kind.Array, Kind.Object, Kind.NotJson].some((kind) => slot.plan(kind) !== FAIL))
    return undefined;
  // A `bigint` tag is read as the double that it equals, so it must add no value of its own.
  const rare = slot.plan(Kind.RareNumber);
  if (!isWithin(rare, values)) return undefined;
  return { values, sense: exact ? "only" : "within" };
}

function isWithin(plan: Plan, values: ReadonlySet<unknown>): boolean {
  if (plan.kind === "any" || plan.kind === "one")
    return plan.plans.every((part) => isWithin(part, values));
  return listedValues(plan, Kind.RareNumber)?.every((value) => values.has(value)) ?? false;
}

// A plan says how to reach a verdict on a value whose kind is already known. Plans have no
// locations and no annotations, so they can be merged, reordered and shared.

import type { Kind } from "../json/kinds.js";
import type { Pattern } from "../patterns/pattern.js";
import type { Assertion } from "../program/assertion.js";
import type { CustomRule, Schema } from "../program/rule.js";

/** Schemas that all apply to one value. Its plans are made on demand, one for each kind. */
export interface Slot {
  readonly id: number;
  readonly schemas: readonly Schema[];
  /** Whether its plans say what they evaluated, for an `unevaluated` plan around them. */
  readonly tracked: boolean;
  readonly isCostly: boolean;
  /** Whether it belongs to the compiler, and not to one validator. */
  readonly isShared: boolean;
  plan(kind: Kind): Plan;
}

/** Which members or items count as evaluated. */
export interface Coverage {
  readonly names: readonly string[];
  readonly patterns: readonly Pattern[];
  /** The items below this index. `Infinity` covers everything, members too. */
  readonly below: number;
}

export interface Members {
  readonly kind: "members";
  /** All that applies to each of these names, patterns included. It has every required name. */
  readonly named: ReadonlyMap<string, Slot>;
  readonly required: ReadonlySet<string>;
  /** For other names: each pattern that matches, or else `rest`. */
  readonly patterns: readonly (readonly [Pattern, Slot])[];
  readonly rest: Slot;
}

export interface Items {
  readonly kind: "items";
  readonly prefix: readonly Slot[];
  readonly rest: Slot;
}

export interface Switch {
  readonly kind: "switch";
  readonly member: string;
  /** By the member's value; the key `undefined` is for an object without it. */
  readonly cases: ReadonlyMap<unknown, Plan>;
  readonly otherwise: Plan;
}

/** The combinators that keep state in the run; `engines/stateful.ts` has them, for both engines. */
export type Combinator = "scoped" | "dynamic" | "guarded" | "memoized";

export type PlanBody =
  | { readonly kind: "pass" | "fail" }
  | { readonly kind: "assert"; readonly assertion: Assertion; readonly of: Kind }
  | { readonly kind: "all" | "any" | "one"; readonly plans: readonly Plan[] }
  | { readonly kind: "not"; readonly plan: Plan }
  | { readonly kind: "conditional"; readonly plans: readonly [Plan, Plan, Plan] }
  | Members
  | { readonly kind: "names"; readonly slot: Slot }
  | Items
  | {
      readonly kind: "contains";
      readonly slot: Slot;
      readonly min: number;
      readonly max: number;
      readonly evaluates: boolean;
    }
  | Switch
  | { readonly kind: "apply"; readonly slot: Slot }
  | { readonly kind: "mark"; readonly coverage: Coverage }
  | { readonly kind: "unevaluated"; readonly plan: Plan; readonly slot: Slot; readonly of: Kind }
  | {
      readonly kind: "custom";
      readonly rule: CustomRule;
      readonly tracked: boolean;
      readonly plans: readonly Plan[];
    }
  | {
      readonly kind: "stateful";
      readonly combinator: Combinator;
      readonly options: unknown;
      readonly plans: readonly Plan[];
    };

/** What is known about a plan from its parts. */
export interface Facts {
  readonly id: number;
  readonly isShared: boolean;
  /** How many plans it unfolds into without moving in the data. */
  readonly size: number;
  /** Whether it may leave marks of what it evaluated. */
  readonly marks: boolean;
  /** How often, at most, it applies a costly schema to one part of the value. */
  readonly forks: number;
}

export type Plan = PlanBody & Facts;

export const PASS: Plan = { kind: "pass", id: 0, isShared: false, size: 0, marks: false, forks: 0 };
export const FAIL: Plan = { kind: "fail", id: 1, isShared: false, size: 0, marks: false, forks: 0 };

const NO_SCHEMAS = { schemas: [], tracked: false, isCostly: false, isShared: false };
export const ANYTHING: Slot = { id: -1, ...NO_SCHEMAS, plan: () => PASS };
export const NOTHING: Slot = { id: -2, ...NO_SCHEMAS, plan: () => FAIL };

/** The plans inside a plan that apply to the same value. */
export function partsOf(body: PlanBody): readonly Plan[] {
  switch (body.kind) {
    case "all":
    case "any":
    case "one":
    case "conditional":
    case "custom":
    case "stateful":
      return body.plans;
    case "not":
    case "unevaluated":
      return [body.plan];
    case "switch":
      return [...body.cases.values(), body.otherwise];
    default:
      return [];
  }
}

/** The plans that must all pass for `plan` to pass. */
export function conjuncts(plan: Plan): readonly Plan[] {
  return plan.kind === "all" ? plan.plans : [plan];
}

function ownForks(body: PlanBody): number {
  switch (body.kind) {
    case "members": {
      const matching = body.patterns.filter(([, slot]) => slot.isCostly).length;
      if (matching > 0 || body.rest.isCostly) return matching || 1;
      for (const slot of body.named.values()) if (slot.isCostly) return 1;
      return 0;
    }
    case "items":
      return +(body.rest.isCostly || body.prefix.some((slot) => slot.isCostly));
    case "contains":
    case "apply":
    case "unevaluated":
      return +body.slot.isCostly;
    default:
      return 0;
  }
}

function ownMarks(body: PlanBody): boolean {
  if (body.kind === "apply") return body.slot.tracked;
  if (body.kind === "contains") return body.evaluates;
  return body.kind === "custom" ? body.tracked : body.kind === "mark";
}

export function withFacts(body: PlanBody, id: number, isShared: boolean): Plan {
  let size = 1;
  let marks = ownMarks(body);
  let forks = ownForks(body);
  for (const part of partsOf(body)) {
    // A switch takes only one of its parts.
    size = body.kind === "switch" ? Math.max(size, part.size) : size + part.size;
    forks = body.kind === "switch" ? Math.max(forks, part.forks) : forks + part.forks;
    marks ||= part.marks && body.kind !== "unevaluated" && body.kind !== "custom";
  }
  if (body.kind === "stateful" && body.combinator === "memoized") {
    size = 1;
    forks = Math.min(forks, 1);
  }
  return Object.assign(body, { id, isShared, size, marks, forks });
}

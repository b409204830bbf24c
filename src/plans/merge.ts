// Rewrites that let one walk, or one look-up, stand for several.

import { Kind } from "../json/kinds.js";
import { matcherOf, type Pattern } from "../patterns/pattern.js";
import { type Assertion, listedBy } from "../program/assertion.js";
import { ANYTHING, FAIL, type Items, type Members, type Plan, type Slot } from "./plan.js";

/** What merging needs from the builder, which calls it in turn. */
interface Constructors {
  budget: number;
  both(a: Slot, b: Slot): Slot;
  assert(assertion: Assertion, of: Kind): Plan;
  members(parts: Omit<Members, "kind">): Plan;
  items(prefix: Items["prefix"], rest: Slot): Plan;
}

type Size = Plan & { kind: "assert"; assertion: { test: "size" } };

/** The same conjunction, with its walks over members, and over items, joined where they can be. */
export function mergeConjuncts(plans: readonly Plan[], builder: Constructors): Plan[] {
  const objects = plans.filter((plan) => plan.kind === "members");
  const arrays = plans.filter((plan) => plan.kind === "items");
  const sizes = plans.filter(
    (plan): plan is Size => plan.kind === "assert" && plan.assertion.test === "size",
  );
  const joined = new Set<Plan>();
  const merged: Plan[] = [];
  if (objects.length > 1) {
    const walk = new MembersWalk(builder);
    for (const plan of objects) if (walk.take(plan)) joined.add(plan);
    merged.push(walk.finish());
  }
  if (arrays.length > 1) {
    for (const plan of arrays) joined.add(plan);
    merged.push(mergeItems(arrays, builder));
  }
  if (sizes.length > 1) {
    for (const plan of sizes) joined.add(plan);
    const min = sizes.reduce((most, { assertion }) => Math.max(most, assertion.min), 0);
    const max = sizes.reduce((least, { assertion }) => Math.min(least, assertion.max), Infinity);
    merged.push(builder.assert({ test: "size", min, max }, (sizes[0] as Size).of));
  }
  return [...merged, ...plans.filter((plan) => !joined.has(plan))];
}

type Others = Pick<Members, "rest"> & { patterns: Iterable<readonly [Pattern, Slot]> };

/** All that applies to a name that is not among the named ones. */
function slotForOther(name: string, { patterns, rest }: Others, builder: Constructors): Slot {
  let slot: Slot | undefined;
  for (const [pattern, own] of patterns) {
    if (matcherOf(pattern).test(name)) slot = builder.both(slot ?? ANYTHING, own);
  }
  return slot ?? rest;
}

/** Collects `members` plans into one. */
class MembersWalk {
  readonly named = new Map<string, Slot>();
  readonly required = new Set<string>();
  patterns = new Map<Pattern, Slot>();
  rest = ANYTHING;
  readonly #builder: Constructors;

  constructor(builder: Constructors) {
    this.#builder = builder;
  }

  /** False, and nothing is changed, if `other` cannot be joined. */
  take(other: Members): boolean {
    const builder = this.#builder;
    const theirs = new Map<Pattern, Slot>();
    for (const [pattern, slot] of other.patterns) {
      theirs.set(pattern, builder.both(theirs.get(pattern) ?? ANYTHING, slot));
    }
    if (
      !restSurvives(this.patterns, this.rest, theirs) ||
      !restSurvives(theirs, other.rest, this.patterns)
    ) {
      return false;
    }
    if (other.rest !== ANYTHING || theirs.size > 0) {
      builder.budget -= this.named.size;
      for (const [name, slot] of this.named) {
        if (!other.named.has(name))
          this.named.set(name, builder.both(slot, slotForOther(name, other, builder)));
      }
    }
    builder.budget -= other.named.size;
    for (const [name, slot] of other.named) {
      this.named.set(
        name,
        builder.both(this.named.get(name) ?? slotForOther(name, this, builder), slot),
      );
    }
    for (const name of other.required) this.required.add(name);
    const patterns = new Map<Pattern, Slot>();
    for (const pattern of [...this.patterns.keys(), ...theirs.keys()]) {
      const slot = builder.both(
        this.patterns.get(pattern) ?? this.rest,
        theirs.get(pattern) ?? other.rest,
      );
      patterns.set(pattern, slot);
    }
    this.patterns = patterns;
    this.rest = builder.both(this.rest, other.rest);
    return true;
  }

  finish(): Plan {
    const { named, required, rest } = this;
    return this.#builder.members({ named, required, patterns: [...this.patterns], rest });
  }
}

/**
 * Whether one plan's `rest` can be added to the other plan's patterns, which merging needs. It cannot
 * if a name might match both such a pattern and one of `own`, since `rest` does not apply there.
 */
function restSurvives(own: Map<Pattern, Slot>, rest: Slot, others: Map<Pattern, Slot>): boolean {
  return (
    rest === ANYTHING || own.size === 0 || [...others.keys()].every((pattern) => own.has(pattern))
  );
}

function mergeItems(plans: readonly Items[], builder: Constructors): Plan {
  const length = plans.reduce((most, { prefix }) => Math.max(most, prefix.length), 0);
  const at = (index: number): Slot =>
    plans.reduce((slot, { prefix, rest }) => builder.both(slot, prefix[index] ?? rest), ANYTHING);
  builder.budget -= length * plans.length;
  return builder.items(
    Array.from({ length }, (_, index) => at(index)),
    at(length),
  );
}

/** A union whose branches only list scalars is one list; for `one`, of those listed exactly once. */
export function mergeValues(
  kind: "any" | "one",
  plans: readonly Plan[],
  builder: Constructors,
): Plan | undefined {
  const counts = new Map<unknown, number>();
  let of = Kind.String;
  for (const plan of plans) {
    const values = listedBy(plan);
    if (plan.kind !== "assert" || !values || plan.of > Kind.String) return undefined;
    for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
    of = plan.of;
  }
  const values = [...counts.keys()].filter((value) => kind === "any" || counts.get(value) === 1);
  return values.length === 0 ? FAIL : builder.assert({ test: "values", values }, of);
}

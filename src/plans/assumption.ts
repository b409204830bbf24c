import { append, getOrAdd } from "../json/collections.js";
import type { Builder } from "./builder.js";
import {
  ANYTHING,
  conjuncts,
  FAIL,
  type Members,
  NOTHING,
  type Plan,
  partsOf,
  type Slot,
} from "./plan.js";
import type { TagFilter } from "./tags.js";

/** A plan with up to this many members is copied without its tag, since the copy may check nothing. */
const SMALL = 3;

/** Simplifies plans for objects whose tag has a known value. */
export class Assumption {
  readonly #member: string;
  readonly #filters: ReadonlyMap<Slot, TagFilter>;
  readonly #builder: Builder;
  readonly #indexes = new Map<Plan, Map<unknown, Plan[]>>();

  constructor(member: string, filters: ReadonlyMap<Slot, TagFilter>, builder: Builder) {
    this.#member = member;
    this.#filters = filters;
    this.#builder = builder;
  }

  narrow(plan: Plan, value: unknown): Plan {
    const builder = this.#builder;
    const narrow = (part: Plan): Plan => this.narrow(part, value);
    builder.budget--;
    switch (plan.kind) {
      case "members":
        return this.#members(plan, value);
      case "all":
        return builder.all(plan.plans.map(narrow));
      case "any":
      case "one":
        return builder.union(plan.kind, this.#branches(plan, value).map(narrow));
      case "not":
        return builder.not(narrow(plan.plan));
      case "conditional":
        return builder.conditional(...(plan.plans.map(narrow) as [Plan, Plan, Plan]));
      case "unevaluated":
        return builder.unevaluated(narrow(plan.plan), plan.slot, plan.of);
      default:
        return plan;
    }
  }

  /** The branches that may pass, found through an index so that a wide union takes linear time. */
  #branches(union: Plan, value: unknown): readonly Plan[] {
    if (value === undefined) return partsOf(union);
    const index = getOrAdd(this.#indexes, union, () => this.#index(union));
    return [...(index.get(value) ?? []), ...(index.get(undefined) ?? [])];
  }

  /** The branches by the values that they list. Those that list none are under `undefined`. */
  #index(union: Plan): Map<unknown, Plan[]> {
    const index = new Map<unknown, Plan[]>();
    for (const branch of partsOf(union)) {
      const slot = conjuncts(branch)
        .find((part) => part.kind === "members")
        ?.named.get(this.#member);
      const filter = slot && this.#filters.get(slot);
      for (const key of filter && filter.sense !== "except" ? filter.values : [undefined])
        append(index, key, branch);
    }
    return index;
  }

  #members(plan: Plan & Members, value: unknown): Plan {
    const member = this.#member;
    const slot = plan.named.get(member);
    if (slot === undefined) {
      return value !== undefined && plan.rest === NOTHING && plan.patterns.length === 0
        ? FAIL
        : plan;
    }
    if (value === undefined) {
      if (plan.required.has(member)) return FAIL;
    } else if (slot !== ANYTHING) {
      const filter = this.#filters.get(slot);
      if (filter === undefined) return plan;
      if (filter.values.has(value) === (filter.sense === "except")) return FAIL;
      if (filter.sense !== "only") return plan;
    }
    if (plan.named.size > SMALL) return plan;
    const required = new Set(plan.required);
    required.delete(member);
    const { patterns, rest } = plan;
    return this.#builder.members({
      named: new Map(plan.named).set(member, ANYTHING),
      required,
      patterns,
      rest,
    });
  }
}

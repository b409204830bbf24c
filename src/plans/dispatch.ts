// Unions and conditions often turn on one member, a tag. Reading it first leaves, for each of its
// values, only the branches that can pass, and those usually merge into one walk.

import { getOrAdd } from "../json/collections.js";
import { Assumption } from "./assumption.js";
import type { Builder } from "./builder.js";
import { type Plan, partsOf, type Slot } from "./plan.js";
import { type TagFilter, tagFilterOf } from "./tags.js";

/** Stands for every value that no branch lists. */
const OTHER = Symbol();
/** How many tags are read, one after another, for one object. */
const MOST_TAGS = 3;

interface Tag {
  /** How many branches and conditions test it. */
  votes: number;
  inCondition: boolean;
  filters: Map<Slot, TagFilter>;
}

export class Dispatcher {
  readonly #builder: Builder;
  readonly #filters = new Map<Slot, TagFilter | undefined>();

  constructor(builder: Builder) {
    this.#builder = builder;
  }

  dispatch(plan: Plan, done: readonly string[] = []): Plan {
    const builder = this.#builder;
    if (plan.size === 1 || done.length === MOST_TAGS || builder.budget <= 0) return plan;
    const tags = new Map<string, Tag>();
    this.#vote(plan, "demand", tags, new Set());
    let member: string | undefined;
    let most = 0;
    for (const [name, { votes, inCondition, filters }] of tags) {
      if (votes > most && !done.includes(name) && (inCondition || differ(filters)))
        [member, most] = [name, votes];
    }
    if (member === undefined) return plan;

    // Values that every filter treats alike share one case.
    const signatures = new Map<unknown, string>([
      [undefined, "absent"],
      [OTHER, ""],
    ]);
    for (const [slot, { values }] of (tags.get(member) as Tag).filters) {
      for (const value of values)
        signatures.set(value, `${signatures.get(value) ?? ""},${slot.id}`);
    }
    const assumption = new Assumption(member, (tags.get(member) as Tag).filters, builder);
    const plans = new Map<string, Plan>();
    const cases = new Map<unknown, Plan>();
    for (const [value, signature] of signatures) {
      if (builder.budget <= 0) return plan;
      const narrowed = getOrAdd(plans, signature, () =>
        this.dispatch(assumption.narrow(plan, value), [...done, member]),
      );
      cases.set(value, narrowed);
    }
    const otherwise = cases.get(OTHER) as Plan;
    for (const [value, narrowed] of cases) if (narrowed === otherwise) cases.delete(value);
    return cases.size === 0
      ? otherwise
      : builder.make({ kind: "switch", member, cases, otherwise });
  }

  #vote(
    plan: Plan,
    role: "demand" | "branch" | "condition",
    tags: Map<string, Tag>,
    seen: Set<Plan>,
  ): void {
    if (seen.has(plan) || plan.kind === "stateful" || plan.kind === "custom") return;
    if (role !== "demand") seen.add(plan);
    this.#builder.budget--;
    if (plan.kind === "members" && role !== "demand") {
      for (const [name, slot] of plan.named) {
        if (!this.#filters.has(slot)) this.#filters.set(slot, tagFilterOf(slot));
        const filter = this.#filters.get(slot);
        if (filter === undefined) continue;
        const tag = getOrAdd(tags, name, () => ({
          votes: 0,
          inCondition: false,
          filters: new Map(),
        }));
        tag.votes++;
        tag.inCondition ||= role === "condition";
        tag.filters.set(slot, filter);
      }
    }
    for (const [index, part] of partsOf(plan).entries()) {
      const inUnion = plan.kind === "any" || plan.kind === "one";
      const isCondition = plan.kind === "conditional" && index === 0;
      const inner = isCondition ? "condition" : inUnion && role === "demand" ? "branch" : role;
      this.#vote(part, inner, tags, seen);
    }
  }
}

function differ(filters: ReadonlyMap<Slot, TagFilter>): boolean {
  const [first, ...rest] = [...filters.values()] as [TagFilter, ...TagFilter[]];
  return rest.some(
    ({ values, sense }) =>
      (sense === "except") !== (first.sense === "except") ||
      values.size !== first.values.size ||
      [...values].some((value) => !first.values.has(value)),
  );
}

import { getOrAdd } from "../json/collections.js";
import { Kind } from "../json/kinds.js";
import type { Assertion } from "../program/assertion.js";
import type { Schema } from "../program/rule.js";
import { mergeConjuncts, mergeValues } from "./merge.js";
import type { Passes } from "./passes.js";
import {
  ANYTHING,
  type Combinator,
  conjuncts,
  FAIL,
  type Items,
  type Members,
  NOTHING,
  PASS,
  type Plan,
  type PlanBody,
  type Slot,
  withFacts,
} from "./plan.js";

const NO_NAMES: ReadonlySet<string> = new Set();

/** Makes plans and slots, folding what is constant and sharing what is equal. */
export class Builder {
  readonly passes: Passes;
  /** Whether it builds for the schemas that validators have in common. */
  readonly isShared: boolean;
  /** Merging and dispatch can multiply plans. Both spend this, and stop when it is gone. */
  budget = 0;
  readonly #planSlot: (slot: Slot, kind: Kind) => Plan;
  readonly #plans = new Map<string, Plan>();
  readonly #slots = new Map<string | number, Slot>();
  readonly #shared: Builder | undefined;
  #ids = 0;

  /** @param shared The builder for the schemas that validators have in common. */
  constructor(
    passes: Passes,
    planSlot: (slot: Slot, kind: Kind) => Plan,
    isShared: boolean,
    shared?: Builder,
  ) {
    this.isShared = isShared;
    this.passes = passes;
    this.#planSlot = planSlot;
    this.#shared = shared;
  }

  /** The shared builder gives odd ids and a validator's own gives even ones, so they never clash. */
  #newId(): number {
    return ++this.#ids * 2 + +this.isShared;
  }

  make(body: PlanBody): Plan {
    return withFacts(body, this.#newId(), this.isShared);
  }

  slot(schema: Schema | undefined, tracked = false): Slot {
    if (schema === undefined) return ANYTHING;
    let target = schema;
    for (let only = target.steps[0]?.rule; this.passes.flatten; only = target.steps[0]?.rule) {
      if (only?.kind !== "reference" || target.steps.length > 1) break;
      if (only.mayCycle || only.dynamic || target.binds) break;
      target = only.target;
    }
    if (target.value === false) return NOTHING;
    if (target.steps.length === 0) return ANYTHING;
    const owner = (target.isShared && this.#shared) || this;
    return owner.#slot(target.id * 2 + +tracked, [target], tracked);
  }

  /** The slot for what must satisfy both. */
  both(a: Slot, b: Slot): Slot {
    if (a === b || b === ANYTHING || a === NOTHING) return a;
    if (a === ANYTHING || b === NOTHING) return b;
    const schemas = [...new Set([...a.schemas, ...b.schemas])].sort((x, y) => x.id - y.id);
    this.budget -= schemas.length * 10;
    return this.#slot(schemas.map(({ id }) => id).join(), schemas, false);
  }

  apply(slot: Slot): Plan {
    if (slot === ANYTHING || slot === NOTHING) return slot === ANYTHING ? PASS : FAIL;
    return this.#share(`apply${slot.id}`, [], () => this.make({ kind: "apply", slot }));
  }

  assert(assertion: Assertion, of: Kind): Plan {
    return this.make({ kind: "assert", assertion, of });
  }

  members(parts: Pick<Members, "named"> & Partial<Members>): Plan {
    // Defaults in a pattern would take what a polluted `Object.prototype` has.
    const { named, required, patterns, rest } = {
      required: NO_NAMES,
      patterns: [],
      rest: ANYTHING,
      ...parts,
    };
    let idle =
      required.size === 0 && rest === ANYTHING && patterns.every(([, slot]) => slot === ANYTHING);
    for (const slot of idle ? named.values() : []) idle &&= slot === ANYTHING;
    return idle ? PASS : this.make({ kind: "members", named, required, patterns, rest });
  }

  required(names: readonly string[]): Plan {
    const named = new Map(names.map((name) => [name, ANYTHING]));
    return this.members({ named, required: new Set(names) });
  }

  items(prefix: Items["prefix"], rest: Slot): Plan {
    const idle = rest === ANYTHING && prefix.every((slot) => slot === ANYTHING);
    return idle ? PASS : this.make({ kind: "items", prefix, rest });
  }

  all(plans: readonly Plan[]): Plan {
    if (plans.length === 1) return plans[0] as Plan;
    const parts = new Set<Plan>();
    for (const plan of plans) for (const part of conjuncts(plan)) parts.add(part);
    parts.delete(PASS);
    if (parts.has(FAIL)) return FAIL;
    const list = [...parts];
    if (list.length <= 1) return list[0] ?? PASS;
    return this.#share("all", list, () => {
      const merged = this.passes.merge && this.budget > 0 ? mergeConjuncts(list, this) : list;
      if (merged.includes(FAIL)) return FAIL;
      if (merged.length === 1) return merged[0] as Plan;
      return this.make({ kind: "all", plans: merged.sort((a, b) => cost(a) - cost(b)) });
    });
  }

  union(kind: "any" | "one", plans: readonly Plan[]): Plan {
    let list = plans.filter((plan) => plan !== FAIL);
    if (kind === "any")
      list = [...new Set(list.flatMap((plan) => (plan.kind === "any" ? plan.plans : plan)))];
    if (list.length <= 1) return list[0] ?? FAIL;
    // A branch that marks parts as evaluated must run, even when the verdict is already known.
    if (list.includes(PASS) && !list.some((plan) => plan.marks)) {
      const first = list.indexOf(PASS);
      const others = list.filter((_, index) => index !== first);
      return kind === "any" ? PASS : this.not(this.union("any", others));
    }
    return this.#share(kind, list, () => {
      const merged = this.passes.merge ? mergeValues(kind, list, this) : undefined;
      return merged ?? this.make({ kind, plans: list });
    });
  }

  not(plan: Plan): Plan {
    if (plan === PASS || plan === FAIL) return plan === PASS ? FAIL : PASS;
    return this.#share("not", [plan], () => this.make({ kind: "not", plan }));
  }

  conditional(condition: Plan, whenTrue: Plan, whenFalse: Plan): Plan {
    if (condition === FAIL) return whenFalse;
    const certain = condition === PASS || conjuncts(condition).every(({ kind }) => kind === "mark");
    if (certain) return this.all([condition, whenTrue]);
    if (whenTrue === whenFalse && !condition.marks) return whenTrue;
    const plans = [condition, whenTrue, whenFalse] as const;
    return this.#share("if", plans, () => this.make({ kind: "conditional", plans }));
  }

  /** Runs `plan`, then applies `slot` to the parts that it left no mark on. */
  unevaluated(plan: Plan, slot: Slot, of: Kind): Plan {
    const others = conjuncts(plan).filter(({ kind }) => kind !== "mark");
    if (plan === FAIL) return FAIL;
    if (!this.passes.closeUnevaluated || others.some(({ marks }) => marks)) {
      return this.#share(`unevaluated${slot.id}`, [plan], () =>
        this.make({ kind: "unevaluated", plan, slot, of }),
      );
    }
    // No mark depends on the data, so this is `additionalProperties` or `additionalItems`.
    const marks = conjuncts(plan).flatMap((part) => (part.kind === "mark" ? part.coverage : []));
    const below = marks.reduce((most, mark) => Math.max(most, mark.below), 0);
    if (below === Infinity) return this.all(others);
    const named = new Map(marks.flatMap(({ names }) => names.map((name) => [name, ANYTHING])));
    const patterns = marks.flatMap((mark) =>
      mark.patterns.map((each) => [each, ANYTHING] as const),
    );
    const closing =
      of === Kind.Array
        ? this.items(new Array(below).fill(ANYTHING), slot)
        : this.members({ named, patterns, rest: slot });
    return this.all([...others, closing]);
  }

  stateful(combinator: Combinator, options: unknown, plans: readonly Plan[]): Plan {
    return this.make({ kind: "stateful", combinator, options, plans });
  }

  #share(label: string, parts: readonly Plan[], make: () => Plan): Plan {
    let key = label;
    for (const { id } of parts) key += `,${id}`;
    return getOrAdd(this.#plans, key, make);
  }

  #slot(key: string | number, schemas: readonly Schema[], tracked: boolean): Slot {
    return getOrAdd(this.#slots, key, () => {
      const plans: (Plan | undefined)[] = [];
      const isCostly = schemas.some((schema) => schema.isCostly);
      const plan = (kind: Kind): Plan => (plans[kind] ??= this.#planSlot(slot, kind));
      const slot: Slot = {
        id: this.#newId(),
        schemas,
        tracked,
        isCostly,
        isShared: this.isShared,
        plan,
      };
      return slot;
    });
  }
}

/** Cheap checks go first, and those that can recurse last. */
function cost(plan: Plan): number {
  if (plan.kind === "assert") return plan.assertion.test === "unique" ? 2 : 0;
  return plan.forks > 0 ? 3 : 1;
}

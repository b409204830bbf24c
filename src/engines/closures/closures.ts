import { canonical } from "../../json/equality.js";
import { KINDS, type Kind, kindOf } from "../../json/kinds.js";
import { scanFor } from "../../json/members.js";
import { matcherOf } from "../../patterns/pattern.js";
import type { Builder } from "../../plans/builder.js";
import { intervalOf, intervalsOf, isMap, isOpen, onlyAsksPresence } from "../../plans/facts.js";
import {
  ANYTHING,
  conjuncts,
  type Items,
  type Members,
  PASS,
  type Plan,
  type Slot,
  type Switch,
} from "../../plans/plan.js";
import { type CombinedKind, combinationOf } from "../combination.js";
import type { Check, Table } from "../run.js";
import { assertionCheck, intervalCheck } from "./assertions.js";
import { allOf, anyOf, oneOf } from "./logic.js";
import {
  type Bounds,
  itemsWalk,
  mapWalk,
  membersWalk,
  namesWalk,
  numbersWalk,
  openWalk,
  passes,
  presence,
} from "./walks.js";

type Apply = Plan & { kind: "apply" };

/** Up to this many required names, and as many optional ones, reads by name are quicker than a walk. */
const FEW_READS = 2;

/** The engine that needs no `eval`. Nothing is planned or built until a value first needs it. */
export class Closures {
  readonly #builder: Builder;
  readonly #tracksPath: boolean;
  readonly #shared: Closures | undefined;
  /** Generated checks, which are used in place of building one. */
  readonly #ready = new Map<Slot | Plan, Check>();
  readonly #checks = new Map<Plan, Check>();
  readonly #tables = new Map<Slot, Table>();

  /** @param shared The closures for the plans that validators have in common. */
  constructor(builder: Builder, tracksPath: boolean, shared?: Closures) {
    this.#shared = shared;
    this.#builder = builder;
    this.#tracksPath = tracksPath;
  }

  /** From now on, these stand for the closures of their slots and plans. */
  adopt(checks: ReadonlyMap<Slot | Plan, Check>): void {
    for (const [subject, check] of checks) {
      this.#ready.set(subject, check);
      this.#checks.delete(subject as Plan);
      this.#tables.get(subject as Slot)?.forEach((old, kind, table) => {
        table[kind] = old && check;
      });
    }
    if (this.#builder.isShared) return;
    // No other validator runs on the closures that were built so far.
    this.#checks.clear();
    this.#tables.clear();
  }

  /** The check for a value of any kind. */
  slot(slot: Slot): Check {
    const table = this.table(slot);
    return (value, depthLeft, run) => passes(table, value, depthLeft, run);
  }

  table(slot: Slot): Table {
    if (slot.isShared && this.#shared) return this.#shared.table(slot);
    const known = this.#tables.get(slot);
    if (known !== undefined) return known;
    const build: Check = (value, depthLeft, run) => {
      const kind = kindOf(value);
      const check = slot.plan(kind) === PASS ? undefined : this.checkOfSlot(slot, kind);
      table[kind] = check;
      return check === undefined || check(value, depthLeft, run);
    };
    const table: Table = KINDS.map(() => build);
    this.#tables.set(slot, table);
    return table;
  }

  protected checkOfSlot(slot: Slot, kind: Kind): Check {
    return this.#ready.get(slot) ?? this.check(slot.plan(kind));
  }

  readonly check = (plan: Plan): Check => {
    if (plan.isShared && this.#shared) return this.#shared.check(plan);
    let check = this.#ready.get(plan) ?? this.#checks.get(plan);
    if (check === undefined) {
      check = this.build(plan);
      this.#checks.set(plan, check);
    }
    return check;
  };

  protected build(plan: Plan): Check {
    const combination = combinationOf(plan, this.#builder, matcherOf);
    if (combination !== undefined) {
      const { combinator, options, plans } = combination;
      return combinator(options as never, plans.map(this.check) as never);
    }
    switch (plan.kind) {
      case "pass":
        return () => true;
      case "fail":
        return () => false;
      case "assert":
        return assertionCheck(plan.assertion, plan.of);
      case "all":
        return this.#all(plan);
      case "any":
        return anyOf(plan.plans.map(this.check));
      case "one":
        return oneOf(plan.plans.map(this.check));
      case "not": {
        const check = this.check(plan.plan);
        return (value, depthLeft, run) => !check(value, depthLeft, run);
      }
      case "conditional": {
        const [condition, whenTrue, whenFalse] = plan.plans.map(this.check) as [
          Check,
          Check,
          Check,
        ];
        return (value, depthLeft, run) =>
          (condition(value, depthLeft, run) ? whenTrue : whenFalse)(value, depthLeft, run);
      }
      case "members":
        return this.#members(plan);
      case "items":
        return this.#items(plan, { min: 0, max: Infinity });
      case "names":
        return namesWalk(this.table(plan.slot), this.#tracksPath);
      case "switch":
        return this.#switch(plan);
      default:
        // Only `apply` is left here, and a new kind of plan does not compile until it has a case.
        return this.slot((plan satisfies Apply | { kind: CombinedKind } as Apply).slot);
    }
  }

  #all(plan: Plan): Check {
    const interval = intervalOf(plan);
    if (interval !== undefined) return intervalCheck(interval);
    // Tuples are short and many, so their walk tests the length too, and saves two calls on each.
    const [size, items, ...others] = conjuncts(plan);
    if (size?.kind !== "assert" || size.assertion.test !== "size" || items?.kind !== "items") {
      return allOf(conjuncts(plan).map(this.check));
    }
    const walk = this.#items(items, size.assertion);
    return others.length === 0 ? walk : allOf([walk, ...others.map(this.check)]);
  }

  #items(plan: Items, bounds: Bounds): Check {
    const tables = plan.prefix.map((slot) => this.table(slot));
    const general = itemsWalk(tables, this.#rest(plan.rest), bounds, this.#tracksPath);
    const intervals = intervalsOf(plan);
    return intervals === undefined ? general : numbersWalk(intervals, bounds, general);
  }

  #rest(slot: Slot): Table | undefined {
    return slot === ANYTHING ? undefined : this.table(slot);
  }

  #members(plan: Members): Check {
    if (onlyAsksPresence(plan)) return presence([...plan.required]);
    const tableOf = (slot: Slot): Table => this.table(slot);
    if (isOpen(plan, FEW_READS, FEW_READS) && !this.#tracksPath) return openWalk(plan, tableOf);
    const others = {
      patterns: plan.patterns.map(
        ([pattern, slot]) => [matcherOf(pattern), this.table(slot)] as const,
      ),
      rest: this.#rest(plan.rest),
    };
    if (isMap(plan) && !this.#tracksPath) return mapWalk(this.table(plan.rest));
    return membersWalk(plan, tableOf, others, this.#tracksPath);
  }

  #switch({ member, cases, otherwise }: Switch): Check {
    const checks = new Map<unknown, Check>();
    const fallback = this.check(otherwise);
    return (object, depthLeft, run) => {
      const value = scanFor(object, member);
      const tag = typeof value === "string" ? value : canonical(value);
      let check = checks.get(tag);
      if (check === undefined) {
        const plan = cases.get(tag);
        check = plan === undefined ? fallback : this.check(plan);
        if (plan !== undefined) checks.set(tag, check);
      }
      return check(object, depthLeft, run);
    };
  }
}

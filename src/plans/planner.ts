import { getOrAdd } from "../json/collections.js";
import { Kind, typeOfKind } from "../json/kinds.js";
import { matchesEverything } from "../patterns/pattern.js";
import { reachable } from "../program/graph.js";
import { Role } from "../program/role.js";
import {
  isSchema,
  type MembersRule,
  type ReferenceRule,
  type Rule,
  type Schema,
} from "../program/rule.js";
import { following, targetsOf } from "../program/subschemas.js";
import { planAssertion, planType } from "./assertions.js";
import { Builder } from "./builder.js";
import { Dispatcher } from "./dispatch.js";
import type { Passes } from "./passes.js";
import { ANYTHING, type Coverage, conjuncts, FAIL, PASS, type Plan, type Slot } from "./plan.js";

/** A schema with several referrers remembers its verdicts if its plan is larger than this. */
const LARGE = 500;
const LONG_CHAIN = 100;
const EVERYTHING: Coverage = { names: [], patterns: [], below: Infinity };

/** Turns rules into plans: it evaluates, for one kind of value, all that the kind alone decides. */
export class Planner {
  readonly builder: Builder;
  readonly #dispatcher: Dispatcher;
  readonly #plans = new Map<number, Plan>();
  readonly #memos = new Map<Plan, Plan>();
  readonly #shared: Planner | undefined;

  /** @param shared The planner for the schemas that validators have in common. */
  constructor(passes: Passes, isShared: boolean, shared?: Planner) {
    this.#shared = shared;
    const planSlot = (slot: Slot, kind: Kind): Plan => this.#slot(slot, kind);
    this.builder = new Builder(passes, planSlot, isShared, shared?.builder);
    this.#dispatcher = new Dispatcher(this.builder);
  }

  /** The plan of one schema before dispatch. Reports read from it what each branch demands. */
  schema(schema: Schema, kind: Kind, tracked: boolean): Plan {
    if (schema.isShared && this.#shared) return this.#shared.schema(schema, kind, tracked);
    const key = schema.id * 16 + kind * 2 + +tracked;
    let plan = this.#plans.get(key);
    if (plan === undefined) {
      plan = this.#steps(schema, kind, tracked);
      if (schema.binds && plan !== PASS && plan !== FAIL) {
        plan = this.builder.stateful("scoped", schema.binds, [plan]);
      }
      plan = this.#forReferrers(schema, plan);
      this.#plans.set(key, plan);
    }
    return plan;
  }

  #slot({ schemas, tracked }: Slot, kind: Kind): Plan {
    const { builder } = this;
    for (const schema of schemas) this.#planFromBelow(schema, kind, tracked);
    let plan = builder.all(schemas.map((schema) => this.schema(schema, kind, tracked)));
    if (kind === Kind.Object && builder.passes.dispatch) plan = this.#dispatcher.dispatch(plan);
    // If it enters a recursive schema twice, the work would double at every level of the data.
    return plan.forks > 1 ? this.#memoized(plan) : plan;
  }

  /** Planning recurses, so a long chain of references is planned from its far end. */
  #planFromBelow(top: Schema, kind: Kind, tracked: boolean): void {
    if (top.height <= LONG_CHAIN || top.height === Infinity) return;
    const chain = reachable([top], following(Role.InPlace)).sort((a, b) => a.height - b.height);
    for (const schema of chain) this.schema(schema, kind, tracked);
  }

  #forReferrers({ referrers }: Schema, plan: Plan): Plan {
    return referrers > 1 && plan.size > LARGE ? this.#memoized(plan) : plan;
  }

  #memoized(plan: Plan): Plan {
    if (!this.builder.passes.memoize) return plan;
    const options = { weight: plan.size, marks: plan.marks };
    return getOrAdd(this.#memos, plan, () => this.builder.stateful("memoized", options, [plan]));
  }

  #steps({ value, steps }: Schema, kind: Kind, tracked: boolean): Plan {
    const { builder } = this;
    const siblings = (marking: boolean): Plan => {
      const plans: Plan[] = [];
      for (const { rule } of steps) {
        const plan = this.rule(rule, kind, marking);
        if (plan === FAIL) return FAIL;
        if (plan !== PASS) plans.push(plan);
      }
      return builder.all(plans);
    };
    if (value === false) return FAIL;
    const closing = steps.find(
      ({ rule }) => rule.kind === "unevaluated" && rule.type === typeOfKind(kind),
    )?.rule;
    if (closing?.kind !== "unevaluated")
      return siblings(tracked && (kind === Kind.Array || kind === Kind.Object));

    const slot = builder.slot(closing.schema);
    const marking = siblings(true);
    const idle =
      slot === ANYTHING ||
      conjuncts(marking).some((part) => part.kind === "mark" && part.coverage === EVERYTHING);
    const plan =
      idle && builder.passes.closeUnevaluated
        ? siblings(false)
        : builder.unevaluated(marking, slot, kind);
    return this.#marked(plan, tracked, EVERYTHING);
  }

  #marked(plan: Plan, tracked: boolean, coverage: Coverage): Plan {
    return tracked ? this.builder.all([plan, this.builder.make({ kind: "mark", coverage })]) : plan;
  }

  #inPlace(schema: Schema | undefined, kind: Kind, tracked: boolean): Plan {
    const { builder } = this;
    if (schema === undefined) return PASS;
    return builder.passes.flatten
      ? this.schema(schema, kind, tracked)
      : builder.apply(builder.slot(schema, tracked));
  }

  /** The plan of one rule by itself. */
  rule(rule: Rule, kind: Kind, tracked: boolean): Plan {
    const { builder } = this;
    const inPlace = (schema: Schema | undefined): Plan => this.#inPlace(schema, kind, tracked);
    switch (rule.kind) {
      case "type":
        return planType(rule.types, kind, builder);
      case "assert":
        return planAssertion(rule, kind, builder);
      case "all":
        return builder.all(rule.schemas.map(inPlace));
      case "any":
      case "one":
        return builder.union(rule.kind, rule.schemas.map(inPlace));
      case "not":
        return builder.not(this.#inPlace(rule.schema, kind, false));
      case "conditional":
        return builder.conditional(
          inPlace(rule.condition),
          inPlace(rule.whenTrue),
          inPlace(rule.whenFalse),
        );
      case "reference":
        return this.#reference(rule, kind, tracked);
      case "members":
        return kind === Kind.Object ? this.#members(rule, tracked) : PASS;
      case "names":
        if (kind !== Kind.Object || builder.slot(rule.schema) === ANYTHING) return PASS;
        return builder.make({ kind: "names", slot: builder.slot(rule.schema) });
      case "required":
        return kind === Kind.Object ? builder.required(rule.names) : PASS;
      case "dependent":
        if (kind !== Kind.Object) return PASS;
        return builder.all(
          rule.demands.map(([name, demand]) => {
            const plan = isSchema(demand) ? inPlace(demand) : builder.required(demand);
            return builder.conditional(builder.required([name]), plan, PASS);
          }),
        );
      case "items": {
        if (kind !== Kind.Array) return PASS;
        const prefix = Array.from({ length: rule.from }, (_, index) =>
          builder.slot(rule.prefix[index]),
        );
        const coverage = rule.rest ? EVERYTHING : { ...EVERYTHING, below: rule.from };
        return this.#marked(builder.items(prefix, builder.slot(rule.rest)), tracked, coverage);
      }
      case "contains": {
        if (kind !== Kind.Array) return PASS;
        const { min = 1, max = Infinity } = rule;
        const slot = builder.slot(rule.schema);
        return builder.make({
          kind: "contains",
          slot,
          min,
          max,
          evaluates: tracked && rule.evaluates,
        });
      }
      case "custom": {
        // Each subschema twice: for parts of the value, and for the value itself.
        const slots = rule.schemas.flatMap((schema) => [
          builder.slot(schema),
          builder.slot(schema, tracked),
        ]);
        const plans = slots.map((slot) => builder.apply(slot));
        return builder.make({ kind: "custom", rule, tracked, plans });
      }
      case "unevaluated":
        return PASS;
    }
  }

  #reference(rule: ReferenceRule, kind: Kind, tracked: boolean): Plan {
    const { builder } = this;
    if (!rule.mayCycle && rule.dynamic === undefined) {
      // A shared schema may have gained referrers since it was planned.
      return this.#forReferrers(rule.target, this.#inPlace(rule.target, kind, tracked));
    }
    // Planning a cycle now would never end, so the targets become slots, which are planned later.
    const plans = targetsOf(rule).map((target) => builder.apply(builder.slot(target, tracked)));
    const plan = rule.dynamic
      ? builder.stateful("dynamic", rule.dynamic.anchor, plans)
      : (plans[0] as Plan);
    return rule.mayCycle ? builder.stateful("guarded", rule.guard, [plan]) : plan;
  }

  #members(rule: MembersRule, tracked: boolean): Plan {
    const { builder } = this;
    let patterns = rule.patterns.map(
      ([pattern, schema]) => [pattern, builder.slot(schema)] as const,
    );
    let rest = builder.slot(rule.rest);
    const [only, second] = patterns;
    if (only && !second && builder.passes.patterns && matchesEverything(only[0]))
      [patterns, rest] = [[], only[1]];
    if (rule.rest && rest === ANYTHING) return this.#marked(PASS, tracked, EVERYTHING);
    const named = new Map<string, Slot>();
    // No keyword gives schemas to both names and patterns, so a name's own slot is all of it.
    rule.named.forEach((schema, name) => {
      named.set(name, builder.slot(schema));
    });
    const plan = builder.members({ named, patterns, rest });
    if (!tracked) return plan;
    const coverage = {
      names: [...named.keys()],
      patterns: rule.patterns.map(([pattern]) => pattern),
      below: 0,
    };
    return this.#marked(plan, true, rule.rest ? EVERYTHING : coverage);
  }
}

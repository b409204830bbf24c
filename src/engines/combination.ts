import type { Pattern } from "../patterns/pattern.js";
import type { Builder } from "../plans/builder.js";
import type { Plan } from "../plans/plan.js";
import { custom } from "./custom.js";
import type { Check } from "./run.js";
import {
  contains,
  dynamic,
  guarded,
  mark,
  markingConditional,
  markingUnion,
  memoized,
  scoped,
  unevaluated,
} from "./stateful.js";

/** A call of a shared combinator. The `checks` are those of `plans`, in order. */
export interface Combination {
  combinator: (options: never, checks: never) => Check;
  options: unknown;
  plans: readonly Plan[];
}

/** The kinds of plan that always have a combination. */
export type CombinedKind = "mark" | "contains" | "unevaluated" | "custom" | "stateful";

const BY_NAME = { scoped, dynamic, guarded, memoized };

/** How to run a plan that neither engine builds by itself; `undefined` for all others. */
export function combinationOf(
  plan: Plan,
  builder: Builder,
  matcher: (pattern: Pattern) => unknown,
): Combination | undefined {
  const call = (
    combinator: Combination["combinator"],
    options: unknown,
    plans: readonly Plan[],
  ): Combination => ({ combinator, options, plans });
  switch (plan.kind) {
    case "any":
    case "one":
      return plan.marks ? call(markingUnion, plan.kind === "one", plan.plans) : undefined;
    case "conditional":
      return plan.plans[0].marks ? call(markingConditional, null, plan.plans) : undefined;
    case "mark":
      return call(mark, { ...plan.coverage, patterns: plan.coverage.patterns.map(matcher) }, []);
    case "contains": {
      const { min, max, evaluates } = plan;
      return call(contains, { min, max, evaluates }, [builder.apply(plan.slot)]);
    }
    case "unevaluated":
      return call(unevaluated, null, [plan.plan, builder.apply(plan.slot)]);
    case "custom":
      return call(custom, { rule: plan.rule, tracked: plan.tracked }, plan.plans);
    case "stateful":
      return call(BY_NAME[plan.combinator], plan.options, plan.plans);
    default:
      return undefined;
  }
}

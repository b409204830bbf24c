// Which members or items are left for an `unevaluated` rule.

import type { Mark } from "../engines/run.js";
import { kindOf, typeOf } from "../json/kinds.js";
import { partKeys } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { applying } from "./branches.js";
import type { Editing } from "./losses.js";
import type { EditPlan, Remainder } from "./plan.js";

interface Unevaluated {
  readonly keys: readonly Key[];
  /** Those of the unions beside the rule, which may declare one of the keys. */
  readonly branches: readonly EditPlan[];
}

const NONE: Unevaluated = { keys: [], branches: [] };

export function unevaluatedParts(
  { type, owner }: Remainder,
  value: unknown,
  depthLeft: number,
  editor: Editing,
): Unevaluated {
  if (typeOf(value) !== type) return NONE;
  const plans = applying(owner, value, depthLeft, editor);
  // Another `unevaluated` rule further in has taken all that was left.
  const takesRest = ({ remainders }: EditPlan): boolean =>
    remainders.some((each) => each.type === type && each.owner !== owner);
  if (plans.some(takesRest)) return NONE;
  const marks = plans.flatMap((plan) => marksOf(plan, value, depthLeft, editor));
  const isEvaluated = (key: Key): boolean =>
    marks.some((mark) => mark.has(key)) ||
    plans.some((plan) => plan.part(key).plan.roots.length > 0);
  return {
    keys: [...partKeys(value)].filter((key) => !isEvaluated(key)),
    branches: plans.flatMap(({ choices }) =>
      choices.flatMap(({ kind, plans }) => (kind === "any" || kind === "one" ? plans : [])),
    ),
  };
}

/** What `contains` and users' keywords evaluate, which only running them can tell. */
function marksOf(plan: EditPlan, value: unknown, depthLeft: number, editor: Editing): Mark[] {
  const { backend } = plan.planner;
  const marks: Mark[] = [];
  for (const [rule, { scope }] of plan.marking) {
    const check = backend.checkOf(
      backend.planner.rule(rule, kindOf(value), true),
      backend.isDeepIn(plan, depthLeft),
    );
    const run = editor.runIn(scope);
    run.marks = marks;
    check(value, depthLeft, run);
    run.marks = undefined;
  }
  return marks;
}

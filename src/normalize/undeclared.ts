// `strip: "undeclared"`. It is a walk of its own, after the other edits: a branch that is chosen at
// any level further out may declare a member, so only then is all that applies known.

import { withPart } from "../json/editing.js";
import { typeOf } from "../json/kinds.js";
import { tooDeep } from "../json/limits.js";
import { isObject, type JsonObject, partKeys } from "../json/members.js";
import { applying } from "./branches.js";
import type { Editor } from "./editor.js";
import type { EditPlan, EditPlanner } from "./plan.js";

/** An object is free-form unless `properties` or `patternProperties` has an entry. */
export function describesMembers({ members }: EditPlan): boolean {
  return members.some(
    ([{ named, patterns, rest }]) => rest === undefined && named.size + patterns.length > 0,
  );
}

/** The value without the members that no schema which applies declares. */
export function withoutUndeclared(
  start: EditPlan,
  value: unknown,
  depthLeft: number,
  inPlace: boolean,
  editor: Editor,
  planner: EditPlanner,
): unknown {
  if (start.roots.length === 0 || !(Array.isArray(value) || isObject(value))) return value;
  if (depthLeft < 0) tooDeep();
  const plans = start.choices.length === 0 ? [start] : applying(start, value, depthLeft, editor);
  // A condition that failed has still read its members: without them it might pass.
  const conditions = plans.flatMap((plan) => plan.conditions);
  const rests = plans.flatMap(({ remainders }) =>
    remainders.filter(({ type }) => type === typeOf(value)).map(({ rest }) => rest),
  );
  const takesRest = rests.some(({ roots }) => roots[0]?.schema.steps.length);
  const strips =
    !takesRest &&
    !Array.isArray(value) &&
    plans.some((plan) => !conditions.includes(plan) && describesMembers(plan));
  const all = conditions.length === 0 ? plans : [...plans, ...conditions];
  let result = value;
  for (const key of partKeys(value)) {
    const parts = all.map((plan) => plan.part(key)).filter(({ isDeclared }) => isDeclared);
    const part = (value as JsonObject)[key];
    let edited = part;
    if (
      strips &&
      parts.length === 0 &&
      !all.some(({ mentioned }) => mentioned.has(key as string))
    ) {
      edited = undefined;
    } else if (typeof part === "object") {
      let inner = parts.length === 0 ? rests : parts.map(({ plan }) => plan);
      // An item must go on matching a `contains` that it matches.
      if (Array.isArray(value) && inner.some(describesMembers)) {
        const contained = plans.flatMap((each) => each.contained);
        inner = [...inner, ...contained.filter((each) => editor.passes(each, part, depthLeft - 1))];
      }
      const plan =
        inner.length === 1
          ? (inner[0] as EditPlan)
          : planner.plan(
              inner.flatMap(({ roots }) => roots),
              inner.length > 1,
            );
      edited = withoutUndeclared(plan, part, depthLeft - 1, inPlace, editor, planner);
    }
    if (Object.is(edited, part)) continue;
    editor.repairs++;
    result = withPart(result, inPlace ? undefined : value, key, edited);
  }
  return result;
}

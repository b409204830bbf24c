// Which subschemas apply to a value, and which branch of a union its edits come from.
import { kindOf } from "../json/kinds.js";
import { hasMember, isObject, memberNames } from "../json/members.js";
import { valueAt } from "../json/pointer.js";
import { reachable } from "../program/graph.js";
import type { Editing } from "./losses.js";
import type { Choice, EditPlan } from "./plan.js";

/** The plan that a condition or a dependency applies to this value, if any. */
export function consequenceOf(
  choice: Choice,
  value: unknown,
  depthLeft: number,
  editor: Editing,
): EditPlan | undefined {
  if (choice.kind === "conditional")
    return choice.plans[editor.passes(choice.condition, value, depthLeft) ? 0 : 1];
  return choice.kind === "dependent" && isObject(value) && hasMember(value, choice.name)
    ? choice.plans[0]
    : undefined;
}

function chosen(
  choice: Choice,
  value: unknown,
  depthLeft: number,
  editor: Editing,
): readonly EditPlan[] {
  if (choice.kind === "dependent" || choice.kind === "conditional") {
    const plan = consequenceOf(choice, value, depthLeft, editor);
    const holds =
      choice.kind === "conditional" && editor.passes(choice.condition, value, depthLeft);
    return plan === undefined ? [] : holds ? [choice.condition, plan] : [plan];
  }
  // With no branch that passes, the value is invalid, and any of them may have been meant.
  const passing = choice.plans.filter((plan) => editor.passes(plan, value, depthLeft));
  return passing.length > 0 ? passing : choice.plans;
}

/** The plan, and those of its choices, at any depth, that apply to this value. */
export function applying(
  plan: EditPlan,
  value: unknown,
  depthLeft: number,
  editor: Editing,
): EditPlan[] {
  return reachable([plan], ({ choices }) =>
    choices.flatMap((choice) => chosen(choice, value, depthLeft, editor)),
  );
}

/**
 * Whether the value has a tag that picks `chosen`, and that `other` does not list. Data may be dropped
 * on this answer, so it takes a `const` or `enum` that always applies, and a verdict on each side.
 */
function isRuledOut(
  other: EditPlan,
  chosen: EditPlan,
  value: unknown,
  depthLeft: number,
  editor: Editing,
): boolean {
  const tells = (name: string): boolean => {
    const [theirs, ours] = [other.named.get(name)?.plan, chosen.named.get(name)?.plan];
    const tag = valueAt(value, [name]);
    return (
      theirs?.listsValues === true &&
      ours?.listsValues === true &&
      editor.passes(ours, tag, depthLeft - 1) &&
      !editor.passes(theirs, tag, depthLeft - 1)
    );
  };
  return other !== chosen && isObject(value) && memberNames(value).some(tells);
}

/** How many members the plan declares and finds right: a tag, for one. */
function fitOf(plan: EditPlan, value: unknown, depthLeft: number, editor: Editing): number {
  const fits = (name: string): boolean => {
    const part = plan.named.get(name);
    return part !== undefined && editor.passes(part.plan, valueAt(value, [name]), depthLeft - 1);
  };
  return isObject(value) ? memberNames(value).filter(fits).length : 0;
}

function satisfies(
  { kind, plans }: Choice,
  value: unknown,
  depthLeft: number,
  editor: Editing,
): boolean {
  const passes = (plan: EditPlan): boolean => editor.passes(plan, value, depthLeft);
  return kind === "any" ? plans.some(passes) : plans.filter(passes).length === 1;
}

/**
 * The value with the edits of the branch that suits it best. It is on the stack once for each level
 * of recursive data, and so leaves all that it can to other functions.
 *
 * @param wantsAll True under `unevaluated*`, where every branch that can be made to pass helps.
 */
export function editUnion(
  union: Choice,
  value: unknown,
  depthLeft: number,
  wantsAll: boolean,
  editor: Editing,
): unknown {
  const { plans } = union;
  const isMet = satisfies(union, value, depthLeft, editor);
  const results: unknown[] = [];
  let current = value;
  for (let index = 0; index < plans.length; index++) {
    const plan = plans[index] as EditPlan;
    if (isMet && !wantsAll && !editor.passes(plan, value, depthLeft)) continue;
    const edited = editor.attempt(plan, current, depthLeft);
    if (!isMet) results.push(edited);
    else if (edited !== current && keepsAllValid(union, plan, current, edited, depthLeft, editor))
      current = edited;
    if (isMet && !wantsAll) break;
  }
  return isMet ? current : bestOf(union, value, results, depthLeft, editor);
}

/** True if the branch and the union still pass after the branch's edits, and nothing was dropped. */
function keepsAllValid(
  union: Choice,
  plan: EditPlan,
  before: unknown,
  after: unknown,
  depthLeft: number,
  editor: Editing,
): boolean {
  return (
    editor.passes(plan, after, depthLeft) &&
    satisfies(union, after, depthLeft, editor) &&
    editor.losses.of(before, after, [], depthLeft) === 0
  );
}

/** Among the results that pass, the one that keeps most. */
function bestOf(
  union: Choice,
  value: unknown,
  results: readonly unknown[],
  depthLeft: number,
  editor: Editing,
): unknown {
  const attempts = union.plans
    .map((plan, index) => ({
      plan,
      edited: results[index],
      loss: editor.losses.of(
        value,
        results[index],
        union.plans.filter((other) => !isRuledOut(other, plan, results[index], depthLeft, editor)),
        depthLeft,
      ),
    }))
    .filter(({ loss }) => loss < Infinity)
    .sort((a, b) => a.loss - b.loss);
  const meets = (edited: unknown): boolean => satisfies(union, edited, depthLeft, editor);
  const best = attempts.find(
    ({ plan, edited }) =>
      edited !== value && editor.passes(plan, edited, depthLeft) && meets(edited),
  );
  if (best !== undefined) return best.edited;

  // With none, the edits of the branch that was meant leave only the real faults to report.
  const [meant] = attempts
    .map(({ plan, edited }) => ({ edited, fit: fitOf(plan, edited, depthLeft, editor) }))
    .sort((a, b) => b.fit - a.fit);
  return meant === undefined || kindOf(meant.edited) !== kindOf(value) || meets(meant.edited)
    ? value
    : meant.edited;
}

// How much data an edit drops, which decides between the branches of a union.

import type { Run, Scope } from "../engines/run.js";
import { append } from "../json/collections.js";
import { containerIn } from "../json/embedded.js";
import { Kind, kindOf } from "../json/kinds.js";
import { isPlainObject, partKeys } from "../json/members.js";
import { type Key, valueAt } from "../json/pointer.js";
import { reachable } from "../program/graph.js";
import type { EditPlan } from "./plan.js";

/** What comparing branches needs from the editor, which calls it in turn. */
export interface Editing {
  passes(plan: EditPlan, value: unknown, depthLeft: number): boolean;
  /** The value with the plan's edits. The one that was given is not changed. */
  attempt(plan: EditPlan, value: unknown, depthLeft: number): unknown;
  /** The same for a value inside the one at hand, which the choices being made do not concern. */
  attemptPart(plan: EditPlan, part: unknown, depthLeft: number): unknown;
  /** The state for checks in this dynamic scope. */
  runIn(scope: Scope | undefined): Run;
  readonly losses: Losses;
}

/** The plans that these, or any of their choices, declare for a member or item. */
function declaring(starts: readonly EditPlan[], key: Key): EditPlan[] {
  const plans = reachable(starts, ({ choices }) => choices.flatMap((choice) => choice.plans));
  const parts = plans.map((plan) => plan.part(key));
  const declared = parts.filter(({ isDeclared, isRefused }) => isDeclared && !isRefused);
  return [...new Set(declared.map(({ plan }) => plan))];
}

function partsOf(value: unknown): unknown[] {
  return Array.isArray(value) || isPlainObject(value) ? Object.values(value) : [];
}

interface KnownLoss {
  readonly given: unknown;
  readonly branches: readonly EditPlan[];
  readonly loss: number;
}

/** Each level of recursive data asks about all the levels beneath it, so the answers are kept. */
export class Losses {
  readonly #editor: Editing;
  /** By the edited value. */
  readonly #losses = new Map<unknown, KnownLoss[]>();
  readonly #sizes = new Map<unknown, number>();

  constructor(editor: Editing) {
    this.#editor = editor;
  }

  /** How many values an edit dropped, at any depth; `Infinity` if one of them is bad data. */
  of(given: unknown, after: unknown, branches: readonly EditPlan[], depthLeft: number): number {
    const kind = kindOf(after);
    if (given === after || (kind !== Kind.Array && kind !== Kind.Object)) return 0;
    const known = this.#known(given, after, branches);
    if (known !== undefined) return known.loss;
    // What was dropped from JSON that came as text is lost too.
    const before = typeof given === "string" ? containerIn(given) : given;
    let loss = 0;
    for (const key of kindOf(before) === kind ? partKeys(before) : []) {
      const [was, is] = [valueAt(before, [key]), valueAt(after, [key])];
      if (was === is) continue;
      if (is !== undefined) loss += this.of(was, is, declaring(branches, key), depthLeft - 1);
      else loss += this.isBadData(branches, key, was, depthLeft) ? Infinity : this.#sizeOf(was);
    }
    append(this.#losses, after, { given, branches, loss });
    return loss;
  }

  /** A member that a branch declares is data. If it is bad, that is an issue, and it may not be dropped. */
  isBadData(branches: readonly EditPlan[], key: Key, value: unknown, depthLeft: number): boolean {
    const plans = declaring(branches, key);
    const editor = this.#editor;
    const takes = (plan: EditPlan): boolean =>
      editor.passes(plan, editor.attemptPart(plan, value, depthLeft - 1), depthLeft - 1);
    return plans.length > 0 && !plans.some(takes);
  }

  #known(given: unknown, after: unknown, branches: readonly EditPlan[]): KnownLoss | undefined {
    const isSame = (known: KnownLoss): boolean =>
      known.given === given &&
      known.branches.length === branches.length &&
      known.branches.every((plan, index) => plan === branches[index]);
    return this.#losses.get(after)?.find(isSame);
  }

  /** It keeps its own list, since dropped data may be of any depth, and may contain itself. */
  #sizeOf(value: unknown): number {
    const sizes = this.#sizes;
    const fresh = new Set(sizes.has(value) ? [] : [value]);
    for (const each of fresh)
      for (const part of partsOf(each))
        if (typeof part === "object" && !sizes.has(part)) fresh.add(part);
    for (const each of [...fresh].reverse())
      sizes.set(
        each,
        partsOf(each).reduce((size: number, part) => size + (sizes.get(part) ?? 1), 1),
      );
    return sizes.get(value) as number;
  }
}

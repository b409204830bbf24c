// The branches of a recursive union would each edit the same parts again, at every level of the data.

import { getOrAdd } from "../json/collections.js";
import type { EditPlan } from "./plan.js";

/** All but the plan and the value that an edit's result depends on. */
export interface Circumstances {
  /** The bits of the defaults that it is inside, and that are not filled in again. */
  readonly inside: bigint;
  /** Whether it is the item of an array that coercion made. */
  readonly isWrapped: boolean;
  /** Whether an `unevaluated` rule at this place is not yet met. */
  readonly wantsAll: boolean;
  /** The plans whose choices are being made at this place, to end a cycle among them. */
  readonly open: readonly EditPlan[];
}

interface Attempt {
  readonly circumstances: Circumstances;
  readonly edited: unknown;
}

/** What recursive plans have made of each value. */
export class Attempts {
  readonly #attempts = new Map<EditPlan, Map<unknown, Attempt>>();
  readonly #revisions = new Map<unknown, number>();

  find(plan: EditPlan, value: unknown, now: Circumstances): Attempt | undefined {
    const attempt = this.#attempts.get(plan)?.get(value);
    const then = attempt?.circumstances;
    const isAlike =
      then?.inside === now.inside &&
      then.isWrapped === now.isWrapped &&
      then.wantsAll === now.wantsAll;
    return isAlike ? attempt : undefined;
  }

  keep(plan: EditPlan, value: unknown, circumstances: Circumstances, edited: unknown): void {
    getOrAdd(this.#attempts, plan, () => new Map()).set(value, { circumstances, edited });
  }

  /** How many times in a row a member or item was changed, to become this value. */
  revisionsOf(part: unknown): number {
    return this.#revisions.get(part) ?? 0;
  }

  noteRevision(part: unknown, edited: unknown): void {
    if (edited !== part && typeof edited === "object" && edited !== null)
      this.#revisions.set(edited, this.revisionsOf(part) + 1);
  }
}

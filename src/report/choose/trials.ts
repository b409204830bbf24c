import type { LocatedUnit, Unit } from "../unit.js";

/**
 * Tries another value in the place of a unit's own, so that no cure is offered that would then fail.
 * The data itself is never changed.
 */
export interface Trials {
  /** The data before its defaults were filled in, if any may have been. */
  readonly unfilled: unknown;
  wouldPass(entry: LocatedUnit, value: unknown): boolean;
  /** `undefined` if there is no telling. */
  retry(entry: LocatedUnit, value: unknown): Unit | undefined;
}

import type { LocatedUnit, Unit } from "../unit.js";

/**
 * Tries another value in the place of a unit's own, so that no cure is offered that would then fail.
 * The data itself is never changed.
 */
export interface Trials {
  wouldPass(entry: LocatedUnit, value: unknown): boolean;
  /** `undefined` if there is no telling. */
  retry(entry: LocatedUnit, value: unknown): Unit | undefined;
}

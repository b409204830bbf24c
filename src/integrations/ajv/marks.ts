import type { Key } from "../../json/pointer.js";

/** The members or items that one keyword evaluates. A `Set` of names is one. */
export interface EvaluatedParts {
  has(key: Key): boolean;
}

export const ALL_PARTS: EvaluatedParts = { has: () => true };

/** All that was evaluated of one value. It never changes, so a failed branch can go back to an earlier one. */
export class EvaluatedMarks implements EvaluatedParts {
  static readonly NONE: EvaluatedMarks = new EvaluatedMarks(new Set(), undefined);
  readonly #latest: EvaluatedParts;
  readonly #earlier: EvaluatedMarks | undefined;

  private constructor(latest: EvaluatedParts, earlier: EvaluatedMarks | undefined) {
    this.#latest = latest;
    this.#earlier = earlier;
  }

  with(parts: EvaluatedParts): EvaluatedMarks {
    return new EvaluatedMarks(parts, this);
  }

  has(key: Key): boolean {
    for (let marks: EvaluatedMarks = this; marks.#earlier !== undefined; marks = marks.#earlier)
      if (marks.#latest.has(key)) return true;
    return false;
  }
}

/** The optimisations. None changes a verdict, and tests switch each off to show that. */
export interface Passes {
  /** Inline references and `allOf`. */
  readonly flatten: boolean;
  /** Walk an object or array once for all the rules about it. */
  readonly merge: boolean;
  /** Choose among branches by a tag member. */
  readonly dispatch: boolean;
  /** Work out at compile time what `unevaluated*` applies to. */
  readonly closeUnevaluated: boolean;
  /** Drop the patterns that match every text. */
  readonly patterns: boolean;
  /** Remember verdicts where the same work could be done exponentially often. */
  readonly memoize: boolean;
}

export const ALL_PASSES: Passes = {
  flatten: true,
  merge: true,
  dispatch: true,
  closeUnevaluated: true,
  patterns: true,
  memoize: true,
};

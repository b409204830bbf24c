// The work for one character of text is in proportion to a pattern's size, so the size has a limit.
import { type Term, TermKind } from "./syntax.js";

export const MAX_SIZE = 100_000;
/** A lookaround takes a pass of its own over the text: just one, however often its group repeats. */
const LOOKAROUND_SIZE = 500;

/** The number of terms, with the counts written out as far as the matcher must tell them apart. */
export function sizeOf(tree: Term): number {
  let ranges = 0;
  let lookarounds = 0;
  const measure = (term: Term): number => {
    switch (term.kind) {
      case TermKind.Group:
        return term.branches.flat().reduce((size, each) => size + measure(each), 0) || 1;
      case TermKind.Lookaround: {
        const size = measure(term.body);
        lookarounds += LOOKAROUND_SIZE + size;
        return 1;
      }
      case TermKind.Repeat: {
        const { body, min, max } = term;
        const before = ranges;
        // Capped, since `Infinity` times `{0}` is no number.
        const size = Math.min(measure(body), MAX_SIZE + 1);
        if (max === Infinity) return size * (min || 1);
        // Of the optional turns only the best count is kept, unless a range inside competes with it.
        const copies = ranges > before ? max : Math.min(min + 1, max);
        if (max > min + 1) ranges++;
        return size * copies;
      }
      default:
        return 1;
    }
  };
  return measure(tree) + lookarounds;
}

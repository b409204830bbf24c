// A quick upper bound on the steps of `RegExp`, from the shape of a pattern alone: it takes every character
// to match. That is enough for short texts, for lists of words, and for anchored patterns with one loop.
import { ANY_LENGTH, type Group, type Term, TermKind } from "./syntax.js";

/** The steps that are allowed for any text, and for each of its characters on top of the pattern's length. */
const STEPS = 30_000;
const STEPS_PER_CHARACTER = 300;

/** A length up to which no text can make `RegExp` slow, or -1. */
export function safeLength(tree: Group, source: string): number {
  const isAnchored = tree.branches.every(([first]) => first?.kind === TermKind.Edge);
  let safe = -1;
  for (const length of [8, 16, 32, 64, 128, 1e3, 1e4, 1e5, 1e6, ANY_LENGTH]) {
    const [steps] = costOf(tree, length);
    const allowed = STEPS + length * (STEPS_PER_CHARACTER + 3 * source.length);
    if (!(steps * (isAnchored ? 1 : length) <= allowed)) break;
    safe = length;
  }
  return safe;
}

/** At most how many steps a term takes from one position, and how many times it hands on to what follows. */
export function costOf(term: Term, length: number): [steps: number, ends: number] {
  switch (term.kind) {
    case TermKind.Group: {
      let steps = 0;
      let ends = 0;
      for (const terms of term.branches) {
        let paths = 1;
        for (const each of terms) {
          const [ownSteps, ownEnds] = costOf(each, length);
          steps += paths * ownSteps;
          paths *= ownEnds;
        }
        ends += paths;
      }
      return [steps + ends, ends];
    }
    case TermKind.Repeat: {
      // Past the minimum, each turn must read a character.
      const turns = Math.min(term.max, term.min + length);
      const [steps, ends] = costOf(term.body, length);
      const paths = ends ** turns;
      return [turns * steps * paths, (turns - term.min + 1) * paths];
    }
    case TermKind.Lookaround: {
      // A lookbehind runs backwards, where any of its paths may lead to any of its steps.
      const [steps, ends] = costOf(term.body, length);
      return [term.isBehind ? steps * ends : steps, 1];
    }
    default:
      return [1, 1];
  }
}

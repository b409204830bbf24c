// A model of an engine that backtracks. Its steps are counted, so the answer does not depend on the machine.
import { getOrAdd } from "../../json/collections.js";
import { isStackOverflow } from "../../json/limits.js";
import { type Term, TermKind } from "../../patterns/syntax.js";

/** Goes on from a position, and says whether that ends in a match. */
type Rest = (index: number) => boolean;

/** A function that counts the steps of a search in a text, up to a limit. Every count is taken as greedy. */
export function stepCounter(tree: Term): (text: string, limit: number) => number {
  const expressions = new Map<Term, RegExp>();
  let [text, steps, limit] = ["", 0, 0];

  function match(term: Term, index: number, direction: 1 | -1, rest: Rest): boolean {
    if (++steps >= limit) return true;
    switch (term.kind) {
      case TermKind.Character:
      case TermKind.Boundary: {
        const width = term.kind === TermKind.Character ? direction : 0;
        const sticky = getOrAdd(expressions, term, () => new RegExp(term.source, `${term.flags}y`));
        sticky.lastIndex = Math.min(index, index + width);
        return index + width >= 0 && sticky.test(text) && rest(index + width);
      }
      case TermKind.Edge:
        return index === (term.isEnd ? text.length : 0) && rest(index);
      case TermKind.Lookaround: {
        const isFound = match(term.body, index, term.isBehind ? -1 : 1, () => true);
        return isFound !== term.isNegated && rest(index);
      }
      case TermKind.Group:
        return term.branches.some((terms) => {
          const from = (done: number, at: number): boolean => {
            const next = terms[direction > 0 ? done : terms.length - 1 - done];
            return next ? match(next, at, direction, (end) => from(done + 1, end)) : rest(at);
          };
          return from(0, index);
        });
      case TermKind.Repeat: {
        // An optional turn that reads nothing is refused, as ECMA-262 says.
        const from = (turns: number, at: number): boolean =>
          (turns < term.max &&
            match(
              term.body,
              at,
              direction,
              (end) => (end !== at || turns < term.min) && from(turns + 1, end),
            )) ||
          (turns >= term.min && rest(at));
        return from(0, index);
      }
    }
  }

  return (given, givenLimit) => {
    [text, steps, limit] = [given, 0, givenLimit];
    try {
      for (let start = 0; start <= text.length; start++)
        if (match(tree, start, 1, () => true)) break;
    } catch (error) {
      // The steps so far are still a true lower bound.
      if (!isStackOverflow(error)) throw error;
    }
    return Math.min(steps, limit);
  };
}

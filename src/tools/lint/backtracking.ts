// Finds a short text on which a backtracking engine, as most validators use, would hang. The steps are
// counted on a model of such an engine, so the answer does not depend on the machine.
import { getOrAdd } from "../../json/collections.js";
import { isStackOverflow } from "../../json/limits.js";
import { isQuick } from "../../patterns/proof.js";
import { type Term, TermKind } from "../../patterns/syntax.js";
import { type Pump, pumped, pumpsFor } from "./pumps.js";

/** A time that grows with the square of the length stays well under these steps at this length. */
export const [SLOW_LENGTH, SLOW_STEPS] = [400, 2_000_000];
const TRIAL_TURNS = 12;
const TRIAL_STEPS = 20_000;
const FINALISTS = 6;

/** A pump that takes `SLOW_STEPS` at `SLOW_LENGTH`, if one is found. */
export function slowPump(tree: Term): Pump | undefined {
  if (isQuick(tree, TRIAL_STEPS)) return undefined;
  const stepsOn = stepCounter(tree);
  const trials: { pump: Pump; growth: number }[] = [];
  let unfinished = 0;
  for (const pump of pumpsFor(tree)) {
    const after = (turns: number): number =>
      stepsOn(pump.start + pump.piece.repeat(turns) + pump.end, TRIAL_STEPS);
    const steps = after(TRIAL_TURNS);
    const isFinished = steps < TRIAL_STEPS;
    trials.push({ pump, growth: isFinished ? steps / after(TRIAL_TURNS / 2) : TRIAL_STEPS });
    if (!isFinished && ++unfinished === FINALISTS) break;
  }
  return trials
    .sort((one, other) => other.growth - one.growth)
    .slice(0, FINALISTS)
    .find(({ pump }) => stepsOn(pumped(pump, SLOW_LENGTH), SLOW_STEPS) >= SLOW_STEPS)?.pump;
}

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

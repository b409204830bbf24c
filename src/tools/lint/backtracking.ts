// Finds a short text on which an engine that backtracks, as most validators use, would hang.
import { isQuick } from "../../patterns/proof.js";
import type { Term } from "../../patterns/syntax.js";
import { type Pump, pumped, pumpsFor } from "./pumps.js";
import { stepCounter } from "./steps.js";

/** A time that grows with the square of the length stays well under these steps at these lengths. */
const SLOW_STEPS = 2_000_000;
/** The shorter ones get past a lookahead that bounds the length. */
const LENGTHS = [400, 200, 60, 30];
/** Each pump gets a short trial, and only those whose steps grow fastest are run at full length. */
const TRIAL_TURNS = 12;
const TRIAL_STEPS = 20_000;
const FINALISTS = 9;

/** A pump that takes `SLOW_STEPS` at one of `LENGTHS`, if one is found. */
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
    .map(({ pump }) => pump)
    .find((pump) =>
      LENGTHS.some((length) => stepsOn(pumped(pump, length), SLOW_STEPS) >= SLOW_STEPS),
    );
}

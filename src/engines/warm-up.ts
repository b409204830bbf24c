// Package users reach this file as `#warm-up`; browsers and workers get `generated/absent.ts`.
import { watching } from "#generator";
import type { Engine } from "./engine.js";

/** Generating costs about as much as this many verdicts save, plus a few for each schema. */
const HOT = 500;
/** The last of those verdicts note the shapes of the objects, for the generator. */
const WATCHED = 200;

/** Moves an engine to generated code once enough verdicts were asked for, then calls `settled`. */
export function generateWhenHot(engine: Engine, settled: () => void): void {
  const cold = engine.is;
  let is = cold;
  let calls = HOT + engine.program.own.length;
  engine.is = (data) => {
    if (--calls === WATCHED) is = engine.verdictsOn(watching(engine.backend));
    if (calls === 0) {
      engine.is = cold;
      try {
        engine.generate();
      } catch (error) {
        // Out of stack, this deep in the caller's: closures give the same verdicts.
        if (!(error instanceof RangeError)) throw error;
      }
      settled();
    }
    return is(data);
  };
}

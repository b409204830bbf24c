import { checked } from "../../errors/arguments.js";
import { SchemaError } from "../../errors/schema-error.js";
import { getOrAdd } from "../../json/collections.js";
import { formatPointer } from "../../json/pointer.js";
import { locationOf } from "../../program/place.js";
import type { Schema } from "../../program/rule.js";
import type { Validator } from "../../validator.js";
import { type ToolInput, validatorOf } from "../input.js";
import { type Obstacle, OVER_BUDGET, ownCopy, REFUSED } from "../solver/answer.js";
import { reasonOf } from "../solver/phrases.js";
import { SchemaSets } from "../solver/schema-sets.js";
import { Solver } from "../solver/solver.js";
import { Sampler } from "./sampler.js";

/** The options of `sample`. */
export interface SampleOptions {
  /** The same seed gives the same value. Default 0. */
  seed?: number | undefined;
}

/** For the first valid value, and for making that look real. */
const [STEPS_TO_FIND, STEPS_TO_VARY] = [10_000_000, 500_000];

const SETS = /* @__PURE__ */ new WeakMap<Validator, SchemaSets>();

function failure(obstacle: Obstacle, root: Schema): SchemaError {
  const url = locationOf((obstacle.schema ?? root).place);
  const why = `at '${formatPointer(obstacle.path)}', ${reasonOf(obstacle)}`;
  if (obstacle.status === "none")
    return new SchemaError("admits-nothing", url, `the schema admits no value: ${why}`);
  const advice = 'if there is one, add it to "examples"';
  return new SchemaError("sample-not-found", url, `no valid value was found: ${why}; ${advice}`);
}

/**
 * A valid value that looks real. The validator has checked it.
 *
 * @throws {SchemaError} with the code `"admits-nothing"` if the schema admits nothing, and
 *   `"sample-not-found"` if it may admit a value that was not found.
 */
export function sample<T>(schema: Validator<T, unknown>, options?: SampleOptions): T;
export function sample(schema: ToolInput, options?: SampleOptions): unknown;
export function sample(schema: ToolInput, options: SampleOptions = {}): unknown {
  const { seed = 0 } = checked(options, { seed: "number?" }, "sample");
  if (!Number.isFinite(seed)) throw new TypeError('sample: "seed" must be a finite number');
  const validator = validatorOf(schema);
  const sets = getOrAdd(SETS, validator, () => new SchemaSets(validator));
  const solver = new Solver(STEPS_TO_FIND + STEPS_TO_VARY);
  const { judge } = solver;
  const least =
    judge.within(STEPS_TO_FIND, () => solver.solve([sets.of(sets.root)])) ?? OVER_BUDGET;
  if (least.status === "none") throw failure(least, sets.root);
  const plain = least.status === "found" ? least.value : undefined;
  const varied = judge.within(STEPS_TO_VARY, () => new Sampler(sets, solver, seed).root(plain));
  for (const value of [varied, plain]) {
    if (value === undefined) continue;
    const copy = ownCopy(value);
    if (validator.is(copy)) return copy;
  }
  throw failure(least.status === "found" ? REFUSED : least, sets.root);
}

import { generate } from "#generator";
import { rethrow } from "../limits.js";
import { ALL_PASSES, type Passes } from "../plans/builder.js";
import type { Plan, Slot } from "../plans/plan.js";
import { Planner } from "../plans/planner.js";
import type { Program, Schema } from "../rules/rule.js";
import { Closures } from "./closures/closures.js";
import { type Check, Run } from "./run.js";

/** Generating costs about as much as this many verdicts save, plus a few for each schema. */
const HOT = 500;

/** Gives verdicts for one program: on closures at first, and on generated code once that is made. */
export class Engine {
  readonly program: Program;
  readonly planner: Planner;
  readonly maxDepth: number;
  /** The quickest way to a verdict on the root. It is replaced when the code is generated. */
  is: (data: unknown) => boolean;
  readonly #closures: Closures;
  #generated: ReadonlyMap<Slot | Plan, Check> | undefined;
  #checks: (Check | undefined)[] = [];

  constructor(program: Program, maxDepth: number, passes: Passes = ALL_PASSES) {
    this.program = program;
    this.maxDepth = maxDepth;
    this.planner = new Planner(program, passes);
    this.#closures = new Closures(this.planner.builder, program.tracksPath);
    const check = this.check(program.root);
    this.is = (data) => {
      try {
        return check(data, maxDepth, new Run(maxDepth));
      } catch (error) {
        return rethrow(error);
      }
    };
  }

  /** The check of any schema of the program. */
  check(schema: Schema): Check {
    let check = this.#checks[schema.id];
    if (check === undefined) {
      const slot = this.planner.builder.slot(schema);
      check = this.#generated?.get(slot) ?? this.#closures.slot(slot);
      if (this.#checks.length === 0)
        this.#checks = new Array(this.program.schemas.length).fill(undefined);
      this.#checks[schema.id] = check;
    }
    return check;
  }

  /** Moves to generated code. False where the host does not allow that. */
  generate(): boolean {
    const { builder } = this.planner;
    const { root, tracksPath } = this.program;
    const generated = generate(builder.slot(root), builder, tracksPath, this.maxDepth);
    if (generated === undefined) return false;
    this.is = generated.is;
    this.#generated = generated.checks;
    this.#checks = [];
    return true;
  }

  /** Moves to generated code once enough verdicts were asked for, then calls `settled`. */
  generateWhenHot(settled: () => void): void {
    const cold = this.is;
    let calls = HOT + this.program.schemas.length;
    this.is = (data) => {
      if (--calls === 0) {
        this.is = cold;
        try {
          this.generate();
        } catch (error) {
          // Out of stack, this deep in the caller's: closures give the same verdicts.
          if (!(error instanceof RangeError)) throw error;
        }
        settled();
      }
      return cold(data);
    };
  }
}

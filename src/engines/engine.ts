import { generate } from "#generator";
import { isTooDeep, rethrow } from "../json/limits.js";
import { ALL_PASSES, type Passes } from "../plans/passes.js";
import type { Plan } from "../plans/plan.js";
import { Planner } from "../plans/planner.js";
import type { Program, Schema } from "../rules/rule.js";
import { Closures } from "./closures/closures.js";
import { PastDepth } from "./closures/past-depth.js";
import { passes } from "./closures/walks.js";
import { type Check, Run, type Table } from "./run.js";

/** Generating costs about as much as this many verdicts save, plus a few for each schema. */
const HOT = 500;

/** Gives verdicts for one program: on closures at first, and on generated code once that is made. */
export class Engine {
  readonly program: Program;
  readonly maxDepth: number;
  readonly planner: Planner;
  /** The quickest way to a verdict on the root. It is replaced when the code is generated. */
  is: (data: unknown) => boolean;
  #closures: Closures;
  /** By the schemas' ids, once there has been a reason to ask about more than the root. */
  #tables: (Table | undefined)[] | undefined;

  constructor(program: Program, maxDepth: number, passes: Passes = ALL_PASSES) {
    this.program = program;
    this.maxDepth = maxDepth;
    this.planner = new Planner(program, passes);
    const { builder } = this.planner;
    this.#closures = new Closures(builder, program.tracksPath);
    const check = this.#closures.slot(builder.slot(program.root));
    this.is = (data) => {
      try {
        return check(data, maxDepth, new Run(maxDepth));
      } catch (error) {
        return this.#recover(error, data);
      }
    };
  }

  /** The verdict on the root after a run that threw, if there is one. */
  readonly #recover = (error: unknown, data: unknown): boolean =>
    this.#again(error, this.program.root, data, this.maxDepth, new Run(this.maxDepth));

  #again(error: unknown, schema: Schema, value: unknown, depthLeft: number, run: Run): boolean {
    if (!isTooDeep(error)) return rethrow(error);
    const { builder } = this.planner;
    try {
      return PastDepth.verdict(builder, builder.slot(schema), value, depthLeft, run);
    } catch (second) {
      // It needs more stack than the first run did. If that ran out, the first error stands.
      throw second instanceof RangeError ? error : second;
    }
  }

  /** The verdict of any schema of the program. */
  passes(schema: Schema, value: unknown, depthLeft: number, run: Run): boolean {
    const { marks, scope, entered, memo } = run;
    try {
      return passes(this.#tables?.[schema.id] ?? this.#table(schema), value, depthLeft, run);
    } catch (error) {
      return this.#again(
        error,
        schema,
        value,
        depthLeft,
        Object.assign(run, { marks, scope, entered, memo }),
      );
    }
  }

  #table(schema: Schema): Table {
    const table = this.#closures.table(this.planner.builder.slot(schema));
    this.#tables ??= new Array(this.program.schemas.length).fill(undefined);
    this.#tables[schema.id] = table;
    return table;
  }

  /** The check of one plan, for values of its kind. */
  checkOf(plan: Plan): Check {
    return this.#closures.check(plan);
  }

  /** Moves to generated code. False where the host does not allow that. */
  generate(): boolean {
    const { builder } = this.planner;
    const { root, tracksPath } = this.program;
    const generated = generate(
      builder.slot(root),
      builder,
      tracksPath,
      this.maxDepth,
      this.#recover,
    );
    if (generated === undefined) return false;
    this.is = generated.is;
    // Reports ask about subschemas that the generated code has merged away. Closures answer those.
    this.#closures = new Closures(builder, tracksPath, generated.checks);
    this.#tables = undefined;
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

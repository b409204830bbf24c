import { getOrAdd } from "../json/collections.js";
import { isTooDeep, rethrow } from "../json/limits.js";
import type { Builder } from "../plans/builder.js";
import { ALL_PASSES, type Passes } from "../plans/passes.js";
import type { Plan, Slot } from "../plans/plan.js";
import { Planner } from "../plans/planner.js";
import type { Library, Program, Schema } from "../program/rule.js";
import { Closures } from "./closures/closures.js";
import { PastDepth } from "./closures/past-depth.js";
import { Remembering } from "./closures/remembering.js";
import { passes } from "./closures/walks.js";
import type { Check, Run, Table } from "./run.js";

/** Within this many levels of the root, reading a value again is cheaper than remembering verdicts. */
const SHALLOW = 8;

/** Each library's backends: without, and with, the tracking of paths. They go when it goes. */
const SHARED = new WeakMap<Library, Backend[]>();

/**
 * The plans and checks of some schemas. A validator has one for its own schemas, and that one hands
 * all that is shared to the library's. Nothing points the other way, so a validator can be collected.
 */
export class Backend {
  readonly maxDepth: number;
  readonly tracksPath: boolean;
  readonly planner: Planner;
  readonly builder: Builder;
  readonly closures: Closures;
  readonly shared: Backend | undefined;
  /** By the schemas' ids, once there has been a reason to ask about more than the root. */
  readonly #tables: (Table | undefined)[] = [];
  #deepClosures: Closures | undefined;
  #size = -1;

  /** With `passes` of its own, a program shares nothing. */
  static of({ root, own, library }: Program, maxDepth: number, passes?: Passes): Backend {
    const { tracksPath } = root;
    let shared: Backend | undefined;
    if (library !== undefined && passes === undefined) {
      const backends = getOrAdd(SHARED, library, () => []);
      shared = backends[+tracksPath] ?? new Backend(maxDepth, tracksPath, ALL_PASSES, true);
      backends[+tracksPath] = shared.#grownTo(library.length);
    }
    return new Backend(maxDepth, tracksPath, passes ?? ALL_PASSES, false, shared).#grownTo(
      own.length,
    );
  }

  private constructor(
    maxDepth: number,
    tracksPath: boolean,
    passes: Passes,
    isShared: boolean,
    shared?: Backend,
  ) {
    this.maxDepth = maxDepth;
    this.tracksPath = tracksPath;
    this.shared = shared;
    this.planner = new Planner(passes, isShared, shared?.planner);
    this.builder = this.planner.builder;
    this.closures = new Closures(this.builder, tracksPath, this.shared?.closures);
  }

  /** New schemas bring a budget for optimising them, whatever the earlier ones have spent. */
  #grownTo(size: number): this {
    const { builder } = this;
    if (size > this.#size)
      builder.budget = Math.max(builder.budget, 50_000) + 50 * (size - this.#size);
    this.#size = size;
    return this;
  }

  /** The backend that keeps what is made of a schema. */
  ownerOf(schema: Schema): Backend {
    return (schema.isShared && this.shared) || this;
  }

  /** Whether this is so far into recursive data that asking at every level would add up. */
  isDeepIn(schema: { isCostly: boolean }, depthLeft: number): boolean {
    return schema.isCostly && this.maxDepth - depthLeft >= SHALLOW;
  }

  /** The verdict of a schema. */
  passes(schema: Schema, value: unknown, depthLeft: number, run: Run): boolean {
    const owner = this.ownerOf(schema);
    // Here the depth limit is final, since a second run at every level would add up too.
    if (this.isDeepIn(schema, depthLeft))
      return passes(owner.#remembering.table(owner.builder.slot(schema)), value, depthLeft, run);
    const { marks, scope, entered, memo } = run;
    try {
      return passes(owner.#table(schema), value, depthLeft, run);
    } catch (error) {
      const restored = Object.assign(run, { marks, scope, entered, memo });
      return this.recover(error, schema, value, depthLeft, restored);
    }
  }

  #table(schema: Schema): Table {
    this.#tables[schema.id] ??= this.closures.table(this.builder.slot(schema));
    return this.#tables[schema.id] as Table;
  }

  get #remembering(): Closures {
    this.#deepClosures ??= new Remembering(this.builder, this.tracksPath);
    return this.#deepClosures;
  }

  /** The verdict after a run that threw, if there is one. */
  recover(error: unknown, schema: Schema, value: unknown, depthLeft: number, run: Run): boolean {
    if (!isTooDeep(error)) return rethrow(error);
    const { builder } = this;
    try {
      return PastDepth.verdict(builder, builder.slot(schema), value, depthLeft, run);
    } catch (second) {
      // It needs more stack than the first run did. If that ran out, the first error stands.
      throw second instanceof RangeError ? error : second;
    }
  }

  /** The check of one plan, for values of its kind. */
  checkOf(plan: Plan, isDeep = false): Check {
    return (isDeep ? this.#remembering : this.closures).check(plan);
  }

  /** From now on, these generated checks stand for the closures of their slots and plans. */
  adopt(checks: ReadonlyMap<Slot | Plan, Check>): void {
    // Reports ask about subschemas that the generated code has merged away. Closures answer those.
    this.closures.adopt(checks);
    if (!this.builder.isShared) this.#tables.length = 0;
  }
}

// Says why a value fails, or what it is annotated with, by walking the rules as they were written.

import type { Engine } from "../../engines/engine.js";
import { Run, type Scope } from "../../engines/run.js";
import { getOrAdd } from "../../json/collections.js";
import { freeze } from "../../json/copy.js";
import { Kind, kindOf, typeOfKind } from "../../json/kinds.js";
import { type Limits, rethrow, tooManyUnits } from "../../json/limits.js";
import { type Key, valueAt } from "../../json/pointer.js";
import type { Schema } from "../../program/rule.js";
import type { Trials } from "../choose/trials.js";
import { type LocatedUnit, Unit, violation } from "../unit.js";
import { Application, type Subschemas } from "./application.js";
import type { PreparedSchemas } from "./preparation.js";

/** After this many nested schemas the rest is put off, so that depth never fills the stack. */
const MOST_NESTED = 150;
/** Outcomes are remembered only once a report has proved to be this much work. */
const LITTLE_WORK = 200;

/** Evaluates one piece of data into units. */
export class Evaluator implements Subschemas, Trials {
  readonly exhaustive: boolean;
  readonly #engine: Engine;
  readonly #prepared: PreparedSchemas;
  readonly run: Run;
  violations = 0;
  unfilled: unknown = undefined;
  readonly #maxErrors: number;
  /** An exhaustive report can double at every reference cycle, so it has a bound of its own. */
  #unitsLeft: number;
  #nested = 0;
  #work = 0;
  #memo: Map<Schema, Map<unknown, { unit: Unit; scope: Scope | undefined }>> | undefined;

  constructor(
    engine: Engine,
    prepared: PreparedSchemas,
    limits: Pick<Limits, "maxErrors" | "maxOutputSize">,
    exhaustive: boolean,
    context: unknown,
  ) {
    this.exhaustive = exhaustive;
    this.#engine = engine;
    this.#prepared = prepared;
    this.run = new Run(engine.backend.maxDepth, context);
    this.#maxErrors = limits.maxErrors;
    this.#unitsLeft = exhaustive ? limits.maxOutputSize : Infinity;
  }

  get passed(): Unit {
    return this.#prepared.of(this.#engine.program.root).passed;
  }

  get isFull(): boolean {
    return this.violations > this.#maxErrors;
  }

  /** The outcome of the root schema. */
  evaluateRoot(data: unknown): Unit {
    const { program, backend } = this.#engine;
    try {
      return this.evaluate(program.root, data, backend.maxDepth, false);
    } catch (error) {
      return rethrow(error);
    }
  }

  wouldPass(entry: LocatedUnit, value: unknown): boolean {
    return this.#trial(entry, value, this.passes) === true;
  }

  retry(entry: LocatedUnit, value: unknown): Unit | undefined {
    return this.#trial(entry, value, this.apply);
  }

  #trial<Result>(
    entry: LocatedUnit,
    value: unknown,
    work: (schema: Schema, value: unknown, depthLeft: number, tracked: boolean) => Result,
  ): Result | undefined {
    const { run } = this;
    const { schema, keyword } = entry.unit.location;
    if (keyword !== undefined) return undefined;
    run.scope = run.entered = run.memo = run.marks = undefined;
    if (this.#engine.backend.tracksPath) run.path = entry.path;
    this.#nested = this.violations = 0;
    try {
      return work.call(this, schema, value, run.maxDepth - entry.depth, false);
    } catch {
      // This value is only a trial, so what it makes a limit or a user's keyword throw is not reported.
      return undefined;
    }
  }

  passes(schema: Schema, value: unknown, depthLeft: number): boolean {
    return this.#engine.backend.passes(schema, value, depthLeft, this.run);
  }

  skips(schema: Schema, value: unknown, depthLeft: number): boolean {
    // Deep in recursive data, the walk itself decides.
    const asks = !this.exhaustive && !this.#engine.backend.isDeepIn(schema, depthLeft);
    return asks && this.passes(schema, value, depthLeft);
  }

  step(depthLeft: number, key: Key): void {
    if (this.#engine.backend.tracksPath) this.run.step(depthLeft, key);
  }

  apply(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit {
    return !tracked && this.skips(schema, value, depthLeft)
      ? this.passed
      : this.evaluate(schema, value, depthLeft, tracked);
  }

  evaluate(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit {
    if (--this.#unitsLeft < 0) tooManyUnits();
    if (this.#nested >= MOST_NESTED && !tracked) return this.#putOff(schema, value, depthLeft);
    const remembers = schema.referrers > (schema.isCostly ? 0 : 1) && ++this.#work > LITTLE_WORK;
    return remembers
      ? this.#remembered(schema, value, depthLeft, tracked)
      : this.#walk(schema, value, depthLeft, tracked);
  }

  #remembered(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit {
    const { impurities, scope } = this.run;
    const known = this.#memo?.get(schema)?.get(value);
    if (known !== undefined && known.scope === scope && (!tracked || known.unit.evaluated)) {
      if (!known.unit.valid) this.violations++;
      return known.unit.reused();
    }
    const unit = this.#walk(schema, value, depthLeft, tracked);
    if (this.run.impurities === impurities) {
      this.#memo ??= new Map();
      getOrAdd(this.#memo, schema, () => new Map()).set(value, { unit, scope });
    }
    return unit;
  }

  later(depthLeft: number, work: () => void): () => void {
    const { run } = this;
    const { scope, entered } = run;
    const path = run.path?.slice(0, run.maxDepth - depthLeft);
    return () => {
      Object.assign(run, {
        scope,
        entered,
        path,
        memo: scope === run.scope ? run.memo : undefined,
      });
      this.#nested = 0;
      this.violations = 0;
      try {
        work();
      } catch (error) {
        rethrow(error);
      }
    };
  }

  #putOff(schema: Schema, value: unknown, depthLeft: number): Unit {
    const { location } = this.#prepared.of(schema);
    const unit = new Unit(location, value, this.passes(schema, value, depthLeft));
    if (!unit.valid) this.violations++;
    unit.pending = this.later(depthLeft, () => {
      const { children, relevant, violation } = this.evaluate(schema, value, depthLeft, false);
      Object.assign(unit, { children, relevant, violation: unit.violation ?? violation });
    });
    return unit;
  }

  #walk(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit {
    const prepared = this.#prepared.of(schema);
    const kind = kindOf(value);
    const tracks =
      (tracked || prepared.hasUnevaluated) && (kind === Kind.Array || kind === Kind.Object);
    const application = new Application(this, prepared.location, value, depthLeft, tracks);
    const keywords = prepared.keywords(kind, this.exhaustive);
    this.#nested++;
    // `bind`, since a closure here would make V8 allocate a context on every call.
    if (schema.binds === undefined) application.perform(keywords);
    else this.run.within(schema.binds, application.perform.bind(application, keywords));
    this.#nested--;
    if (this.exhaustive && application.valid) annotate(application, kind);

    const isFalse = schema.value === false;
    const valid = application.valid && !isFalse;
    const unit = new Unit(prepared.location, value, valid, application.units);
    unit.evaluated = application.evaluated;
    if (isFalse) {
      unit.violation = violation("false", {});
      this.violations++;
    }
    return unit;
  }
}

function annotate(application: Application, kind: Kind): void {
  const { annotations, value } = application.schema;
  for (const each of annotations) {
    const [keyword, type] = typeof each === "string" ? [each] : each;
    if (type !== undefined && type !== typeOfKind(kind)) continue;
    application.moveToKeyword(keyword);
    const unit =
      application.units?.find(({ location }) => location === application.location) ??
      application.add(true);
    unit.annotation = { value: freeze(valueAt(value, [keyword])) };
  }
}

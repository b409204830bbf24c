// Says why a value fails, or what it is annotated with, by walking the rules as they were written.

import { annotationsOf } from "../../dialects/dialect.js";
import { type Evaluated, fault, Unit } from "../../errors/unit.js";
import { freeze } from "../../json/copy.js";
import { Kind, kindOf, typeOfKind } from "../../json/kinds.js";
import { type Limits, rethrow, tooManyUnits } from "../../json/limits.js";
import type { Key } from "../../json/pointer.js";
import type { Schema } from "../../rules/rule.js";
import { Run, type Scope } from "../run.js";
import type { Explainer } from "./explainer.js";
import { Frame } from "./frame.js";
import { weightiest } from "./ranking.js";

/**
 * Near the root, a quick verdict spares the walk over each part that is valid. Deeper in
 * recursive data it would be repeated at every level, so there the walk itself decides.
 */
const SHALLOW = 8;
/** After this many nested schemas the rest is put off, so that depth never fills the stack. */
const MOST_NESTED = 150;
/** Outcomes are remembered only once a report has proved to be this much work. */
const LITTLE_WORK = 200;

/** The state of one report. */
export class Reporter {
  readonly explainer: Explainer;
  readonly run: Run;
  /** Whether valid schemas and keywords get units too, with their annotations. */
  readonly exhaustive: boolean;
  /** How many failures are on the way to becoming issues. */
  faults = 0;
  readonly #maxErrors: number;
  /** An exhaustive report can double at every reference cycle, so it has a bound of its own. */
  #unitsLeft: number;
  #nested = 0;
  #work = 0;
  #memo: Map<Schema, Map<unknown, { unit: Unit; scope: Scope | undefined }>> | undefined;

  constructor(
    explainer: Explainer,
    limits: Pick<Limits, "maxErrors" | "maxOutputSize">,
    exhaustive: boolean,
    context: unknown,
  ) {
    this.explainer = explainer;
    this.run = new Run(explainer.engine.maxDepth, context);
    this.exhaustive = exhaustive;
    this.#maxErrors = limits.maxErrors;
    this.#unitsLeft = exhaustive ? limits.maxOutputSize : Infinity;
  }

  get isFull(): boolean {
    return this.faults > this.#maxErrors;
  }

  /** The outcome of the root schema. */
  report(data: unknown): Unit {
    const { program, maxDepth } = this.explainer.engine;
    try {
      return this.explain(program.root, data, maxDepth, false);
    } catch (error) {
      return rethrow(error);
    }
  }

  passes(schema: Schema, value: unknown, depthLeft: number): boolean {
    return this.explainer.engine.passes(schema, value, depthLeft, this.run);
  }

  /** Whether a quick verdict shows that the value is valid, and so needs no unit. */
  skips(schema: Schema, value: unknown, depthLeft: number): boolean {
    const asks = !this.exhaustive && (!schema.isCostly || this.run.maxDepth - depthLeft < SHALLOW);
    return asks && this.passes(schema, value, depthLeft);
  }

  /** Notes a step into a part of the value that had this much depth left, if a keyword may ask. */
  step(depthLeft: number, key: Key): void {
    if (this.explainer.engine.program.tracksPath) this.run.step(depthLeft, key);
  }

  apply(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit {
    return !tracked && this.skips(schema, value, depthLeft)
      ? this.explainer.passed
      : this.explain(schema, value, depthLeft, tracked);
  }

  explain(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit {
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
      if (!known.unit.valid) this.faults++;
      return known.unit.reused();
    }
    const unit = this.#walk(schema, value, depthLeft, tracked);
    if (this.run.impurities === impurities) {
      this.#memo ??= new Map();
      this.#memo.set(schema, (this.#memo.get(schema) ?? new Map()).set(value, { unit, scope }));
    }
    return unit;
  }

  /** Wraps `work` so that it can run after the report has returned, as if from here. */
  later(depthLeft: number, work: () => void): () => void {
    const { run } = this;
    const { scope, entered } = run;
    const path = run.path?.slice(0, run.maxDepth - depthLeft);
    return () => {
      Object.assign(run, { scope, entered, path, memo: undefined });
      this.#nested = 0;
      this.faults = 0;
      try {
        work();
      } catch (error) {
        rethrow(error);
      }
    };
  }

  /** What the schema's other rules evaluate, or try to, before its `unevaluated` ones. */
  evaluatedBy(schema: Schema, value: unknown, depthLeft: number): Evaluated {
    const guide = this.explainer.guide(schema);
    const frame = new Frame(this, guide.site, value, depthLeft, true);
    const tasks = guide.tasks(kindOf(value), false);
    frame.perform(tasks.filter(({ rule }) => rule.kind !== "unevaluated"));
    return frame.evaluated as Evaluated;
  }

  #putOff(schema: Schema, value: unknown, depthLeft: number): Unit {
    const unit = new Unit(this.explainer.guide(schema).site, this.passes(schema, value, depthLeft));
    if (!unit.valid) this.faults++;
    unit.pending = this.later(depthLeft, () => {
      const { children, blamed, fault } = this.explain(schema, value, depthLeft, false);
      Object.assign(unit, { children, blamed, fault: unit.fault ?? fault });
    });
    return unit;
  }

  #walk(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit {
    const guide = this.explainer.guide(schema);
    const kind = kindOf(value);
    const tracks = (tracked || guide.closes) && (kind === Kind.Array || kind === Kind.Object);
    const frame = new Frame(this, guide.site, value, depthLeft, tracks);
    const tasks = guide.tasks(kind, this.exhaustive);
    this.#nested++;
    if (schema.binds === undefined) frame.perform(tasks);
    else this.run.within(schema.binds, () => frame.perform(tasks));
    this.#nested--;
    if (this.exhaustive && frame.valid) annotate(frame, kind);

    const unit = new Unit(guide.site, frame.valid && !guide.isFalse, frame.units);
    if (unit.children.length > 1) unit.blamed = weightiest(unit.children);
    unit.evaluated = frame.evaluated;
    if (guide.isFalse) {
      unit.fault = fault("false", {});
      this.faults++;
    }
    return unit;
  }
}

function annotate(frame: Frame, kind: Kind): void {
  for (const [keyword, value, type] of annotationsOf(frame.schema.node)) {
    if (type !== undefined && type !== typeOfKind(kind)) continue;
    frame.turnTo(keyword);
    const unit = frame.units?.find(({ site }) => site === frame.site) ?? frame.add(true);
    unit.annotation = { value: freeze(value) };
  }
}

import type { Run } from "../../engines/run.js";
import { partKeys } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import type { Role } from "../../program/role.js";
import type { Schema } from "../../program/rule.js";
import type { SchemaLocation } from "../schema-location.js";
import { type Evaluated, Unit, type Violation } from "../unit.js";

/** What keywords need from the evaluator that runs them. */
export interface Subschemas {
  readonly run: Run;
  /** Whether valid schemas and keywords get units too, with their annotations. */
  readonly exhaustive: boolean;
  /** Stands for any subschema that passed, where nothing more is asked about it. */
  readonly passed: Unit;
  /** How many violations are on the way to becoming issues. */
  violations: number;
  readonly isFull: boolean;
  passes(schema: Schema, value: unknown, depthLeft: number): boolean;
  /** Whether a quick verdict shows that the value is valid, and so needs no unit. */
  skips(schema: Schema, value: unknown, depthLeft: number): boolean;
  /** Notes a step into a part of the value, if a keyword may ask for the path. */
  step(depthLeft: number, key: Key): void;
  apply(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit;
  /** Like `apply`, without first asking for a quick verdict. */
  evaluate(schema: Schema, value: unknown, depthLeft: number, tracked: boolean): Unit;
  /** Wraps `work` so that it can run after the report has returned, as if from here. */
  later(depthLeft: number, work: () => void): () => void;
}

/** One keyword, made ready for one kind of value. */
export interface PreparedKeyword {
  readonly location: SchemaLocation;
  readonly evaluate: (application: Application) => void;
}

/** One schema being applied to one value: it gathers the units of the schema's keywords. */
export class Application {
  readonly evaluator: Subschemas;
  readonly value: unknown;
  readonly depthLeft: number;
  /** The keyword whose turn it is. */
  location: SchemaLocation;
  /** Present if an `unevaluated` rule, here or further out, will ask. */
  readonly evaluated: Evaluated | undefined;
  units: Unit[] | undefined = undefined;
  valid = true;
  /** Whether every member is known to be a declared one, so that none is left for a `rest`. */
  allNamed = false;
  /** What the keyword has collected so far. */
  collected: Unit[] | undefined = undefined;

  constructor(
    evaluator: Subschemas,
    location: SchemaLocation,
    value: unknown,
    depthLeft: number,
    tracked: boolean,
  ) {
    this.evaluator = evaluator;
    this.value = value;
    this.depthLeft = depthLeft;
    this.location = location;
    this.evaluated = tracked ? new Map() : undefined;
  }

  get schema(): Schema {
    return this.location.schema;
  }

  get keyword(): string {
    return this.location.keyword as string;
  }

  perform(keywords: readonly PreparedKeyword[]): void {
    for (let index = 0; index < keywords.length; index++) {
      const { location, evaluate } = keywords[index] as PreparedKeyword;
      this.location = location;
      evaluate(this);
    }
  }

  /** Goes on under the name of a keyword that has no rule of its own, such as `then`. */
  moveToKeyword(keyword: string, role?: Role): void {
    this.location = this.location.at(keyword, role);
  }

  /** Applies a subschema to the value itself. */
  apply(schema: Schema): Unit {
    const tracked = this.evaluated !== undefined;
    return this.evaluator.apply(schema, this.value, this.depthLeft, tracked);
  }

  /** The same, without first asking for a quick verdict: for a subschema that likely fails. */
  evaluate(schema: Schema): Unit {
    const tracked = this.evaluated !== undefined;
    return this.evaluator.evaluate(schema, this.value, this.depthLeft, tracked);
  }

  /** The verdict of a subschema on the value itself, with no unit. */
  passes(schema: Schema): boolean {
    return this.evaluator.passes(schema, this.value, this.depthLeft);
  }

  /** Adds the parts that a subschema evaluated. Without `counts` they are only noted, to be reported once. */
  takeEvaluated(unit: Unit, counts: boolean = unit.valid): void {
    if (this.evaluated === undefined) return;
    for (const [key, evaluated] of unit.evaluated ?? []) {
      if (!this.evaluated.get(key)) this.evaluated.set(key, evaluated && counts);
    }
  }

  /** Keeps `unevaluated*` from reporting any part, after a failure that hides which were meant for it. */
  markAllAttempted(): void {
    const { evaluated } = this;
    if (evaluated === undefined) return;
    for (const key of partKeys(this.value)) if (!evaluated.has(key)) evaluated.set(key, false);
  }

  /** Adds the keyword's unit. */
  add(valid: boolean, children?: readonly Unit[]): Unit {
    const unit = new Unit(this.location, this.value, valid, children);
    this.valid &&= valid;
    this.units = appended(this.units, unit);
    return unit;
  }

  /** Keeps a unit for `gather`, if it failed or the report is exhaustive. */
  collect(unit: Unit): void {
    if (!unit.valid || this.evaluator.exhaustive) this.collected = appended(this.collected, unit);
  }

  /** Adds the unit of a keyword that passes if all that it collected did. */
  gather(): Unit | undefined {
    const children = this.collected;
    this.collected = undefined;
    if (!this.evaluator.exhaustive) return children && this.add(false, children);
    return this.add(children?.every((unit) => unit.valid) ?? true, children);
  }

  /** Adds the unit of a keyword that passes and applies no subschema, if the report wants one. */
  pass(): Unit | undefined {
    return this.evaluator.exhaustive ? this.add(true) : undefined;
  }

  /** Adds the unit of a keyword that fails by itself. */
  fail(found: Violation): Unit {
    const unit = this.add(false);
    unit.violation = found;
    this.evaluator.violations++;
    return unit;
  }

  /** A failure inside the keyword's unit, at the same keyword location. The caller counts it. */
  leaf(found: Violation, key?: Key): Unit {
    const unit = new Unit(this.location, this.value, false).at(key);
    unit.violation = found;
    return unit;
  }
}

/** Most lists hold one unit, and a push to an empty array would make room for seventeen. */
function appended(units: Unit[] | undefined, unit: Unit): Unit[] {
  if (units === undefined) return [unit];
  units.push(unit);
  return units;
}

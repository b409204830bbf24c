import type { Site } from "../../errors/site.js";
import { type Evaluated, type Fault, Unit } from "../../errors/unit.js";
import { partKeys } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import type { Schema } from "../../rules/rule.js";
import type { Guide, Task } from "./guide.js";
import type { Reporter } from "./reporter.js";

/** One schema being applied to one value: it gathers the units of the schema's keywords. */
export class Frame {
  readonly reporter: Reporter;
  /** The keyword whose turn it is. */
  site: Site;
  readonly value: unknown;
  readonly depthLeft: number;
  /** Present if an `unevaluated` rule, here or further out, will ask. */
  readonly evaluated: Evaluated | undefined;
  units: Unit[] | undefined = undefined;
  valid = true;
  /** Whether every member is known to be a declared one, so that none is left for a `rest`. */
  allNamed = false;
  /** What the keyword has collected so far. */
  collected: Unit[] | undefined = undefined;

  constructor(reporter: Reporter, site: Site, value: unknown, depthLeft: number, tracked: boolean) {
    this.reporter = reporter;
    this.site = site;
    this.value = value;
    this.depthLeft = depthLeft;
    this.evaluated = tracked ? new Map() : undefined;
  }

  get schema(): Schema {
    return this.site.schema;
  }

  get guide(): Guide {
    return this.reporter.explainer.guide(this.schema);
  }

  get keyword(): string {
    return this.site.keyword as string;
  }

  perform(tasks: readonly Task[]): void {
    for (let index = 0; index < tasks.length; index++) {
      const { site, report } = tasks[index] as Task;
      this.site = site;
      report(this);
    }
  }

  /** Goes on under the name of a keyword that has no rule of its own, such as `then`. */
  turnTo(keyword: string): void {
    this.site = this.guide.siteOf(keyword);
  }

  /** Applies a subschema to the value itself. */
  apply(schema: Schema): Unit {
    const tracked = this.evaluated !== undefined;
    return this.reporter.apply(schema, this.value, this.depthLeft, tracked);
  }

  /** The same, without first asking for a quick verdict: for a subschema that likely fails. */
  explain(schema: Schema): Unit {
    const tracked = this.evaluated !== undefined;
    return this.reporter.explain(schema, this.value, this.depthLeft, tracked);
  }

  /** The verdict of a subschema on the value itself, with no unit. */
  passes(schema: Schema): boolean {
    return this.reporter.passes(schema, this.value, this.depthLeft);
  }

  /** Takes over what a subschema evaluated. If that does not count, it is still not reported again. */
  absorb(unit: Unit, counts: boolean = unit.valid): void {
    if (this.evaluated === undefined) return;
    for (const [key, evaluated] of unit.evaluated ?? []) {
      if (!this.evaluated.get(key)) this.evaluated.set(key, evaluated && counts);
    }
  }

  /** After a failure that leaves it open which parts were meant to be evaluated. */
  excuseAll(): void {
    const { evaluated } = this;
    if (evaluated === undefined) return;
    for (const key of partKeys(this.value)) if (!evaluated.has(key)) evaluated.set(key, false);
  }

  /** Adds the keyword's unit. */
  add(valid: boolean, children?: readonly Unit[]): Unit {
    const unit = new Unit(this.site, valid, children);
    this.valid &&= valid;
    this.units = appended(this.units, unit);
    return unit;
  }

  /** Keeps a unit for `gather`, if it failed or the report is exhaustive. */
  collect(unit: Unit): void {
    if (!unit.valid || this.reporter.exhaustive) this.collected = appended(this.collected, unit);
  }

  /** Adds the unit of a keyword that passes if all that it collected did. */
  gather(): Unit | undefined {
    const children = this.collected;
    this.collected = undefined;
    if (!this.reporter.exhaustive) return children && this.add(false, children);
    return this.add(children?.every((unit) => unit.valid) ?? true, children);
  }

  /** Adds the unit of a keyword that passes and applies no subschema, if the report wants one. */
  pass(): Unit | undefined {
    return this.reporter.exhaustive ? this.add(true) : undefined;
  }

  /** Adds the unit of a keyword that fails by itself. */
  fail(found: Fault): void {
    this.add(false).fault = found;
    this.reporter.faults++;
  }

  /** A failure inside the keyword's unit, at the same keyword location. The caller counts it. */
  leaf(found: Fault, key?: Key): Unit {
    const unit = new Unit(this.site, false).at(key);
    unit.fault = found;
    return unit;
  }
}

/** Most lists hold one unit, and a push to an empty array would make room for seventeen. */
function appended(units: Unit[] | undefined, unit: Unit): Unit[] {
  if (units === undefined) return [unit];
  units.push(unit);
  return units;
}

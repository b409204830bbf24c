import { isObject, memberNames } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import type { Schema } from "../../rules/rule.js";
import type { Reporter } from "./reporter.js";
import { type Evaluated, type Fault, NO_UNITS, Unit } from "./unit.js";

/** One schema being applied to one value: it gathers the units of the schema's keywords. */
export class Frame {
  readonly reporter: Reporter;
  readonly schema: Schema;
  readonly value: unknown;
  readonly room: number;
  /** Present if an `unevaluated` rule, here or further out, will ask. */
  readonly evaluated: Evaluated | undefined;
  units: Unit[] | undefined = undefined;
  valid = true;
  /** Whether every member is known to be a declared one, so that none is left for a `rest`. */
  allNamed = false;

  constructor(reporter: Reporter, schema: Schema, value: unknown, room: number, tracked: boolean) {
    this.reporter = reporter;
    this.schema = schema;
    this.value = value;
    this.room = room;
    this.evaluated = tracked ? new Map() : undefined;
  }

  /** Applies a subschema to the value itself. */
  apply(schema: Schema): Unit {
    return this.reporter.apply(
      schema,
      this.value,
      undefined,
      this.room,
      this.evaluated !== undefined,
    );
  }

  /** The same, without first asking for a quick verdict: for a subschema that likely fails. */
  explain(schema: Schema): Unit {
    return this.reporter.explain(
      schema,
      this.value,
      undefined,
      this.room,
      this.evaluated !== undefined,
    );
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
    const { evaluated, value } = this;
    if (evaluated === undefined) return;
    for (const key of Array.isArray(value)
      ? value.keys()
      : isObject(value)
        ? memberNames(value)
        : []) {
      if (!evaluated.has(key)) evaluated.set(key, false);
    }
  }

  /** Adds a keyword's unit. */
  add(
    keyword: string,
    valid: boolean,
    children: readonly Unit[] = NO_UNITS,
    blamed: readonly Unit[] = children,
  ): Unit {
    const unit = new Unit(this.schema, keyword, undefined);
    unit.valid = valid;
    unit.children = children;
    unit.blamed = blamed;
    this.valid &&= valid;
    if (this.units === undefined) this.units = [unit];
    else this.units.push(unit);
    return unit;
  }

  /** Adds the unit of a keyword that passes if all of these did. Outside `exhaustive`, all failed. */
  gather(keyword: string, children: Unit[] | undefined): Unit | undefined {
    if (!this.reporter.exhaustive) return children && this.add(keyword, false, children);
    return this.add(keyword, children?.every((unit) => unit.valid) ?? true, children);
  }

  /** Adds the unit of a keyword that applies no subschema. */
  conclude(keyword: string, found: Fault | undefined): void {
    if (found === undefined && !this.reporter.exhaustive) return;
    this.add(keyword, found === undefined).fault = found;
    if (found !== undefined) this.reporter.faults++;
  }

  /** A failure inside a keyword's unit, at the same keyword location. */
  leaf(keyword: string, found: Fault, key: Key | undefined, counted = false): Unit {
    const unit = new Unit(this.schema, keyword, key);
    unit.valid = false;
    unit.fault = found;
    if (!counted) this.reporter.faults++;
    return unit;
  }
}

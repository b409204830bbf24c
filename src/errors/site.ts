import { formatPointer, type Key, pointerStep, toFragment, valueAt } from "../json/pointer.js";
import type { Schema } from "../rules/rule.js";

/** A schema, or one of its keywords, with what every report on it repeats. */
export class Site {
  readonly schema: Schema;
  /** `undefined` for the schema as a whole. */
  readonly keyword: string | undefined;
  /** Its absolute URI. */
  readonly location: string;
  /** The JSON Pointer to it from its schema; for a schema, from the keyword that holds it. */
  readonly pointer: string;
  /** The name that the pointer spells, if it has one step. */
  readonly name: Key | undefined;
  /** The value of the schema's `errorMessage`, if it has one. */
  readonly errorMessage: unknown;

  constructor(schema: Schema, keyword: string | undefined) {
    const { location, steps, value } = schema.node;
    const path = keyword === undefined ? steps.slice(1) : [keyword];
    this.schema = schema;
    this.keyword = keyword;
    this.pointer = formatPointer(path);
    this.name = path.length === 1 ? path[0] : undefined;
    this.errorMessage = valueAt(value, ["errorMessage"]);
    this.location = keyword === undefined ? location : location + toFragment(this.pointer);
  }

  /** What it adds to the keyword location of a unit at `outer`. */
  pointerFrom(outer: Site): string {
    if (this.keyword !== undefined) return outer.keyword === undefined ? this.pointer : "";
    const { parent, steps } = this.schema.node;
    // The target of a reference is wherever the reference is.
    return parent === outer.schema.node && steps[0] === outer.keyword ? this.pointer : "";
  }

  /** The pointer to a part of the data. A property's schema has that ready, as its own. */
  stepTo(key: Key): string {
    return key === this.name ? this.pointer : pointerStep(key);
  }
}

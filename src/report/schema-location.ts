import { appliedInPlace } from "../compilation/analysis.js";
import type { Key } from "../json/pointer.js";
import { formatPointer, pointerStep, toFragment, valueAt } from "../json/pointer.js";
import { Schema } from "../rules/rule.js";

/** A schema, or one of its keywords, with what every report on it repeats. */
export class SchemaLocation {
  readonly schema: Schema;
  /** `undefined` for the schema as a whole. */
  readonly keyword: string | undefined;
  readonly uri: string;
  /** The JSON Pointer to it from its schema; for a schema, from the keyword that holds it. */
  readonly pointer: string;
  /** The name that the pointer spells, if it has one step. */
  readonly name: Key | undefined;
  /** The value of the schema's `errorMessage`, if it has one. */
  readonly errorMessage: unknown;
  /** Shared by a schema and its keywords. */
  readonly #keywords: Map<string, SchemaLocation>;
  readonly #names: (readonly string[] | undefined)[] = [];

  constructor(schema: Schema, keyword?: string, keywords = new Map<string, SchemaLocation>()) {
    this.schema = schema;
    const { location, steps, value } = schema.node;
    const path = keyword === undefined ? steps.slice(1) : [keyword];
    this.keyword = keyword;
    this.pointer = formatPointer(path);
    this.name = path.length === 1 ? path[0] : undefined;
    this.errorMessage = valueAt(value, ["errorMessage"]);
    this.uri = keyword === undefined ? location : location + toFragment(this.pointer);
    this.#keywords = keywords;
  }

  /** The location of a keyword of the same schema. */
  at(keyword: string): SchemaLocation {
    const location =
      this.#keywords.get(keyword) ?? new SchemaLocation(this.schema, keyword, this.#keywords);
    this.#keywords.set(keyword, location);
    return location;
  }

  /** The names that the schema gives subschemas to; with `inPlace`, its `allOf` and the like too. */
  declaredNames(inPlace: boolean): readonly string[] {
    const names = this.#names[+inPlace] ?? namesIn(this.schema, inPlace);
    this.#names[+inPlace] = names;
    return names;
  }

  /** What it adds to the keyword location of a unit at `outer`. */
  pointerFrom(outer: SchemaLocation): string {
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

function namesIn(schema: Schema, inPlace: boolean): string[] {
  const names = new Set<string>();
  const schemas = new Set([schema]);
  for (const { steps } of schemas) {
    for (const { rule } of steps) {
      for (const name of rule.kind === "members" ? rule.named.keys() : []) names.add(name);
      for (const other of inPlace ? appliedInPlace(rule) : []) {
        if (other instanceof Schema) schemas.add(other);
      }
    }
  }
  return [...names];
}

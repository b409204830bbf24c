import { rememberingSpeller, type Speller } from "../errors/closest.js";
import { getOrAdd } from "../json/collections.js";
import { formatPointer, type Key, pointerStep, valueAt } from "../json/pointer.js";
import { type Declarations, declarationsOf } from "../program/declarations.js";
import { locationOf } from "../program/place.js";
import { Role } from "../program/role.js";
import type { Schema, Step } from "../program/rule.js";
import { subschemasIn } from "../program/subschemas.js";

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
  readonly role: Role;
  /** Whether the keyword lets the data decide which subschema applies. */
  readonly isChoice: boolean;
  /** Shared by a schema and its keywords. */
  readonly #keywords: Map<string, SchemaLocation>;
  #spelling: { list: unknown; nearest: Speller } | undefined;
  #declarations: Declarations | undefined;
  #branches: Declarations[] | undefined;
  /** The last keyword location that led here, and the result. Most locations are reached by only one. */
  #outerWay: string | undefined;
  #way = "";

  constructor(
    schema: Schema,
    keyword?: string,
    role = Role.None,
    keywords = new Map<string, SchemaLocation>(),
  ) {
    this.schema = schema;
    const { place, value } = schema;
    const path = keyword === undefined ? place.steps.slice(1) : [keyword];
    this.keyword = keyword;
    this.role = role;
    this.isChoice = (role & Role.Choice) !== 0;
    this.pointer = formatPointer(path);
    this.name = path.length === 1 ? path[0] : undefined;
    this.errorMessage = valueAt(value, ["errorMessage"]);
    this.uri = locationOf(keyword === undefined ? place : { steps: path, from: place });
    this.#keywords = keywords;
  }

  /** The location of a keyword of the same schema. */
  at(keyword: string, role?: Role): SchemaLocation {
    return getOrAdd(
      this.#keywords,
      keyword,
      () => new SchemaLocation(this.schema, keyword, role, this.#keywords),
    );
  }

  get declarations(): Declarations {
    this.#declarations ??= declarationsOf(this.schema);
    return this.#declarations;
  }

  /** Those of each subschema that the keyword applies to the value itself. */
  get branches(): readonly Declarations[] {
    const own = ({ keyword }: Step): boolean => keyword === this.keyword;
    this.#branches ??= subschemasIn(this.schema.steps.filter(own), Role.InPlace).map(
      declarationsOf,
    );
    return this.#branches;
  }

  /** For the names or values that the keyword lists. They are the same time after time, so it is kept. */
  spellerOf(list: { keys(): Iterable<unknown> }): Speller {
    if (this.#spelling?.list !== list)
      this.#spelling = {
        list,
        nearest: rememberingSpeller(Array.isArray(list) ? list : list.keys()),
      };
    return this.#spelling.nearest;
  }

  /** Its keyword location, beneath a unit at `outer` whose own is `outerWay`. */
  wayFrom(outer: SchemaLocation, outerWay: string): string {
    if (outer === this) return outerWay;
    if (outerWay !== this.#outerWay) {
      this.#outerWay = outerWay;
      this.#way = outerWay + this.#pointerFrom(outer);
    }
    return this.#way;
  }

  #pointerFrom(outer: SchemaLocation): string {
    if (this.keyword !== undefined) return outer.keyword === undefined ? this.pointer : "";
    // A reference's target adds no step to the keyword location.
    return this.schema.place.steps[0] === outer.keyword ? this.pointer : "";
  }

  /** The pointer step to a member or item. For a property's schema, that is its own `pointer`. */
  stepTo(key: Key): string {
    return key === this.name ? this.pointer : pointerStep(key);
  }
}

// Ajv's ids are not the specification's: they may stay relative, be a bare fragment, or stand
// inside any unknown keyword. So documents are indexed here, and the engines get no ids but ours.

import { getOrAdd } from "../../json/collections.js";
import { equal } from "../../json/equality.js";
import { withoutFragment } from "../../resources/uri.js";
import { trimId } from "../ajv-ids.js";
import { DATA_KEYWORDS, MAP_KEYWORDS } from "../rewriting.js";
import type { ValidateFunction } from "./types/keywords.js";
import type { InstanceOptions } from "./types/options.js";
import type { Schema, SchemaObject } from "./types/schemas.js";

const LISTS = ["allOf", "anyOf", "oneOf", "items", "prefixItems"];

/** A schema, and what its references resolve against. */
export interface Location {
  readonly schema: Schema;
  /** Its own id counts. */
  readonly base: string;
  readonly document: AjvDocument;
  /** Set once it is compiled. */
  validate?: ValidateFunction;
}

export function isSchemaObject(value: unknown): value is SchemaObject {
  return typeof value === "object" && value !== null;
}

export function isAsyncSchema(schema: unknown): boolean {
  return isSchemaObject(schema) && Boolean(schema.$async);
}

export function resolveId(base: string, reference: string, options: InstanceOptions): string {
  const id = trimId(reference);
  if (id === "" || id.startsWith("#")) return withoutFragment(base) + id;
  return options.uriResolver.resolve(base, id);
}

/** The base inside a subschema. */
export function baseOf(schema: unknown, outer: string, options: InstanceOptions): string {
  const id = isSchemaObject(schema) ? schema[options.schemaId] : undefined;
  return typeof id === "string" ? resolveId(outer, id, options) : outer;
}

export function refuseAmbiguity(id: string, known: Location | undefined, schema: Schema): void {
  if (known !== undefined && known.schema !== schema && !equal(known.schema, schema, Infinity))
    throw new Error(`reference "${id}" resolves to more than one schema`);
}

/** A schema as it was given to `compile` or `addSchema`. */
export class AjvDocument implements Location {
  readonly schema: Schema;
  readonly base: string;
  readonly document = this;
  readonly meta: boolean;
  /** The subschemas that have an id or an anchor, by URI. */
  readonly ids = new Map<string, Location>();
  /** By resource, then by name. `$recursiveAnchor` is the one named `""`. */
  readonly dynamicAnchors = new Map<string, Map<string, Location>>();
  /** Whether the instance holds it, so that other documents may lead to it. */
  isShared = false;
  /** The references into it that `getSchema` was asked for. */
  readonly fragments: string[] = [];

  constructor(schema: Schema, base: string, meta: boolean, options: InstanceOptions) {
    this.schema = schema;
    this.base = base;
    this.meta = meta;
    if (isSchemaObject(schema)) this.#index(this, options);
  }

  #index(location: Location, options: InstanceOptions): void {
    const { base } = location;
    const schema = location.schema as SchemaObject;
    const enter = (inner: unknown): void => {
      if (isSchemaObject(inner) && !Array.isArray(inner)) {
        const next = { schema: inner, base: baseOf(inner, base, options), document: this };
        if (typeof inner[options.schemaId] === "string") this.#name(next.base, next);
        this.#index(next, options);
      }
    };
    for (const keyword in schema) {
      const value = schema[keyword];
      if (!isSchemaObject(value)) {
        if (keyword.startsWith("$")) this.#anchor(keyword, value, location);
      } else if (Array.isArray(value) ? LISTS.includes(keyword) : MAP_KEYWORDS.includes(keyword))
        Object.values(value).forEach(enter);
      else if (!DATA_KEYWORDS.includes(keyword)) enter(value);
    }
  }

  #anchor(keyword: string, name: unknown, location: Location): void {
    const resource = withoutFragment(location.base);
    const isNamed = typeof name === "string" && /^\$(?:anchor|dynamicAnchor)$/.test(keyword);
    if (isNamed) {
      if (!/^[a-z_][\w.:-]*$/i.test(name)) throw new Error(`invalid anchor "${name}"`);
      this.#name(`${resource}#${name}`, location);
    }
    if (isNamed ? keyword === "$dynamicAnchor" : keyword === "$recursiveAnchor" && name === true) {
      const anchors = getOrAdd(this.dynamicAnchors, resource, () => new Map<string, Location>());
      if (isNamed || !anchors.has("")) anchors.set(isNamed ? name : "", location);
    }
  }

  #name(id: string, location: Location): void {
    // Generators of old schemas write each node's own pointer as its id; that names nothing new.
    if (id.includes("#/") || id === withoutFragment(this.base)) return;
    refuseAmbiguity(id, this.ids.get(id), location.schema);
    this.ids.set(id, location);
  }
}

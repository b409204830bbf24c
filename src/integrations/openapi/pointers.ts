// Finds the schema that a pointer means. Any other object would compile too, and accept everything.

import { STANDARD_KEYWORDS } from "../../dialects/applicators.js";
import { closest } from "../../errors/closest.js";
import { displayUri } from "../../errors/locations.js";
import { SchemaError } from "../../errors/schema-error.js";
import { isObject } from "../../json/members.js";
import { formatPointer, valueAt } from "../../json/pointer.js";
import { type DocumentPlace, type Documents, formatAddress } from "./documents.js";
import { kindOfField, type ObjectKind, referenceIn, schemaPaths } from "./structure.js";

/** OpenAPI's own members of a Schema Object, none of which holds a schema. */
const NOT_SCHEMAS = ["discriminator", "example", "externalDocs", "nullable", "xml"];

function kindOfKeyword(name: string, value: unknown): ObjectKind | undefined {
  // Draft 4's `id` is no keyword in any version of OpenAPI.
  const keyword = name === "id" ? undefined : STANDARD_KEYWORDS.get(name);
  // An unknown keyword may be a user's own, or a place for definitions.
  if (keyword === undefined) return NOT_SCHEMAS.includes(name) ? undefined : "schema";
  if (keyword.subschemas === undefined) return undefined;
  return keyword.subschemas === "schema" && !Array.isArray(value) ? "schema" : ["schema"];
}

/** Follows references from `address` until there is an object with the member `name`. */
function holderOf(name: string, address: DocumentPlace, documents: Documents): DocumentPlace {
  const passed = new Set<string>();
  for (let current = address; ; ) {
    const value = documents.valueAt(current);
    const reference = valueAt(value, [name]) === undefined ? referenceIn(value) : undefined;
    const next = reference === undefined ? undefined : documents.resolve(current.url, reference);
    if (next === undefined || passed.has(formatAddress(next))) return current;
    passed.add(formatAddress(next));
    current = next;
  }
}

function advice(start: DocumentPlace, value: unknown, kind: ObjectKind | undefined): string {
  const [inside] = kind === undefined ? [] : schemaPaths(value, kind);
  return inside === undefined
    ? "correct the pointer"
    : `did you mean "#${formatPointer([...start.path, ...inside])}"?`;
}

/**
 * The URL of the schema at `start`, whose path may go through references. In a document that has
 * yet to load, the path is checked by its shape alone.
 */
export function schemaUrl(start: DocumentPlace, documents: Documents): string {
  const refuse = (cure: string): never => {
    const url = displayUri(formatAddress(start));
    throw new SchemaError("pointer-not-found", url, `there is no schema here; ${cure}`);
  };
  let address: DocumentPlace = { url: start.url, path: [] };
  let kind: ObjectKind | undefined = "document";
  for (const name of start.path) {
    const holder = holderOf(name, address, documents);
    const outer = documents.valueAt(holder);
    address = { url: holder.url, path: [...holder.path, name] };
    const value = valueAt(outer, [name]);
    if (value === undefined && isObject(outer) && !(outer instanceof Promise)) {
      const near = closest(name, Object.keys(outer));
      refuse(near ? `did you mean "${near}" for "${name}"?` : `nothing is named "${name}"`);
    }
    kind = kind === "schema" ? kindOfKeyword(name, value) : kind && kindOfField(kind, name);
  }
  if (kind === "schema") return displayUri(formatAddress(address));
  // No Reference Object has a member with the empty name, so this is the end of their chain.
  return refuse(advice(start, documents.valueAt(holderOf("", address, documents)), kind));
}

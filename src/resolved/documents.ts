// The document, resource and draft that a resolved schema belongs to.
import { reachable } from "../program/graph.js";
import { withoutFragment } from "../resources/uri.js";
import type { Resolved } from "./view.js";

export const isUpToDraft7 = ({ draft }: Resolved): boolean => draft.startsWith("draft");

export const idKeyword = ({ draft }: Resolved): string => (draft === "draft-04" ? "id" : "$id");

export const definitionsKeyword = (schema: Resolved): string =>
  isUpToDraft7(schema) ? "definitions" : "$defs";

export const metaschemaOf = (schema: Resolved): string =>
  isUpToDraft7(schema)
    ? `http://json-schema.org/${schema.draft}/schema#`
    : `https://json-schema.org/draft/${schema.draft}/schema`;

/** The URI of the resource that holds a schema. */
export const resourceOf = ({ location }: Resolved): string => withoutFragment(location);

export function documentRoot<Schema extends Resolved & { readonly parent: Schema | undefined }>(
  schema: Schema,
): Schema {
  return schema.parent === undefined ? schema : documentRoot<Schema>(schema.parent);
}

/** Every schema in the documents that the roots lead to, unused definitions included. */
export function everySchema<Schema extends Resolved>(roots: readonly Schema[]): Schema[] {
  const found = reachable<Resolved>(roots, (schema) => {
    const { subschemas, references, parent = schema } = schema;
    return [...subschemas, ...Object.values(references), parent];
  });
  // A schema leads only to others of its own class.
  return found as Schema[];
}

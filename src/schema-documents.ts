// The document, resource and draft that a resolved schema belongs to.
import type { JsonObject } from "./json/members.js";
import type { Key } from "./json/pointer.js";
import { reachable } from "./program/graph.js";
import { withoutFragment } from "./resources/uri.js";

/** As much of a `ResolvedSchema` as is needed by the modules that `validator.ts` imports. */
export interface Resolved {
  readonly location: string;
  readonly document: string;
  readonly path: readonly Key[];
  readonly draft: string;
  readonly value: JsonObject | boolean;
  readonly keywords: JsonObject;
  readonly references: Readonly<Record<string, Resolved>>;
  readonly parent: Resolved | undefined;
  readonly subschemas: readonly Resolved[];
}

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
  const found = reachable<Resolved>(roots, ({ subschemas, references, parent }) => [
    ...subschemas,
    ...Object.values(references),
    ...(parent ? [parent] : []),
  ]);
  // A schema leads only to others of its own class.
  return found as Schema[];
}

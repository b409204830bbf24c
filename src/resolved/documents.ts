// The document, resource and draft that a resolved schema belongs to.
import { DEFAULT_BASE } from "../errors/locations.js";
import { valueAt } from "../json/pointer.js";
import { reachable } from "../program/graph.js";
import { withoutFragment } from "../resources/uri.js";
import type { Resolved } from "./view.js";

type InDraft = Pick<Resolved, "draft">;

export const isUpToDraft7 = ({ draft }: InDraft): boolean => draft.startsWith("draft");

export const idKeyword = ({ draft }: InDraft): string => (draft === "draft-04" ? "id" : "$id");

export const definitionsKeyword = (schema: InDraft): string =>
  isUpToDraft7(schema) ? "definitions" : "$defs";

export const metaschemaOf = (schema: InDraft): string =>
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

/** Whether a schema is a document whose references need neither another, nor the URL that it came from. */
export function isWhole(root: Resolved): boolean {
  const id = valueAt(root.value, [idKeyword(root)]);
  const staysInside = ({ references, keywords }: Resolved): boolean =>
    Object.entries(references).every(
      ([keyword, target]) =>
        documentRoot(target) === root &&
        (id || root.document === DEFAULT_BASE || /^#/.test(String(keywords[keyword]))),
    );
  return root.parent === undefined && everySchema([root]).every(staysInside);
}

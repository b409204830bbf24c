// Where an OpenAPI document, of 3.0 to 3.2, has its Schema Objects.
import { isObject } from "../../json/members.js";

/** One of the specification's objects, or in brackets a map or list of them. */
export type ObjectKind = keyof typeof FIELDS | "schema" | readonly [ObjectKind];

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];
const ENCODINGS = {
  encoding: ["encoding"],
  prefixEncoding: ["encoding"],
  itemEncoding: "encoding",
};

/** The fields that lead to schemas. `*` is any field but an extension. A header is a parameter. */
const FIELDS = {
  document: {
    components: "components",
    paths: "paths",
    webhooks: ["pathItem"],
    // How 3.0 documents write webhooks.
    "x-webhooks": ["pathItem"],
  },
  components: {
    schemas: ["schema"],
    responses: ["response"],
    parameters: ["parameter"],
    requestBodies: ["requestBody"],
    headers: ["parameter"],
    callbacks: ["paths"],
    pathItems: ["pathItem"],
    mediaTypes: ["mediaType"],
  },
  paths: { "*": "pathItem" },
  pathItem: {
    ...Object.fromEntries(METHODS.map((method) => [method, "operation"])),
    additionalOperations: ["operation"],
    parameters: ["parameter"],
  },
  operation: {
    parameters: ["parameter"],
    requestBody: "requestBody",
    responses: "responses",
    callbacks: ["paths"],
  },
  responses: { "*": "response" },
  response: { content: ["mediaType"], headers: ["parameter"] },
  requestBody: { content: ["mediaType"] },
  parameter: { schema: "schema", content: ["mediaType"] },
  mediaType: { schema: "schema", itemSchema: "schema", ...ENCODINGS },
  encoding: { headers: ["parameter"], ...ENCODINGS },
};

/** The fields of a document that hold schemas somewhere inside them. */
export const SECTIONS = Object.keys(FIELDS.document);

/** What a field holds, if it can lead to a schema. */
export function kindOfField(
  kind: Exclude<ObjectKind, "schema">,
  name: string,
): ObjectKind | undefined {
  if (typeof kind !== "string") return kind[0];
  const fields = FIELDS[kind] as Record<string, ObjectKind>;
  if (Object.hasOwn(fields, name)) return fields[name];
  return name.startsWith("x-") || name === "$ref" ? undefined : fields["*"];
}

/** The URI that a Reference Object, or a schema or path item like one, leads to. */
export function referenceIn(value: unknown): string | undefined {
  return isObject(value) && typeof value.$ref === "string" ? value.$ref : undefined;
}

/** A Schema Object, or a Reference Object that stands for something of another kind. */
interface SchemaOrReference {
  readonly path: readonly string[];
  readonly kind: ObjectKind;
  readonly value: unknown;
}

export function* schemasAndReferencesIn(
  value: unknown,
  kind: ObjectKind,
  path: string[] = [],
): Generator<SchemaOrReference> {
  if (kind === "schema" || referenceIn(value) !== undefined) yield { path, kind, value };
  if (kind === "schema" || !(isObject(value) || Array.isArray(value))) return;
  for (const [name, field] of Object.entries(value)) {
    const inner = kindOfField(kind, name);
    if (inner !== undefined) yield* schemasAndReferencesIn(field, inner, [...path, name]);
  }
}

export function schemaPaths(value: unknown, kind: ObjectKind): (readonly string[])[] {
  return [...schemasAndReferencesIn(value, kind)].flatMap((each) =>
    each.kind === "schema" ? [each.path] : [],
  );
}

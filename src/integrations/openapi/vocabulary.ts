// What OpenAPI adds to JSON Schema, and where in a document its schemas are. It registers through
// the public interface, as a user's vocabulary would.
import type { KeywordDefinition, Vocabulary } from "../index.js";
import { isObject } from "../json/members.js";
import { formatPointer } from "../json/pointer.js";
import { nullableType } from "./nullable.js";

type Path = (string | number)[];

const VOCABULARY = "https://spec.openapis.org/oas/3.1/vocab/base";
/** The members that hold schemas somewhere inside them. */
const SECTIONS = ["components", "paths", "webhooks"];
/** Members whose own keys are names, which may well be "schema" or "example". */
const MAPS = [
  "headers",
  "parameters",
  "responses",
  "requestBodies",
  "callbacks",
  "encoding",
  "pathItems",
];

/** The places of the Schema Objects in a section of a document. */
function* schemaPaths(value: unknown, path: Path = [], isMap = false): Generator<Path> {
  for (const [key, part] of isObject(value) || Array.isArray(value) ? Object.entries(value) : []) {
    if (!isMap && /^(?:examples?$|x-)/.test(key)) continue;
    if (!isMap && key === "schema") yield [...path, key];
    else if (key === "schemas" && path.length === 0)
      yield* Object.keys(part ?? {}).map((name) => [key, name]);
    else yield* schemaPaths(part, [...path, key], !isMap && MAPS.includes(key));
  }
}

/** The JSON Pointers to all of a document's Schema Objects. */
export function schemaPointers(document: Record<string, unknown>): string[] {
  const paths = SECTIONS.flatMap((name) =>
    [...schemaPaths(document[name])].map((path) => [name, ...path]),
  );
  return paths.map(formatPointer);
}

const discriminator: KeywordDefinition<{ propertyName: string; mapping?: Record<string, string> }> =
  {
    compile({ propertyName, mapping = {} }, context) {
      const union = context.schema.oneOf ?? context.schema.anyOf;
      const references: unknown[] = Array.isArray(union) ? union.map((branch) => branch.$ref) : [];
      const branches = new Map<string, number>();
      for (const [value, target] of Object.entries(mapping)) {
        const index = references.findIndex(
          (uri) => uri === target || uri === `#/components/schemas/${target}`,
        );
        if (index >= 0) branches.set(value, index);
      }
      const mapped = new Set(branches.values());
      for (const [index, uri] of references.entries()) {
        if (typeof uri === "string" && !mapped.has(index))
          branches.set(uri.slice(uri.lastIndexOf("/") + 1), index);
      }
      // An inline branch has no name to be picked by, so its own tag must tell.
      if (references.length > 0 && !references.includes(undefined))
        context.discriminate({ member: propertyName, branches });
    },
  };

export function vocabularyFor(isOld: boolean): Vocabulary {
  const section: KeywordDefinition = { subschemas: (value) => schemaPaths(value), compile() {} };
  const text = { type: "string" };
  return {
    uri: VOCABULARY,
    metaschema: {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      properties: {
        ...(isOld && { nullable: { type: "boolean" } }),
        discriminator: {
          type: "object",
          required: ["propertyName"],
          properties: {
            propertyName: text,
            mapping: { type: "object", additionalProperties: text },
          },
        },
      },
    },
    keywords: {
      ...Object.fromEntries(SECTIONS.map((name) => [name, section])),
      discriminator,
      ...(isOld && { type: nullableType }),
    },
  };
}

// How OpenAPI names its dialect of JSON Schema, and how a document chooses one.
import { getMember, isObject } from "../../json/members.js";

/** `base`, or a date. Each is 2020-12 with the keywords that are registered anyway. */
export const DIALECT_URL = /^https:\/\/spec\.openapis\.org\/oas\/3\.[12]\/dialect\/[\w-]+#?$/;
export const DIALECT = { $schema: "https://json-schema.org/draft/2020-12/schema" };

/** The URLs of OpenAPI's dialect that some `$schema` in a document names. */
export function dialectsIn(document: unknown): string[] {
  const urls = new Set<string>();
  const containers = new Set([document]);
  for (const container of containers) {
    if (typeof container !== "object" || container === null) continue;
    for (const [name, value] of Object.entries(container)) {
      if (typeof value === "object") containers.add(value);
      else if (name === "$schema" && DIALECT_URL.test(value)) urls.add(value);
    }
  }
  return [...urls];
}

/** An OpenAPI document with its dialect and its base written as a schema's are. Others stay. */
export function asSchemaDocument(document: unknown): unknown {
  if (!isObject(document) || !/^3\./.test(String(getMember(document, "openapi")))) return document;
  const { openapi, jsonSchemaDialect: dialect, $self } = document;
  const isOwn = String(openapi).startsWith("3.0") || DIALECT_URL.test(String(dialect));
  return {
    ...document,
    $schema: isOwn ? undefined : dialect,
    ...($self !== undefined && { $id: $self }),
  };
}

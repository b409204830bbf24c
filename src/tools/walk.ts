// Ways through the resolved graph that several tools need.

import { append } from "../json/multimap.js";
import type { Key } from "../json/pointer.js";
import type { ResolvedSchema } from "../validator.js";
import { entries, isDefinition, keywordOf, list, targets } from "./reading.js";

/** The schemas that the roots lead to, in the order found. Unused definitions count if asked for. */
export function reachable(
  roots: readonly ResolvedSchema[],
  withDefinitions: boolean,
): ResolvedSchema[] {
  const found = new Set(roots);
  for (const schema of found) {
    for (const each of schema.subschemas) {
      const applies =
        Object.hasOwn(schema.keywords, each.path[schema.path.length] as Key) && !isDefinition(each);
      if (applies || withDefinitions) found.add(each);
    }
    for (const target of targets(schema)) found.add(target);
    if (withDefinitions && schema.parent) found.add(schema.parent);
  }
  return [...found];
}

/** The schemas, and all that their references and `allOf` add to them. */
export function conjunction(schemas: readonly ResolvedSchema[]): ResolvedSchema[] {
  const found = new Set(schemas);
  for (const schema of found)
    for (const each of [...targets(schema), ...list(schema, "allOf")]) found.add(each);
  return [...found];
}

const CONDITIONAL = ["anyOf", "oneOf", "if", "then", "else", "dependentSchemas", "dependencies"];

/** The schemas, and all that may apply to the same value because of them, outside `not`. */
export function everyInPlace(schemas: readonly ResolvedSchema[]): ResolvedSchema[] {
  const found = new Set(schemas);
  for (const schema of found) {
    const inner = ["allOf", ...CONDITIONAL].flatMap((keyword) => list(schema, keyword));
    for (const each of [...targets(schema), ...inner]) found.add(each);
  }
  return [...found];
}

/** The schema, and those around it that apply to the same value, the outermost last. */
export function enclosing(schema: ResolvedSchema): ResolvedSchema[] {
  const isInPlace = ["allOf", "not", ...CONDITIONAL].includes(keywordOf(schema));
  return [schema, ...(isInPlace && schema.parent ? enclosing(schema.parent) : [])];
}

/** The schemas for each declared member. */
export function membersOf(schemas: readonly ResolvedSchema[]): Map<string, ResolvedSchema[]> {
  const members = new Map<string, ResolvedSchema[]>();
  for (const [name, member] of schemas.flatMap((schema) => entries(schema, "properties"))) {
    append(members, String(name), member);
  }
  return members;
}

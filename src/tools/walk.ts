// Ways through the resolved graph that several tools need.

import { append } from "../json/multimap.js";
import type { Key } from "../json/pointer.js";
import type { ResolvedSchema } from "../validator.js";
import { entries, isDefinition, list, targets } from "./reading.js";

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

/** The first union among `schemas` that is still open: its identity, and its branches. */
export function openUnion(
  schemas: readonly ResolvedSchema[],
  decided: ReadonlySet<string>,
): [string, ResolvedSchema[]] | undefined {
  for (const schema of schemas) {
    for (const keyword of ["anyOf", "oneOf"]) {
      const id = `${schema.location}/${keyword}`;
      if (keyword in schema.keywords && !decided.has(id)) return [id, list(schema, keyword)];
    }
  }
  return undefined;
}

/** The schemas for each declared member. */
export function membersOf(schemas: readonly ResolvedSchema[]): Map<string, ResolvedSchema[]> {
  const members = new Map<string, ResolvedSchema[]>();
  for (const [name, member] of schemas.flatMap((schema) => entries(schema, "properties"))) {
    append(members, String(name), member);
  }
  return members;
}

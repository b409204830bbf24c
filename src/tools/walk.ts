// Ways through the resolved graph that several tools need.

import { keywordsWith } from "../dialects/applicators.js";
import { append } from "../json/collections.js";
import { reachable } from "../program/graph.js";
import { Role } from "../program/role.js";
import type { ResolvedSchema } from "../validator.js";
import { entriesUnder, isDefinition, keywordOf, subschemasUnder, targets } from "./reading.js";

/** The schemas that the roots may apply, which leaves out unused definitions. */
export function usedBy(roots: readonly ResolvedSchema[]): ResolvedSchema[] {
  return reachable(roots, (schema) => {
    const { subschemas, keywords } = schema;
    const applies = (each: ResolvedSchema): boolean =>
      Object.hasOwn(keywords, keywordOf(each)) && !isDefinition(each);
    return [...subschemas.filter(applies), ...targets(schema)];
  });
}

/** The schemas, and all that their references and `allOf` add to them. */
export function conjunction(schemas: readonly ResolvedSchema[]): ResolvedSchema[] {
  return reachable(schemas, (schema) => [...targets(schema), ...subschemasUnder(schema, "allOf")]);
}

const IN_PLACE = keywordsWith(Role.Conjunct | Role.Choice | Role.Condition);

/** The schemas, and all that may apply to the same value because of them, outside `not`. */
export function everyInPlace(schemas: readonly ResolvedSchema[]): ResolvedSchema[] {
  return reachable(schemas, (schema) => [
    ...targets(schema),
    ...subschemasUnder(schema, ...IN_PLACE),
  ]);
}

/** The schema, and those around it that apply to the same value, the outermost last. */
export function enclosing(schema: ResolvedSchema): ResolvedSchema[] {
  const isInPlace = ["not", ...IN_PLACE].includes(keywordOf(schema));
  return [schema, ...(isInPlace && schema.parent ? enclosing(schema.parent) : [])];
}

/** The schemas for each declared member. */
export function membersOf(schemas: readonly ResolvedSchema[]): Map<string, ResolvedSchema[]> {
  const members = new Map<string, ResolvedSchema[]>();
  for (const [name, member] of schemas.flatMap((schema) => entriesUnder(schema, "properties"))) {
    append(members, String(name), member);
  }
  return members;
}

/** Whether it is, or is a part of, the schema of a `not`. */
export function isNegated(schema: ResolvedSchema): boolean {
  return enclosing(schema).some((each) => keywordOf(each) === "not");
}

// OpenAPI 3.0's `nullable`, which Ajv reads too.
import type { KeywordDefinition } from "../index.js";

/** The types that a schema allows: `nullable: true` adds `null` to those of its `type`. */
export function withNullable<Type>(types: Type[], nullable: unknown): (Type | "null")[] {
  return nullable === true && !types.some((type) => type === "null") ? [...types, "null"] : types;
}

/** `type`, reading the `nullable` beside it. */
export const nullableType: KeywordDefinition<string | string[]> = {
  compile(types, context) {
    context.inherit(withNullable([types].flat(), context.schema.nullable));
  },
};

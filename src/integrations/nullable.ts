// OpenAPI 3.0's `nullable`, which Ajv reads too.
import type { KeywordDefinition } from "../index.js";

/** The value of `type`, with `null` added if `nullable` is `true`. Otherwise it is the same value. */
export function withNullable<Types>(
  types: Types,
  nullable: unknown,
): Types | FlatArray<(Types | "null")[], 1>[] {
  if (nullable !== true || [types].flat().some((type) => type === "null")) return types;
  return [types, "null" as const].flat();
}

/** `type`, reading the `nullable` beside it. */
export const nullableType: KeywordDefinition<string | string[]> = {
  compile(types, context) {
    context.inherit(withNullable(types, context.schema.nullable));
  },
};

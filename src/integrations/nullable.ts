import type { KeywordDefinition } from "../index.js";

/** `type`, with OpenAPI 3.0's `nullable: true` beside it adding `null`. Ajv reads it too. */
export const nullableType: KeywordDefinition<string | string[]> = {
  compile(types, context) {
    context.inherit(
      context.schema.nullable === true ? [...new Set([types, "null"].flat())] : types,
    );
  },
};

// `nullable: "loose"`: `nullable: true` lets `null` through, whatever stands beside it.
import type { Editing } from "./editing.js";

/** Beside `type` and `enum`, the keywords that can refuse `null`. */
const REFUSING = ["$ref", "$dynamicRef", "allOf", "anyOf", "oneOf", "not", "if", "const"];

export function applyLooseNullable(editing: Editing): void {
  for (const schema of editing.open.filter(({ nullable }) => nullable === true)) {
    delete schema.nullable;
    if (REFUSING.some((keyword) => keyword in schema)) {
      const checks = editing.extract(schema, editing.create());
      schema.anyOf = [checks, { type: "null" }];
      continue;
    }
    if (schema.type !== undefined) schema.type = [...new Set([schema.type, "null"].flat())];
    if (Array.isArray(schema.enum) && !schema.enum.includes(null)) schema.enum.push(null);
  }
}

import { getMember, isObject } from "../json/members.js";
import type { ReferenceRule, Schema } from "../rules/rule.js";

/** A schema's own default, or else the first that its references and `allOf` lead to. */
export function defaultOf(start: Schema, targetOf: (rule: ReferenceRule) => Schema): unknown {
  const schemas = new Set([start]);
  for (const { node, steps } of schemas) {
    // Also beside a `$ref` that hides it: authors of old drafts write that, and mean it.
    const value = isObject(node.value) ? getMember(node.value, "default") : undefined;
    if (value !== undefined) return value;
    for (const { rule } of steps) {
      if (rule.kind === "reference") schemas.add(targetOf(rule));
      if (rule.kind === "all") for (const schema of rule.schemas) schemas.add(schema);
    }
  }
  return undefined;
}

/** Whether a default holds an object, which could get defaults of its own. */
export function canGrow(value: unknown): boolean {
  return Array.isArray(value) ? value.some(canGrow) : isObject(value);
}

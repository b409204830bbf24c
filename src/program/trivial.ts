// Schemas that take everything, take nothing, or only stand for another.
import type { Schema } from "./rule.js";

export function throughReference(schema: Schema): Schema {
  const [only, second] = schema.steps;
  return only?.rule.kind === "reference" && second === undefined ? only.rule.target : schema;
}

export function acceptsAll(schema: Schema | undefined): boolean {
  return schema === undefined || (schema.steps.length === 0 && schema.value !== false);
}

/** `false`, or `{"not": {}}` as draft 4 has to write it. */
export function refusesAll({ value, steps }: Schema): boolean {
  return (
    value === false || steps.some(({ rule }) => rule.kind === "not" && acceptsAll(rule.schema))
  );
}

// Ajv writes the code of some targets in place of the reference. That shows in `schemaPath`, and
// in which defaults are filled in.
import { isSchemaObject } from "./document.js";

const REFERRING = ["$ref", "$recursiveRef", "$recursiveAnchor", "$dynamicRef", "$dynamicAnchor"];

/** These count as one, whatever they hold. */
const COUNTED_ONCE = ["type", "required", "enum", "const"];

/** @param limit The option `inlineRefs`. A number is the most keys that a target may have. */
export function canInline(target: object, limit: boolean | number): boolean {
  if (limit === true) return !hasReference(target);
  return limit !== false && limit > 0 && countKeys(target) <= limit;
}

function hasReference(value: unknown): boolean {
  return (
    isSchemaObject(value) &&
    Object.keys(value).some((name) => REFERRING.includes(name) || hasReference(value[name]))
  );
}

function countKeys(value: unknown): number {
  let count = 0;
  for (const [name, part] of Object.entries(value ?? {})) {
    if (name === "$ref") return Infinity;
    count++;
    if (!isSchemaObject(part) || COUNTED_ONCE.includes(name)) continue;
    for (const each of [part].flat()) count += countKeys(each);
  }
  return count;
}

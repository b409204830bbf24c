// Rewrites schemas as they were written, before a compiler has seen them.

import { keywordsWith, STANDARD_KEYWORDS } from "../dialects/applicators.js";
import { isPlainObject } from "../json/members.js";
import { Role } from "../program/role.js";

export type EditableSchema = Record<string, unknown>;

export const MAP_KEYWORDS = keywordsWith(Role.Applied | Role.Definition).filter(
  (name) => STANDARD_KEYWORDS.get(name)?.subschemas === "map",
);
export const DATA_KEYWORDS = [
  "const",
  "enum",
  "default",
  "examples",
  "errorMessage",
  "dependentRequired",
];

/**
 * A copy in which `change` has had each subschema, the innermost first. A reference can lead into any
 * unknown keyword, so all that is not known to be data is taken for a schema.
 *
 * @param change Alters the copy that it is given. `keywords` are those on the way to it.
 */
export function rewritten(
  schema: unknown,
  change: (schema: EditableSchema, keywords: readonly string[]) => void,
): unknown {
  const open = new Map<unknown, EditableSchema>();
  function visit(value: unknown, keywords: readonly string[]): unknown {
    if (Array.isArray(value)) return value.map((item) => visit(item, keywords));
    if (!isPlainObject(value)) return value;
    if (open.has(value)) return open.get(value);
    const copy = { ...value };
    open.set(value, copy);
    for (const [name, member] of Object.entries(value)) {
      const inner = (each: unknown): unknown => visit(each, [...keywords, name]);
      if (MAP_KEYWORDS.includes(name) && isPlainObject(member)) {
        copy[name] = Object.fromEntries(
          Object.entries(member).map(([key, each]) => [key, inner(each)]),
        );
      } else if (!DATA_KEYWORDS.includes(name)) copy[name] = inner(member);
    }
    open.delete(value);
    change(copy, keywords);
    return copy;
  }
  return visit(schema, []);
}

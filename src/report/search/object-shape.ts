// What the object that is wanted is like, for a value of another type.

import type { Diagnosis } from "../choose/diagnoses.js";
import { typesWanted } from "../choose/value-hints.js";

/** An issue names only this many. */
const MOST_MEMBERS = 4;

export function objectShape({ located, violation }: Diagnosis): object | undefined {
  if (violation.keyword !== "type" || "cure" in violation.params) return undefined;
  if (!typesWanted(violation)?.includes("object")) return undefined;
  const { declarations } = located.entry.unit.location;
  const { names, required, anyPart, types } = declarations;
  // No few keywords say what a schema is like.
  if (names.has("$ref") && types.has("boolean")) return undefined;
  // A member that lists the value found is likely the one whose name was left out.
  const listing = [...names].filter((name) =>
    declarations.at(name).values.has(located.unit.instance),
  );
  const members = [...new Set([...required, ...listing, ...names])].filter(
    (name) => !name.startsWith("$"),
  );
  if (members.length > 0) return { members: members.slice(0, MOST_MEMBERS) };
  // Where another type would do too, the parts may be items, and the object is not the only way.
  const [entries, another] = [...types].every((type) => type === "object" || type === "null")
    ? anyPart.types
    : [];
  return entries && !another ? { entries } : undefined;
}

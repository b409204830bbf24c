// What the object that is wanted is like, for a value of another type.

import { valueAt } from "../../json/pointer.js";
import type { Schema } from "../../program/rule.js";
import type { Diagnosis } from "../choose/diagnoses.js";
import { typesWanted } from "../choose/value-hints.js";

/** An issue names only this many. */
const MOST_MEMBERS = 4;
const MOST_LOOKED_AT = 20;

function isDeprecated({ value }: Schema): boolean {
  return Boolean(valueAt(value, ["deprecated"]) ?? valueAt(value, ["deprecationMessage"]));
}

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
  const members = [...new Set([...required, ...listing, ...names])]
    .slice(0, MOST_LOOKED_AT)
    .filter((name) => !name.startsWith("$") && !declarations.at(name).schemas.some(isDeprecated));
  if (members.length > 0) return { members: members.slice(0, MOST_MEMBERS) };
  // Where another type would do too, the parts may be items, and the object is not the only way.
  const [entries, another] = [...types].every((type) => type === "object" || type === "null")
    ? anyPart.types
    : [];
  return entries && !another ? { entries } : undefined;
}

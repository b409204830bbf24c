// What the object that is wanted is like, for a value of another type.

import { getOrAdd } from "../../json/collections.js";
import type { JsonType } from "../../json/kinds.js";
import type { Declarations } from "../../program/declarations.js";
import { deprecatingKeyword } from "../../program/deprecation.js";
import { typesWanted } from "../choose/cures.js";
import type { Violation } from "../unit.js";

/** An issue names only this many. */
const MOST_MEMBERS = 4;
const MOST_LOOKED_AT = 20;

type Shape = { members?: string[]; entries?: JsonType };

const SHAPES = new WeakMap<Declarations, Shape>();

/** @param first Names to put right after the required ones. */
function shapeOf(declarations: Declarations, first: readonly string[]): Shape {
  const { names, required, anyPart, types } = declarations;
  // No few keywords say what a schema is like.
  if (names.has("$ref") && types.has("boolean")) return {};
  const members = [...new Set([...required, ...first, ...names])]
    .slice(0, MOST_LOOKED_AT)
    .filter(
      (name) => !name.startsWith("$") && !declarations.at(name).schemas.some(deprecatingKeyword),
    );
  if (members.length > 0) return { members: members.slice(0, MOST_MEMBERS) };
  // Where another type would do too, the parts may be items, and the object is not the only way.
  const [entries, another] = [...types].every((type) => type === "object" || type === "null")
    ? anyPart.types
    : [];
  return entries && !another ? { entries } : {};
}

export function objectShape(
  violation: Violation,
  instance: unknown,
  declarations: Declarations,
): Shape | undefined {
  if (violation.keyword !== "type" || "cure" in violation.params) return undefined;
  if (!typesWanted(violation)?.includes("object")) return undefined;
  // A member that lists the value found is likely the one whose name was left out.
  const lists = (name: string): boolean => declarations.at(name).values.has(instance);
  const { members, entries } = declarations.anyPart.values.has(instance)
    ? shapeOf(declarations, [...declarations.names].filter(lists))
    : getOrAdd(SHAPES, declarations, () => shapeOf(declarations, []));
  // The caller may change an issue's params, so each has a list of its own.
  return members ? { members: [...members] } : entries && { entries };
}

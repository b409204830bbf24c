// The schemas of the field that a failure is about: the value at fault, or the member that is missing.

import { type Key, valueAt } from "../../json/pointer.js";
import type { MessageField } from "../../locales/catalogue.js";
import { Role } from "../../program/role.js";
import type { Schema } from "../../program/rule.js";
import { schemasAt } from "../../program/subschemas.js";
import { MOST_LEVELS } from "../bounds.js";
import { missingName } from "../choose/causes.js";
import type { LocatedUnit, Violation } from "../unit.js";

/**
 * The schemas that describe a field whatever its value is, the nearest first. Only those on the way to
 * the failure count, since another branch may mean something else by the same name.
 */
export function fieldSchemas(located: LocatedUnit, missing: string | undefined): Schema[] {
  const path = fieldPath(located, missing);
  const found: Schema[] = [];
  let owner: LocatedUnit | undefined = missing === undefined ? located.entry : located;
  for (; owner !== undefined && path.length - owner.depth <= MOST_LEVELS; owner = owner.parent) {
    const { keyword, schema } = owner.unit.location;
    if (keyword === undefined)
      found.push(...schemasAt(schema, path.slice(owner.depth), Role.Always));
  }
  return found;
}

function fieldPath({ path }: LocatedUnit, missing: string | undefined): Key[] {
  return missing === undefined ? path : [...path, missing];
}

/** @param hasTitle Whether a schema's words may be used. */
export function fieldOf(
  located: LocatedUnit,
  violation: Violation | undefined,
  hasTitle: boolean,
  givenPath = (path: readonly Key[]): readonly Key[] => path,
): MessageField {
  const missing = missingName(violation);
  return {
    path: givenPath(fieldPath(located, missing)),
    // Few message functions read it.
    get title() {
      return (hasTitle ? fieldSchemas(located, missing) : [])
        .map(({ value }) => valueAt(value, ["title"]))
        .find((title) => typeof title === "string");
    },
  };
}

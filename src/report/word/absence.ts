// Finds the words that a missing member's own schema has for its absence.

import { type Key, valueAt } from "../../json/pointer.js";
import { leadsTo, reachable, remembered } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { Schema } from "../../program/rule.js";
import { following } from "../../program/subschemas.js";
import type { LocatedUnit } from "../unit.js";
import { fieldSchemas } from "./field-schemas.js";
import { wordsForAbsence } from "./templates.js";

/** Builds a function from a root to the names of the properties whose schemas have something at `path`. */
function namesWith(path: readonly Key[]): (root: Schema) => ReadonlySet<string> {
  const has = leadsTo(
    ({ value }: Schema) => valueAt(value, path) !== undefined,
    following(Role.Always),
  );
  return remembered(undefined, (root: Schema) => {
    const named = reachable([root], following(Role.Applied)).flatMap(({ steps }) =>
      steps.flatMap(({ rule }) => (rule.kind === "members" ? [...rule.named] : [])),
    );
    return new Set(named.filter(([, each]) => each && has(each)).map(([name]) => name));
  });
}

// For any other name that is missing, the search for its schemas is spared.
const namesWithWords = /* @__PURE__ */ namesWith(["errorMessage"]);
const namesWithAbsenceWords = /* @__PURE__ */ namesWith(["errorMessage", "required"]);

export function absenceTemplate(
  located: LocatedUnit,
  name: string,
  takesGeneral: boolean,
): string | undefined {
  const root = located.closest(({ parent }) => parent === undefined) as LocatedUnit;
  const namesIn = takesGeneral ? namesWithWords : namesWithAbsenceWords;
  if (!namesIn(root.unit.location.schema).has(name)) return undefined;
  const schemas = fieldSchemas(located, name);
  const wordings = schemas.map(({ value }) => valueAt(value, ["errorMessage"]));
  const hasRequired = schemas.some(({ steps }) =>
    steps.some(({ rule }) => rule.kind === "required"),
  );
  return wordsForAbsence(wordings, hasRequired, takesGeneral);
}

// Why a value matches several branches of a `oneOf`, in terms of the data.

import { maskCredentials } from "../../errors/locations.js";
import { plain } from "../../errors/params.js";
import { hasMember, isObject, memberNames } from "../../json/members.js";
import { valueAt } from "../../json/pointer.js";
import type { Schema } from "../../program/rule.js";
import { missingTag } from "../../program/tags.js";
import { type Unit, unitsTo, violation } from "../unit.js";

/** Gives the keyword's unit its violation, and a missing tag as its cause if that is the reason. */
export function explainAmbiguity(
  union: Unit,
  schemas: readonly Schema[],
  passes: (schema: Schema) => boolean,
  quote: (schema: Schema) => unknown,
): void {
  const { instance, location } = union;
  const passing = schemas.filter(passes);
  const titles = passing.map(({ annotations, value }) =>
    valueAt(value, [annotations.includes("title") ? "title" : "$ref"]),
  );
  const params = {
    matches: passing.map(({ place }) => place.steps[1]),
    ...(titles.every((title) => typeof title === "string")
      ? { titles: titles.map(maskCredentials) }
      : typeof instance !== "object" && { schemas: passing.map(quote) }),
  };
  union.violation = violation(location.keyword as string, params);
  if (!isObject(instance)) return;

  const matches = location.branches.filter((_, index) => passes(schemas[index] as Schema));
  /** For each branch, the first name in a list of its own that passes the test. */
  const ownNames = (list: "names" | "required", test: (name: string) => boolean): string[] => {
    const isOwn = (name: string): boolean =>
      test(name) && !matches.every((each) => each[list].has(name));
    return [...new Set(matches.flatMap((each) => [...each[list]].find(isOwn) ?? []))];
  };
  const present = ownNames("required", (name) => hasMember(instance, name));
  const missing = missingTag(instance, matches);
  if (present.length > 1) Object.assign(params, { present });
  else if (missing !== undefined) {
    const allowed = plain([...new Set(matches.flatMap((match) => [...match.at(missing).values]))]);
    union.relevant = unitsTo(location, instance, [], violation("required", { missing, allowed }));
  } else if (memberNames(instance).length === 0) {
    const missingOneOf = ownNames("names", () => true);
    if (missingOneOf.length > 1) Object.assign(params, { missingOneOf });
  }
}

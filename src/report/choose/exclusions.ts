// Members that rule one another out. No hint may ask for a member that the object cannot have.

import { withPartAt } from "../../json/editing.js";
import { LocatedUnit, paramsOf, unitTo, withParams } from "../unit.js";
import { type Diagnosis, gatherDiagnoses } from "./diagnoses.js";
import type { Trials } from "./trials.js";

/** How many failures of a trial are searched. */
const MOST_FOUND = 50;

/** The members that rule `name` out, if the object is given it with this value. */
export function excludedBy(
  object: LocatedUnit,
  name: string,
  value: unknown,
  trials: Trials | undefined,
): string[] | undefined {
  // Most objects have no choice that the name plays a part in, and need no trial.
  if (!object.unit.location.declarations.conditions.names.has(name)) return undefined;
  const unit = trials?.retry(object, withPartAt(object.unit.instance, [name], value));
  if (unit === undefined) return undefined;
  return gatherDiagnoses(new LocatedUnit(unit, undefined), MOST_FOUND)
    .diagnoses.map((each) => each.located.depth === 0 && paramsOf(each.violation).present)
    .find((present): present is string[] => Array.isArray(present) && present.includes(name))
    ?.filter((other) => other !== name);
}

/** A lone member that `not` forbids is told at its own place. */
export function moveToMember(diagnosis: Diagnosis): void {
  const { located, violation: found } = diagnosis;
  const present = found.keyword === "not" ? paramsOf(found).present : undefined;
  if (present?.length !== 1) return;
  diagnosis.violation = withParams(found, { name: present[0] });
  const { location, instance } = located.unit;
  const unit = unitTo(location, instance, present, diagnosis.violation);
  diagnosis.located = new LocatedUnit(unit, located);
}

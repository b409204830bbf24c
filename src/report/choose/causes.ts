// Which of a unit's failures a person should read.

import type { Key } from "../../json/pointer.js";
import { paramsOf, type Unit, type Violation } from "../unit.js";

/** Whether it lists the values that would pass. */
export function listsValues({ keyword, isCustom }: Violation<unknown>): boolean {
  return (keyword === "enum" || keyword === "const") && !isCustom;
}

/** The violation that a unit comes down to, if it is one alone and by the same value. */
function loneViolation(start: Unit): Violation | undefined {
  let unit = start;
  while (unit.relevant.length === 1 && unit.key === undefined) unit = unit.relevant[0] as Unit;
  return unit.key === undefined && unit.relevant.length === 0 ? unit.violation : undefined;
}

/** A list of the allowed values says all there is to say; so does a type that is plainly wrong. */
export function causesToTell({ location, relevant: units }: Unit): readonly Unit[] {
  if (units.length < 2 || location.keyword !== undefined) return units;
  let wrongType: Unit | undefined;
  for (const unit of units) {
    if (unit.violation !== undefined && listsValues(unit.violation)) return [unit];
    if (unit.violation?.keyword === "type") wrongType = unit;
  }
  if (wrongType === undefined) return units;
  for (const unit of units) {
    const found = loneViolation(unit);
    // A fraction where an integer is wanted may well be out of range too.
    if (found !== undefined && "exclusive" in found.params) return units;
    if (found !== undefined && (listsValues(found) || paramsOf(found).accepted?.values))
      return [unit];
  }
  return [wrongType];
}

/** A violation, and the way to its value. */
export interface Cause<Reason = Unit> {
  readonly path: readonly Key[];
  readonly violation: Violation<Reason> | undefined;
}

/** Enough of a branch's units to rank it by. */
const SAMPLE = 200;

/** The shallowest causes beneath a unit. Those that were not followed to their end have no violation. */
export function sampleCauses(root: Unit): Cause[] {
  const lone = loneViolation(root);
  if (lone !== undefined) return [{ path: [], violation: lone }];
  const causes: Cause[] = [];
  const queue: { unit: Unit; outer: readonly Key[] }[] = [{ unit: root, outer: [] }];
  for (const { unit, outer } of queue) {
    const path = unit.key === undefined ? outer : outer.concat(unit.key);
    const inner = causesToTell(unit);
    if (inner.length === 0) causes.push({ path, violation: unit.violation });
    else if (queue.length > SAMPLE) causes.push({ path, violation: undefined });
    else
      for (let index = 0; index < inner.length && index < SAMPLE; index++)
        queue.push({ unit: inner[index] as Unit, outer: path });
  }
  return causes;
}

/** The member that must be added, if that is all that the violation asks for. */
export function missingName(violation: Violation<unknown> | undefined): string | undefined {
  const params = violation && paramsOf(violation);
  return params?.name === undefined ? params?.missing : undefined;
}

/** The members of which a violation asks for one. */
export function missingNames(found: Violation<unknown>): readonly string[] | undefined {
  const missing = missingName(found);
  return missing === undefined ? paramsOf(found).missingOneOf : [missing];
}

// Choices among diagnoses that go only by their locations and violations. Standalone modules share them.

import { paramsOf, type Violation } from "../unit.js";
import { listsValues, missingNames } from "./causes.js";

interface Diagnosis {
  readonly located: { readonly instanceLocation: string; readonly keywordLocation: string };
  readonly violation: Violation<unknown>;
}

/** What tells whether a diagnosis is still there after a member was moved. */
export function identity({ located, violation }: Diagnosis): string {
  return `${located.keywordLocation} ${located.instanceLocation} ${missingNames(violation)}`;
}

/** Whether a diagnosis is about the value at `pointer`, or a part of it. */
export function isInside({ located: { instanceLocation } }: Diagnosis, pointer: string): boolean {
  const isWhole =
    instanceLocation.length === pointer.length || instanceLocation[pointer.length] === "/";
  return isWhole && instanceLocation.startsWith(pointer);
}

/** Drops "matches several branches" if a member is missing, since that may tell the branches apart. */
export function dropAmbiguityBesideMissing<Told extends Diagnosis>(diagnoses: Told[]): Told[] {
  return diagnoses.filter(({ located, violation: found }) => {
    const { matches, present } = paramsOf(found);
    const isMissing = (other: Diagnosis): boolean =>
      other.violation.keyword === "required" &&
      other.located.instanceLocation === located.instanceLocation;
    return matches === undefined || present !== undefined || !diagnoses.some(isMissing);
  });
}

/**
 * Keeps only the cure for a value that has one. Drops a wrong type where the allowed values are
 * listed, and a pattern where a format fails too.
 */
export function tellValueOnce<Told extends Diagnosis>(diagnoses: Told[]): Told[] {
  const best = new Map<string, Diagnosis>();
  const hasCure = ({ violation: found }: Diagnosis): boolean =>
    Boolean(paramsOf(found).cure ?? (listsValues(found) && paramsOf(found).suggestion));
  const isFormat = ({ violation: found }: Diagnosis): boolean => "format" in paramsOf(found);
  const rank = (diagnosis: Diagnosis | undefined): number =>
    diagnosis
      ? 4 * +hasCure(diagnosis) + 2 * +listsValues(diagnosis.violation) + +isFormat(diagnosis)
      : 0;
  for (const diagnosis of diagnoses) {
    const place = diagnosis.located.instanceLocation;
    if (rank(diagnosis) > rank(best.get(place))) best.set(place, diagnosis);
  }
  return diagnoses.filter((diagnosis) => {
    const other = best.get(diagnosis.located.instanceLocation) ?? diagnosis;
    if (other === diagnosis || diagnosis.violation.isCustom || "name" in diagnosis.violation.params)
      return true;
    return (
      !hasCure(other) && diagnosis.violation.keyword !== (isFormat(other) ? "pattern" : "type")
    );
  });
}

/**
 * True if a lone violation needs no search for a misplaced member, so that search can be skipped.
 *
 * @param isDeclared Whether its value is an item, or a member that `properties` names.
 */
export function isPlainAt(found: Violation<unknown>, isDeclared: boolean): boolean {
  if (isDeclared && found.keyword === "type") return true;
  const { cure, suggestion, name, allowed, found: value } = paramsOf(found);
  if (cure === "unquote" || (suggestion !== undefined && name === undefined)) return true;
  // A single wanted or forbidden value often comes from a condition on a member that is misplaced.
  const isConditional =
    found.keyword === "const" || found.keyword === "not" || allowed?.length === 1;
  return isDeclared && value !== undefined && !isConditional;
}

// The hints that take a search of the schema. They only add to an issue that is right without them, so
// a browser's bundle leaves them out to stay within its size.

import type { Diagnosis } from "../choose/diagnoses.js";
import { excludedBy, moveToMember } from "../choose/exclusions.js";
import type { Trials } from "../choose/trials.js";
import { paramsOf, violation, withParams } from "../unit.js";
import { decidingMembers } from "./deciders.js";
import { withTellingSentence } from "./descriptions.js";
import { otherName } from "./near-names.js";
import { nearValues, otherFormListed } from "./near-values.js";
import { objectShape } from "./object-shape.js";
import { respeltValue } from "./respelling.js";

export { withFarMoves } from "./far-moves.js";

/** Where the member that a dependency asks for is ruled out, the one that asks for it is the mistake. */
function blameDependent(diagnosis: Diagnosis, trials: Trials | undefined): void {
  const { missing, present } = paramsOf(diagnosis.violation);
  if (missing === undefined || typeof present !== "string") return;
  const conflicts = excludedBy(diagnosis.located.entry, missing, "", trials);
  if (conflicts === undefined) return;
  diagnosis.violation = violation("not", {
    schema: { required: [present] },
    present: [present],
    conflicts,
  });
  moveToMember(diagnosis);
}

/** The hint for a value that has the wrong type, is not listed, or fails a pattern. */
function valueHint(diagnosis: Diagnosis, trials: Trials | undefined): object | undefined {
  const { located, violation: found } = diagnosis;
  const shape = (): object | undefined =>
    objectShape(
      diagnosis.violation,
      located.unit.instance,
      located.entry.unit.location.declarations,
    );
  if (found.keyword === "type" && !("accepted" in found.params)) return shape();
  diagnosis.violation = otherFormListed(found) ?? withTellingSentence(diagnosis);
  return respeltValue(diagnosis, trials) ?? nearValues(diagnosis) ?? shape();
}

/** @param all The diagnoses that are told, this one among them. */
export function addSearchedHints(
  diagnosis: Diagnosis,
  all: readonly Diagnosis[],
  trials: Trials | undefined,
): void {
  const { keyword, isCustom } = diagnosis.violation;
  if (isCustom) return;
  let hint: object | undefined;
  // Params have many shapes, so reading one is slow. The keyword says which search can find anything.
  switch (keyword) {
    case "additionalProperties":
    case "unevaluatedProperties": {
      const params = otherName(diagnosis, trials);
      if (params === undefined) break;
      diagnosis.violation = violation(keyword, params);
      return;
    }
    case "dependencies":
    case "dependentRequired":
      blameDependent(diagnosis, trials);
      break;
    case "type":
    case "enum":
    case "const":
    case "pattern":
    case "anyOf":
    case "oneOf":
      hint = valueHint(diagnosis, trials);
  }
  if (diagnosis.violation.keyword !== "type") hint ??= decidingMembers(diagnosis, all);
  if (hint !== undefined) diagnosis.violation = withParams(diagnosis.violation, hint);
}

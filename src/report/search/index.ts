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

/** @param all The diagnoses that are told, this one among them. */
export function addSearchedHints(
  diagnosis: Diagnosis,
  all: readonly Diagnosis[],
  trials: Trials | undefined,
): void {
  blameDependent(diagnosis, trials);
  if (diagnosis.violation.isCustom) return;
  diagnosis.violation = otherFormListed(diagnosis.violation) ?? withTellingSentence(diagnosis);
  const found = diagnosis.violation;
  const params = otherName(diagnosis, trials);
  const hint =
    respeltValue(diagnosis, trials) ??
    nearValues(diagnosis) ??
    objectShape(diagnosis) ??
    decidingMembers(diagnosis, all);
  if (params !== undefined) diagnosis.violation = violation(found.keyword, params);
  else if (hint !== undefined) diagnosis.violation = withParams(found, hint);
}

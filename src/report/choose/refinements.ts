// Chooses, from the diagnoses, what a person should read.

import { addSearchedHints } from "#searches";
import { plain } from "../../errors/params.js";
import { isObject } from "../../json/members.js";
import type { Declarations } from "../../program/declarations.js";
import { missingTag } from "../../program/tags.js";
import { MOST_COMPARED, MOST_HINTS } from "../bounds.js";
import { type LocatedUnit, paramsOf, violation } from "../unit.js";
import { listsValues } from "./causes.js";
import type { Diagnosis } from "./diagnoses.js";
import { moveToMember } from "./exclusions.js";
import { withHint } from "./hints.js";
import { mergeMisplaced } from "./misplaced.js";
import { dropAmbiguityBesideMissing, isInside, isPlainAt, tellValueOnce } from "./overlaps.js";
import type { Trials } from "./trials.js";

/** Drops, merges or changes diagnoses. To add one, write it here and list it in `REFINEMENTS`. */
type Refinement = (diagnoses: Diagnosis[], trials: Trials | undefined) => Diagnosis[];

/** An `if` about a member passes when that is absent, so every `then` applies. Asks for the tag instead. */
const askForTag: Refinement = (diagnoses) => {
  const objects = new Map<LocatedUnit, [Diagnosis, ...Declarations[]]>();
  for (const diagnosis of diagnoses) {
    const then = diagnosis.located.closest(({ unit }) => unit.location.keyword === "then");
    if (then === undefined) continue;
    const [condition] = then.unit.location.at("if").branches as [Declarations];
    objects.set(then.entry, [...(objects.get(then.entry) ?? [diagnosis]), condition]);
  }
  for (const [object, [first, ...conditions]] of objects) {
    const { instance } = object.unit;
    const missing = isObject(instance) ? missingTag(instance, conditions) : undefined;
    if (missing === undefined) continue;
    first.located = object;
    first.violation = violation("required", { missing });
  }
  return diagnoses;
};

/** If a tag is wrong or missing, drops the failures of the branches that it selected. */
const tellTagAlone: Refinement = (diagnoses) => {
  let kept = diagnoses;
  for (const tag of diagnoses) {
    const { located, violation: found } = tag;
    const { missing, cure, allowed } = paramsOf(found);
    const isMissing = found.keyword === "required";
    const object = isMissing ? located.entry : located.container;
    const name = isMissing ? missing : (cure || listsValues(found)) && located.entry.unit.key;
    if (object === undefined || typeof name !== "string" || !kept.includes(tag)) continue;
    const { declarations } = object.unit.location;
    if (declarations.conditions.at(name).values.size === 0) continue;
    const isItsChoice = (each: LocatedUnit): boolean => {
      const { isChoice, keyword } = each.unit.location;
      const chooses = isChoice || keyword === "unevaluatedProperties";
      return chooses && each.depth === object.depth && !located.isBeneath(each);
    };
    const follows = (other: Diagnosis): boolean =>
      (other.located.depth === object.depth && paramsOf(other.violation).missing === name) ||
      other.located.closest(isItsChoice) !== undefined;
    kept = kept.filter(
      (other) => other === tag || !isInside(other, object.instanceLocation) || !follows(other),
    );
    if (isMissing && allowed === undefined && Object.keys(found.params).length === 1)
      tag.violation = violation("required", {
        missing,
        allowed: plain([...declarations.at(name).values]),
      });
  }
  return kept;
};

const REFINEMENTS: Refinement[] = [
  mergeMisplaced,
  askForTag,
  tellTagAlone,
  dropAmbiguityBesideMissing,
];

/** @param trials Without them, no cure is offered that would have to be tried. */
export function chooseDiagnoses(diagnoses: Diagnosis[], trials: Trials | undefined): Diagnosis[] {
  for (let index = 0; index < diagnoses.length && index < MOST_HINTS; index++) {
    const diagnosis = diagnoses[index] as Diagnosis;
    diagnosis.violation = withHint(diagnosis.violation, diagnosis.located, trials);
  }
  let chosen = diagnoses;
  if (diagnoses.length === 1) {
    const { located, violation: found } = diagnoses[0] as Diagnosis;
    const { key, location } = located.entry.unit;
    if (!isPlainAt(found, typeof key !== "string" || key === location.name))
      chosen = mergeMisplaced(diagnoses, trials);
  } else {
    if (diagnoses.length <= MOST_COMPARED)
      for (const refine of REFINEMENTS) chosen = refine(chosen, trials);
    chosen = tellValueOnce(chosen);
  }
  for (let index = 0; index < chosen.length && index < MOST_HINTS; index++) {
    moveToMember(chosen[index] as Diagnosis);
    addSearchedHints(chosen[index] as Diagnosis, chosen, trials);
  }
  return chosen;
}

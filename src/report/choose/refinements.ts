// Chooses, from the diagnoses, what a person should read.

import { addSearchedHints } from "#searches";
import { plain } from "../../errors/params.js";
import { isObject } from "../../json/members.js";
import type { Declarations } from "../../program/declarations.js";
import { missingTag } from "../../program/tags.js";
import { type LocatedUnit, paramsOf, violation } from "../unit.js";
import { listsValues } from "./causes.js";
import { type Diagnosis, isInside } from "./diagnoses.js";
import { moveToMember } from "./exclusions.js";
import { withHint } from "./hints.js";
import { mergeMisplaced } from "./misplaced.js";
import type { Trials } from "./trials.js";

/** Drops, merges or changes diagnoses. To add one, write it here and list it in `REFINEMENTS`. */
type Refinement = (diagnoses: Diagnosis[], trials: Trials | undefined) => Diagnosis[];

/** A hint costs a search through every name, so only this many diagnoses get one. */
const MOST_HINTS = 50;
/** The refinements compare each diagnosis with every other, so a longer list is left as it is. */
const MOST_COMPARED = 100;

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

/** Drops "matches several branches" if a member is missing, since that may tell the branches apart. */
const dropAmbiguityBesideMissing: Refinement = (diagnoses) =>
  diagnoses.filter(({ located, violation: found }) => {
    const { matches, present } = paramsOf(found);
    const isMissing = (other: Diagnosis): boolean =>
      other.violation.keyword === "required" &&
      other.located.instanceLocation === located.instanceLocation;
    return matches === undefined || present !== undefined || !diagnoses.some(isMissing);
  });

const REFINEMENTS = [mergeMisplaced, askForTag, tellTagAlone, dropAmbiguityBesideMissing];

/**
 * Keeps only the cure for a value that has one. Drops a wrong type where the allowed values are
 * listed, and a pattern where a format fails too.
 */
function tellValueOnce(diagnoses: Diagnosis[]): Diagnosis[] {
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

/** True if a lone diagnosis needs no search for a misplaced member, so that search can be skipped. */
function isPlain({ located, violation: found }: Diagnosis): boolean {
  const { key, location } = located.entry.unit;
  const isDeclared = typeof key !== "string" || key === location.name;
  if (isDeclared && found.keyword === "type") return true;
  const { cure, suggestion, name, allowed, found: value } = paramsOf(found);
  if (cure === "unquote" || (suggestion !== undefined && name === undefined)) return true;
  // A single wanted or forbidden value often comes from a condition on a member that is misplaced.
  const isConditional =
    found.keyword === "const" || found.keyword === "not" || allowed?.length === 1;
  return isDeclared && value !== undefined && !isConditional;
}

/** @param trials Without them, no cure is offered that would have to be tried. */
export function chooseDiagnoses(diagnoses: Diagnosis[], trials: Trials | undefined): Diagnosis[] {
  for (let index = 0; index < diagnoses.length && index < MOST_HINTS; index++) {
    const diagnosis = diagnoses[index] as Diagnosis;
    diagnosis.violation = withHint(diagnosis.violation, diagnosis.located, trials);
  }
  let chosen = diagnoses;
  if (diagnoses.length === 1) {
    if (!isPlain(diagnoses[0] as Diagnosis)) chosen = mergeMisplaced(diagnoses, trials);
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

import type { Forms } from "../../errors/issue.js";
import { withFound } from "../../errors/params.js";
import { equal } from "../../json/equality.js";
import { MOST_CHOICES, type Unit, unitsTo, type Violation, violation } from "../unit.js";
import { missingNames, sampleCauses } from "./causes.js";
import { formsAskedBy, joinForms } from "./forms.js";

/** Branches that each lack one thing are told as a choice. */
export function choiceAmong(
  union: Unit,
  ties: readonly { unit: Unit; lone: Violation | undefined }[],
  otherForms: Forms | undefined,
): Violation | undefined {
  if (ties.length === 1 && otherForms === undefined) return undefined;
  const { location, instance } = union;
  const keyword = location.keyword as string;
  const all = ties.map(({ lone }) => lone as Violation);
  // Unions inside them are lifted out, and what repeats is left out.
  const choices = new Map<Unit, Violation | undefined>();
  for (const unit of ties.flatMap(({ unit, lone }) => lone?.reasons ?? unit)) {
    if (choices.size > MOST_CHOICES) break;
    const found = sampleCauses(unit)[0]?.violation;
    const repeats = (other: Violation | undefined): boolean =>
      other?.keyword === found?.keyword && equal(other?.params, found?.params, Infinity);
    if (![...choices.values()].some(repeats)) choices.set(unit, found);
  }
  const [missing, forms] = [all.map(missingNames), all.map(formsAskedBy)];
  const missingOneOf = [...new Set(missing.flatMap((names) => names ?? []))];
  let params = {};
  if (forms.every((each) => each !== undefined)) {
    // A format is better told alone, with its reason.
    if (choices.size === 1 && (otherForms === undefined || forms[0]?.formats)) return undefined;
    params = { accepted: joinForms([otherForms ?? {}, ...forms]) };
  } else if (choices.size === 1 || (missingOneOf.length === 1 && !missing.includes(undefined)))
    return undefined;
  else if (!missing.includes(undefined)) params = { missingOneOf };
  else if (missingOneOf.length > 1) {
    // Beside other choices, the missing members are still told as one.
    for (const [unit, found] of choices) if (found && missingNames(found)) choices.delete(unit);
    const [names] = unitsTo(location, instance, [], violation(keyword, { missingOneOf }));
    choices.set(names as Unit, undefined);
  }
  const isScalar = typeof instance !== "object" && "found" in (all[0] as Violation).params;
  if (isScalar || "accepted" in params) withFound(params, instance);
  return violation(keyword, params, [...choices.keys()]);
}

import type { Forms } from "../../errors/issue.js";
import { withFound } from "../../errors/params.js";
import { equal } from "../../json/equality.js";
import type { Mentions } from "../../program/mentions.js";
import { MOST_CHOICES, type Violation, violation } from "../unit.js";
import { type Cause, missingNames } from "./causes.js";
import { formsAskedBy, joinForms } from "./forms.js";

/** A union of which no branch takes the value. A `Branch` is the outcome of one of them. */
export interface FailedUnion<Branch> {
  readonly keyword: string;
  readonly instance: unknown;
  /** What the branches and conditions of the union's schema mention. */
  readonly choices: Mentions;
  /** Its shallowest failures. */
  causesOf(branch: Branch): readonly Cause<Branch>[];
  /** `hasEntry` says whether a member of this name has a schema as an entry of a map. */
  mentionsOf(branch: Branch): Mentions & { hasEntry(name: string): boolean };
  /** An outcome with this one failure. */
  failing(found: Violation<never>): Branch;
}

/** Branches that each lack one thing are told as a choice. */
export function choiceAmong<Branch>(
  union: FailedUnion<Branch>,
  ties: readonly { branch: Branch; lone: Violation<Branch> | undefined }[],
  otherForms: Forms | undefined,
): Violation<Branch> | undefined {
  if (ties.length === 1 && otherForms === undefined) return undefined;
  const { keyword, instance } = union;
  const all = ties.map(({ lone }) => lone as Violation<Branch>);
  // Unions inside them are lifted out, and what repeats is left out.
  const choices = new Map<Branch, Violation<Branch> | undefined>();
  for (const branch of ties.flatMap(({ branch, lone }) => lone?.reasons ?? [branch])) {
    if (choices.size > MOST_CHOICES) break;
    const found = union.causesOf(branch)[0]?.violation;
    const repeats = (other: Violation<Branch> | undefined): boolean =>
      other?.keyword === found?.keyword && equal(other?.params, found?.params, Infinity);
    if (![...choices.values()].some(repeats)) choices.set(branch, found);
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
    for (const [branch, found] of choices) if (found && missingNames(found)) choices.delete(branch);
    choices.set(union.failing(violation(keyword, { missingOneOf })), undefined);
  }
  const isScalar = typeof instance !== "object" && "found" in (all[0] as Violation<Branch>).params;
  if (isScalar || "accepted" in params) withFound(params, instance);
  return violation(keyword, params, [...choices.keys()]);
}

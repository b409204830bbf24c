// Chooses, from the findings, what a person should read.

import { plain } from "../../errors/params.js";
import { isObject } from "../../json/members.js";
import type { Declarations } from "../../program/declarations.js";
import { missingTag } from "../../program/tags.js";
import { type LocatedUnit, paramsOf, violation } from "../unit.js";
import { listsValues } from "./causes.js";
import { type Finding, isInside } from "./findings.js";
import { withHint } from "./hints.js";
import { mergeMisplaced } from "./misplaced.js";
import type { Trials } from "./trials.js";

/** Drops, merges or changes findings. To add a rule, write one of these and list it in `RULES`. */
type ChoiceRule = (findings: Finding[], trials: Trials | undefined) => Finding[];

/** A hint costs a search through every name, so only this many findings get one. */
const MOST_HINTS = 50;
/** `RULES` compare each finding with every other, so a longer list is left as it is. */
const MOST_COMPARED = 100;

/** An `if` about a member holds where that is absent, so without its tag an object meets every `then`. */
const askForTag: ChoiceRule = (findings) => {
  const objects = new Map<LocatedUnit, [Finding, ...Declarations[]]>();
  for (const finding of findings) {
    const then = finding.located.closest(({ unit }) => unit.location.keyword === "then");
    if (then === undefined) continue;
    const [condition] = then.unit.location.at("if").branches as [Declarations];
    objects.set(then.entry, [...(objects.get(then.entry) ?? [finding]), condition]);
  }
  for (const [object, [first, ...conditions]] of objects) {
    const { instance } = object.unit;
    const missing = isObject(instance) ? missingTag(instance, conditions) : undefined;
    if (missing === undefined) continue;
    first.located = object;
    first.violation = violation("required", { missing });
  }
  return findings;
};

/** What a schema chose by a wrong or missing tag is no mistake of its own. */
const tellTagAlone: ChoiceRule = (findings) => {
  let kept = findings;
  for (const tag of findings) {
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
    const follows = (other: Finding): boolean =>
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

/** An object that lacks a member may lack just the one that would tell the branches apart. */
const dropAmbiguityBesideMissing: ChoiceRule = (findings) =>
  findings.filter(({ located, violation: found }) => {
    const { matches, present } = paramsOf(found);
    const isMissing = (other: Finding): boolean =>
      other.violation.keyword === "required" &&
      other.located.instanceLocation === located.instanceLocation;
    return matches === undefined || present !== undefined || !findings.some(isMissing);
  });

const RULES = [mergeMisplaced, askForTag, tellTagAlone, dropAmbiguityBesideMissing];

/** A value with a cure needs no more said about it. Where values are listed, their type goes without saying. */
function tellValueOnce(findings: Finding[]): Finding[] {
  const best = new Map<string, Finding>();
  const hasCure = ({ violation: found }: Finding): boolean =>
    Boolean(paramsOf(found).cure ?? (listsValues(found) && paramsOf(found).suggestion));
  const rank = (finding: Finding | undefined): number =>
    finding ? 2 * +hasCure(finding) + +listsValues(finding.violation) : 0;
  for (const finding of findings) {
    const place = finding.located.instanceLocation;
    if (rank(finding) > rank(best.get(place))) best.set(place, finding);
  }
  return findings.filter((finding) => {
    const other = best.get(finding.located.instanceLocation) ?? finding;
    if (other === finding || finding.violation.isCustom || "name" in finding.violation.params)
      return true;
    return !hasCure(other) && finding.violation.keyword !== "type";
  });
}

/** Whether no rule could better it if it stands alone, as most do: a declared member or an item has the wrong form. */
function isPlain({ located, violation: found }: Finding): boolean {
  const { key, location } = located.entry.unit;
  const isDeclared = typeof key !== "string" || key === location.name;
  if (isDeclared && found.keyword === "type") return true;
  const { cure, suggestion, name, allowed, found: value } = paramsOf(found);
  if (cure === "unquote" || (suggestion !== undefined && name === undefined)) return true;
  // A schema that asks for one value, or forbids one, often does so for the want of another member.
  const isConditional =
    found.keyword === "const" || found.keyword === "not" || allowed?.length === 1;
  return isDeclared && value !== undefined && !isConditional;
}

/** @param trials Without them, no cure is offered that would have to be tried. */
export function chooseFindings(findings: Finding[], trials: Trials | undefined): Finding[] {
  for (let index = 0; index < findings.length && index < MOST_HINTS; index++) {
    const finding = findings[index] as Finding;
    finding.violation = withHint(finding.violation, finding.located, trials);
  }
  if (findings.length === 1)
    return isPlain(findings[0] as Finding) ? findings : mergeMisplaced(findings, trials);
  let chosen = findings;
  if (findings.length <= MOST_COMPARED) for (const rule of RULES) chosen = rule(chosen, trials);
  return tellValueOnce(chosen);
}

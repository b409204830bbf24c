// Faults that follow from a wrong or missing tag. These are the reporter's refinements, for visits.

import { isObject } from "../json/members.js";
import type { Mentions } from "../program/mentions.js";
import { Role } from "../program/role.js";
import { missingTag } from "../program/tags.js";
import { MOST_COMPARED } from "../report/bounds.js";
import { listsValues } from "../report/choose/causes.js";
import { isInside } from "../report/choose/overlaps.js";
import { paramsOf, violation, withParams } from "../report/unit.js";
import type { Stage } from "./issues.js";
import { choicesIn, mentionsOf } from "./mentions.js";
import { closest, enter, entryOf, type Fault, type Visit } from "./outline.js";

/** Whether the data decided that this subschema applies. */
export function isChoice({ steps: [keyword] }: Visit): boolean {
  return /^(?:anyOf|oneOf|then|else|dependencies|dependentSchemas)$/.test(keyword as string);
}

const isCompared = ({ length }: readonly Fault[]): boolean => length > 1 && length <= MOST_COMPARED;

/** An `if` about a member passes when that is absent, so every `then` applies. Asks for the tag instead. */
export const askForTag: Stage = (faults) => {
  const objects = new Map<Visit, [Fault, ...Mentions[]]>();
  for (const fault of isCompared(faults) ? faults : []) {
    const owner = closest(fault.located, ({ steps }) => steps[0] === "then")?.outer;
    if (owner === undefined) continue;
    const condition = mentionsOf(
      owner.outline.flatMap(({ inPlace }) => inPlace?.(Role.Condition) ?? []),
    );
    objects.set(entryOf(owner), [...(objects.get(entryOf(owner)) ?? [fault]), condition]);
  }
  for (const [object, [first, ...conditions]] of objects) {
    const missing = isObject(object.value) ? missingTag(object.value, conditions) : undefined;
    if (missing !== undefined)
      Object.assign(first, { located: object, violation: violation("required", { missing }) });
  }
  return faults;
};

/** If a tag is wrong or missing, drops the faults of the branches that it selected. */
export const tellTagAlone: Stage = (faults) => {
  let kept = faults;
  for (const tag of isCompared(faults) ? faults : []) {
    const { located, violation: found } = tag;
    const { missing, cure } = paramsOf(found);
    const isMissing = found.keyword === "required";
    const name = isMissing ? missing : (cure || listsValues(found)) && located.path.at(-1);
    if (typeof name !== "string" || !kept.includes(tag)) continue;
    const depth = located.path.length - +!isMissing;
    const object = entryOf(located, depth);
    const mentions = mentionsOf([object.outline]);
    if (choicesIn(mentions).at(name).values.size === 0) continue;
    // A union's own fault and its branch's are beneath the same keyword.
    const leadsToTag = ({ outer, steps }: Visit): unknown =>
      closest(located, (each) => each.outer === outer && each.steps[0] === steps[0]);
    const isItsChoice = (each: Visit): boolean =>
      (isChoice(each) || each.steps[0] === "unevaluatedProperties") &&
      each.outer?.path.length === depth &&
      !leadsToTag(each);
    const follows = (other: Fault): unknown =>
      (other.located.path.length === depth && paramsOf(other.violation).missing === name) ||
      closest(other.located, isItsChoice);
    kept = kept.filter(
      (other) => other === tag || !isInside(other, object.instanceLocation) || !follows(other),
    );
    if (isMissing && Object.keys(found.params).length === 1)
      tag.violation = violation("required", { missing, allowed: [...mentions.at(name).values] });
  }
  return kept;
};

/** A lone member that `not` forbids is told at its own place. */
export const moveToMember: Stage = (faults) =>
  faults.map((fault) => {
    const [name, second] =
      (fault.violation.keyword === "not" && paramsOf(fault.violation).present) || [];
    if (name === undefined || second !== undefined) return fault;
    return {
      ...fault,
      located: enter(fault.located, [], [], name),
      violation: withParams(fault.violation, { name }),
    };
  });

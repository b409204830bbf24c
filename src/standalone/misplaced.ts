// A member under a wrong name, or at a wrong level, can fail many keywords. To learn which, it is moved in
// a copy of the data: the faults that go away had this one cause.

import { sole, speller } from "../errors/closest.js";
import { hasMember, isObject, type JsonObject, memberNames } from "../json/members.js";
import { formatPointer, type Key } from "../json/pointer.js";
import { MOST_COMPARED, MOST_MEMBERS, MOST_TRIALS } from "../report/bounds.js";
import { missingNames } from "../report/choose/causes.js";
import { identity, isInside } from "../report/choose/overlaps.js";
import { paramsOf, violation } from "../report/unit.js";
import type { Stage } from "./issues.js";
import { mentionsOf } from "./mentions.js";
import { enter, entryOf, explain, type Fault, type Visit } from "./outline.js";

/** A member that may belong elsewhere. Both paths start at the root. */
export interface Shift {
  readonly from: readonly Key[];
  readonly to: readonly Key[];
  readonly value: unknown;
  /** What the issue says at the member, if that was at fault; and otherwise at the object that lacks it. */
  readonly params: readonly [atMember: object, atObject?: object];
}

/** Guesses at the one mistake behind a fault, the likeliest first. */
export type Guess = (fault: Fault, all: readonly Fault[]) => Shift[];

/** Not `withPartAt`, whose care for classes and prototypes would add to every module with this stage. */
function withPart(value: unknown, [key, ...rest]: readonly Key[], part: unknown): unknown {
  if (key === undefined) return part;
  const changed = { [key]: withPart((value as JsonObject | undefined)?.[key], rest, part) };
  return Array.isArray(value)
    ? Object.assign([...value], changed)
    : { ...(value as object), ...changed };
}

/** The faults that a move does away with; none, if it brings others. */
function curedBy(
  { from, to, value, params }: Shift,
  { located }: Fault,
  all: readonly Fault[],
): Fault[] {
  const object = entryOf(located, Math.min(from.length, to.length) - 1);
  // Several ways through the schema can lead to one object, and the trial must take them all.
  let top = object;
  const isBeneath = (fault: Fault): boolean =>
    isInside(fault, top.instanceLocation) &&
    `${fault.located.keywordLocation}/`.startsWith(`${top.keywordLocation}/`);
  while (
    top.outer &&
    all.some((fault) => isInside(fault, object.instanceLocation) && !isBeneath(fault))
  )
    top = entryOf(top.outer);
  const [faults, depth] = [all.filter(isBeneath), top.path.length];
  const moved = withPart(withPart(top.value, from.slice(depth), undefined), to.slice(depth), value);
  const after = explain({ ...top, value: moved, evaluated: undefined });
  const [known, left] = [faults.map(identity), after.map(identity)];
  const name = to.at(-1) as string;
  // A name that is nearly right is a mistake even if its value has one too.
  const isExcused = (fault: Fault): boolean =>
    "suggestion" in params[0] &&
    isInside(fault, formatPointer(to)) &&
    paramsOf(fault.violation).name !== name &&
    faults.some((each) => missingNames(each.violation)?.includes(name));
  const helps = after.every((fault) => known.includes(identity(fault)) || isExcused(fault));
  return faults.filter((fault) => helps && !left.includes(identity(fault)));
}

/** One of the cured faults, saying what the move is. */
function retold({ from, to, params: [atMember, atObject] }: Shift, cured: Fault[]): [Fault, Fault] {
  const missing = to.at(-1) as string;
  const blamed = cured.find((fault) => isInside(fault, formatPointer(from)));
  const fault =
    blamed ??
    cured.find((each) => missingNames(each.violation)?.includes(missing)) ??
    (cured[0] as Fault);
  const depth = blamed ? from.length : to.length - 1;
  const inner = entryOf(fault.located, depth + 1);
  const located =
    inner.path.length > depth ? enter(inner.outer as Visit, inner.steps.slice(0, 1), []) : inner;
  const refusing = fault.violation.keyword.startsWith("unevaluatedP")
    ? fault.violation.keyword
    : "additionalProperties";
  const found = blamed
    ? violation(refusing, { name: from.at(-1), ...atMember })
    : violation("required", { missing, ...atObject });
  return [
    fault,
    { ...fault, located, violation: found, standsFor: cured.filter((each) => each !== fault) },
  ];
}

export function mergeMoved(...guesses: Guess[]): Stage {
  return (faults, { isReason }) => {
    let told = faults;
    let trials = isReason || faults.length > MOST_COMPARED ? 0 : MOST_TRIALS;
    for (const fault of faults) {
      let best: [Shift?, ...Fault[]] = [];
      for (const shift of trials > 0 && told.includes(fault)
        ? guesses.flatMap((guess) => guess(fault, faults))
        : []) {
        const cured =
          trials-- > 0 ? curedBy(shift, fault, faults).filter((each) => told.includes(each)) : [];
        // Another name is taken for a missing one only if that cures both faults.
        if (cured.length >= Math.max(best.length, shift.params.length === 1 ? 2 : 1))
          best = [shift, ...cured];
      }
      const [shift, ...cured] = best;
      if (!shift) continue;
      const [old, retelling] = retold(shift, cured);
      told = told.flatMap((each) => (each === old ? retelling : cured.includes(each) ? [] : each));
    }
    return told;
  };
}

/** A member of the object under its nearest declared name, of those that are wanted. */
export function respelt(object: Visit, name: string, wanted?: readonly string[]): Shift[] {
  const members = object.value as JsonObject;
  const isFree = (other: string): boolean =>
    (wanted?.includes(other) ?? true) && !hasMember(members, other);
  const meant = sole(speller(mentionsOf([object.outline]).names)(name, isFree));
  return meant === undefined
    ? []
    : [renamed(object, name, meant, [{ suggestion: meant }, { similar: name }])];
}

function renamed(
  { path, value }: Visit,
  name: string,
  meant: string,
  params: Shift["params"],
): Shift {
  return {
    from: [...path, name],
    to: [...path, meant],
    value: (value as JsonObject)[name],
    params,
  };
}

/** The members that no schema of the object names. */
export function straysIn({ value, outline }: Visit): string[] {
  const { names } = mentionsOf([outline]);
  return isObject(value)
    ? memberNames(value)
        .slice(0, MOST_MEMBERS)
        .filter((name) => !names.has(name))
    : [];
}

/** A missing member may be there under another name, and a refused one may be meant as another. */
export const guessNames: Guess = ({ located, violation: found }, all) => {
  const missing = missingNames(found);
  if (missing) {
    const object = entryOf(located);
    return straysIn(object).flatMap((name) => respelt(object, name, missing));
  }
  const { name, suggestion, conflicts } = paramsOf(found);
  if (name === undefined || (all.length === 1 && (suggestion ?? conflicts?.length))) return [];
  const object = entryOf(located, located.path.length - 1);
  if (suggestion) return [renamed(object, name, suggestion, [{ suggestion }, { similar: name }])];
  const [lacking, another] = new Set(
    all.flatMap(
      (each) =>
        (each.located.instanceLocation === object.instanceLocation &&
          paramsOf(each.violation).missing) ||
        [],
    ),
  );
  const isUnknown = found.keyword.endsWith("Properties") && !conflicts?.length;
  const isFree =
    lacking &&
    !another &&
    all.every(
      (each) =>
        each.located.outer?.path !== object.path || paramsOf(each.violation).suggestion !== lacking,
    );
  return [
    ...respelt(object, name),
    ...(isUnknown && isFree ? [renamed(object, name, lacking, [{ missing: lacking }])] : []),
  ];
};

// The hints for a plain schema: one with no choice and no map, in which each value has one outline. They
// take no trial of the whole data and no search of the schema, and so a form's module stays small.

import { sole, speller } from "../errors/closest.js";
import { hasMember, isObject, type JsonObject, memberNames } from "../json/members.js";
import { MOST_HINTS } from "../report/bounds.js";
import { mayBeItem, withoutQuotes } from "../report/choose/cures.js";
import type { Params } from "../report/unit.js";
import type { Stage, Telling } from "./issues.js";
import { explain, type Fault, type Outline, passes, type Visit } from "./outline.js";

const paramsOf = ({ violation }: Fault): Params => violation.params;
const ownerOf = ({ located }: Fault): Visit => located.outer as Visit;
const namesIn = (outline: Outline): string[] => outline.flatMap(({ names = [] }) => names);

function addHint(fault: Fault, { isFilled }: Telling): void {
  const [params, owner, { keyword }] = [paramsOf(fault), ownerOf(fault), fault.violation];
  const { value, outline, path } = owner;
  const { name, allowed } = params;
  const takes = (other: unknown): boolean => passes({ ...owner, value: other });
  const isFree = (other: string): boolean =>
    !hasMember(value as JsonObject, other) || isFilled?.([...path, other]) === true;
  const suggestion = sole(
    name === undefined
      ? typeof value === "string"
        ? speller(allowed ?? [])(value)
        : []
      : speller(namesIn(outline))(name, isFree),
  );
  // An object with none of an item's names would pass only because items are open.
  const itemNames = namesIn(outline.flatMap(({ forPart }) => forPart?.(0, []).flat() ?? []));
  const isLikeItem =
    !isObject(value) || !itemNames[0] || itemNames.some((each) => hasMember(value, each));
  if (
    /type|enum|const/.test(keyword) &&
    withoutQuotes(value, takes, keyword === "type") !== undefined
  )
    params.cure = "unquote";
  else if (suggestion !== undefined) params.suggestion = suggestion;
  else if (keyword === "type" && mayBeItem(value) && isLikeItem && takes([value]))
    params.cure = "wrap";
}

/** Looks for a missing member under another name. Returns the fault of that name, if it now tells of both. */
function merge(fault: Fault, all: readonly Fault[]): Fault | undefined {
  const [params, owner] = [paramsOf(fault), ownerOf(fault)];
  const { missing } = params;
  if (missing === undefined) return undefined;
  const object = owner.value as JsonObject;
  const siblings = all.filter((each) => ownerOf(each) === owner);
  const similar = memberNames(object)
    .slice(0, MOST_HINTS)
    .find((other) => !namesIn(owner.outline).includes(other) && speller([missing])(other)[0]);
  // A name that is unlike the one missing member is taken for it only if its value would do.
  const fits = (name: string): boolean =>
    siblings.every((each) => each === fault || each.violation.keyword !== "required") &&
    explain({ ...owner, value: { [missing]: object[name] } }).every(
      ({ located }) => located.path === owner.path,
    );
  const refusal = siblings.find((each) => {
    const { name, suggestion } = paramsOf(each);
    return (
      name !== undefined &&
      !each.standsFor &&
      (similar ? name === similar : !suggestion && fits(name))
    );
  });
  if (refusal) {
    refusal.standsFor = [fault];
    refusal.violation = {
      ...refusal.violation,
      params: { name: paramsOf(refusal).name, [similar ? "suggestion" : "missing"]: missing },
    };
  } else if (similar) params.similar = similar;
  return refusal;
}

export const tellPlainly: Stage = (faults, telling) => {
  for (const fault of faults.slice(0, MOST_HINTS)) addHint(fault, telling);
  return faults.filter(
    (fault, index) => index >= MOST_HINTS || fault.standsFor || !merge(fault, faults),
  );
};

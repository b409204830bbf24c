// The `errorMessage` keyword. This is `report/word/overrides.ts`, for visits.

import { getOrAdd } from "../json/collections.js";
import type { Key } from "../json/pointer.js";
import { Role } from "../program/role.js";
import { MOST_LEVELS } from "../report/bounds.js";
import { missingName } from "../report/choose/causes.js";
import { paramsOf, violation, withParams } from "../report/unit.js";
import {
  generalTemplate,
  interpolate,
  wordsForAbsence,
  wordsForKeyword,
  wordsForPart,
} from "../report/word/templates.js";
import { chosenFrom, type Stage } from "./issues.js";
import { mentionsOf, wantedBy } from "./mentions.js";
import { closest, enter, type Fault, type Visit } from "./outline.js";
import type { Omits } from "./secrets.js";

/** A template, the visit whose schema has it, and the keyword or part that it is for. */
type Words = readonly [template: string, owner: Visit, subject?: Key];

/** How many branches, which would not be told, one report searches for words. */
const MOST_SEARCHED = 1000;

const errorMessageOf = (visit: Visit | undefined): unknown =>
  wantedBy(visit?.outline ?? [], "errorMessage")[0];

/** The words for the keyword by which a visit was reached. */
function keywordWords({ outer, steps: [keyword] }: Visit, params?: object): Words | undefined {
  const template = keyword && wordsForKeyword(errorMessageOf(outer), keyword as string, params);
  return typeof template === "string" ? [template, outer as Visit, keyword] : undefined;
}

function absenceWords({ located, violation: found }: Fault, isAtField: boolean): Words | undefined {
  const name = missingName(found);
  if (name === undefined) return undefined;
  const path = [...located.path, name];
  const clauses = [];
  for (
    let owner = located.outer;
    owner && path.length - owner.path.length <= MOST_LEVELS;
    owner = owner.outer
  )
    clauses.push(
      ...mentionsOf([owner.outline], Role.Always).at(...path.slice(owner.path.length)).clauses,
    );
  const takesGeneral = isAtField && !keywordWords(located, found.params);
  const template = wordsForAbsence(
    wantedBy(clauses, "errorMessage"),
    clauses.some(({ required }) => required),
    takesGeneral,
  );
  return template === undefined ? template : [template, located, name];
}

/** The words of the nearest schema that has any. */
function nearestWords({ located, violation: found }: Fault): Words | undefined {
  let key: Key | undefined;
  for (let owner: Visit | undefined = located; owner; owner = owner.outer) {
    const [forPart, general] = [
      wordsForPart(errorMessageOf(owner), key),
      generalTemplate(errorMessageOf(owner)),
    ];
    // The outline of `propertyNames` is for the name, and its words come with the fault's reasons.
    const template =
      owner === located && found.keyword === "propertyNames" ? undefined : (forPart ?? general);
    if (template !== undefined) return [template, owner, forPart === undefined ? undefined : key];
    const words = keywordWords(owner, owner === located ? found.params : undefined);
    if (words) return words;
    if (owner.path !== owner.outer?.path) key = owner.path.at(-1);
  }
  return undefined;
}

/** The words for each `if` whose `then` or `else` failed on the way. They are told beside any others. */
function conditionWords({ located }: Fault): Words[] {
  const all: Words[] = [];
  for (let owner: Visit | undefined = located; owner; owner = owner.outer) {
    const words =
      /^(?:then|else)$/.test(owner.steps[0] as string) && keywordWords({ ...owner, steps: ["if"] });
    if (words) all.push(words);
  }
  return all;
}

const isUnion = ({ steps: [keyword] }: Visit): boolean =>
  keyword === "anyOf" || keyword === "oneOf";

/** A keyword with words of its own is told even beside a wrong type, or a list of values. */
function withWordedSiblings(fault: Fault): Fault[] {
  const isKept = ({ located, violation: found }: Fault): unknown =>
    keywordWords(located, found.params) && closest(fault.located, (each) => each === located.outer);
  return fault.hides?.filter((each) => each === fault || isKept(each)) ?? [fault];
}

/** A union with words of its own is told in place of all the faults beneath it. */
function withWordedUnions(faults: readonly Fault[]): Fault[] {
  const told = new Map<unknown, Fault>();
  for (const fault of faults.flatMap(withWordedSiblings)) {
    let union: Visit | undefined;
    for (let each: Visit | undefined = fault.located; each; each = each.outer)
      if (isUnion(each) && keywordWords(each)) union = each;
    if (!union || paramsOf(fault.violation).matches) told.set(fault, fault);
    else {
      const [keyword] = union.steps as [string];
      const located = { ...enter(union.outer as Visit, [keyword], []), branches: union.branches };
      const whole = getOrAdd(told, union.branches, () => ({
        located,
        violation: violation(keyword, {}),
        standsFor: [],
      }));
      whole.standsFor?.push(fault);
    }
  }
  return [...told.values()];
}

/** The failed branches of the union that a fault sums up. Those that a tag rules out were not meant. */
function branchesBehind({
  located,
  violation: found,
}: Fault): readonly (readonly Fault[])[] | undefined {
  if (found.keyword === "propertyNames") return found.reasons;
  const sumsUp = isUnion(located) && located.steps.length === 1 && found.keyword !== "required";
  return sumsUp && !paramsOf(found).matches ? located.branches?.() : undefined;
}

/**
 * Every fault that has words of the schema's is told in them, and each of those once.
 *
 * @param stages Choose among the other faults.
 */
export function tellErrorMessages(stages: readonly Stage[], omits?: Omits): Stage {
  return (given, telling) => {
    const { root, byField = false } = telling;
    let searchesLeft = MOST_SEARCHED;
    /** `undefined` stands for the fault itself, in the catalogue's words. */
    function worded(fault: Fault, isAtField = false): (readonly [Fault, Words] | undefined)[] {
      const nearest = absenceWords(fault, isAtField) ?? nearestWords(fault);
      const own = [...(nearest ? [nearest] : []), ...conditionWords(fault)];
      const isName = fault.violation.keyword === "propertyNames";
      const { keywordLocation, path } = fault.located;
      const branches = searchesLeft-- <= 0 ? [] : (branchesBehind(fault) ?? []);
      const inner = branches
        .flatMap(withWordedUnions)
        .flatMap((each) =>
          each.located.path.length > path.length
            ? [undefined]
            : worded(each).map((pair) =>
                pair?.[1][1].keywordLocation.startsWith(keywordLocation) ? pair : undefined,
              ),
        );
      const told = inner.flatMap((pair) =>
        pair ? [[isName ? fault : pair[0], pair[1]] as const] : [],
      );
      const isCovered = own.length > 0 || (told.length > 0 && told.length === inner.length);
      return [
        ...told,
        ...own.map((words) => [fault, words] as const),
        ...(isCovered ? [] : [undefined]),
      ];
    }

    const faults = withWordedUnions(given);
    const all = faults.map((fault) => worded(fault, byField));
    // Words for a refused name would hide the faults that are merged into its own.
    const merging = faults.flatMap((fault, index) =>
      paramsOf(fault.violation).name === undefined || all[index]?.includes(undefined)
        ? { ...fault, violation: withParams(fault.violation, {}), index }
        : [],
    );
    const chosen = chosenFrom(merging, telling, stages) as (Fault & { index: number })[];
    const said = new Map<string, Fault>();
    return all.flatMap((pairs, index) =>
      pairs.flatMap((pair) => {
        if (pair === undefined) return chosen.filter((each) => each.index === index);
        const [fault, [template, owner, subject]] = pair;
        const message = interpolate(
          template,
          owner,
          root.value,
          (path, value) => omits?.(root, path, typeof value === "object") ?? false,
        );
        const key = [owner.uri, owner.instanceLocation, subject, template].join("\n");
        const hidden = (fault.standsFor ?? []).map((each) => ({ ...each, message }));
        const first = said.get(key);
        if (first === undefined) said.set(key, { ...fault, message, standsFor: hidden });
        else first.standsFor?.push({ ...fault, message }, ...hidden);
        return first ? [] : (said.get(key) as Fault);
      }),
    );
  };
}

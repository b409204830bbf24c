// The `errorMessage` keyword, as users of ajv-errors write it.

import { type Key, valueAt } from "../../json/pointer.js";
import { leadsTo } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { Schema } from "../../program/rule.js";
import { following } from "../../program/subschemas.js";
import { causesToTell, missingName } from "../choose/causes.js";
import { type Diagnosis, gatherDiagnoses } from "../choose/diagnoses.js";
import { chooseDiagnoses } from "../choose/refinements.js";
import type { Trials } from "../choose/trials.js";
import { LocatedUnit, paramsOf, type Unit } from "../unit.js";
import { absenceTemplate } from "./absence.js";
import { asText, generalTemplate, wordsForKeyword, wordsForPart } from "./templates.js";

/** A schema's own words for a failure. */
export interface Override {
  readonly template: string;
  /** The schema, or its keyword, that has them. */
  readonly owner: LocatedUnit;
  /** The member or item that they are for, if they are for one. */
  readonly part?: Key | undefined;
}

/** A diagnosis that is told in the schema's own words, if it has any. */
export interface Worded extends Diagnosis {
  readonly override?: Override | undefined;
}

export const leadsToOverride = /* @__PURE__ */ leadsTo(
  ({ value }: Schema) => Object.hasOwn(value as object, "errorMessage"),
  following(Role.Applied),
);

/** How many diagnoses in branches, which would not be told, one report searches for such words. */
const MOST_SEARCHED = 1000;

function keywordTemplate({
  location: { keyword, errorMessage },
  violation,
}: Unit): string | undefined {
  return keyword === undefined || errorMessage === undefined
    ? undefined
    : wordsForKeyword(errorMessage, keyword, violation?.params);
}

/** @param isAtField Whether the issue is shown at the member that is missing. */
function absenceOverride(located: LocatedUnit, isAtField: boolean): Override | undefined {
  const part = missingName(located.unit.violation);
  if (part === undefined) return undefined;
  const takesGeneral = isAtField && keywordTemplate(located.unit) === undefined;
  const template = absenceTemplate(located, part, takesGeneral);
  return template === undefined ? undefined : { template, owner: located, part };
}

/** The words for a failure at `located`, from the nearest schema that has any. */
export function nearestOverride(located: LocatedUnit, isAtField = false): Override | undefined {
  const own = absenceOverride(located, isAtField);
  if (own !== undefined) return own;
  let key: Key | undefined;
  for (let owner: LocatedUnit | undefined = located; owner !== undefined; owner = owner.parent) {
    const { keyword, errorMessage } = owner.unit.location;
    // Words for `propertyNames` are the object's, and not those of each name.
    if (
      errorMessage !== undefined &&
      !(keyword === "propertyNames" && owner.unit.key !== undefined)
    ) {
      const forPart = wordsForPart(errorMessage, key);
      if (keyword === undefined && forPart !== undefined)
        return { template: forPart, owner, part: key };
      const template =
        keyword === undefined ? generalTemplate(errorMessage) : keywordTemplate(owner.unit);
      if (template !== undefined) return { template, owner };
    }
    key = owner.unit.key ?? key;
  }
  return undefined;
}

/** The words for each `if` whose `then` or `else` failed on the way. They are told beside any others. */
function conditionOverrides(located: LocatedUnit): Override[] {
  const overrides: Override[] = [];
  for (let owner = located.parent; owner !== undefined; owner = owner.parent) {
    const { role, errorMessage } = owner.unit.location;
    const template = role === Role.Consequence && asText(valueAt(errorMessage, ["if"]));
    if (template) overrides.push({ template, owner });
  }
  return overrides;
}

/** Like `causesToTell`, but a keyword with words of its own is always told, and for all beneath it. */
export function causesWithOverrides(unit: Unit): readonly Unit[] {
  const told = causesToTell(unit);
  if (unit.location.errorMessage === undefined) return told;
  if (hasWords(unit)) return [];
  return told === unit.relevant
    ? told
    : unit.relevant.filter((each) => told.includes(each) || hasWords(each));
}

function hasWords(unit: Unit): boolean {
  return unit.violation !== undefined && keywordTemplate(unit) !== undefined;
}

/** A quick test, since most of a schema that has some words of its own has none. */
export function mayHaveOverride({ located, violation }: Diagnosis, byField: boolean): boolean {
  if (located.unit.location.isChoice || violation.reasons !== undefined) return true;
  if (absenceOverride(located, byField) !== undefined) return true;
  return located.closest(({ unit }) => unit.location.errorMessage !== undefined) !== undefined;
}

/**
 * Every failure that has words of the schema's is told in them, and each of those once. The rest
 * are told as usual.
 */
export function withOverrides(
  diagnoses: Diagnosis[],
  trials: Trials | undefined,
  byField: boolean,
): Worded[] {
  let searchesLeft = MOST_SEARCHED;
  /** `undefined` stands for the diagnosis itself, in the catalogue's words. */
  function worded({ located, violation }: Diagnosis, isAtField = false): (Worded | undefined)[] {
    const overrides = [
      nearestOverride(located, isAtField) ?? [],
      conditionOverrides(located),
    ].flat();
    const isName = violation.keyword === "propertyNames";
    const [parent, branches] = isName ? [located, violation.reasons] : branchesBehind(located);
    const inner = (branches ?? []).flatMap((branch) => {
      if (searchesLeft-- <= 0) return [undefined];
      const start = new LocatedUnit(branch, parent);
      const found = gatherDiagnoses(start, MOST_SEARCHED, causesWithOverrides).diagnoses;
      return found.flatMap((each) =>
        each.located.depth > start.depth || searchesLeft-- <= 0
          ? [undefined]
          : worded(each).map((words) =>
              words?.override?.owner.isBeneath(start) ? words : undefined,
            ),
      );
    });
    const told = inner.flatMap((words) =>
      words ? (isName ? { ...words, located, violation } : words) : [],
    );
    const isCovered = overrides.length > 0 || (told.length > 0 && told.length === inner.length);
    return [
      ...told,
      ...overrides.map((override) => ({ located, violation, override })),
      ...(isCovered ? [] : [undefined]),
    ];
  }

  const all = diagnoses.map((each) => worded(each, byField));
  // Words for a refused name would hide the failures that are merged into its diagnosis.
  const mayMerge = ({ violation }: Diagnosis, index: number): boolean =>
    paramsOf(violation).name === undefined || Boolean(all[index]?.includes(undefined));
  const chosen = new Set(chooseDiagnoses(diagnoses.filter(mayMerge), trials));
  const said = new Map<string, Worded>();
  function isNew(words: Worded): boolean {
    const { template, owner, part } = words.override as Override;
    const key = [owner.unit.location.uri, owner.instanceLocation, part, template].join("\n");
    const first = said.get(key);
    if (first === undefined) said.set(key, Object.assign(words, { standsFor: [] }));
    else first.standsFor?.push(words);
    return first === undefined;
  }
  return diagnoses.flatMap((diagnosis, index) =>
    (all[index] ?? []).flatMap((words): Worded | [] => {
      if (words === undefined) return chosen.has(diagnosis) ? diagnosis : [];
      return isNew(words) ? words : [];
    }),
  );
}

/** The union that a diagnosis sums up, and its failed branches. */
function branchesBehind(located: LocatedUnit): [LocatedUnit, Unit[]?] {
  const { unit, parent } = located;
  const union = parent?.unit.location === unit.location ? parent : located;
  // The branches that a tag rules out were not meant, whatever they have to say.
  if (
    unit.location.role !== Role.Branch ||
    unit.key !== undefined ||
    unit.violation?.keyword === "required"
  )
    return [union];
  return [union, union.unit.failures()];
}

/** How many failures are looked for beneath a custom message. */
const MOST_HIDDEN = 100;

/** The diagnoses that one is told in place of, each with the same custom message. */
export function hiddenBy({ located, override, standsFor = [] }: Worded): Worded[] {
  const beneath = override ? gatherDiagnoses(located, MOST_HIDDEN).diagnoses : [];
  const own = beneath.map((diagnosis) => ({ ...diagnosis, override }));
  return [...own, ...standsFor, ...standsFor.flatMap(hiddenBy)];
}

// Which issues a schema can have, and so which sentences and stages its module imports.

import type { Settings } from "../../compilation/settings.js";
import { type JsCode, js, type Module } from "../../engines/generated/module.js";
import { listedBy } from "../../program/assertion.js";
import { reachable } from "../../program/graph.js";
import { locationOf } from "../../program/place.js";
import { Role } from "../../program/role.js";
import type { Schema, Step } from "../../program/rule.js";
import { following, subschemasIn } from "../../program/subschemas.js";
import { acceptsAll, refusesAll } from "../../program/trivial.js";
import * as runtime from "../../runtime.js";
import { call, source } from "./calls.js";
import { notesOf, writtenTypes } from "./notes.js";

/** The keyword of an issue that can occur, or one of the traits that `needsOf` names. */
export type Needs = (...any: string[]) => boolean;

function keywordsOf(step: Step): string[] {
  const { keyword, rule } = step;
  const parts = subschemasIn([step], Role.Member | Role.Item | Role.Unevaluated);
  switch (rule.kind) {
    case "any":
    case "one":
      return [keyword, "union", "choice", "type", "enum", "required"];
    case "conditional":
      return ["choice", "type"];
    case "dependent":
      return subschemasIn([step], Role.Dependent).length > 0
        ? [keyword, "choice", "type", "not"]
        : [keyword];
    case "not":
      return [acceptsAll(rule.schema) ? "false" : keyword];
    case "contains":
      return [keyword, "minContains", "maxContains"];
    case "reference":
      return rule.mayCycle ? ["refCycle"] : [];
    case "members":
    case "items":
    case "unevaluated": {
      const issue = /^(?:patternP|p)roperties/.test(keyword)
        ? "false"
        : keyword.replace("prefixItems", "items");
      const isMap =
        keyword !== "properties" && keyword.endsWith("Properties") && !parts.every(refusesAll);
      return [
        ...(parts.some(refusesAll) ? [issue] : []),
        ...(isMap ? ["map"] : []),
        ...(keyword === "patternProperties" ? [keyword] : []),
      ];
    }
    case "type":
      return [keyword, ...rule.types, ...(rule.types.length > 1 ? ["types"] : [])];
    case "assert":
      return listedBy(rule)?.length === 0 ? [keyword, "nothing"] : [keyword];
    default:
      return [keyword];
  }
}

/** Whether two keywords can fail on one value in such a way that only one of them is told. */
function mayOverlap({ steps }: Schema): boolean {
  const has = (keyword: string): boolean => steps.some((step) => step.keyword === keyword);
  const types = writtenTypes(steps);
  return (
    subschemasIn(steps, Role.Demand).length > +(steps.length === 1) ||
    has("patternProperties") ||
    (has("pattern") && has("format")) ||
    steps.some(
      ({ rule }) =>
        rule.kind === "assert" && !listedBy(rule) && types?.includes(rule.type as string) === false,
    )
  );
}

/** A form has at most this many subschemas. There, each byte counts. */
const SMALL = 50;

/** A schema with none of these gets the hints of `standalone/plain.ts`. */
const NOT_PLAIN =
  "choice overlap map not false refCycle minProperties maxProperties propertyNames dependencies dependentRequired unevaluatedProperties".split(
    " ",
  );

export function needsOf(root: Schema, settings: Settings, coerce: unknown): Needs {
  const schemas = reachable([root], following(Role.Applied));
  const needs = new Set<string>(coerce ? ["coercion", String(coerce)] : []);
  if (settings.omitValues) needs.add("secret");
  const hasMembers = ({ steps }: Schema): boolean =>
    steps.some(({ keyword }) => keyword === "properties" || keyword === "required");
  for (const schema of schemas) {
    for (const keyword of schema.steps.flatMap(keywordsOf)) needs.add(keyword);
    for (const [note] of notesOf(schema, settings)) needs.add(note);
    if (locationOf(schema.place).includes("%")) needs.add("encoding");
    if (["explanation", "description", "examples"].some((each) => needs.has(each)))
      needs.add("patternWords");
    if (mayOverlap(schema)) needs.add("overlap");
  }
  const parts = schemas.flatMap(following(Role.Member | Role.Item | Role.Unevaluated));
  if (
    [root, ...schemas.flatMap(following(Role.Demand | Role.Name))].some(
      ({ value }) => value === false,
    )
  )
    needs.add("false");
  if (root.size <= SMALL && !needs.has("union")) needs.add("small");
  if (!NOT_PLAIN.some((each) => needs.has(each))) needs.add("plain");
  else {
    if (reachable(parts, following(Role.Demand)).some(hasMembers)) needs.add("levels");
    if (["levels", "map", "choice", "minProperties"].some((each) => needs.has(each)))
      needs.add("strays");
    // A member that is moved is told as unknown, or as missing, whichever keyword it failed.
    if (
      ["strays", "required", "false", "propertyNames", "dependencies", "dependentRequired"].some(
        (each) => needs.has(each),
      )
    )
      needs.add("additionalProperties").add("required");
  }
  return (...any) => any.some((each) => needs.has(each));
}

/** The lists of stages and of finishes, in the reporter's order. */
export function stagesCode(needs: Needs, { omitValues }: Settings, module: Module): JsCode {
  const where = (isNeeded: unknown, helper: unknown, ...parts: unknown[]): unknown[] => {
    if (!isNeeded) return [];
    return [source(parts.length > 0 ? call(module, helper, ...parts) : module.use(helper))];
  };
  const refusesNames = needs("additionalProperties", "unevaluatedProperties");
  const hints = [
    ...where(needs("type", "enum", "const", "choice"), runtime.hintUnquote),
    ...where(needs("enum"), runtime.hintValue),
    ...where(needs("union"), runtime.hintBranchValue),
    ...where(needs("array"), runtime.hintWrap),
    ...where(needs("patternWords"), runtime.hintPattern),
    ...where(
      refusesNames,
      needs("union", "unevaluatedProperties") ? runtime.hintConflicts : runtime.hintName,
    ),
    ...where(refusesNames && needs("patternProperties"), runtime.hintNamePatterns),
  ];
  const guesses = [
    ...where(needs("levels"), runtime.guessLevels),
    ...where(
      refusesNames || needs("required", "dependencies", "dependentRequired"),
      runtime.guessNames,
    ),
    ...where(needs("strays"), runtime.guessStrayNames),
  ];
  const choosing = needs("plain")
    ? [
        ...where(needs("patternWords"), runtime.addHints, ...where(true, runtime.hintPattern)),
        ...where(true, runtime.tellPlainly),
      ]
    : [
        ...where(hints.length, runtime.addHints, ...hints),
        ...where(guesses.length, runtime.mergeMoved, ...guesses),
        ...where(needs("choice"), runtime.askForTag),
        ...where(needs("choice"), runtime.tellTagAlone),
        ...where(needs("oneOf"), runtime.dropAmbiguityBesideMissing),
        ...where(needs("overlap"), runtime.tellValueOnce),
        ...where(needs("not"), runtime.moveToMember),
      ];
  const omits = where(needs("secret"), omitValues ? runtime.omitsAll : runtime.omitsSecrets);
  const stages = [
    ...where(needs("map"), runtime.boundLocations),
    ...(needs("errorMessage")
      ? where(true, runtime.tellErrorMessages, choosing, ...omits)
      : choosing),
  ];
  const finishes = [
    ...where(needs("coercion"), runtime.tellTooLong),
    ...where(omits.length, runtime.omitValues, ...omits),
    ...where(needs("union", "propertyNames"), runtime.tellReasons),
    ...where(needs("encoding"), runtime.encodeLocation),
    ...where(needs("form"), runtime.tellGivenPath),
  ];
  return js`${module.literal(stages)},${module.literal(finishes)}`;
}

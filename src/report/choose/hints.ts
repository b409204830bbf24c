// What the author probably meant. Each hint adds to the params of one kind of violation.

import { type Speller, speller } from "../../errors/closest.js";
import { withFound } from "../../errors/params.js";
import { hasType, type JsonType, typeOf } from "../../json/kinds.js";
import { hasMember, isObject, type JsonObject, memberNames } from "../../json/members.js";
import { parseNumber } from "../../json/numbers.js";
import { containerIn } from "../../json/parse.js";
import { valueAt } from "../../json/pointer.js";
import { Role } from "../../program/role.js";
import { isRuledOutByTag } from "../../program/tags.js";
import type { SchemaLocation } from "../schema-location.js";
import { type LocatedUnit, paramsOf, type Violation, violation } from "../unit.js";
import { listsValues, sampleCauses } from "./causes.js";
import { formsAskedBy } from "./forms.js";
import type { Trials } from "./trials.js";

/** JSON's numbers and words. */
const LITERAL = /^(?:-?(?:0|[1-9]\d{0,20})(?:\.\d{1,20})?(?:[eE][+-]?\d\d?)?|true|false|null)$/;
/** Text that was meant as a whole list, though it may be cut short or not be JSON. */
const LIST = /^\[(?:\s*["'[{]|.*\]$)/s;

function adding(found: Violation, hint: object): Violation {
  return violation(found.keyword, Object.assign({}, found.params, hint), found.reasons);
}

/** A keyword lists the same candidates time after time, so they are prepared once. */
function spellerAt(
  location: SchemaLocation,
  list: unknown,
  candidates: Iterable<unknown>,
): Speller {
  if (location.spelling === undefined || location.spelling.list !== list)
    location.spelling = { list, nearest: speller(candidates) };
  return location.spelling.nearest;
}

/** Suggests a listed value that is spelled nearly the same, and then says nothing of other branches. */
function nearestValue(found: Violation, { unit }: LocatedUnit): Violation | undefined {
  const params = paramsOf(found);
  const allowed = params.allowed ?? params.accepted?.values ?? valuesOfReasons(found);
  if (allowed === undefined) return undefined;
  const value = params.found;
  const suggestion =
    typeof value === "string"
      ? spellerAt(unit.location, allowed, allowed)(value)
      : asText(value, allowed);
  return suggestion === undefined
    ? undefined
    : violation("enum", withFound({ allowed, suggestion }, value));
}

/** The listed text that reads as this number or word, as `"3.10"` does as 3.1. */
function asText(value: unknown, allowed: readonly unknown[]): unknown {
  if (value === undefined) return undefined;
  const text = String(value);
  const isSame = (each: string): boolean =>
    each === text || (each.startsWith(text) && Number(each) === value);
  // Lists can be long, and the first character rules out nearly all.
  return allowed.find((each) => typeof each === "string" && each[0] === text[0] && isSame(each));
}

function valuesOfReasons({ reasons }: Violation): unknown[] | undefined {
  return reasons?.flatMap((unit) => {
    const found = sampleCauses(unit)[0]?.violation;
    return (found && formsAskedBy(found)?.values) ?? [];
  });
}

/** The same violation with a cure. A failed pattern or format is reported as a wrong type, to fit the cure. */
function cured(found: Violation, cure: string, value: unknown, type: JsonType): Violation {
  const { accepted } = paramsOf(found);
  const isKept = found.keyword === "type" || listsValues(found);
  if (isKept && accepted === undefined) return adding(found, { cure });
  const { patterns: _patterns, formats: _formats, ...others } = accepted ?? {};
  const hint = { cure, accepted: Object.keys(others).length > 0 ? others : { types: [type] } };
  return isKept
    ? adding(found, hint)
    : violation("type", withFound({ expected: [type], ...hint }, value));
}

/** Text that would pass without its quotes. */
function unquoted(
  found: Violation,
  located: LocatedUnit,
  trials: Trials | undefined,
): Violation | undefined {
  const text = located.unit.instance;
  if (typeof text !== "string" || trials === undefined) return undefined;
  const value: unknown = LITERAL.test(text) ? JSON.parse(text) : containerIn(text);
  if (value === undefined) return undefined;
  // It may be in quotes because a double would change it.
  if (typeof value === "number" && parseNumber(text) !== value) return undefined;
  const { entry } = located;
  // When a union reports its tag, there is no schema to try the value on, only the listed values.
  const passes =
    entry.unit.location.keyword === undefined
      ? trials.wouldPass(entry, value)
      : paramsOf(found).allowed?.includes(value);
  // A schema that even takes `undefined` has no `type`, so its author did not mean to allow a number.
  const isOversight = passes && found.keyword !== "type" && trials.wouldPass(entry, undefined);
  return passes && !isOversight
    ? cured(found, "unquote", text, typeOf(value) as JsonType)
    : undefined;
}

/** An item that was written in the place of its list. A boolean or `null` hardly is one. */
function wrapped(
  found: Violation,
  located: LocatedUnit,
  trials: Trials | undefined,
): Violation | undefined {
  const { accepted, expected } = paramsOf(found);
  const types =
    accepted?.types ?? (found.keyword === "type" ? (expected as JsonType[]) : undefined);
  const value = located.unit.instance;
  if (!types?.includes("array") || !hasType(value, ["string", "number", "object"]))
    return undefined;
  if (typeof value === "string" && LIST.test(value.trim())) return undefined;
  return trials?.wouldPass(located.entry, [value])
    ? cured(found, "wrap", value, "array")
    : undefined;
}

/** If another branch of the nearest union declares `name`: the object's members that this branch lacks. */
function conflictsOf(name: string, located: LocatedUnit): string[] | undefined {
  const { depth, unit } = located.parent as LocatedUnit;
  for (let outer = located.parent; outer?.depth === depth; outer = outer.parent) {
    const { location } = outer.unit;
    if (location.role !== Role.Branch) continue;
    const others = location.branches.filter(({ names }) => names.has(name));
    if (others.length === 0) continue;
    const object = unit.instance as JsonObject;
    const known = memberNames(object).filter((each) => unit.location.declarations.names.has(each));
    // Where a tag rules those branches out, taking other members away would not help.
    if (others.every((branch) => isRuledOutByTag(branch, object, known))) return [];
    return known.filter((other) => !others.some(({ names }) => names.has(other)));
  }
  return undefined;
}

/** Suggests a declared name that the object lacks. If none is near, says why this name is refused. */
function nearestName(
  name: string,
  located: LocatedUnit,
  trials: Trials | undefined,
): object | undefined {
  const { instance, location } = (located.parent as LocatedUnit).unit;
  const rule = location.schema.steps.find(({ keyword }) => keyword === location.keyword)?.rule;
  const isClosed = rule?.kind === "members";
  const nearest = isClosed
    ? spellerAt(location, rule, rule.named.keys())
    : location.declarations.nearestName;
  // The tree shows every branch, so there a name is simply unknown to this one.
  const conflicts = trials
    ? (conflictsOf(name, located) ??
      (!isClosed && location.declarations.names.has(name) ? [] : undefined))
    : undefined;
  if (conflicts !== undefined && conflicts.length > 0) return { conflicts };
  // A member that only has its default may well be the one that was misspelt.
  const written = trials?.unfilled
    ? valueAt(trials.unfilled, located.path.slice(0, -1))
    : undefined;
  const object = isObject(written) ? written : instance;
  const isAbsent = (other: string): boolean =>
    isObject(object) && !hasMember(object, other) && location.declarations.names.has(other);
  const suggestion = nearest(name, isAbsent);
  if (suggestion !== undefined) return { suggestion };
  if (conflicts !== undefined) return { conflicts };
  return isClosed && rule.patterns.length > 0
    ? { patterns: rule.patterns.map(([{ source }]) => source) }
    : undefined;
}

export function withHint(found: Violation, located: LocatedUnit, trials?: Trials): Violation {
  if (found.isCustom) return found;
  switch (found.keyword) {
    case "additionalProperties":
    case "unevaluatedProperties": {
      const hint = nearestName(paramsOf(found).name as string, located, trials);
      return hint === undefined ? found : adding(found, hint);
    }
    case "type":
    case "enum":
    case "const":
    case "anyOf":
    case "oneOf":
      return (
        unquoted(found, located, trials) ??
        nearestValue(found, located) ??
        wrapped(found, located, trials) ??
        found
      );
    case "pattern":
    case "format":
    case "minLength":
    case "maxLength":
      // Only a choice of schemas could take another type beside these.
      return (isChosen(located) && unquoted(found, located, trials)) || found;
    default:
      return found;
  }
}

function isChosen(located: LocatedUnit): boolean {
  const choice = located.closest(
    ({ unit, depth }) => depth < located.depth || unit.location.isChoice,
  );
  return choice?.depth === located.depth;
}

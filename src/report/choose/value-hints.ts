// Hints for a value of the wrong type, or one that is not listed.

import { sole } from "../../errors/closest.js";
import { withFound } from "../../errors/params.js";
import { hasType, type JsonType, typeOf } from "../../json/kinds.js";
import { isObject } from "../../json/members.js";
import { parseNumber } from "../../json/numbers.js";
import { containerIn } from "../../json/parse.js";
import { type LocatedUnit, paramsOf, type Violation, violation, withParams } from "../unit.js";
import { listsValues, sampleCauses } from "./causes.js";
import { formsAskedBy } from "./forms.js";
import type { Trials } from "./trials.js";

/** JSON's numbers and words. */
const LITERAL = /^(?:-?(?:0|[1-9]\d{0,20})(?:\.\d{1,20})?(?:[eE][+-]?\d\d?)?|true|false|null)$/;
/** Text that was meant as a whole list, though it may be cut short or not be JSON. */
const LIST = /^\[(?:\s*["'[{]|.*\]$)/s;

/** Text that may be several items in one, such as `a, b` or `npm run build`. */
const SEVERAL = /[,;|\n]|^[a-z-].*\s/;

/** The values that a violation lists, those of a union's branches too. */
export function valuesListedBy(found: Violation): readonly unknown[] | undefined {
  const { allowed, accepted } = paramsOf(found);
  return allowed ?? accepted?.values ?? valuesOfReasons(found);
}

/** Suggests a listed value that is spelled nearly the same, and then says nothing of other branches. */
export function nearestValue(found: Violation, { unit }: LocatedUnit): Violation | undefined {
  const [allowed, value] = [valuesListedBy(found), paramsOf(found).found];
  if (allowed === undefined || typeof value !== "string") return undefined;
  const suggestion = sole(unit.location.spellerOf(allowed)(value));
  return suggestion === undefined
    ? undefined
    : violation("enum", withFound({ allowed, suggestion }, value));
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
  if (isKept && accepted === undefined) return withParams(found, { cure });
  const { patterns: _patterns, formats: _formats, ...others } = accepted ?? {};
  const hint = { cure, accepted: Object.keys(others).length > 0 ? others : { types: [type] } };
  return isKept
    ? withParams(found, hint)
    : violation("type", withFound({ expected: [type], ...hint }, value));
}

/** Text that would pass without its quotes. */
export function unquoted(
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

export function typesWanted(found: Violation): readonly JsonType[] | undefined {
  const { accepted, expected } = paramsOf(found);
  return accepted?.types ?? (found.keyword === "type" ? (expected as JsonType[]) : undefined);
}

/** An item that was written in the place of its list. A boolean or `null` hardly is one. */
export function wrapped(
  found: Violation,
  located: LocatedUnit,
  trials: Trials | undefined,
): Violation | undefined {
  const value = located.unit.instance;
  const { declarations } = located.entry.unit.location;
  const types = typesWanted(found) ?? [...declarations.types];
  if (!types.includes("array") || !hasType(value, ["string", "number", "object"])) return undefined;
  if (typeof value === "string" && (LIST.test(value.trim()) || SEVERAL.test(value.trim())))
    return undefined;
  // What is unlike an item would pass only because items are open.
  const item = declarations.at(0);
  const isUnlikeItem = isObject(value)
    ? item.names.size > 0 && !Object.keys(value).some((name) => item.names.has(name))
    : declarations.values.size > 0 && item.types.size + item.values.size === 0;
  return !isUnlikeItem && trials?.wouldPass(located.entry, [value])
    ? cured(found, "wrap", value, "array")
    : undefined;
}

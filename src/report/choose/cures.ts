// The two changes that are tried on a value: taking its quotes off, and putting it in an array.

import { withFound } from "../../errors/params.js";
import { containerIn } from "../../json/embedded.js";
import { hasType, type JsonType, typeOf } from "../../json/kinds.js";
import { isObject } from "../../json/members.js";
import { parseNumber } from "../../json/numbers.js";
import type { Mentions } from "../../program/mentions.js";
import { paramsOf, type Violation, violation, withParams } from "../unit.js";
import { listsValues } from "./causes.js";

/** JSON's numbers and words. */
const LITERAL = /^(?:-?(?:0|[1-9]\d{0,20})(?:\.\d{1,20})?(?:[eE][+-]?\d\d?)?|true|false|null)$/;
/** Text that was meant as a whole list, though it may be cut short or not be JSON. */
const LIST = /^\[(?:\s*["'[{]|.*\]$)/s;

/** Text that may be several items in one, such as `a, b` or `npm run build`. */
const SEVERAL = /[,;|\n]|^[a-z-].*\s/;

/** Whether another value would pass in the place of the one at fault. */
type Passes = (value: unknown) => boolean | undefined;

/** The same violation with a cure. A failed pattern or format is reported as a wrong type, to fit the cure. */
function cured<Reason>(
  found: Violation<Reason>,
  cure: string,
  value: unknown,
  type: JsonType,
): Violation<Reason> {
  const { accepted } = paramsOf(found);
  const isKept = found.keyword === "type" || listsValues(found);
  if (isKept && accepted === undefined) return withParams(found, { cure });
  const { patterns: _patterns, formats: _formats, ...others } = accepted ?? {};
  const hint = { cure, accepted: Object.keys(others).length > 0 ? others : { types: [type] } };
  return isKept
    ? withParams(found, hint)
    : violation("type", withFound({ expected: [type], ...hint }, value));
}

/** What the text would be without its quotes, if that passes. */
export function withoutQuotes(text: unknown, passes: Passes, isWrongType: boolean): unknown {
  if (typeof text !== "string") return undefined;
  const value: unknown = LITERAL.test(text) ? JSON.parse(text) : containerIn(text);
  // It may be in quotes because a double would change it.
  if (value === undefined || (typeof value === "number" && parseNumber(text) !== value))
    return undefined;
  // A schema that even takes `undefined` has no `type`, so its author did not mean to allow a number.
  return passes(value) && (isWrongType || !passes(undefined)) ? value : undefined;
}

export function unquoted<Reason>(
  found: Violation<Reason>,
  text: unknown,
  passes: Passes,
): Violation<Reason> | undefined {
  const type = typeOf(withoutQuotes(text, passes, found.keyword === "type"));
  return type && cured(found, "unquote", text, type);
}

/** Whether a value may have been written in the place of its list. A boolean or `null` hardly is an item. */
export function mayBeItem(value: unknown): boolean {
  return typeof value === "string"
    ? !LIST.test(value.trim()) && !SEVERAL.test(value.trim())
    : hasType(value, ["number", "object"]);
}

export function typesWanted(found: Violation<unknown>): readonly JsonType[] | undefined {
  const { accepted, expected } = paramsOf(found);
  return accepted?.types ?? (found.keyword === "type" ? (expected as JsonType[]) : undefined);
}

export function wrapped<Reason>(
  found: Violation<Reason>,
  value: unknown,
  passes: Passes,
  mentions: Mentions,
): Violation<Reason> | undefined {
  const types = typesWanted(found) ?? [...mentions.types];
  if (!types.includes("array") || !mayBeItem(value)) return undefined;
  // What is unlike an item would pass only because items are open.
  const item = mentions.at(0);
  const isUnlikeItem = isObject(value)
    ? item.names.size > 0 && !Object.keys(value).some((name) => item.names.has(name))
    : mentions.values.size > 0 && item.types.size + item.values.size === 0;
  return !isUnlikeItem && passes([value]) ? cured(found, "wrap", value, "array") : undefined;
}

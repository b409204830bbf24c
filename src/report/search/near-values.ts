// The listed values that are most like the one found. A message cuts a long list, so they go first.

import { sole } from "../../errors/closest.js";
import { display } from "../../errors/display.js";
import { withFound } from "../../errors/params.js";
import type { Diagnosis } from "../choose/diagnoses.js";
import { valuesListedBy } from "../choose/value-hints.js";
import { paramsOf, type Violation, violation } from "../unit.js";
import { differsByWords, sharingWords } from "./words.js";

const MOST_NEAR = 4;
/** A message shows a list of this many whole. */
const SHORT_LIST = 8;

/** The few values that start as the text does, as `gomod` does for `golang`. */
function startingAlike(text: string, allowed: readonly unknown[]): string[] {
  const start = text.slice(0, 2);
  const found = allowed.filter(
    (each): each is string => typeof each === "string" && each.startsWith(start),
  );
  return start.length === 2 && found.length <= MOST_NEAR ? found : [];
}

/** The listed text that reads as this number or word, as `"3.10"` does as 3.1, or is its stem, as `warn` is of `warning`. */
export function otherForms(value: unknown, listed: readonly unknown[]): string[] {
  const text = String(value);
  if (typeof value === "string") {
    const stem = text.replace(/(?<=...)(?:ing|ed)$/, "");
    return stem !== text && listed.includes(stem) ? [stem] : [];
  }
  const isSame = (each: string): boolean =>
    each === text || (each.startsWith(text) && Number(each) === value);
  // Lists can be long, and the first character rules out nearly all.
  return listed.filter(
    (each): each is string => typeof each === "string" && each[0] === text[0] && isSame(each),
  );
}

/** Suggests a listed text that the value is another form of, and then says nothing of other branches. */
export function otherFormListed(found: Violation): Violation | undefined {
  const { found: value, suggestion: misspelt, cure } = paramsOf(found);
  if (value === undefined || misspelt !== undefined || cure === "unquote") return undefined;
  const allowed = valuesListedBy(found);
  const suggestion = allowed && sole(otherForms(value, allowed));
  return suggestion === undefined
    ? undefined
    : violation("enum", withFound({ allowed, suggestion }, value));
}

export function nearValues(diagnosis: Diagnosis): object | undefined {
  const { allowed, found, suggestion: misspelt, cure } = paramsOf(diagnosis.violation);
  if (allowed === undefined || typeof found !== "string" || cure) return undefined;
  if (misspelt !== undefined && allowed.length <= SHORT_LIST) return undefined;
  const sharing = sharingWords(found, allowed);
  const suggestion = misspelt ?? sole(sharing.filter((each) => differsByWords(found, each)));
  const isCut = allowed.length > SHORT_LIST && display.list(allowed).endsWith(")");
  const alike = isCut
    ? [suggestion ?? diagnosis.located.unit.location.spellerOf(allowed)(found), sharing].flat()
    : [];
  if (isCut && alike.length === 0) alike.push(...startingAlike(found, allowed));
  const near = [...new Set(alike)].slice(0, MOST_NEAR);
  if (near.length > 0) return suggestion === undefined ? { near } : { suggestion, near };
  return suggestion === undefined ? undefined : { suggestion };
}

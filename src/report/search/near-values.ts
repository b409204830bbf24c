// The listed values that are most like the one found. A message cuts a long list, so they go first.

import { sole } from "../../errors/closest.js";
import { display } from "../../errors/display.js";
import type { Diagnosis } from "../choose/diagnoses.js";
import { paramsOf } from "../unit.js";
import { differsByWords, sharingWords } from "./words.js";

const MOST_NEAR = 4;
/** A message shows a list of this many whole. */
const SHORT_LIST = 8;

export function nearValues({ located, violation }: Diagnosis): object | undefined {
  const { allowed, found, suggestion: misspelt, cure } = paramsOf(violation);
  if (allowed === undefined || typeof found !== "string" || cure) return undefined;
  if (misspelt !== undefined && allowed.length <= SHORT_LIST) return undefined;
  const sharing = sharingWords(found, allowed);
  const suggestion = misspelt ?? sole(sharing.filter((each) => differsByWords(found, each)));
  const isCut = allowed.length > SHORT_LIST && display.list(allowed).endsWith(")");
  const alike = isCut
    ? [suggestion ?? located.unit.location.spellerOf(allowed)(found), sharing].flat()
    : [];
  const near = [...new Set(alike)].slice(0, MOST_NEAR);
  if (near.length > 0) return suggestion === undefined ? { near } : { suggestion, near };
  return suggestion === undefined ? undefined : { suggestion };
}

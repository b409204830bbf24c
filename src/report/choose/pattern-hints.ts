// What the schema's author wrote for text that fails a pattern.

import { cut, visible } from "../../errors/display.js";
import { valueAt } from "../../json/pointer.js";
import { type LocatedUnit, paramsOf, type Violation, withParams } from "../unit.js";
import type { Trials } from "./trials.js";

export const LONGEST_TEXT = 200;
/** A description that is this short is shown, whatever it is about. */
export const SHORT_DESCRIPTION = 60;
export const MOST_EXAMPLES = 5;

/** A schema's text on one line, and without its full stop. */
export function tidied(text: string | undefined): string | undefined {
  return (
    text &&
    visible(
      cut(text, LONGEST_TEXT)
        .replace(/\s+/g, " ")
        .replace(/^ |[. ]+$/g, ""),
    )
  );
}

export function patternsAskedBy(found: Violation<unknown>): readonly string[] | undefined {
  const { pattern, accepted } = paramsOf(found);
  return pattern === undefined ? accepted?.patterns : [pattern];
}

/** The texts of a keyword: first from the schema that has the pattern, then from the one that the value came to first. */
export function writtenAbout(
  sources: readonly string[],
  entry: LocatedUnit,
  keyword: string,
): string[] {
  const schemas = entry.unit.location.declarations.schemas.map(({ value }) => value);
  const own = schemas.filter(
    (each) => sources.length === 1 && valueAt(each, ["pattern"]) === sources[0],
  );
  // An example is tried before it is shown, so any schema's will do.
  return (keyword === "examples" ? schemas : [...own, schemas[0]])
    .flatMap((each) => valueAt(each, [keyword]))
    .filter((each) => typeof each === "string");
}

export function withPatternHints(
  found: Violation,
  { entry, unit }: LocatedUnit,
  trials: Trials | undefined,
): Violation {
  const sources = typeof unit.instance === "string" && patternsAskedBy(found);
  if (!sources) return found;
  const written = (keyword: string): string[] => writtenAbout(sources, entry, keyword);
  const hints = {
    explanation: tidied(written("patternErrorMessage")[0]),
    description: tidied(written("description").find((each) => each.length <= SHORT_DESCRIPTION)),
    example: written("examples")
      .slice(0, MOST_EXAMPLES)
      .find((other) => trials?.wouldPass(entry, other)),
  };
  return withParams(found, Object.fromEntries(Object.entries(hints).filter(([, hint]) => hint)));
}

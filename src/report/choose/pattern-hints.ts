// What the schema's author wrote for text that fails a pattern.

import { cut, visible } from "../../errors/display.js";
import { valueAt } from "../../json/pointer.js";
import { type LocatedUnit, paramsOf, type Violation, withParams } from "../unit.js";
import type { Trials } from "./trials.js";

/** A sentence that says what the text is like, and not only what it is for. */
const ABOUT_FORM = /^(?!see |for |http|\W).*(?:\b(?:format|must|e\.g|such as)\b|\w:\w)/i;

const LONGEST_TEXT = 200;
/** A description that is this short is shown, whatever it is about. */
const SHORT_DESCRIPTION = 60;
const MOST_EXAMPLES = 5;

/** The sentence of a description that is worth showing, if it has one. */
function tellingSentence(description: string): string | undefined {
  const sentences = cut(description, 5 * LONGEST_TEXT).split(/(?<=\.)\s+(?=[A-Z])|\n/);
  const isShort = description.length <= SHORT_DESCRIPTION;
  return (
    sentences.find((each) => each.length <= LONGEST_TEXT && ABOUT_FORM.test(each)) ??
    (isShort ? sentences[0] : undefined)
  );
}

/** A schema's text on one line, and without its full stop. */
function tidied(text: string | undefined): string | undefined {
  return (
    text &&
    visible(
      cut(text, LONGEST_TEXT)
        .replace(/\s+/g, " ")
        .replace(/^ |[. ]+$/g, ""),
    )
  );
}

export function patternsAskedBy(found: Violation): readonly string[] | undefined {
  const { pattern, accepted } = paramsOf(found);
  return pattern === undefined ? accepted?.patterns : [pattern];
}

export function withPatternHints(
  found: Violation,
  { entry, unit }: LocatedUnit,
  trials: Trials | undefined,
): Violation {
  const sources = patternsAskedBy(found);
  const text = unit.instance;
  if (sources === undefined || typeof text !== "string") return found;
  const schemas = entry.unit.location.declarations.schemas.map(({ value }) => value);
  // The schema that has the pattern knows best; then the one that the value came to first.
  const own = schemas.filter(
    (each) => sources.length === 1 && valueAt(each, ["pattern"]) === sources[0],
  );
  const written = (keyword: string, among = [...own, schemas[0]]): string[] =>
    among.flatMap((each) => valueAt(each, [keyword])).filter((each) => typeof each === "string");
  const passes = (other: string): boolean => trials?.wouldPass(entry, other) ?? false;
  const hints = {
    explanation: tidied(written("patternErrorMessage")[0]),
    description: tidied(written("description").map(tellingSentence).find(Boolean)),
    example: written("examples", schemas).slice(0, MOST_EXAMPLES).find(passes),
  };
  return withParams(found, Object.fromEntries(Object.entries(hints).filter(([, hint]) => hint)));
}

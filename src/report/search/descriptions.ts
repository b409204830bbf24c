// The sentence of a description that helps with text that fails a pattern.

import { cut } from "../../errors/display.js";
import type { Diagnosis } from "../choose/diagnoses.js";
import { LONGEST_TEXT, patternsAskedBy, tidied, writtenAbout } from "../choose/pattern-hints.js";
import { paramsOf, type Violation, withParams } from "../unit.js";

/** A sentence that says what the text is like, and not only what it is for. */
const ABOUT_FORM =
  /^(?!see |for |http|\W).*(?:\b(?:format|must|e\.g|such as)\b|\w is required[;:]|\w:\w)/i;

export function withTellingSentence({ located, violation }: Diagnosis): Violation {
  const sources = patternsAskedBy(violation);
  if (!sources || typeof located.unit.instance !== "string" || paramsOf(violation).cure)
    return violation;
  const sentence = writtenAbout(sources, located.entry, "description")
    .flatMap((text) => cut(text, 5 * LONGEST_TEXT).split(/(?<=\.)\s+(?=[A-Z])|\n/))
    .find((each) => each.length <= LONGEST_TEXT && ABOUT_FORM.test(each));
  return sentence ? withParams(violation, { description: tidied(sentence) }) : violation;
}

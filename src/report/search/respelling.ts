// What was likely meant by a value or a name that fails a pattern.

import { closest } from "../../errors/closest.js";
import type { Diagnosis } from "../choose/diagnoses.js";
import { patternsAskedBy } from "../choose/pattern-hints.js";
import type { Trials } from "../choose/trials.js";

/** A whole alternative with no operator in it, as `b` is in `^(a+|b)$`. */
const LITERAL_WORD = /(?<=^|[\^(|]|\?:)(?:[\w /:@-]|\\\W)+(?=$|[$)|])/g;
/** The text that every match starts with. */
const LITERAL_PREFIX = /^\^((?:[\w#/:@-]|\\\W)+)(?![?*{])/;
const LONGEST_TEXT = 200;

function unescaped(literal: string): string {
  return literal.replace(/\\(.)/g, "$1");
}

/** The text with the pattern's prefix, unless it has a wrong one or any text would then do. */
function prefixed(text: string, source: string, passes: (text: string) => boolean): string[] {
  const prefix = unescaped(LITERAL_PREFIX.exec(source)?.[1] ?? "");
  if (prefix === "" || /^\W|:\//.test(text) || text.toLowerCase()[0] === prefix[0]) return [];
  return /^\W+$|:\/\/$/.test(prefix) || !passes(`${prefix}a`) ? [prefix + text] : [];
}

/** What was likely meant: a word of a pattern, or the same text in another case or with a prefix. */
export function respelt(
  text: string,
  sources: readonly string[],
  passes: (text: string) => boolean,
): string | undefined {
  if (text === "" || text.length > LONGEST_TEXT) return undefined;
  const words = sources.flatMap((source) => source.match(LITERAL_WORD) ?? []).map(unescaped);
  return [
    closest(text, words) ?? text,
    text.toLowerCase(),
    text.toUpperCase(),
    ...sources.flatMap((source) => prefixed(text, source, passes)),
  ].find((each) => each !== text && passes(each));
}

export function respeltValue(
  { located, violation }: Diagnosis,
  trials: Trials | undefined,
): object | undefined {
  const [sources, text] = [patternsAskedBy(violation), located.unit.instance];
  if (sources === undefined || typeof text !== "string" || violation.keyword === "type")
    return undefined;
  const suggestion = respelt(
    text,
    sources,
    (other) => trials?.wouldPass(located.entry, other) === true,
  );
  return suggestion === undefined ? undefined : { suggestion };
}

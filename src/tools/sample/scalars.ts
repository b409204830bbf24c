// Strings and numbers that look real, by their formats, patterns, bounds and names. They may not pass.

import { valueAt } from "../../json/pointer.js";
import type { KeywordAssertion } from "../../program/assertion.js";
import type { Schema } from "../../program/rule.js";
import { LETTERS_AND_DIGITS } from "../solver/characters.js";
import { factsOf, ownPattern } from "../solver/formats.js";
import { textFollowing, treeOf, WORD, WORDS } from "../solver/pattern-texts.js";
import type { Random } from "../solver/random.js";

const TRIES = 4;
const MOST_VARIED = 40;

/** By the end of a member's name: a format, or a pattern. */
const TEXTS: readonly [RegExp, string][] = [
  [/e-?mail(_?address)?$/i, "email"],
  [/(url|uri|href|homepage|website|endpoint|^\$schema)$/i, "uri"],
  [/(host|hostname|domain)$/i, "hostname"],
  [/version$/i, "semver"],
  [/(^|_|-)date$|Date$/, "date"],
  [/[_-]at$|[a-z]At$|[tT]imestamp$/, "date-time"],
  [/(path|dir|directory|folder)$/i, `(src|docs|build)/${WORD}`],
  [/file(_?name)?$/i, `${WORD}\\.(json|txt|yaml)`],
  [/phone(_?number)?$/i, "\\+120255501\\d\\d"],
  [/country(_?code)?$/i, "US|DE|JP|BR"],
  [/currency$/i, "USD|EUR|JPY"],
  [/^zip(_?code)?$|post(al)?_?code$/i, "[1-9]\\d{4}"],
  [/colou?r$/i, "#[\\da-f]{6}"],
  [/(description|summary|message|comment|note|title)$/i, `(The|Our|One) ${WORD} ${WORD}`],
  [/^id$|[_-]id$|Id$/, `${WORD}-[1-9]\\d\\d`],
];

const NUMBERS: readonly [RegExp, number, number][] = [
  [/^port$|[_-]port$|Port$/, 1024, 9999],
  [/^age$/i, 18, 80],
  [/timestamp$/i, 1_600_000_000, 1_800_000_000],
  [/year$/i, 1990, 2030],
];

const MEASURES =
  /price|amount|cost|total|rate|ratio|score|weight|factor|l(at|ong)itude|^l(at|on|ng)$/i;

function assertionsOf(schemas: readonly Schema[]): KeywordAssertion[] {
  return schemas.flatMap(({ steps }) =>
    steps.flatMap(({ rule }) => (rule.kind === "assert" ? rule.assertion : [])),
  );
}

/** The built-in formats that these schemas name, whether or not they are asserted. */
export function formatsOf(schemas: readonly Schema[]): string[] {
  return schemas.flatMap(({ value }) => {
    const isBase64 = valueAt(value, ["contentEncoding"]) === "base64";
    const format = isBase64 ? "byte" : valueAt(value, ["format"]);
    return factsOf(format) ? (format as string) : [];
  });
}

export function* likelyTexts(
  schemas: readonly Schema[],
  name: string,
  random: Random,
): Generator<string> {
  const assertions = assertionsOf(schemas);
  const patterns = assertions.flatMap(
    (each) => (each.test === "pattern" && treeOf(each.pattern)) || [],
  );
  const least = Math.max(0, ...assertions.map((each) => (each.test === "size" ? each.min : 0)));
  const byName = TEXTS.find(([ending]) => ending.test(name.replace(/s$/, "")) || ending.test(name));
  const usual = [...formatsOf(schemas), byName?.[1] ?? WORD].map((each) =>
    ownPattern(factsOf(each)?.typical ?? each),
  );
  for (let tries = 0; tries < TRIES; tries++) {
    for (const tree of [...usual, ...patterns]) {
      let text = textFollowing(tree, random);
      if (text === "") continue;
      // A pattern such as `^x-` or `\.json$` says only how a text starts or ends.
      if (/^[-_.@]/.test(text)) yield random.pick(WORDS) + text;
      if (/[-_./:]$/.test(text)) yield text + random.pick(WORDS);
      yield text;
      while (text.length < Math.min(least, 1000)) text += `-${random.pick(WORDS)}`;
      yield text.slice(0, least || random.between(2, 3));
    }
  }
}

/** A number between the bounds. It has decimals where the range is short, or the name is a measure's. */
export function likelyNumber(schemas: readonly Schema[], name: string, random: Random): number {
  let [min, max] = [-Infinity, Infinity];
  for (const each of assertionsOf(schemas)) {
    if (each.test !== "range") continue;
    if (each.operator[0] === ">") min = Math.max(min, Number(each.limit));
    else max = Math.min(max, Number(each.limit));
  }
  const [, from = 1, to = 100] = NUMBERS.find(([ending]) => ending.test(name)) ?? [];
  let [low, high] = [Math.max(min, from), Math.min(max, to)];
  if (low >= high)
    [low, high] = min >= to ? [min, Math.min(max, min + 100)] : [Math.max(min, max - 100), max];
  const decimals = high - low <= 2 || MEASURES.test(name) ? 2 : 0;
  // Adding 0 turns -0 into 0.
  const number = Number((low + random.fraction() * (high - low)).toFixed(decimals)) + 0;
  return Number.isFinite(number) ? number : 0;
}

/** The solver's texts are always the same. This changes each character for which `passes` allows that. */
export function varied(text: string, passes: (text: string) => boolean, random: Random): string {
  let characters = [...text];
  for (let index = 0; index < Math.min(characters.length, MOST_VARIED); index++) {
    const changed = characters.with(index, random.pick(LETTERS_AND_DIGITS));
    if (/\w/.test(characters[index] as string) && passes(changed.join(""))) characters = changed;
  }
  return characters.join("");
}

// One character for each way in which the sets of some patterns can treat a character.
import { getOrAdd } from "../../json/collections.js";
import { namesOthers } from "../../patterns/alphabet.js";
import { nameOf } from "../../patterns/nfa.js";
import type { Expression } from "../../patterns/syntax.js";

const range = (from: number, to: number): string[] =>
  Array.from({ length: to - from + 1 }, (_, index) => String.fromCodePoint(from + index));

export const LETTERS_AND_DIGITS = [...range(97, 122), ...range(48, 57)];
export const PRINTABLE = [
  ...new Set([...LETTERS_AND_DIGITS, ...range(65, 90), ..."-_./", ...range(32, 126)]),
];

/**
 * A set that names only ASCII can tell no more of the others than these do: a letter, a space, a
 * line break, the two that fold into ASCII, and one of two code units.
 */
const USUAL = [...PRINTABLE, ..."é\n\xa0\u2028\u017f\u212a😀\x7f", ...range(0, 31)];

/** Those outside ASCII that `\s` or `\w` can hold, and the first of one and of two code units. */
const SPECIAL = [
  0x80, 0xa0, 0x17f, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x205f, 0x212a, 0x3000, 0xfeff,
  0x10000,
];

const NAMED =
  /\\u\{([\da-f]+)\}|\\u(d[89ab]..)\\u(d[c-f]..)|\\u([\da-f]{4})|\\x([\da-f]{2})|\\([23][0-7]{2})|[^\0-\x7f]/giu;

/** No two neighbours in a block form a surrogate pair. */
const BLOCKS = [
  [0x80, 0xdbff],
  [0xdc00, 0x10ffff],
] as const;
const STEPS_A_SCAN = 30_000;

/** It takes 4 MB, so it is kept only while it is in use. */
let scans: WeakRef<{ texts: string[]; bySet: Map<string, number[]> }> | undefined;

function textOfBlock([from, to]: readonly [number, number]): string {
  let text = "";
  for (let start = from; start <= to; start += 4096) {
    const length = Math.min(4096, to + 1 - start);
    text += String.fromCodePoint(...Array.from({ length }, (_, index) => start + index));
  }
  return text;
}

/** The codes at which a set starts or stops holding, as `RegExp` says. */
function scanned(set: Expression): number[] {
  const kept = scans?.deref() ?? { texts: BLOCKS.map(textOfBlock), bySet: new Map() };
  scans = new WeakRef(kept);
  const runs = new RegExp(`(?:${set.source}){1,9999}`, `${set.flags}g`);
  return getOrAdd(kept.bySet, nameOf(set), () =>
    kept.texts.flatMap((text) =>
      [
        0,
        ...[...text.matchAll(runs)].flatMap((run) => [run.index, run.index + run[0].length]),
      ].flatMap((offset) => text.codePointAt(offset) ?? []),
    ),
  );
}

/** The codes that a set's source names. */
function named({ source }: Expression): number[] {
  return [...source.matchAll(NAMED)].flatMap(([text, braced, high, low, four, two, octal]) => {
    const units = high && low ? [high, low].map((each) => parseInt(each, 16)) : undefined;
    if (units) return String.fromCharCode(...units).codePointAt(0) as number;
    const hex = braced ?? four ?? two;
    return hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : (text.codePointAt(0) as number);
  });
}

/** The most readable come first. */
export function charactersFor(
  sets: readonly Expression[],
  spend: (steps: number) => void,
): readonly string[] {
  const wide = new Map(sets.filter(namesOthers).map((set) => [nameOf(set), set]));
  if (wide.size === 0) return USUAL;
  const codes = [...wide.values()].flatMap((set) => {
    if (!set.flags.includes("i") && !/\\p/i.test(set.source)) return named(set);
    spend(STEPS_A_SCAN);
    return scanned(set);
  });
  const starts = [...codes, ...SPECIAL]
    .flatMap((code) => [code, code + 1])
    .filter((code) => code <= 0x10ffff);
  return [...new Set([...USUAL, ...starts.map((code) => String.fromCodePoint(code))])];
}

/** False for a set that reads the halves of a surrogate pair, whose combinations are not listed. */
export function isCovered(set: Expression): boolean {
  return set.flags.includes("u") || !/\\ud[89a-f]|[\ud800-\udfff]/i.test(set.source);
}

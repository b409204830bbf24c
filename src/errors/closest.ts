/** Longer names are not worth the quadratic comparison. */
const LONGEST = 64;
/** What may stand between words, the invisible included. Between two digits it has a meaning. */
const SEPARATORS = /(?<!\d)[\s._:/\xad\u200b-\u200f-]|[\s._:/\xad\u200b-\u200f-](?!\d)/g;

/** Finds the candidates that `text` most likely stands for, among those that `isFree` takes. */
export type Speller = (text: string, isFree?: (candidate: string) => boolean) => string[];

/** Of two candidates that are equally near, neither is more than a guess. */
export function sole(candidates: readonly string[]): string | undefined {
  return candidates.length === 1 ? candidates[0] : undefined;
}

function lettersOf(text: string): string {
  return text.replace(SEPARATORS, "").toLowerCase();
}

/** A bit for each letter that occurs. Letters may share a bit, which only makes texts seem nearer. */
function letterBits(letters: string): number {
  let bits = 0;
  for (let index = 0; index < letters.length; index++) bits |= 1 << letters.charCodeAt(index);
  return bits;
}

/** Whether more than `most` bits are set. */
function exceeds(bits: number, most: number): boolean {
  return bits !== 0 && (most === 0 || exceeds(bits & (bits - 1), most - 1));
}

export function wordsOf(text: string): string[] {
  return text.split(/[\s._:/-]|(?<=[a-z])(?=[A-Z])/).map(lettersOf);
}

function sortedWords(text: string): string {
  return wordsOf(text).sort().join();
}

/**
 * From the nearest: another case or separator, the same words in another order, an edit or two, and
 * the start of a longer name or its end after a slash, as in `Europe/Berlin`.
 */
export function speller(candidates: Iterable<unknown>): Speller {
  const entries = [...new Set(candidates)]
    .filter((candidate) => typeof candidate === "string")
    .map((candidate) => {
      const letters = lettersOf(candidate);
      const end = lettersOf(candidate.slice(candidate.lastIndexOf("/") + 1));
      return { candidate, letters, end, bits: letterBits(letters), words: "" };
    });
  return (text, isFree) => {
    if (text.length > LONGEST || entries.length === 0) return [];
    const wanted = lettersOf(text);
    const bits = letterBits(wanted);
    let words: string | undefined;
    let best: string[] = [];
    let least = Infinity;
    for (const entry of entries) {
      // Each letter that the candidate lacks takes an edit, and that rules out most of them.
      if (exceeds(bits & ~entry.bits, 2)) continue;
      const { candidate, letters } = entry;
      const longer = letters.length - wanted.length;
      // Of two letters, only a third can be missing: one that is changed leaves too little. Two edits
      // make another word of a short one, as `pocket` of `docker`, unless it starts the same.
      const allowed =
        text.length > (letters[0] === wanted[0] ? 5 : 7)
          ? 2
          : +(text.length > 2 || (text.length === 2 && longer === 1));
      let edits = Math.abs(longer) > allowed ? Infinity : distance(wanted, letters, 0, 0, allowed);
      if (edits > allowed) {
        if (longer === 0 && least > 2 && bits === entry.bits) {
          words ??= sortedWords(text);
          entry.words ||= sortedWords(candidate);
          if (entry.words !== words) continue;
        } else if (wanted.length < 3 || !(letters.startsWith(wanted) || entry.end === wanted))
          continue;
        edits = longer === 0 ? 2 : 3;
      }
      if (edits > least || candidate === text || isFree?.(candidate) === false) continue;
      // Where a list has both "ES5" and "es5", the case that was typed decides.
      edits += Math.min(distance(text, candidate, 0, 0, 2), 3) / 4;
      // Beside "schemas", "$schema" is a name of another sort.
      if (candidate[0] === "$" && text[0] !== "$") edits += 0.1;
      if (edits > least) continue;
      if (edits < least) best = [];
      best.push(candidate);
      least = edits;
    }
    const isOther = (each: string): boolean => isOtherNumber(text, each) || isOpposite(text, each);
    return least >= 1 && best.some(isOther) ? [] : best;
  };
}

/** How many misspellings one speller remembers. */
const MOST_REMEMBERED = 64;

/** A speller that is kept. A client that has misspelt a name will send it again. */
export function rememberingSpeller(candidates: Iterable<unknown>): Speller {
  const nearest = speller(candidates);
  const known = new Map<string, readonly string[]>();
  return (text, isFree = () => true) => {
    // The nearest of all the candidates are the nearest of those that are free, if they are free themselves.
    const before = known.get(text);
    if (before?.every((each) => isFree(each))) return [...before];
    let isOfAll = true;
    const found = nearest(text, (each) => {
      const free = isFree(each);
      isOfAll &&= free;
      return free;
    });
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (isOfAll && found.length > 0) known.set(text, [...found]);
    return found;
  };
}

/** Another version, as `node18` is beside `node16`, is no misspelling. */
function isOtherNumber(text: string, other: string): boolean {
  const shape = (each: string): string => lettersOf(each).replace(/\d+/g, "0");
  return /\d/.test(text) && shape(text) === shape(other);
}

/** Nor is the opposite, as `minSize` is of `maxSize`, or `insecure` of `secure`. */
function isOpposite(text: string, other: string): boolean {
  const stems = (each: string): string =>
    wordsOf(each)
      .map((word) => word.replace(/^(?:min|max|(?:im(?=p)|in|ex|un|non?|dis|de|en)+(?=...))/, ""))
      .join("");
  return stems(text) === stems(other) && sortedWords(text) !== sortedWords(other);
}

/** The candidate that `text` is most likely a misspelling of, if one is near enough. */
export function closest(text: string, candidates: readonly unknown[]): string | undefined {
  return sole(speller(candidates)(text));
}

/** Insertions, deletions, substitutions and swaps from `a[i…]` to `b[j…]`; exact up to `allowed`. */
function distance(a: string, b: string, i: number, j: number, allowed: number): number {
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i >= a.length || j >= b.length) return Math.abs(a.length - i - (b.length - j));
  if (allowed === 0) return 1;
  const swapped = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      distance(a, b, i + 1, j + 1, allowed - 1),
      distance(a, b, i + 1, j, allowed - 1),
      distance(a, b, i, j + 1, allowed - 1),
      swapped ? distance(a, b, i + 2, j + 2, allowed - 1) : allowed,
    )
  );
}

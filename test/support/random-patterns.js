// Seeded patterns and texts over a few characters, so that both verdicts are common.
import { seeded } from "../../bench/random.js";

const words = (text) => text.trim().split(/\s+/);

/** What a pattern is made of, in each of the syntaxes that are compared. */
export const SYNTAXES = {
  unicode: {
    sets: words(String.raw`a a a b b A k s - é 😀 . . \d \D \w \W \s \S \n \r \. \x61 \cJ \0 \u0062
      \u{1F600} \ud83d\ude00 \ud83d \ude00 \u212a [ab] [^a] [a-z] [^\n😀] [\w-] [] [^] [\b] [\]a]
      [\ud800-\udbff] [😀-🙏] \p{L} \P{Lu} [^\p{Ll}\d]`),
    anchors: words(String.raw`^ $ ^ $ \b \B`),
    groups: words("( ( (?: (?: (?= (?! (?<= (?<!"),
    characters: [..."aaaabbbAB1_-. \n\r\u2028éÉkKs\u212a\u017f😀🙏", "\ud83d", "\ude00"],
  },
  legacy: {
    sets: words(String.raw`a a a b b A k - é 😀 . . \d \W \s \S \n \- \e \k \p \c \c- \cJ \x6 \u00
      \u0062 \141 \08 \9 \400 { } ] {,2} [ab] [^a] [\w-.] [\c1] [] [^] [😀] \ud83d`),
    anchors: words(String.raw`^ $ \b \B`),
    groups: words("( (?: (?: (?= (?! (?<= (?<!"),
    characters: [..."aaaabbbAB0689_-. \n\0\\cekpux{}],éÉ\u212a😀", "\ud83d", "\ude00"],
  },
  // The texts leave out what RE2 sees differently in JavaScript's own syntax: `\r`, and spaces outside ASCII.
  re2: {
    sets: words(String.raw`a a a b b A B é 😀 . \d \w \W \s \n \a \- \_ \x61 \x{1F600} \x{e9} \141 \012
      \pL \PL \pN \p{Greek} \P{Latin} \p{^Greek} \P{^L} \Qa.\E \Q[b]*\E [[:alpha:]] [[:^alpha:]] [[:upper:]]
      [[:^lower:]1] [^[:digit:]b] [^[:^alnum:]a] [[:punct:]] [[:space:]-] [[:blank:]] [[:word:]] [[:xdigit:]]
      [[:cntrl:]] [[:graph:]] [[:print:]] [[:^ascii:]] []a] [^]a] [\pL\d] [^\pL] [\x{3b1}-\x{3c9}] [a-b\-]`),
    anchors: words(String.raw`^ $ \A \z \b (?i) (?i) (?s) (?m) (?-i) (?U) (?is-m)`),
    groups: words("( (?: (?P<NAME> (?i: (?-i: (?s: (?m: (?U:"),
    characters: [..."aaaabbbAB1_-.[]* \t\n\x07éÉαΩ😀"],
  },
};

const COUNTS = words("* + ? * + ? *? +? ?? {0} {1} {2} {3} {2,} {0,2} {1,3} {2,4} {2,3}? {0,20}");

export function randomPatterns(seed, { sets, anchors, groups, characters }) {
  const { next, int, pick, many } = seeded(Math.imul(seed, 0x9e3779b1) >>> 0);
  let names = 0;
  const count = () => (next() < 0.4 ? pick(COUNTS) : "");
  const term = (depth) => {
    const choice = next();
    if (choice < 0.12) return pick(anchors);
    if (choice < 0.68 || depth === 0) return pick(sets) + count();
    const start = pick(groups).replace("NAME", `n${names++}`);
    return `${start}${branches(depth - 1)})${/[=!]$/.test(start) ? "" : count()}`;
  };
  const branch = (depth) => many(next() < 0.1 ? 0 : 1, 3, () => term(depth)).join("");
  const branches = (depth) => many(1, next() < 0.3 ? 3 : 1, () => branch(depth)).join("|");
  return {
    pattern: () => (next() < 0.5 ? `^(?:${branches(2)})$` : branches(2)),
    flags: () => [..."ims"].filter(() => next() < 0.3).join(""),
    /** From a few of the characters, since counts are only tested by texts that repeat. */
    text(longest = 8) {
      const few = many(1, 4, () => pick(characters));
      return many(0, int(1, longest), () => pick(few)).join("");
    },
  };
}

// Random texts that follow a pattern. Lookarounds are skipped, so each text is still to be tested.
import { getOrAdd } from "../../json/collections.js";
import { Alphabet } from "../../patterns/alphabet.js";
import type { Pattern } from "../../patterns/pattern.js";
import {
  type Expression,
  type Group,
  parseExpression,
  type Term,
  TermKind,
} from "../../patterns/syntax.js";
import { charactersFor, LETTERS_AND_DIGITS, PRINTABLE } from "./characters.js";
import type { Random } from "./random.js";

export const WORDS =
  "alpha amber atlas beacon birch cedar comet delta ember falcon harbor juniper lumen maple meadow nova orbit pixel quartz river sierra summit tango willow".split(
    " ",
  );

/** A pattern for any of those. */
export const WORD = `(${WORDS.join("|")})`;

const LONGEST_TEXT = 10_000;

const TREES = /* @__PURE__ */ new WeakMap<Pattern, Group | false>();
const CHARACTERS = /* @__PURE__ */ new WeakMap<Expression, readonly string[]>();

/** `undefined` if the pattern has a back-reference, or only a user's engine can read it. */
export function treeOf(pattern: Pattern): Group | undefined {
  const { expression } = pattern;
  return (
    getOrAdd(TREES, pattern, () => (expression && parseExpression(expression)) ?? false) ||
    undefined
  );
}

/** The most readable of the characters that a set holds. */
function charactersIn(set: Expression): readonly string[] {
  return getOrAdd(CHARACTERS, set, () => {
    const alphabet = new Alphabet([set]);
    const isHeld = (character: string): boolean =>
      alphabet.letters[alphabet.letterOf(character.codePointAt(0) as number)]?.size === 1;
    const printable = PRINTABLE.filter(isHeld);
    const plain = printable.filter((each) => /[\dA-Za-z]/.test(each));
    const lower = LETTERS_AND_DIGITS.filter(isHeld);
    const best = [lower.includes("a") ? lower : plain, printable].find(({ length }) => length > 0);
    return (
      best ??
      charactersFor([set], () => {})
        .filter(isHeld)
        .slice(0, 20)
    );
  });
}

export function textFollowing(tree: Term, random: Random): string {
  let [text, steps] = ["", 0];
  const write = (term: Term): void => {
    if (++steps > LONGEST_TEXT) return;
    if (term.kind === TermKind.Character) text += random.pick(charactersIn(term)) ?? "";
    else if (term.kind === TermKind.Group) random.pick(term.branches).forEach(write);
    else if (term.kind === TermKind.Repeat) {
      const { body, min, max } = term;
      const characters = body.kind === TermKind.Character ? charactersIn(body) : [];
      const word = random.pick(WORDS);
      const fits = word.length >= min && word.length <= max;
      const spelling = [word, word.toUpperCase()].find(
        (each) => fits && [...each].every((letter) => characters.includes(letter)),
      );
      text += spelling ?? "";
      const turns = spelling
        ? 0
        : random.between(min, Math.min(max, min + (characters.length > 1 ? 2 : 1)));
      for (let turn = 0; turn < Math.min(turns, LONGEST_TEXT); turn++) write(body);
    }
  };
  write(tree);
  return text;
}

// Texts that may be slow for a pattern: the start of a match, a piece of it many times over, and a bad end.
import { getOrAdd } from "../../json/collections.js";
import { Alphabet, type Letter } from "../../patterns/alphabet.js";
import { Nfa, nameOf } from "../../patterns/nfa.js";
import { type Expression, type Term, TermKind } from "../../patterns/syntax.js";

export interface Pump {
  readonly start: string;
  readonly piece: string;
  readonly end: string;
}

const SAMPLES = 8;
const LONGEST_SAMPLE = 300;
/** Of the places in a sample where a loop's turn begins or ends, how many are used. */
const CUTS = 20;
/** Beyond printable ASCII: a character of each common script, and of some categories. */
const OTHER_CHARACTERS = "\t\néÉαяЯאعहก中あア한٣€\u0301";
/** With the first, a required end is missing. Few patterns that end in `$` take both of the others. */
const ENDS = ["", "!", "!\n\0"];

/** The pumped text, with the piece repeated as often as fits in the length, and at least once. */
export function pumped({ start, piece, end }: Pump, length: number): string {
  const times = Math.floor((length - start.length - end.length) / piece.length);
  return start + piece.repeat(Math.max(times, 1)) + end;
}

export function pumpsFor(tree: Term): Pump[] {
  const charactersOf = charactersBySet(tree);
  const pumps = new Map<string, Pump>();
  for (let seed = 0; seed < SAMPLES; seed++) {
    const { text, cuts } = sample(tree, seed, charactersOf);
    for (const [index, from] of cuts.entries()) {
      for (const to of cuts.slice(index + 1)) {
        const [start, piece] = [text.slice(0, from), text.slice(from, to)];
        for (const end of ENDS)
          pumps.set(JSON.stringify([start, piece, end]), { start, piece, end });
      }
    }
  }
  return [...pumps.values()];
}

type CharactersOf = (set: Expression) => readonly string[];

/** For a set, one character of each letter that it holds. Those that most other sets also hold come first. */
function charactersBySet(tree: Term): CharactersOf {
  const { sets } = new Nfa(tree);
  const alphabet = new Alphabet(sets);
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  const byLetter = new Map<Letter, string>();
  for (const character of [
    "a",
    "0",
    ...ascii,
    ...OTHER_CHARACTERS,
    ...sets.flatMap((set) => [...set.source]),
  ]) {
    const letter = alphabet.letters[alphabet.letterOf(character.codePointAt(0) as number)];
    getOrAdd(byLetter, letter as Letter, () => character);
  }
  const known = new Map<string, string[]>(sets.map((set) => [nameOf(set), []]));
  const lists = [...known.values()];
  for (const [letter, character] of [...byLetter].sort(([one], [other]) => other.size - one.size))
    for (const index of letter) lists[index]?.push(character);
  return (set) => known.get(nameOf(set)) ?? [];
}

/** A text that follows the pattern, and where in it the turns of loops begin and end. */
function sample(
  tree: Term,
  seed: number,
  charactersOf: CharactersOf,
): { text: string; cuts: number[] } {
  let [text, state] = ["", seed];
  const cuts = new Set([0]);
  const below = (count: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 16) % count;
  };
  const write = (term: Term): void => {
    if (text.length > LONGEST_SAMPLE) return;
    if (term.kind === TermKind.Character) {
      const characters = charactersOf(term);
      text += characters[seed % 2 === 0 ? 0 : below(characters.length)] ?? "";
    } else if (term.kind === TermKind.Group) {
      for (const each of term.branches[below(term.branches.length)] ?? []) write(each);
    } else if (term.kind === TermKind.Lookaround) {
      if (below(2) === 0) write(term.body);
    } else if (term.kind === TermKind.Repeat) {
      const turns = term.max > 1 ? Math.max(term.min, 1) : Math.max(term.min, below(term.max + 1));
      if (term.max > term.min + 1) cuts.add(text.length);
      for (let turn = 0; turn < Math.min(turns, LONGEST_SAMPLE); turn++) write(term.body);
      if (term.max > term.min + 1) cuts.add(text.length);
    }
  };
  write(tree);
  return { text, cuts: [...cuts.add(text.length)].slice(0, CUTS) };
}

// A pattern as a DFA whose states can be listed. `patterns/dfa.ts` needs the whole text beforehand,
// for its lookarounds; this one takes them all to hold, or all to fail.
import { getOrAdd } from "../../json/collections.js";
import { Alphabet, type Letter } from "../../patterns/alphabet.js";
import { AT_FIRST, Nfa, type Thread } from "../../patterns/nfa.js";
import type { Expression, Term } from "../../patterns/syntax.js";
import { isMatch, keyOf, read, settle } from "../../patterns/threads.js";
import type { Judge } from "./judge.js";

export interface AutomatonState {
  readonly id: number;
  readonly arrived: readonly Thread[];
  /** A character like the last one, for the boundaries. It is empty at the start. */
  readonly last: string;
  /** Whether a text that ends here matches. */
  readonly accepts: boolean;
  /** Whether every longer text gets the same verdict. */
  readonly isFinal: boolean;
  readonly next: AutomatonState[];
}

const MATCHED: AutomatonState = {
  id: -1,
  arrived: [],
  last: "",
  accepts: true,
  isFinal: true,
  next: [],
};

export class Automaton {
  readonly sets: readonly Expression[];
  readonly start: AutomatonState;
  readonly #nfa: Nfa;
  readonly #alphabet: Alphabet;
  readonly #hasBoundaries: boolean;
  readonly #isUnicode: boolean;
  readonly #mayMatch: boolean;
  readonly #judge: Judge;
  /** A character of each letter. */
  readonly #characters: string[] = [];
  readonly #states = new Map<string, AutomatonState>();

  /**
   * @param mayMatch What every lookaround is taken to say. If true, the automaton takes at least
   *   the texts that match; if false, at most those.
   */
  constructor(tree: Term, mayMatch: boolean, judge: Judge) {
    this.#nfa = new Nfa(tree);
    this.#nfa.textLength = Infinity;
    judge.spend(this.#nfa.size * 5);
    const boundaries = this.#nfa.conditions.filter((each) => each instanceof RegExp);
    const seenByBoundaries = boundaries.flatMap(({ flags }) =>
      ["\\w", "[\\n\\r\\u2028\\u2029]"].map((source) => ({
        source,
        flags: flags.replace("y", ""),
      })),
    );
    this.sets = [...this.#nfa.sets, ...seenByBoundaries];
    this.#alphabet = new Alphabet(this.sets);
    this.#hasBoundaries = boundaries.length > 0;
    this.#isUnicode = this.sets.every(({ flags }) => flags.includes("u"));
    this.#mayMatch = mayMatch;
    this.#judge = judge;
    this.start = this.#stateOf([], "");
  }

  lettersOf(character: string): number[] {
    return (this.#isUnicode ? [character] : character.split("")).map((unit) => {
      const letter = this.#alphabet.letterOf(unit.codePointAt(0) as number);
      // Two halves of a pair must not meet in a boundary's test, and to it they are like any sign.
      this.#characters[letter] ??= /^[\ud800-\udfff]/.test(unit) ? "-" : unit;
      return letter;
    });
  }

  after(from: AutomatonState, letters: readonly number[]): AutomatonState {
    return letters.reduce((state, letter) => {
      if (state.isFinal) return state;
      state.next[letter] ??= this.#follow(state, letter);
      return state.next[letter];
    }, from);
  }

  #follow({ arrived, last }: AutomatonState, letter: number): AutomatonState {
    const character = this.#characters[letter] as string;
    const waiting = this.#settled(arrived, last, character);
    if (waiting.some(isMatch)) return MATCHED;
    const moved = read(waiting, this.#alphabet.letters[letter] as Letter);
    return this.#stateOf(moved, this.#hasBoundaries ? character : "-");
  }

  /** @param next Empty at the end of the text. If it is not known, threads wait at each boundary. */
  #settled(arrived: readonly Thread[], last: string, next: string | undefined): Thread[] {
    const outcomes = this.#nfa.conditions.slice(2).map((condition) => {
      if (!(condition instanceof RegExp)) return this.#mayMatch;
      condition.lastIndex = last.length;
      return next !== undefined && condition.test(last + next);
    });
    const waiting = settle(
      [this.#nfa.main.start, ...arrived],
      [last === "", next === "", ...outcomes],
    );
    this.#judge.spend(20 + (arrived.length + waiting.length) * 10);
    return waiting;
  }

  #stateOf(arrived: readonly Thread[], last: string): AutomatonState {
    return getOrAdd(this.#states, [last, ...arrived.map(keyOf).sort()].join(), () => {
      const waiting = this.#settled(arrived, last, undefined);
      if (waiting.some(isMatch)) return MATCHED;
      const isFinal = waiting.every(({ node }) => node.condition === AT_FIRST);
      const accepts = this.#settled(arrived, last, "").some(isMatch);
      return { id: this.#states.size, arrived, last, accepts, isFinal, next: [] };
    });
  }
}

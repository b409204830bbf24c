// Matches in linear time, by following all of an NFA's threads at once. Each set of threads that a text
// leads to is kept as a state, so that most characters cost one look-up: a deterministic finite automaton.
import { getOrAdd } from "../json/collections.js";
import { Alphabet, type Letter } from "./alphabet.js";
import { AT_FIRST, AT_LAST, Nfa, type Pass, type Thread } from "./nfa.js";
import { matchesEmpty, parseExpression, type Term, TermKind } from "./syntax.js";
import { isMatch, keyOf, type Outcomes, read, settle } from "./threads.js";

/** About how many bytes of states one pattern keeps. Past that they are dropped, and built again on need. */
const MEMORY = 4_000_000;
/** After that, this many are used only once. Keeping a state costs more than building it, and may be in vain. */
const UNKEPT_STATES = 30_000;

/** What leads from a state to the next: an outcome, the end of the text, or a letter, counted from here. */
const NO = 0;
const YES = 1;
const END = 2;
const LETTERS = 3;

/** Whether a condition holds at a position of the text. */
type Test = (index: number) => boolean;

interface State {
  /** The threads that have read the last character. */
  readonly arrived: readonly Thread[];
  readonly outcomes: Outcomes;
  /** Where those come to rest, with one that starts here. */
  readonly waiting: readonly Thread[];
  /** The condition to test before reading on, or -1. */
  readonly question: number;
  readonly hasMatched: boolean;
  /** Whether nothing can match from here on. */
  readonly isOver: boolean;
  readonly next: (State | undefined)[];
}

/** Matches as `new RegExp(source, flags)` does, in linear time. The source has no back-reference. */
export function linearPattern(source: string, flags: string): { test(text: string): boolean } {
  return new Dfa(parseExpression({ source, flags }) as Term, flags);
}

export class Dfa {
  readonly #nfa: Nfa;
  readonly #alphabet: Alphabet;
  readonly #isUnicode: boolean;
  readonly #matchesInPairs: boolean;
  /** The first state of each pass, and the others by their threads. */
  readonly #states = new Map<Pass | string, State>();
  #bytes = 0;
  /** Many patterns meet only one short text, so the first states are not kept either. */
  #unkept = 100;

  constructor(tree: Term, flags: string) {
    this.#nfa = new Nfa(tree);
    this.#alphabet = new Alphabet(this.#nfa.sets);
    this.#isUnicode = flags.includes("u");
    this.#matchesInPairs = this.#isUnicode && matchesInPairs(tree);
  }

  test(text: string): boolean {
    if (this.#matchesInPairs && /[^\0-\uffff]/u.test(text)) return true;
    const nfa = this.#nfa;
    // The states hold only for texts that can use up the same loops.
    for (const range of nfa.longRanges)
      if (range < text.length !== range < nfa.textLength) this.#states.clear();
    nfa.textLength = text.length;
    const tests: Test[] = [];
    nfa.conditions.forEach((condition, place) => {
      if (condition instanceof RegExp) {
        tests[place] = (index) => {
          condition.lastIndex = index;
          return condition.test(text);
        };
      } else if (condition) {
        const ends = new Uint8Array((text.length >> 3) + 1);
        this.#scan(condition, text, tests, ends);
        tests[place] = (index) =>
          !((ends[index >> 3] as number) & (1 << (index & 7))) === condition.isNegated;
      }
    });
    return this.#scan(nfa.main, text, tests);
  }

  /** Stops at the first match; or, given `ends`, sets a bit there for each position where one ends. */
  #scan(pass: Pass, text: string, tests: readonly Test[], ends?: Uint8Array): boolean {
    const { isBackward } = pass;
    const last = isBackward ? 0 : text.length;
    let index = text.length - last;
    let state = getOrAdd(this.#states, pass, () => stateOf(pass, [], [true, false]));
    for (;;) {
      let input = END;
      if (state.question >= 0) {
        input = (tests[state.question] as Test)(index) ? YES : NO;
      } else {
        if (state.hasMatched) {
          if (!ends) return true;
          ends[index >> 3] = (ends[index >> 3] as number) | (1 << (index & 7));
        }
        if (state.isOver) return false;
        if (index !== last) {
          let code = text.charCodeAt(isBackward ? --index : index++);
          if (this.#isUnicode && code >= 0xd800) {
            const pair = text.codePointAt(index - 1) ?? 0;
            if (pair > 0xffff) {
              code = pair;
              index += isBackward ? -1 : 1;
            }
          }
          input = LETTERS + this.#alphabet.letterOf(code);
        }
      }
      state = state.next[input] ?? this.#follow(pass, state, input);
    }
  }

  #follow(pass: Pass, state: State, input: number): State {
    let { arrived } = state;
    let outcomes = [...state.outcomes];
    if (input === END) outcomes[AT_LAST] = true;
    else if (input < END) outcomes[state.question] = input === YES;
    else {
      arrived = read(state.waiting, this.#alphabet.letters[input - LETTERS] as Letter);
      outcomes = [false, false];
    }
    if (this.#unkept-- > 0) return stateOf(pass, arrived, outcomes);
    const key = [pass.start.node.id, outcomes, ...arrived.map(keyOf).sort()].join(" ");
    const next = getOrAdd(this.#states, key, () => {
      const made = stateOf(pass, arrived, outcomes);
      this.#bytes += 400 + 80 * (arrived.length + made.waiting.length) + 3 * key.length;
      return made;
    });
    this.#bytes += 12 * Math.max(input + 1 - state.next.length, 0);
    state.next[input] = next;
    if (this.#bytes > MEMORY) {
      this.#states.clear();
      this.#bytes = 0;
      this.#unkept = UNKEPT_STATES;
    }
    return next;
  }
}

function stateOf(pass: Pass, arrived: readonly Thread[], outcomes: Outcomes): State {
  const waiting = settle([pass.start, ...arrived], outcomes);
  const asked = waiting.map(({ node }) => node.condition);
  return {
    arrived,
    outcomes,
    waiting,
    question: asked.find((index) => index >= 0 && outcomes[index] === undefined) ?? -1,
    hasMatched: waiting.some(isMatch),
    isOver: outcomes[AT_LAST] || asked.every((index) => index === AT_FIRST),
    next: [],
  };
}

/**
 * V8 also tries a match between the halves of a surrogate pair, where it can read nothing on either side.
 * A verdict must not depend on which of the two matchers gave it, so this one follows the host.
 */
function matchesInPairs(tree: Term): boolean {
  const holds = (term: Term): boolean =>
    term.kind === TermKind.Lookaround
      ? matchesEmpty(term.body, holds) !== term.isNegated
      : term.kind === TermKind.Boundary && term.source === "\\B";
  return matchesEmpty(tree, holds) && /\B/u.test("a😀a");
}

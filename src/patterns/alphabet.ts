// Sorts characters into letters: two characters are one letter if no set of the pattern tells them apart.
// `RegExp` says whether a character is in a set, so there are no Unicode tables here.
import { getOrAdd } from "../json/collections.js";
import type { Expression } from "./syntax.js";

/** The indexes of the sets that hold a letter's characters. */
export type Letter = ReadonlySet<number>;

/** How many characters outside ASCII are remembered. */
const REMEMBERED = 8192;

/** Whether a set may name characters outside ASCII. If not, it can only tell spaces from the others. */
export const namesOthers = ({ source }: Expression): boolean =>
  /[^\0-\x7f]|\\(?:[Ppu23]|x[^0-7])/.test(source);

/** False only if a set holds nothing but ASCII and, under the flags `iu`, U+017F and U+212A, which fold into it. */
const mayBeWide = (set: Expression): boolean =>
  namesOthers(set) || /^\.|^\[\^|\\[DSWs]/.test(set.source);

/** A set's index, and a test of one character. */
type Test = readonly [number, (character: string) => boolean];

export class Alphabet {
  readonly letters: Letter[] = [];
  readonly #tests: readonly Test[];
  readonly #wideTests: readonly Test[];
  readonly #indexes = new Map<string, number>();
  readonly #ascii: number[] = [];
  readonly #others = new Map<number, number>();

  constructor(sets: readonly Expression[]) {
    this.#tests = sets.map((set, index) => [index, testFor(set)]);
    this.#wideTests = this.#tests.filter(([index]) => mayBeWide(sets[index] as Expression));
  }

  /** The index in `letters` of the character with this code. */
  letterOf(code: number): number {
    return (code < 128 ? this.#ascii[code] : this.#others.get(code)) ?? this.#learn(code);
  }

  #learn(code: number): number {
    const character = String.fromCodePoint(code);
    const sets: number[] = [];
    let key = "";
    for (const [index, test] of code <= 0x17f || code === 0x212a ? this.#tests : this.#wideTests) {
      if (!test(character)) continue;
      sets.push(index);
      key += `${index},`;
    }
    const letter = getOrAdd(this.#indexes, key, () => this.letters.push(new Set(sets)) - 1);
    if (this.#others.size === REMEMBERED) this.#others.clear();
    if (code < 128) this.#ascii[code] = letter;
    else this.#others.set(code, letter);
    return letter;
  }
}

function testFor({ source, flags }: Expression): Test[1] {
  if (!/^[.[\\]/.test(source) && !flags.includes("i")) return (character) => character === source;
  const set = new RegExp(source, flags);
  return (character) => set.test(character);
}

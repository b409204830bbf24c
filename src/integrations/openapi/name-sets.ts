// Sets of names as bits. Each link of an `allOf` chain has the names of all the links before it,
// and this way joining or comparing two such sets is one operation, not one for each name.
import { getOrAdd } from "../../json/collections.js";

export type NameSet = bigint;

export const union = (sets: readonly NameSet[]): NameSet => sets.reduce((a, b) => a | b, 0n);

/** The list must not be empty. */
export const intersection = (sets: readonly NameSet[]): NameSet => sets.reduce((a, b) => a & b);

/** Gives each name its bit. */
export class NameSets {
  readonly #bits = new Map<string, bigint>();
  readonly #names: string[] = [];

  of(names: readonly string[]): NameSet {
    const bitOf = (name: string): bigint =>
      getOrAdd(this.#bits, name, () => BigInt(this.#names.push(name) - 1));
    return union(names.map((name) => 1n << bitOf(name)));
  }

  has(set: NameSet, name: string): boolean {
    return (set & this.of([name])) !== 0n;
  }

  /** The names of a set, sorted. */
  list(set: NameSet): string[] {
    if (set === 0n) return [];
    const digits = set.toString(2);
    const ones = [...digits.matchAll(/1/g)];
    return ones.map(({ index }) => this.#names[digits.length - 1 - index] as string).sort();
  }
}

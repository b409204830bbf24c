/** Choices that are the same for the same seed, on every machine. */
export class Random {
  #state = 0x2545f491;

  constructor(seed: number) {
    for (const character of String(seed)) this.#state = this.#next() ^ character.charCodeAt(0);
  }

  /** A counter, with its bits mixed so that neighbours share nothing. */
  #next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = this.#state;
    for (const factor of [0x21f0aaad, 0x735a2d97]) bits = Math.imul(bits ^ (bits >>> 15), factor);
    return bits ^ (bits >>> 15);
  }

  /** At least 0, and less than 1. */
  fraction(): number {
    return (this.#next() >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  /** The list must not be empty. */
  pick<T>(list: readonly T[]): T {
    return list[this.between(0, list.length - 1)] as T;
  }

  *shuffled<T>(list: readonly T[]): Generator<T> {
    const left = [...list];
    while (left.length > 0) {
      const index = this.between(0, left.length - 1);
      yield left[index] as T;
      left[index] = left.at(-1) as T;
      left.pop();
    }
  }
}

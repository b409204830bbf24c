import type { Members, Slot } from "../../plans/plan.js";
import type { Table } from "../run.js";

/** A declared name, in a chain of those that share a bucket. */
export interface NameEntry {
  readonly name: string;
  readonly slot: Slot;
  /** Made when the name is first met: most of a large schema's names never are. */
  table: Table | undefined;
  /** A bit for each kind of value that is known to pass as it is. */
  free: number;
  /** 1 or 0, to be summed. */
  readonly required: number;
  readonly next: NameEntry | undefined;
  /** The entry that first came after this one in an object. */
  follower: NameEntry | undefined;
}

/** Past this many names in one bucket, a `Map` is the quicker way to find one. */
const LONGEST_CHAIN = 8;
/** Up to this many names, comparing them all is quicker than hashing one. */
const FEW_NAMES = 6;

/**
 * V8 compares names by their address while a comparison has met only interned strings. All keys but
 * integers are interned, so a name that starts with a digit gets the last bucket, which stays empty.
 */
function bucketOf(name: string, mask: number): number {
  const { length } = name;
  if (length === 0) return 0;
  const first = name.charCodeAt(0);
  if ((first ^ 48) < 10) return mask + 1;
  return mask === 0 ? 0 : (length * 37 + first * 11 + name.charCodeAt(length - 1)) & mask;
}

/** Finds the entry of a declared name, sooner than a `Map` does. */
export class NameIndex {
  readonly #mask: number;
  readonly #buckets: (NameEntry | undefined)[];
  #overflow: Map<string, NameEntry> | undefined;

  constructor({ named, required }: Members) {
    this.#mask = named.size <= FEW_NAMES ? 0 : 2 ** Math.ceil(Math.log2(named.size * 2 + 1)) - 1;
    this.#buckets = new Array(this.#mask + 2).fill(undefined);
    named.forEach((slot, name) => {
      this.#add(name, slot, required.has(name));
    });
  }

  #add(given: string, slot: Slot, isRequired: boolean): void {
    // A name from `required` was a value, not a key, and so may not be interned yet.
    const name = isRequired ? (Object.keys({ [given]: 0 })[0] as string) : given;
    const index = bucketOf(name, this.#mask);
    const next = this.#buckets[index];
    const entry = {
      name,
      slot,
      table: undefined,
      free: 0,
      required: +isRequired,
      next,
      follower: undefined,
    };
    let length = 0;
    for (let link = next; link !== undefined; link = link.next) length++;
    if (length < LONGEST_CHAIN && index <= this.#mask) this.#buckets[index] = entry;
    else this.#overflow = (this.#overflow ?? new Map()).set(name, entry);
  }

  /** @param previous The entry of the name before. Most writers keep their names in one order. */
  find(name: string, previous: NameEntry | undefined): NameEntry | undefined {
    const guess = previous?.follower;
    if (guess !== undefined && guess.name === name) return guess;
    let link = this.#buckets[bucketOf(name, this.#mask)];
    while (link !== undefined && link.name !== name) link = link.next;
    if (link === undefined) return this.#overflow?.get(name);
    if (previous !== undefined) previous.follower ??= link;
    return link;
  }
}

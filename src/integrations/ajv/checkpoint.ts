import { isPlainObject } from "../../json/members.js";

type Entries = readonly [string, unknown][];

/** What the data's arrays and plain objects hold at one moment. */
export class Checkpoint {
  readonly #saved = new Map<object, Entries>();

  constructor(data: unknown) {
    const save = (value: unknown): void => {
      if ((Array.isArray(value) || isPlainObject(value)) && !this.#saved.has(value))
        this.#saved.set(value, Object.entries(value));
    };
    save(data);
    for (const entries of this.#saved.values()) for (const [, part] of entries) save(part);
  }

  get hasChanged(): boolean {
    return [...this.#saved].some(([container, entries]) => !holds(container, entries));
  }

  /** Undoes every later change. */
  restore(): void {
    const flags = { writable: true, enumerable: true, configurable: true };
    for (const [container, entries] of this.#saved) {
      if (holds(container, entries)) continue;
      // All go, so that the names come back in their order.
      if (Array.isArray(container)) Reflect.set(container, "length", 0);
      else for (const key of Object.keys(container)) Reflect.deleteProperty(container, key);
      for (const [key, value] of entries)
        Reflect.defineProperty(container, key, { value, ...flags });
    }
  }
}

function holds(container: object, entries: Entries): boolean {
  const now = Object.entries(container);
  const isSame = ([key, value]: Entries[number], index: number): boolean =>
    now[index]?.[0] === key && Object.is(now[index][1], value);
  return now.length === entries.length && entries.every(isSame);
}

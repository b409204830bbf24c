import { setMember } from "../json/members.js";

/** An array or object that is copied when it is first changed. */
export class Edit {
  value: unknown;
  #own = false;

  constructor(value: unknown) {
    this.value = value;
  }

  replace(value: unknown): void {
    if (value !== this.value) this.#own = false;
    this.value = value;
  }

  /** `undefined` removes a member. */
  set(key: string | number, part: unknown): void {
    if (!this.#own)
      this.value = Array.isArray(this.value) ? [...this.value] : { ...(this.value as object) };
    this.#own = true;
    const container = this.value as Record<string, unknown>;
    if (part === undefined) delete container[key];
    else setMember(container, String(key), part);
  }

  /** The value, for code that may keep it: the next change makes another copy. */
  share(): unknown {
    this.#own = false;
    return this.value;
  }
}

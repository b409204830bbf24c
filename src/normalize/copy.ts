import { isObject, memberNames, setMember } from "../json/members.js";
import { tooDeep } from "../limits.js";

/** A copy that shares no array or plain object. Dates, buffers and the like are kept as they are. */
export function deepCopy(value: unknown, room: number): unknown {
  const isArray = Array.isArray(value);
  if (!isArray && !(isObject(value) && Object.prototype.toString.call(value) === "[object Object]"))
    return value;
  if (room <= 0) tooDeep();
  if (isArray) return value.map((item) => deepCopy(item, room - 1));
  const copy: Record<string, unknown> = {};
  for (const name of memberNames(value)) setMember(copy, name, deepCopy(value[name], room - 1));
  return copy;
}

/** An array or object that is copied when it is first changed. */
export class Draft {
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

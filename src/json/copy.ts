import { tooDeep } from "./limits.js";
import { isPlainObject, isRecord, memberNames, setMember } from "./members.js";

/** A copy that shares no array or plain object. Dates, buffers and the like are kept as they are. */
export function deepCopy(value: unknown, depthLeft: number): unknown {
  const isArray = Array.isArray(value);
  if (!isArray && !isRecord(value)) return value;
  if (depthLeft <= 0) tooDeep();
  if (isArray) return value.map((item) => deepCopy(item, depthLeft - 1));
  const copy: Record<string, unknown> = {};
  for (const name of memberNames(value))
    setMember(copy, name, deepCopy(value[name], depthLeft - 1));
  return copy;
}

/** Freezes a value of the library's own before it is handed to a caller. A `Date` in it is not its own. */
export function freeze<T>(value: T): T {
  if ((Array.isArray(value) || isPlainObject(value)) && !Object.isFrozen(value)) {
    for (const part of Object.values(value)) freeze(part);
    Object.freeze(value);
  }
  return value;
}

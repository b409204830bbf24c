// Changes to arrays and objects, on the original or on a copy that is made at the first one.

import { shallowCopy } from "../json/copy.js";
import { Kind, kindOf } from "../json/kinds.js";
import { partKeys, setMember } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { valueAt } from "../json/pointer.js";

type Container = Record<Key, unknown>;

/**
 * Sets a part, or with `undefined` removes it, and returns the container that was changed.
 *
 * @param shared The container that must stay as it is, if there is one.
 */
export function withPart<T>(container: T, shared: unknown, key: Key, part: unknown): T {
  const own = (container === shared ? shallowCopy(container as object) : container) as Container;
  if (part === undefined) delete own[key];
  else if (typeof key === "number") own[key] = part;
  else setMember(own, key, part);
  return own as T;
}

/** Makes `original` equal to `edited`, which came from it by copying, and returns it if it can. */
export function writeBack(original: unknown, edited: unknown): unknown {
  const kind = kindOf(original);
  if (
    original === edited ||
    kind !== kindOf(edited) ||
    (kind !== Kind.Array && kind !== Kind.Object)
  )
    return edited;
  for (const key of new Set([...partKeys(original), ...partKeys(edited)])) {
    const was = valueAt(original, [key]);
    const part = writeBack(was, valueAt(edited, [key]));
    if (!Object.is(part, was)) withPart(original, undefined, key, part);
  }
  if (Array.isArray(original)) original.length = (edited as unknown[]).length;
  return original;
}

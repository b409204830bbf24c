// Changes to arrays and objects, on the original or on a copy that is made at the first one.

import { shallowCopy } from "./copy.js";
import { isNumber, Kind, kindOf } from "./kinds.js";
import { partKeys, setMember } from "./members.js";
import { type Key, valueAt } from "./pointer.js";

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

/** A copy with another part at `path`, or with none. Only the way there is copied. */
export function withPartAt(value: unknown, path: readonly Key[], part: unknown): unknown {
  const key = path[0];
  if (key === undefined) return part;
  const inner = path.length === 1 ? part : withPartAt(valueAt(value, [key]), path.slice(1), part);
  const container = value ?? {};
  return withPart(container, container, key, inner);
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

/** Makes each `bigint` and `ExactNumber` a double, as `JSON.parse` would have read it. It takes any depth. */
export function roundedInPlace(value: unknown): unknown {
  const root = [value];
  // Aliases in YAML may lead to one container many times.
  const containers = new Set<unknown>([root]);
  for (const container of containers) {
    for (const key of partKeys(container)) {
      const part = (container as Container)[key];
      if (isNumber(part)) withPart(container, undefined, key, Number(part));
      else if (typeof part === "object" && part !== null) containers.add(part);
    }
  }
  return root[0];
}

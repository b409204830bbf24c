// JSON Pointer, RFC 6901.
import { getMember, isObject } from "./members.js";

/** One step into a JSON value: a member's name or an item's index. */
export type Key = string | number;

/** The pointer for one step, slash included. */
export function pointerStep(key: Key): string {
  if (typeof key === "number" || !(key.includes("~") || key.includes("/"))) return `/${key}`;
  return `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

export function formatPointer(path: readonly Key[]): string {
  let pointer = "";
  for (const key of path) pointer += pointerStep(key);
  return pointer;
}

/** The steps of a pointer, or `undefined` if it is malformed. */
export function parsePointer(pointer: string): string[] | undefined {
  if (/^[^/]|~(?![01])/.test(pointer)) return undefined;
  const steps = pointer.split("/").slice(1);
  if (!pointer.includes("~")) return steps;
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** A pointer as the fragment of a URI. A lone surrogate has no encoding, so it stays as it is. */
export function toFragment(pointer: string): string {
  return pointer.replace(/[^\w\-.~!$&'()*+,;=:@/?\p{Cs}]+/gu, encodeURIComponent);
}

/** The part of `root` at `path`, or `undefined` if there is none. */
export function valueAt(root: unknown, path: readonly Key[]): unknown {
  let value = root;
  for (const key of path) {
    if (isObject(value)) value = getMember(value, String(key));
    else if (Array.isArray(value) && (typeof key === "number" || /^(?:0|[1-9]\d*)$/.test(key)))
      value = value[Number(key)];
    else return undefined;
  }
  return value;
}

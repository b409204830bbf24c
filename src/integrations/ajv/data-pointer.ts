import { parsePointer } from "../../json/pointer.js";
import { isSchemaObject } from "./document.js";
import type { LocatedData, Walk } from "./walk.js";

export type DataReader = (located: LocatedData, walk: Walk) => unknown;

/**
 * Ajv joins the steps by `&&`, so a value such as `null` or `0` on the way is the result. Unlike Ajv,
 * this does not read what every object inherits, such as `constructor`.
 */
export function follow(start: unknown, steps: readonly string[]): unknown {
  let value = start;
  for (const step of steps) {
    if (!value) return value;
    if (step in Object.prototype && !Object.hasOwn(value, step)) return undefined;
    value = (value as Record<string, unknown>)[step];
  }
  return value;
}

/** Like `String`, which throws on data such as `{ "toString": 1 }`. */
export function asText(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => asText(item ?? "")).join();
  return isSchemaObject(value) ? "[object Object]" : String(value);
}

/**
 * Reads a JSON Pointer from the root of the data, or a relative one from a value in it.
 *
 * @param depth How far below the root that value is; `Infinity` behind a reference.
 */
export function dataReader(pointer: string, depth: number): DataReader {
  const [, up = "", rest = ""] = /^(\d*)(.*)$/s.exec(pointer) ?? [];
  const wantsKey = up !== "" && rest === "#";
  // Ajv skips an empty step, so `1/max/` is `1/max`.
  const steps = wantsKey ? [] : parsePointer(rest)?.filter((step) => step !== "");
  if (steps === undefined) throw new Error(`Invalid JSON-pointer: ${pointer}`);
  if (up === "") return (_, walk) => follow(walk.rootData, steps);
  const levels = Number(up);
  if (levels + Number(wantsKey) > depth) {
    const what = wantsKey ? "property/index" : "data";
    throw new Error(`Cannot access ${what} ${levels} levels up, current level is ${depth}`);
  }
  return (located) => {
    let start: LocatedData | undefined = located;
    for (let level = 0; level < levels && start; level++) start = start.parent;
    return wantsKey ? start?.key : follow(start?.value, steps);
  };
}

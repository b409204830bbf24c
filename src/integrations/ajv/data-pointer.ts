import { type JsCode, js } from "../../engines/generated/module.js";
import { parsePointer } from "../../json/pointer.js";
import { isSchemaObject } from "./document.js";
import type { Site } from "./generated/site.js";
import type { LocatedData, Walk } from "./walk.js";

/** Reads what a pointer leads to. `write` gives an expression that does the same. */
export interface DataReader {
  (located: LocatedData, walk: Walk): unknown;
  write(at: Site): JsCode;
}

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

function writeFollow(at: Site, start: JsCode, steps: readonly string[]): JsCode {
  if (steps.some((step) => step in Object.prototype))
    return js`${at.constant(follow)}(${start},${at.constant(steps)})`;
  let [code, value] = [start, start];
  for (const step of steps) {
    value = js`${value}[${at.constant(step)}]`;
    code = js`${code}&&${value}`;
  }
  return code;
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
  const levels = Number(up);
  if (levels + Number(wantsKey) > depth) {
    const what = wantsKey ? "property/index" : "data";
    throw new Error(`Cannot access ${what} ${levels} levels up, current level is ${depth}`);
  }
  const wanted = wantsKey ? "key" : "value";
  const read = (located: LocatedData, walk: Walk): unknown => {
    let start: LocatedData | undefined = located;
    for (let level = 0; level < levels && start; level++) start = start.parent;
    return follow(up === "" ? walk.rootData : start?.[wanted], steps);
  };
  const write = (at: Site): JsCode =>
    writeFollow(at, up === "" ? js`w.rootData` : at.place.ancestor(levels, wanted), steps);
  return Object.assign(read, { write });
}

// An object's members are its own enumerable string keys whose value is not `undefined`. A typed
// array has none: listing its millions of indexes would be work that no schema means to ask for.
import { Kind, kindOf } from "./kinds.js";

export type JsonObject = Readonly<Record<string, unknown>>;

const owns = Object.prototype.hasOwnProperty;
const lists = Object.prototype.propertyIsEnumerable;

export function isObject(value: unknown): value is JsonObject {
  return kindOf(value) === Kind.Object;
}

/** Such as `"Date"`. Unlike `instanceof`, it works where a host lacks the class, or has two of them. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether an object is no more than its members. A `Date`, a `Map` or a `Buffer` is more. */
export function isRecord(value: unknown): value is JsonObject {
  return isObject(value) && Object.prototype.toString.call(value) === "[object Object]";
}

/** Whether an object is of no class: its prototype is `null`, or the `Object.prototype` of any realm. */
export function isPlainObject(value: unknown): value is JsonObject {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return true;
  return (prototype === null || Object.getPrototypeOf(prototype) === null) && isRecord(value);
}

export function hasMember(object: JsonObject, name: string): boolean {
  return object[name] !== undefined && lists.call(object, name) && !ArrayBuffer.isView(object);
}

export function getMember(object: JsonObject, name: string): unknown {
  const value = object[name];
  return value !== undefined && lists.call(object, name) && !ArrayBuffer.isView(object)
    ? value
    : undefined;
}

/** Like `getMember`, and quicker for a name that comes early, as tags do. */
export function scanFor(object: JsonObject, name: string): unknown {
  if (ArrayBuffer.isView(object)) return undefined;
  for (const key in object) {
    if (key === name) return owns.call(object, key) ? object[key] : undefined;
  }
  return undefined;
}

/** Assigns a member, even one named `__proto__`. */
export function setMember(object: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== "__proto__") object[name] = value;
  else {
    Object.defineProperty(object, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}

export function memberNames(object: JsonObject): string[] {
  if (ArrayBuffer.isView(object)) return [];
  return Object.keys(object).filter((name) => object[name] !== undefined);
}

/** The indexes of an array, or the names of an object's members. */
export function partKeys(container: unknown): Iterable<string | number> {
  return Array.isArray(container) ? container.keys() : memberNames(container as JsonObject);
}

export function countMembers(object: JsonObject): number {
  if (ArrayBuffer.isView(object)) return 0;
  let count = 0;
  for (const name in object) if (owns.call(object, name) && object[name] !== undefined) count++;
  return count;
}

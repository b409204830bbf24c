// An object's members are its own enumerable string keys whose value is not `undefined`.
import { Kind, kindOf } from "./kinds.js";

export type JsonObject = Readonly<Record<string, unknown>>;

const { hasOwnProperty: owns, propertyIsEnumerable: lists } = Object.prototype;

export function isObject(value: unknown): value is JsonObject {
  return kindOf(value) === Kind.Object;
}

export function hasMember(object: JsonObject, name: string): boolean {
  return object[name] !== undefined && lists.call(object, name);
}

export function getMember(object: JsonObject, name: string): unknown {
  const value = object[name];
  return value !== undefined && lists.call(object, name) ? value : undefined;
}

/** Like `getMember`, and quicker for a name that comes early, as tags do. */
export function scanFor(object: JsonObject, name: string): unknown {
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
  return Object.keys(object).filter((name) => object[name] !== undefined);
}

/** The indexes of an array, or the names of an object's members. */
export function partKeys(container: unknown): Iterable<string | number> {
  return Array.isArray(container) ? container.keys() : memberNames(container as JsonObject);
}

export function countMembers(object: JsonObject): number {
  let count = 0;
  for (const name in object) if (owns.call(object, name) && object[name] !== undefined) count++;
  return count;
}

// Ajv reads inherited properties too, such as the getters of a class. The engines read only an
// object's own, so a walk takes over wherever it meets an instance of a class.
import { isPlainObject, type JsonObject, setMember } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import type { InstanceOptions } from "./types/options.js";

/** It runs on every call, so it reads `constructor` first: V8 gets a prototype only by a runtime call. */
export function isClassInstance(value: unknown): boolean {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  const madeBy: unknown = value.constructor;
  return madeBy !== Object && madeBy !== undefined && !isPlainObject(value);
}

/** What every object inherits, such as `constructor` and `__proto__`, is never a member. */
export function memberOf(object: JsonObject, name: string, options: InstanceOptions): unknown {
  const value = object[name];
  if (value === undefined || Object.hasOwn(object, name)) return value;
  return options.ownProperties || name in Object.prototype ? undefined : value;
}

/** Whether `object[name]` is always the same as `memberOf`, which is several times slower. */
export function isReadAsIs(name: string, options: InstanceOptions): boolean {
  return !options.ownProperties && !(name in Object.prototype);
}

/** A function that does as `memberOf`, for these names only. */
export function memberReader(
  names: readonly string[],
  options: InstanceOptions,
): (object: JsonObject, name: string) => unknown {
  return names.every((name) => isReadAsIs(name, options))
    ? readAsIs
    : (object, name) => memberOf(object, name, options);
}

const readAsIs = (object: JsonObject, name: string): unknown => object[name];

export function readableNames(object: JsonObject, options: InstanceOptions): string[] {
  const names: string[] = [];
  if (ArrayBuffer.isView(object)) return names;
  for (const name in object) if (memberOf(object, name, options) !== undefined) names.push(name);
  return names;
}

/** As in Ajv, whose code is not in strict mode, a frozen object is left as it is. */
export function assign(container: unknown, key: Key, value: unknown): void {
  if (key !== "__proto__") Reflect.set(container as object, key, value);
  else if (!Object.isFrozen(container)) setMember(container as Record<string, unknown>, key, value);
}

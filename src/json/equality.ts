import { isNumber } from "./kinds.js";
import { tooDeep } from "./limits.js";
import { countMembers, hasMember, isObject, isRecord, memberNames } from "./members.js";
import { compare, simplest, toExact } from "./numbers.js";

/** Up to this many items, comparing every pair is quicker than building an index. */
const FEW_ITEMS = 16;

/** The value, with a number as a double if one equals it: `===` then compares it with any scalar. */
export function canonical(value: unknown): unknown {
  return isNumber(value) ? simplest(value) : value;
}

/** What an object that is more than its members is compared by: a `Date`'s time, or else itself. */
function identityOf(value: object): unknown {
  return Object.prototype.toString.call(value) === "[object Date]" ? `@${Number(value)}` : value;
}

/** JSON equality. `depthLeft` is how many more arrays and objects deep the comparison may go. */
export function equal(a: unknown, b: unknown, depthLeft: number): boolean {
  if (typeof a === "string" || typeof a === "boolean") return a === b;
  if (isNumber(a)) return isNumber(b) && (Object.is(a, b) || compare(a, b) === 0);
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    if (depthLeft <= 0) tooDeep();
    for (let index = 0; index < a.length; index++) {
      if (!equal(a[index], b[index], depthLeft - 1)) return false;
    }
    return true;
  }
  if (!isObject(a) || !isObject(b)) return a === b;
  if (!isRecord(a) || !isRecord(b)) return identityOf(a) === identityOf(b);
  if (depthLeft <= 0) tooDeep();
  const names = Object.keys(a);
  for (const name of names) {
    const value = a[name];
    if (value !== undefined && !equal(value, b[name], depthLeft - 1)) return false;
  }
  // Asking whether a member is own is slow, so it waits until all else is equal.
  return (
    countMembers(a) === countMembers(b) &&
    names.every((name) => a[name] === undefined || hasMember(b, name))
  );
}

/**
 * Text that is the same for equal values, and differs for those that differ.
 *
 * @param others Numbers the values that JSON lacks.
 */
export function fingerprint(
  value: unknown,
  depthLeft: number,
  others: Map<unknown, number>,
): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  if (isNumber(value)) {
    const simple = simplest(value);
    if (typeof simple === "number") return String(simple);
    const { sign, digits, exponent } = toExact(simple);
    return `${sign}*${digits}e${exponent}`;
  }
  if (value === null || typeof value === "boolean") return String(value);
  if (!Array.isArray(value) && !isRecord(value)) {
    const identity = isObject(value) ? identityOf(value) : value;
    if (!others.has(identity)) others.set(identity, others.size);
    return `#${others.get(identity)}`;
  }
  if (depthLeft <= 0) tooDeep();
  let text = "";
  if (!Array.isArray(value)) {
    for (const name of memberNames(value).sort()) {
      text += `${name.length}:${name}${fingerprint(value[name], depthLeft - 1, others)},`;
    }
    return `{${text}}`;
  }
  for (const item of value) text += `${fingerprint(item, depthLeft - 1, others)},`;
  return `[${text}]`;
}

/** Objects in a list mostly start with a name or an id. If those differ, so do the objects. */
function differAtOnce(items: readonly unknown[]): boolean {
  const firsts: unknown[] = [];
  let shared: string | undefined;
  for (const item of items) {
    if (!isObject(item) || ArrayBuffer.isView(item)) return false;
    const name = Object.keys(item)[0];
    shared ??= name;
    const first = name !== undefined && name === shared ? item[name] : undefined;
    if (typeof first !== "string" && typeof first !== "number") return false;
    if (items.length <= FEW_ITEMS * 2 && firsts.includes(first)) return false;
    firsts.push(first);
  }
  return items.length <= FEW_ITEMS * 2 || new Set(firsts).size === items.length;
}

// `jsonvet/runtime` publishes the next two signatures, in which `room` is the depth left.

/** The indexes of the first two equal items, in time linear in the size of the array. */
export function findDuplicate(
  items: readonly unknown[],
  room: number,
): [number, number] | undefined {
  if (items.length < 2) return undefined;
  if (room <= 0) tooDeep();
  if (typeof items[0] === "object" && differAtOnce(items)) return undefined;
  if (items.length <= FEW_ITEMS) {
    for (let second = 1; second < items.length; second++) {
      const item = items[second];
      for (let first = 0; first < second; first++) {
        const same =
          typeof item === "string" ? item === items[first] : equal(item, items[first], room - 1);
        if (same) return [first, second];
      }
    }
    return undefined;
  }
  const plain = new Map<unknown, number>();
  const composite = new Map<unknown, number>();
  const others = new Map<unknown, number>();
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const value = canonical(item);
    const isComposite = typeof value === "object" || typeof value === "bigint";
    const seen = isComposite ? composite : plain;
    const key = isComposite ? fingerprint(value, room - 1, others) : value;
    const first = seen.get(key);
    if (first === undefined) seen.set(key, index);
    else if (equal(items[first], item, room - 1)) return [first, index];
  }
  return undefined;
}

/** Builds a test for equality with any of `values`. */
export function oneOfValues(values: readonly unknown[]): (value: unknown, room: number) => boolean {
  const plain = new Set<unknown>();
  const composite: unknown[] = [];
  for (const listed of values) {
    const value = canonical(listed);
    if ((typeof value === "object" && value !== null) || typeof value === "bigint") {
      composite.push(value);
    } else plain.add(value);
  }
  return (value, room) =>
    plain.has(canonical(value)) || composite.some((listed) => equal(listed, value, room));
}

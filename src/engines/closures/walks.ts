// The loops where validation spends its time. They go over what the document has, not over what
// the schema declares, and they call nothing for a value whose kind alone makes it valid.
import { kindOf } from "../../json/kinds.js";
import { hasMember, type JsonObject } from "../../json/members.js";
import { tooDeep } from "../../limits.js";
import type { Matcher } from "../../rules/rule.js";
import type { Check, Run } from "../run.js";

/** A slot's check for each kind of value; `undefined` where every value of the kind passes. */
export type Table = (Check | undefined)[];

export interface Entry {
  readonly name: string;
  readonly table: Table;
  /** 1 or 0, to be summed. */
  readonly required: number;
}

interface Link extends Entry {
  readonly next: Link | undefined;
}

export interface Others {
  readonly patterns: readonly (readonly [Matcher, Table])[];
  /** `undefined` if any value will do. */
  readonly rest: Table | undefined;
}

// Called directly on the key of a `for…in`, V8 reduces this to a check of the object's shape.
const { hasOwnProperty: owns } = Object.prototype;

function passes(table: Table, value: unknown, room: number, run: Run): boolean {
  const check = table[kindOf(value)];
  return check === undefined || check(value, room - 1, run);
}

function otherPasses(
  { patterns, rest }: Others,
  name: string,
  value: unknown,
  room: number,
  run: Run,
): boolean {
  let matched = false;
  for (let index = 0; index < patterns.length; index++) {
    const entry = patterns[index] as Others["patterns"][number];
    if (!entry[0].test(name)) continue;
    if (!passes(entry[1], value, room, run)) return false;
    matched = true;
  }
  return matched || rest === undefined || passes(rest, value, room, run);
}

/** Past this many names in one bucket, a `Map` is the quicker way to find one. */
const LONGEST_CHAIN = 8;

function bucketOf(name: string, mask: number): number {
  const { length } = name;
  return length === 0
    ? 0
    : (length * 37 + name.charCodeAt(0) * 11 + name.charCodeAt(length - 1)) & mask;
}

export function membersWalk(entries: readonly Entry[], others: Others, tracksPath: boolean): Check {
  const mask = 2 ** Math.ceil(Math.log2(entries.length * 2)) - 1;
  const buckets: (Link | undefined)[] = new Array(mask + 1).fill(undefined);
  const sizes = new Uint32Array(mask + 1);
  let overflow: Map<string, Entry> | undefined;
  let wanted = 0;
  for (const entry of entries) {
    const { name, table, required } = entry;
    const index = bucketOf(name, mask);
    wanted += required;
    if ((sizes[index] as number)++ < LONGEST_CHAIN)
      buckets[index] = { name, table, required, next: buckets[index] };
    else overflow = (overflow ?? new Map()).set(name, entry);
  }
  const open = others.rest === undefined && others.patterns.length === 0;

  return (object: JsonObject, room, run) => {
    if (room <= 0) tooDeep();
    let found = 0;
    for (const name in object) {
      if (!owns.call(object, name)) continue;
      let link = buckets[bucketOf(name, mask)];
      while (link !== undefined && link.name !== name) link = link.next;
      const entry = link ?? overflow?.get(name);
      if (entry === undefined && open) continue;
      const value = object[name];
      if (value === undefined) continue;
      if (tracksPath) run.step(room, name);
      if (entry === undefined) {
        if (!otherPasses(others, name, value, room, run)) return false;
        continue;
      }
      const check = entry.table[kindOf(value)];
      if (check !== undefined && !check(value, room - 1, run)) return false;
      found += entry.required;
    }
    return found === wanted;
  };
}

/** A loop of its own, so that the large objects that serve as maps do not slow `membersWalk`. */
export function mapWalk(others: Others, tracksPath: boolean): Check {
  return (object: JsonObject, room, run) => {
    if (room <= 0) tooDeep();
    for (const name in object) {
      if (!owns.call(object, name)) continue;
      const value = object[name];
      if (tracksPath) run.step(room, name);
      if (value !== undefined && !otherPasses(others, name, value, room, run)) return false;
    }
    return true;
  };
}

export function presence(names: readonly string[]): Check {
  return (object: JsonObject) => {
    for (let index = 0; index < names.length; index++) {
      if (!hasMember(object, names[index] as string)) return false;
    }
    return true;
  };
}

export function itemsWalk(
  prefix: readonly Table[],
  rest: Table | undefined,
  tracksPath: boolean,
): Check {
  return (array: readonly unknown[], room, run) => {
    if (room <= 0) tooDeep();
    for (let index = 0; index < array.length; index++) {
      const table = index < prefix.length ? prefix[index] : rest;
      if (table === undefined) break;
      const value = array[index];
      const check = table[kindOf(value)];
      if (check === undefined) continue;
      if (tracksPath) run.step(room, index);
      if (!check(value, room - 1, run)) return false;
    }
    return true;
  };
}

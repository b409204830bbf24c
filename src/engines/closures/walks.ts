// The loops where validation spends its time. They go over what the document has, not over what
// the schema declares, and they call nothing for a value whose kind alone makes it valid.
//
// Every schema shares these loops, so V8 cannot specialise `object[name]` in them. Values come
// from `Object.values` instead. `for…in` gives the own names first and in the same order, so the
// count of values also tells where the inherited names start.

import { kindOf as importedKindOf } from "../../json/kinds.js";
import { tooDeep } from "../../json/limits.js";
import { hasMember, type JsonObject, scanFor } from "../../json/members.js";
import type { Matcher } from "../../patterns/pattern.js";
import type { Interval } from "../../plans/facts.js";
import type { Members, Slot } from "../../plans/plan.js";
import type { Check, Run, Table } from "../run.js";
import { type NameEntry, NameIndex } from "./names.js";

/** V8 loads and checks an import at each use, but folds a module's own constant into the code. */
const kindOf = importedKindOf;

interface Others {
  readonly patterns: readonly (readonly [Matcher, Table])[];
  /** `undefined` if any value will do. */
  readonly rest: Table | undefined;
}

export function passes(table: Table, value: unknown, depthLeft: number, run: Run): boolean {
  const check = table[kindOf(value)];
  return check === undefined || check(value, depthLeft, run);
}

function otherPasses(
  { patterns, rest }: Others,
  name: string,
  value: unknown,
  depthLeft: number,
  run: Run,
): boolean {
  let matched = false;
  for (let index = 0; index < patterns.length; index++) {
    const entry = patterns[index] as Others["patterns"][number];
    if (!entry[0].test(name)) continue;
    if (!passes(entry[1], value, depthLeft - 1, run)) return false;
    matched = true;
  }
  return matched || rest === undefined || passes(rest, value, depthLeft - 1, run);
}

export function membersWalk(
  plan: Members,
  tableOf: (slot: Slot) => Table,
  others: Others,
  tracksPath: boolean,
): Check {
  const names = new NameIndex(plan);
  const wanted = plan.required.size;
  const open = others.rest === undefined && others.patterns.length === 0;

  return (object: JsonObject, depthLeft, run) => {
    if (depthLeft <= 0) tooDeep();
    if (ArrayBuffer.isView(object)) return wanted === 0;
    const values = Object.values(object);
    let index = 0;
    let found = 0;
    let entry: NameEntry | undefined;
    for (const name in object) {
      if (index === values.length) break;
      const value = values[index++];
      if (value === undefined) continue;
      entry = names.find(name, entry);
      if (entry === undefined) {
        if (open) continue;
        if (tracksPath) run.step(depthLeft, name);
        if (!otherPasses(others, name, value, depthLeft, run)) return false;
        continue;
      }
      found += entry.required;
      const kind = kindOf(value);
      if ((entry.free >> kind) & 1) continue;
      entry.table ??= tableOf(entry.slot);
      const check = entry.table[kind];
      if (tracksPath) run.step(depthLeft, name);
      if (check === undefined) entry.free |= 1 << kind;
      else if (!check(value, depthLeft - 1, run)) return false;
    }
    return found === wanted;
  };
}

/** Maps are often large, which makes `Object.values` slow. Only a failure asks if a name is own. */
export function mapWalk(table: Table): Check {
  return (object: JsonObject, depthLeft, run) => {
    if (depthLeft <= 0) tooDeep();
    if (ArrayBuffer.isView(object)) return true;
    for (const name in object) {
      if (!passes(table, object[name], depthLeft - 1, run) && hasMember(object, name)) return false;
    }
    return true;
  };
}

export function namesWalk(table: Table, tracksPath: boolean): Check {
  return (object: JsonObject, depthLeft, run) => {
    if (depthLeft <= 0) tooDeep();
    if (ArrayBuffer.isView(object)) return true;
    for (const name in object) {
      if (tracksPath) run.step(depthLeft, name);
      if (!passes(table, name, depthLeft - 1, run) && hasMember(object, name)) return false;
    }
    return true;
  };
}

/**
 * For an open object with few declared names, where a walk would pay for every key that the schema
 * ignores. Whether an optional member is own matters only if it fails.
 */
export function openWalk({ named, required }: Members, tableOf: (slot: Slot) => Table): Check {
  const members = [...named].map(([name, slot]) => ({
    name,
    table: tableOf(slot),
    isRequired: required.has(name),
  }));
  return (object: JsonObject, depthLeft, run) => {
    if (depthLeft <= 0) tooDeep();
    for (let index = 0; index < members.length; index++) {
      const { name, table, isRequired } = members[index] as (typeof members)[number];
      const value = isRequired ? scanFor(object, name) : object[name];
      if (value === undefined) {
        if (isRequired) return false;
      } else if (!passes(table, value, depthLeft - 1, run) && hasMember(object, name)) return false;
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

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

export function itemsWalk(
  prefix: readonly Table[],
  rest: Table | undefined,
  { min, max }: Bounds,
  tracksPath: boolean,
): Check {
  return (array: readonly unknown[], depthLeft, run) => {
    if (array.length < min || array.length > max) return false;
    if (depthLeft <= 0) tooDeep();
    for (let index = 0; index < array.length; index++) {
      const table = index < prefix.length ? prefix[index] : rest;
      if (table === undefined) break;
      const value = array[index];
      const check = table[kindOf(value)];
      if (check === undefined) continue;
      if (tracksPath) run.step(depthLeft, index);
      if (!check(value, depthLeft - 1, run)) return false;
    }
    return true;
  };
}

/**
 * For arrays of numbers, such as coordinates. What it cannot pass at once goes to `general`. They need
 * a loop of their own: one that has met other arrays makes V8 box their numbers, in the caller's data.
 */
export function numbersWalk(
  intervals: readonly Interval[],
  { min, max }: Bounds,
  general: Check,
): Check {
  const last = intervals.length - 1;
  return (array: readonly unknown[], depthLeft, run) => {
    if (array.length < min || array.length > max || depthLeft <= 0)
      return general(array, depthLeft, run);
    for (let index = 0; index < array.length; index++) {
      const { low, high, integer } = intervals[Math.min(index, last)] as Interval;
      const value = array[index] as number;
      const isOfType = integer ? Number.isInteger(value) : Number.isFinite(value);
      if (!isOfType || value < low || value > high) return general(array, depthLeft, run);
    }
    return true;
  };
}

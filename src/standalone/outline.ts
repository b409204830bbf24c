// A module holds its schema as an outline: a clause for each keyword that can fail, and no prose. A clause
// is made by a function of its own, so a bundle has only the code for the keywords that are in use.

import type { JsonType } from "../json/kinds.js";
import { formatPointer, type Key, pointerStep } from "../json/pointer.js";
import type { Role } from "../program/role.js";
import { type Params, type Violation, violation } from "../report/unit.js";

export type Outline = readonly Clause[];

export interface Clause {
  readonly keyword?: string;
  /** What it wants: a bound's limit, a pattern's source, or the value of an annotation. */
  readonly wanted?: unknown;
  explain?(visit: Visit, faults: Set<Fault>): void;
  /** Its subschemas that apply to the value itself, with one of these roles. */
  inPlace?(roles: Role): readonly Outline[];
  /** Its subschemas for a member or item. */
  forPart?(key: Key, siblings: Outline): readonly Outline[];
  /** Whether it keeps this member from `additionalProperties`. */
  covers?(name: string): boolean;
  readonly names?: readonly string[];
  readonly required?: readonly string[];
  readonly types?: readonly JsonType[];
  readonly values?: readonly unknown[];
}

/** One outline applied to one value. It inherits from `outer` all that it does not set. */
export interface Visit {
  readonly outer?: Visit;
  /** The keyword that led here, then the name or index inside it. */
  readonly steps: readonly Key[];
  readonly outline: Outline;
  readonly value: unknown;
  /** The visits to one value share this array. */
  readonly path: readonly Key[];
  readonly instanceLocation: string;
  readonly keywordLocation: string;
  /** Its fragment is not yet percent-encoded. */
  uri: string;
  /** Past this many faults the search ends. Zero asks only for a verdict. */
  readonly most: number;
  /** The parts that were evaluated so far, if an `unevaluated` keyword will ask. */
  evaluated?: Key[] | undefined;
  /** For a union or one of its branches: gives the faults of each branch that fails. */
  readonly branches?: (() => Fault[][]) | undefined;
}

export interface Fault {
  located: Visit;
  violation: Violation<readonly Fault[]>;
  /** The other faults of its schema, which go without saying beside this one. */
  hides?: Fault[];
  /** The faults that were left out, since this one has their cause or their words. */
  standsFor?: Fault[];
  /** The schema's own words. */
  message?: string;
}

/** With a `key`, the visit is to that part of the value. */
export function enter(outer: Visit, steps: readonly Key[], outline: Outline, key?: Key): Visit {
  const pointer = formatPointer(steps);
  return {
    ...outer,
    outer,
    steps,
    outline,
    keywordLocation: outer.keywordLocation + pointer,
    uri: outer.uri + pointer,
    ...(key !== undefined && {
      value: (outer.value as Record<Key, unknown>)[key],
      path: [...outer.path, key],
      instanceLocation: outer.instanceLocation + pointerStep(key),
      evaluated: undefined,
    }),
  };
}

/** A fault of one of the visit's keywords. */
export function faultAt(visit: Visit, keyword: string, params: object): Fault {
  return { located: enter(visit, [keyword], []), violation: violation(keyword, params) };
}

/** Adds the faults of a subschema. */
export function apply(
  visit: Visit,
  faults: Set<Fault>,
  steps: readonly Key[],
  outline: Outline,
  key?: Key,
): void {
  if (key !== undefined) visit.evaluated?.push(key);
  if (faults.size <= visit.most)
    for (const fault of explain(enter(visit, steps, outline, key))) faults.add(fault);
}

/** The faults that a person should read. This is `causesToTell`, for outlines. */
export function explain(visit: Visit): Fault[] {
  const found = new Set<Fault>();
  for (const clause of visit.outline) clause.explain?.(visit, found);
  const faults = [...found];
  const own = (keyword: RegExp): Fault | undefined =>
    faults.find(
      ({ located }) => located.outer === visit && keyword.test(located.steps[0] as string),
    );
  const saysMore = ({ located, violation: { keyword, params } }: Fault): unknown =>
    located.path === visit.path &&
    (LISTS.test(keyword) || "exclusive" in params || (params as Params).accepted?.values);
  const wrongType = own(/type/);
  const main = own(LISTS) ?? (wrongType && (faults.find(saysMore) ?? wrongType));
  if (main === undefined || "exclusive" in main.violation.params) return faults;
  main.hides = faults;
  return [main];
}

const LISTS = /enum|const/;

/** Whether the visit's outline would take this value. */
export function passes(visit: Visit, value = visit.value): boolean {
  return explain({ ...visit, value, most: 0, evaluated: undefined }).length === 0;
}

/** The first visit, on the way to this one, to the value whose path has this length. */
export function entryOf(visit: Visit, depth = visit.path.length): Visit {
  return visit.outer && visit.outer.path.length >= depth ? entryOf(visit.outer, depth) : visit;
}

/** The nearest visit, from this one outwards, that passes the test. */
export function closest(
  visit: Visit | undefined,
  test: (each: Visit) => unknown,
): Visit | undefined {
  let found = visit;
  while (found && !test(found)) found = found.outer;
  return found;
}

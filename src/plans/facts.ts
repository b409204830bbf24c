// What can be told about a slot without a value. Every answer errs towards "it may pass".
import { type JsonType, KINDS, Kind, typeOfKind } from "../json/kinds.js";
import { listedBy } from "../program/assertion.js";
import { reachable } from "../program/graph.js";
import {
  ANYTHING,
  conjuncts,
  FAIL,
  type Items,
  type Members,
  NOTHING,
  PASS,
  type Plan,
  partsOf,
  type Slot,
} from "./plan.js";

/** All the plans that must pass for this one to pass, even inside wrappers such as `memoized`. */
export function demandsOf(plan: Plan): Plan[] {
  return reachable(conjuncts(plan), (part) => {
    const transparent =
      part.kind === "unevaluated" || (part.kind === "stateful" && part.combinator !== "dynamic");
    return transparent ? partsOf(part).flatMap(conjuncts) : [];
  });
}

/** The JSON types of the values that may pass. Unlike program/possible.ts, it knows `not` and `if`. */
export function typesOf(slot: Slot): JsonType[] {
  return KINDS.flatMap((kind) => {
    const plan = kind < Kind.RareNumber ? slot.plan(kind) : FAIL;
    if (plan === FAIL) return [];
    const whole = demandsOf(plan).some(
      (part) => part.kind === "assert" && part.assertion.test === "integer",
    );
    return whole ? "integer" : (typeOfKind(kind) as JsonType);
  });
}

/** A list that holds every value of this kind that passes, if the plan has one. */
export function listedValues(plan: Plan, kind: Kind): readonly unknown[] | undefined {
  if (plan === FAIL) return [];
  const listed = demandsOf(plan).map(listedBy).find(Boolean);
  return (
    listed ?? (kind === Kind.Null ? [null] : kind === Kind.Boolean ? [true, false] : undefined)
  );
}

/** The doubles that a plan of nothing but bounds and `integer` takes. */
export interface Interval {
  low: number;
  high: number;
  integer: boolean;
}

/** `undefined` if the plan asks anything else, or has an exclusive bound. */
export function intervalOf(plan: Plan): Interval | undefined {
  const interval = { low: -Infinity, high: Infinity, integer: false };
  for (const part of plan === PASS ? [] : conjuncts(plan)) {
    if (part.kind !== "assert" || part.of !== Kind.Number) return undefined;
    const { assertion } = part;
    if (assertion.test === "integer") interval.integer = true;
    else if (assertion.test !== "range" || typeof assertion.limit !== "number") return undefined;
    else if (assertion.operator === ">=") interval.low = Math.max(interval.low, assertion.limit);
    else if (assertion.operator === "<=") interval.high = Math.min(interval.high, assertion.limit);
    else return undefined;
  }
  return interval;
}

/** For an array that is meant to hold numbers: the interval of each in the prefix, then that of the rest. */
export function intervalsOf({ prefix, rest }: Items): Interval[] | undefined {
  const intervals = [...prefix, rest].map((slot) => {
    if (slot === NOTHING) return { low: Infinity, high: -Infinity, integer: false };
    const isNumeric = slot === ANYTHING || slot.plan(Kind.String) === FAIL;
    return isNumeric ? intervalOf(slot.plan(Kind.Number)) : undefined;
  });
  return intervals.every((each) => each !== undefined) ? intervals : undefined;
}

/** True if it only requires a name or two, so look-ups can replace the walk over the members. */
export function onlyAsksPresence({ named, patterns, rest }: Members): boolean {
  if (named.size > 2 || patterns.length > 0 || rest !== ANYTHING) return false;
  return [...named.values()].every((slot) => slot === ANYTHING);
}

/** Whether one slot that cannot recurse applies to every member, whatever its name. */
export function isMap({ named, patterns, rest }: Members): boolean {
  return named.size === 0 && patterns.length === 0 && !rest.isCostly;
}

/** Whether an object takes any other member, and declares so few that it can be read by name. */
export function isOpen(plan: Members, mostRequired: number, mostOptional: number): boolean {
  const { named, required, patterns, rest } = plan;
  if (rest !== ANYTHING || patterns.length > 0) return false;
  if (required.size > mostRequired || named.size - required.size > mostOptional) return false;
  // Reading by name also finds inherited members, and a recursive schema must not follow those.
  return [...named].every(([name, slot]) => required.has(name) || !slot.isCostly);
}

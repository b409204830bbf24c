// What the solver answers, and what it offers to the search for each type of value.
import { parseJson } from "../../json/parse.js";
import type { Key } from "../../json/pointer.js";
import { formatJson } from "../../json/write.js";
import type { Schema } from "../../program/rule.js";
import type { Atom, Formula, ValueSet, ValueType } from "./formula.js";
import type { Judge } from "./judge.js";

/** The most characters, members and items that a value may have in all. */
export const LARGEST_VALUE = 200_000;

export interface Solution {
  readonly status: "found";
  readonly value: unknown;
  readonly size: number;
}

export interface Obstacle {
  /** `"none"` is a proof that there is no such value. */
  readonly status: "none" | "unknown";
  /** The way to the part of the value at which the search failed. */
  readonly path: readonly Key[];
  /** What that part could not be made to meet; or what else went wrong. */
  readonly cause:
    | { readonly type: ValueType; readonly demands: readonly Formula[] }
    | "no type"
    | "endless"
    | "too large"
    | "budget"
    | "refused";
  /** The nearest schema around that part. */
  readonly schema?: Schema | undefined;
  /** Those of the literals on which a proof rests, if not on all. */
  readonly restsOn?: readonly Formula[] | undefined;
}

export type Solved = Solution | Obstacle;

export interface Solving {
  readonly judge: Judge;
  /** A value that is in all the sets. */
  solve(sets: readonly ValueSet[]): Solved;
  /** A value of this type for which all the formulas hold. */
  solveAs(type: ValueType, formulas: readonly Formula[]): Solved;
}

/** Finds a value of one type for literals: atoms, and negated atoms. */
export type TypeSolver = (literals: readonly Formula[], solver: Solving) => Solved;

export function solution(
  value: unknown,
  size = typeof value === "string" ? value.length + 1 : 1,
): Solved {
  return size > LARGEST_VALUE ? TOO_LARGE : { status: "found", value, size };
}

export const TOO_LARGE: Obstacle = { status: "unknown", path: [], cause: "too large" };
export const OVER_BUDGET: Obstacle = { status: "unknown", path: [], cause: "budget" };
export const REFUSED: Obstacle = { status: "unknown", path: [], cause: "refused" };
export const NO_TYPE: Obstacle = { status: "none", path: [], cause: "no type" };
export const ENDLESS: Obstacle = { status: "none", path: [], cause: "endless" };

/** A copy of a solution's value that shares no part with a schema, nor one part with another. */
export function ownCopy(value: unknown): unknown {
  return parseJson(formatJson(value, ""));
}

export function unmet(
  status: Obstacle["status"],
  type: ValueType,
  demands: readonly Formula[],
): Obstacle {
  // The search goes on changing its lists of literals.
  return { status, path: [], cause: { type, demands: [...demands] } };
}

/** The obstacle of a part, as its container's. */
export function inside(key: Key, obstacle: Obstacle, restsOn?: readonly Formula[]): Obstacle {
  return { ...obstacle, path: [key, ...obstacle.path], restsOn };
}

/** Of the obstacles of two alternatives, the one to tell: a doubt before a proof, then the deeper. */
export function worse(first: Obstacle | undefined, second: Obstacle): Obstacle {
  if (first === undefined) return second;
  if (first.status !== second.status) return first.status === "unknown" ? first : second;
  const rank = ({ path, cause }: Obstacle): number => path.length * 2 + +(cause !== "no type");
  return rank(second) > rank(first) ? second : first;
}

/** The first solution for any of the options, of which there is at least one. */
export function firstSolved<Option>(
  options: Iterable<Option>,
  solve: (option: Option) => Solved,
): Solved {
  let obstacle: Obstacle | undefined;
  for (const option of options) {
    const answer = solve(option);
    if (answer.status === "found") return answer;
    obstacle = worse(obstacle, answer);
  }
  return obstacle ?? NO_TYPE;
}

/** The atoms of one kind among the literals: those that must hold, and those that must not. */
export function atomsOf<Kind extends Atom["kind"]>(
  literals: readonly Formula[],
  kind: Kind,
): [holding: (Atom & { kind: Kind })[], failing: (Atom & { kind: Kind })[]] {
  const [holding, failing]: [Formula[], Formula[]] = [[], []];
  for (const literal of literals) {
    if (literal.kind === kind) holding.push(literal);
    else if (literal.kind === "not" && literal.part.kind === kind) failing.push(literal.part);
  }
  // Both lists were filtered by this kind.
  return [holding, failing] as never;
}

export function sizeRange(literals: readonly Formula[]): [min: number, max: number] {
  const [holding, failing] = atomsOf(literals, "size");
  return [
    Math.max(0, ...holding.map(({ min }) => min)),
    Math.min(...failing.map(({ min }) => min - 1)),
  ];
}

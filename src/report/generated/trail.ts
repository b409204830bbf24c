// What generated code finds wrong with a value: the evaluator's units, in a form that is quicker to make.

import type { Key } from "../../json/pointer.js";
import type { Schema } from "../../program/rule.js";
import type { Subschemas } from "../evaluate/application.js";
import type { SchemaLocation } from "../schema-location.js";
import { NO_UNITS, Unit, type Violation, violation } from "../unit.js";

/** A keyword that can fail; and the subschema by which it does, if it applies one. */
export interface Turn {
  readonly keyword: SchemaLocation;
  readonly target: SchemaLocation | undefined;
  /** For a union, all its branches. The target is the one that the value was meant for, if any. */
  readonly branches: readonly Schema[] | undefined;
  /** The last route that went on by this turn, and where that led. Most turns are reached by only one. */
  from: unknown;
  to: unknown;
}

/** One failure at a turn. A schema's failures are a list, from the last to the first. */
export class Trail {
  readonly turn: Turn | undefined;
  /** The value that the target was applied to, or that the keyword refused. */
  readonly value: unknown;
  readonly key: Key | undefined;
  /** The target's failures, or else what is wrong. */
  readonly inner: Trail | undefined;
  readonly violation: Violation | undefined;
  readonly previous: Trail | undefined;

  constructor(
    turn?: Turn,
    value?: unknown,
    key?: Key,
    inner?: Trail,
    violation?: Violation,
    previous?: Trail,
  ) {
    this.turn = turn;
    this.value = value;
    this.key = key;
    this.inner = inner;
    this.violation = violation;
    this.previous = previous;
  }
}

/** Stands for failures that only the evaluator can explain. */
export const UNEXPLAINED = new Trail();

/** One list of failures after another. */
export function after(
  first: Trail | undefined,
  { turn, value, key, inner, violation, previous }: Trail,
): Trail {
  return new Trail(turn, value, key, inner, violation, previous ? after(first, previous) : first);
}

/** How many turns it takes in all. With a failure that is unexplained, there is no telling. */
export function sizeOf(last: Trail | undefined): number {
  let size = 0;
  for (let trail = last; trail !== undefined; trail = trail.previous)
    size += trail.turn === undefined ? Infinity : 1 + sizeOf(trail.inner);
  return size;
}

/**
 * The unit that the evaluator would have made of the schema at `location`. It reads none of the data again.
 *
 * @param evaluator Explains the other branches of a union, once the tree is read.
 */
export function unitOf(
  location: SchemaLocation,
  instance: unknown,
  last: Trail | undefined,
  depthLeft: number,
  evaluator: () => Subschemas,
): Unit {
  const keywords: Unit[] = [];
  for (let trail = last; trail !== undefined; trail = trail.previous) {
    const { keyword, target, branches } = trail.turn as Turn;
    const { value, inner, key } = trail;
    const unit = target
      ? unitOf(target, value, inner, depthLeft - +(key !== undefined), evaluator).at(key)
      : new Unit(keyword, instance, false);
    unit.violation = trail.violation;
    const [next] = keywords;
    if (target === undefined && branches === undefined) keywords.unshift(unit);
    else if (next?.location === keyword) (next.children as Unit[]).unshift(unit);
    else keywords.unshift(new Unit(keyword, instance, false, [unit]));
    if (branches === undefined) continue;
    const union = keywords[0] as Unit;
    union.violation = violation(keyword.keyword as string, {});
    union.pending = () => {
      const others = evaluator();
      others.later(depthLeft, () => {
        union.children = branches.map((each) =>
          each === target?.schema ? unit : others.evaluate(each, instance, depthLeft, false),
        );
      })();
    };
  }
  return new Unit(location, instance, false, last ? keywords : NO_UNITS);
}

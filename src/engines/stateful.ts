// The checks that keep state in the run. They are rare, so both engines share these combinators,
// and standalone modules import them. Each takes its options, then the checks of its parts.

import { getOrAdd } from "../json/collections.js";
import { tooDeep } from "../json/limits.js";
import { partKeys } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import type { Matcher } from "../patterns/pattern.js";
import type { Binds } from "../program/rule.js";
import type { Check, Mark, Run } from "./run.js";

type One = readonly [Check];

/** A verdict that took fewer steps than this is cheaper to reach again than to remember. */
export const WORTH_REMEMBERING = 400;

/** Runs a check whose failure is tolerated, and takes back its marks if it fails. */
export function attempt(check: Check, value: unknown, depthLeft: number, run: Run): boolean {
  const { marks } = run;
  const count = marks?.length ?? 0;
  if (check(value, depthLeft, run)) return true;
  if (marks !== undefined) marks.length = count;
  return false;
}

export function mark(coverage: {
  names: readonly string[];
  patterns: readonly Matcher[];
  below: number;
}): Check {
  const { patterns, below } = coverage;
  const names = new Set(coverage.names);
  const has = (key: Key): boolean =>
    typeof key === "number"
      ? key < below
      : below === Infinity || names.has(key) || patterns.some((pattern) => pattern.test(key));
  const covered: Mark = { has };
  return (_value, _depthLeft, run) => {
    run.marks?.push(covered);
    return true;
  };
}

/** A union in which every branch runs, since each one that passes leaves its marks. */
export function markingUnion(exclusive: boolean, branches: readonly Check[]): Check {
  return (value, depthLeft, run) => {
    let count = 0;
    for (const branch of branches) if (attempt(branch, value, depthLeft, run)) count++;
    return exclusive ? count === 1 : count > 0;
  };
}

export function markingConditional(
  _: null,
  [condition, whenTrue, whenFalse]: readonly [Check, Check, Check],
): Check {
  return (value, depthLeft, run) =>
    (attempt(condition, value, depthLeft, run) ? whenTrue : whenFalse)(value, depthLeft, run);
}

export function contains(
  bounds: { min: number; max: number; evaluates: boolean },
  [check]: One,
): Check {
  const { min, max, evaluates } = bounds;
  const enough = evaluates || max !== Infinity ? Infinity : min;
  return (array: readonly unknown[], depthLeft, run) => {
    if (depthLeft <= 0) tooDeep();
    const matches = evaluates ? new Set<Key>() : undefined;
    let count = 0;
    for (let index = 0; index < array.length && count < enough; index++) {
      run.step(depthLeft, index);
      if (!check(array[index], depthLeft - 1, run)) continue;
      matches?.add(index);
      count++;
    }
    if (matches !== undefined) run.marks?.push(matches);
    return count >= min && count <= max;
  };
}

export function unevaluated(_: null, [siblings, rest]: readonly [Check, Check]): Check {
  return (value, depthLeft, run) => {
    if (depthLeft <= 0) tooDeep();
    const outer = run.marks;
    const marks: Mark[] = [];
    run.marks = marks;
    const valid = siblings(value, depthLeft, run);
    run.marks = outer;
    if (!valid) return false;
    for (const key of partKeys(value)) {
      if (marks.some((each) => each.has(key))) continue;
      run.step(depthLeft, key);
      if (!rest(value[key], depthLeft - 1, run)) return false;
    }
    return true;
  };
}

export function scoped(binds: Binds, [check]: One): Check {
  return (value, depthLeft, run) => run.within(binds, () => check(value, depthLeft, run));
}

/** @param targets The one for an unbound anchor, then one for each binding. */
export function dynamic(anchor: number, targets: readonly Check[]): Check {
  return (value, depthLeft, run) =>
    (targets[(run.scope?.[anchor] ?? -1) + 1] as Check)(value, depthLeft, run);
}

export function guarded(guard: number, [check]: One): Check {
  return (value, depthLeft, run) => {
    if (run.isInside(guard, value, depthLeft)) return false;
    const outer = run.entered;
    run.entered = { guard, value, depthLeft, outer };
    const valid = check(value, depthLeft, run);
    run.entered = outer;
    return valid;
  };
}

/** Remembers, for this run alone, the verdicts that were costly to reach. */
export function memoized(options: { weight: number; marks: boolean }, [check]: One): Check {
  const { weight, marks: marking } = options;
  return (value, depthLeft, run) => {
    const known = run.memo?.get(check)?.get(value);
    if (known !== undefined) {
      // Work does repeat here, so the checks that led to this one are worth remembering too.
      run.work += WORTH_REMEMBERING;
      for (const each of known || []) run.marks?.push(each);
      return known !== false;
    }
    const { work, impurities } = run;
    const marks = marking ? run.marks : undefined;
    const start = marks?.length;
    run.work += weight;
    const valid = check(value, depthLeft, run);
    if (run.work - work > WORTH_REMEMBERING && run.impurities === impurities) {
      run.memo ??= new Map();
      const verdicts = getOrAdd(run.memo, check, () => new Map());
      verdicts.set(value, valid && [...new Set(marks?.slice(start))]);
    }
    return valid;
  };
}

import type { Key } from "../json/pointer.js";
import type { Binds, ReferenceRule, Schema } from "../program/rule.js";

/** Says which members or items were evaluated. */
export interface Mark {
  has(key: Key): boolean;
}

/** A guarded reference that the run is inside. */
interface EnteredReference {
  readonly guard: number;
  readonly value: unknown;
  readonly depthLeft: number;
  readonly outer: EnteredReference | undefined;
}

/** The target that each dynamic anchor is bound to, by their numbers. */
export type Scope = readonly (number | undefined)[];

/** The scope with these anchors added; the outermost binding of each one stands. */
export function scopeWith(outer: Scope | undefined, binds: Binds): Scope | undefined {
  let scope: (number | undefined)[] | undefined;
  for (const [anchor, target] of binds) {
    if (outer?.[anchor] !== undefined) continue;
    scope ??= [...(outer ?? [])];
    scope[anchor] = target;
  }
  return scope ?? outer;
}

export function targetIn(scope: Scope | undefined, { dynamic, target }: ReferenceRule): Schema {
  return dynamic?.targets[scope?.[dynamic.anchor] ?? -1] ?? target;
}

/** Verdicts, by check and then by value. One that passed is the list of its marks. */
export type Memo = Map<unknown, Map<unknown, readonly Mark[] | false>>;

/** The state of one validation. Nothing outlives it, so a keyword may start another meanwhile. */
export class Run {
  readonly maxDepth: number;
  readonly context: unknown;
  path: Key[] | undefined = undefined;
  marks: Mark[] | undefined = undefined;
  scope: Scope | undefined = undefined;
  entered: EnteredReference | undefined = undefined;
  memo: Memo | undefined = undefined;
  /** A rough count of the steps taken inside memoized checks. */
  work = 0;
  /** Counts the times a verdict depended on more than the value, and so must not be remembered. */
  impurities = 0;

  constructor(maxDepth: number, context?: unknown) {
    this.maxDepth = maxDepth;
    this.context = context;
  }

  /** Notes that the next check is of the part `key` of the value that had this much depth left. */
  step(depthLeft: number, key: Key): void {
    this.path ??= [];
    this.path[this.maxDepth - depthLeft] = key;
  }

  /** Whether the run is already inside this reference, at this place in the data. */
  isInside(guard: number, value: unknown, depthLeft: number): boolean {
    for (let entry = this.entered; entry?.depthLeft === depthLeft; entry = entry.outer) {
      if (entry.guard === guard && Object.is(entry.value, value)) {
        this.impurities++;
        return true;
      }
    }
    return false;
  }

  /** Does `work` in the scope with these anchors added. */
  within<Result>(binds: Binds, work: () => Result): Result {
    const { scope, memo } = this;
    this.scope = scopeWith(scope, binds);
    if (this.scope === scope) return work();
    // What was remembered holds only for the scope that it was found in, so that has its own memo.
    this.memo = memo?.get(binds) as Memo | undefined;
    const result = work();
    this.scope = scope;
    this.memo = this.memo === undefined ? memo : (memo ?? new Map()).set(binds, this.memo);
    return result;
  }
}

/**
 * Gives a verdict. `depthLeft` is how many more arrays and objects deep it may go. The check of a plan
 * is only ever given a value of that plan's kind, which is why the value is untyped.
 */
// biome-ignore lint/suspicious/noExplicitAny: see above; narrowing again would cost on the hot path
export type Check = (value: any, depthLeft: number, run: Run) => boolean;

/** A slot's check for each kind of value; `undefined` where every value of the kind passes. */
export type Table = (Check | undefined)[];

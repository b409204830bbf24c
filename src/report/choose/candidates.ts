import type { Forms } from "../../errors/issue.js";
import { notAmong, plain } from "../../errors/params.js";
import { freeze } from "../../json/copy.js";
import type { Key } from "../../json/pointer.js";
import { type Violation, violation } from "../unit.js";

/** Which branches of a union a value was meant for. */
export interface Candidates<Branch> {
  /** The branches to explain. */
  readonly likely: readonly Branch[];
  /** The others that might still pass. */
  readonly others: readonly Branch[];
  /** What the branches for other types accept, where that is worth offering beside a pattern. */
  readonly otherForms: Forms | undefined;
  /** The one thing to say if no branch passes, when the value was meant for none. */
  readonly mismatch: { violation: Violation<never>; key: Key | undefined } | undefined;
}

const NONE: readonly never[] = [];

/** @param possible The branches that might pass, which `likely` may be among. */
export function choose<Branch>(likely: readonly Branch[], possible = likely): Candidates<Branch> {
  const taken = new Set(likely);
  return {
    likely,
    others: possible.filter((branch) => !taken.has(branch)),
    otherForms: undefined,
    mismatch: undefined,
  };
}

export function chooseNone<Branch>(
  found: Violation<never>,
  others: readonly Branch[] = NONE,
  key?: Key,
): Candidates<Branch> {
  return { likely: NONE, others, otherForms: undefined, mismatch: { violation: found, key } };
}

/** Builds the mismatch for a value that is none of those that the branches list. */
export function unlisted<Branch>(
  values: readonly unknown[],
  others: readonly Branch[] = NONE,
  key?: Key,
  more?: object,
): (value: unknown) => Candidates<Branch> {
  const params = notAmong(values);
  return (value) => chooseNone(violation("enum", Object.assign(params(value), more)), others, key);
}

/** The same for an object without the tag that would have one of these values. */
export function untagged<Branch>(
  values: readonly unknown[],
  others: readonly Branch[],
  missing: string,
): () => Candidates<Branch> {
  const allowed = freeze(plain(values));
  return () => chooseNone(violation("required", { missing, allowed }), others);
}

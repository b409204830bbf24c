import type { Forms } from "../../errors/issue.js";
import { notAmong, plain } from "../../errors/params.js";
import { freeze } from "../../json/copy.js";
import type { Key } from "../../json/pointer.js";
import type { Schema } from "../../program/rule.js";
import { type Violation, violation } from "../unit.js";

/** Which branches of a union a value was meant for. */
export interface Candidates {
  /** The branches to explain. */
  readonly likely: readonly Schema[];
  /** The others that might still pass. */
  readonly others: readonly Schema[];
  /** What the branches for other types accept, where that is worth offering beside a pattern. */
  readonly otherForms: Forms | undefined;
  /** The one thing to say if no branch passes, when the value was meant for none. */
  readonly mismatch: { violation: Violation; key: Key | undefined } | undefined;
}

const NONE: readonly Schema[] = [];

/** @param possible The branches that might pass, which `likely` may be among. */
export function choose(likely: readonly Schema[], possible = likely): Candidates {
  const taken = new Set(likely);
  return {
    likely,
    others: possible.filter((schema) => !taken.has(schema)),
    otherForms: undefined,
    mismatch: undefined,
  };
}

export function chooseNone(found: Violation, others = NONE, key?: Key): Candidates {
  return { likely: NONE, others, otherForms: undefined, mismatch: { violation: found, key } };
}

/** Builds the mismatch for a value that is none of those that the branches list. */
export function unlisted(
  values: readonly unknown[],
  others = NONE,
  key?: Key,
  more?: object,
): (value: unknown) => Candidates {
  const params = notAmong(values);
  return (value) => chooseNone(violation("enum", Object.assign(params(value), more)), others, key);
}

/** The same for an object without the tag that would have one of these values. */
export function untagged(
  values: readonly unknown[],
  others: readonly Schema[],
  missing: string,
): () => Candidates {
  const allowed = freeze(plain(values));
  return () => chooseNone(violation("required", { missing, allowed }), others);
}

import { notAmong } from "../../errors/params.js";
import type { Key } from "../../json/pointer.js";
import type { Schema } from "../../rules/rule.js";
import { type Violation, violation } from "../unit.js";

/** Which branches of a union a value was meant for. */
export interface Candidates {
  /** The branches to explain. */
  readonly likely: readonly Schema[];
  /** The others that might still pass. */
  readonly others: readonly Schema[];
  /** The one thing to say if no branch passes, when the value was meant for none. */
  readonly mismatch: { violation: Violation; key: Key | undefined } | undefined;
}

const NONE: readonly Schema[] = [];

/** @param possible The branches that might pass, which `likely` may be among. */
export function choose(likely: readonly Schema[], possible = likely): Candidates {
  const taken = new Set(likely);
  return { likely, others: possible.filter((schema) => !taken.has(schema)), mismatch: undefined };
}

export function chooseNone(found: Violation, others = NONE, key?: Key): Candidates {
  return { likely: NONE, others, mismatch: { violation: found, key } };
}

/** Builds the mismatch for a value that is none of those that the branches list. */
export function unlisted(
  values: readonly unknown[],
  others = NONE,
  key?: Key,
): (value: unknown) => Candidates {
  const params = notAmong(values);
  return (value) => chooseNone(violation("enum", params(value)), others, key);
}

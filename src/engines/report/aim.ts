import { notAmong } from "../../errors/params.js";
import { type Fault, fault } from "../../errors/unit.js";
import type { Key } from "../../json/pointer.js";
import type { Schema } from "../../rules/rule.js";

/** Which branches of a union a value was meant for. */
export interface Aim {
  /** The branches to explain. */
  readonly aimed: readonly Schema[];
  /** The others that might still pass. */
  readonly open: readonly Schema[];
  /** The one thing to say if no branch passes, when the value aimed at none. */
  readonly miss: { fault: Fault; key: Key | undefined } | undefined;
}

const NONE: readonly Schema[] = [];

/** @param possible The branches that might pass, which `aimed` may be among. */
export function hit(aimed: readonly Schema[], possible = aimed): Aim {
  const taken = new Set(aimed);
  return { aimed, open: possible.filter((schema) => !taken.has(schema)), miss: undefined };
}

export function missed(found: Fault, open = NONE, key?: Key): Aim {
  return { aimed: NONE, open, miss: { fault: found, key } };
}

/** Builds the miss for a value that is none of those that the branches list. */
export function unlisted(
  values: readonly unknown[],
  open = NONE,
  key?: Key,
): (value: unknown) => Aim {
  const params = notAmong(values);
  return (value) => missed(fault("enum", params(value)), open, key);
}

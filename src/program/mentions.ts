import type { JsonType } from "../json/kinds.js";
import type { Key } from "../json/pointer.js";

/**
 * What some schemas write about a value, through every reference, branch and condition. It says what
 * the author had in mind, and nothing about what passes.
 */
export interface Mentions {
  /** The members that any of them describes or asks for. */
  readonly names: ReadonlySet<string>;
  readonly required: ReadonlySet<string>;
  /** All that their `enum` and `const` list. */
  readonly values: ReadonlySet<unknown>;
  /** All that their `type` lists. */
  readonly types: ReadonlySet<JsonType>;
  /** The same for the member or item at this path. */
  at(...path: Key[]): Mentions;
}

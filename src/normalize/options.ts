// What a normaliser is asked to do: once, when it is made, and in each call.

import type { Refinement } from "../errors/issue.js";
import type { Messages } from "../locales/catalogue.js";
import type { Refusal } from "../report/tree.js";
import type { ReportOptions } from "../report/word/call.js";

/** What `normalize` may change. Each is off unless it is asked for. */
export interface NormalizeOptions {
  /** Fill missing members, and missing items of a tuple, from their schemas' `default`. */
  defaults?: boolean;
  /**
   * Turn text into the number, boolean, null or one-item array that the schema wants. `"form"` also
   * takes `""` as absent, `"on"` as true, and `FormData` or `URLSearchParams` as an object. `"loose"`
   * turns any scalar into any other, as Ajv's `coerceTypes: "array"` does; `"scalars"` does that
   * without making or unpacking arrays, as its `coerceTypes: true` does.
   */
  coerce?: boolean | "form" | "loose" | "scalars";
  /** `"exact"` coerces a number that a double would change to a `bigint` or an `ExactNumber`. */
  numbers?: "exact" | "double";
  /**
   * Drop members that `additionalProperties: false` or `unevaluatedProperties: false` refuses.
   * `"undeclared"` also drops, from open objects, those that no schema which applies declares.
   */
  strip?: boolean | "undeclared";
  /** Change the data itself, and copy nothing. */
  inPlace?: boolean;
  /** Reaches custom keywords and `refine`. */
  context?: unknown;
  /** A message catalogue, in place of the compiler's. */
  messages?: Partial<Messages> | undefined;
}

export const NORMALIZE_OPTIONS = {
  defaults: "boolean?",
  coerce: [undefined, false, true, "form", "loose", "scalars"],
  numbers: [undefined, "double", "exact"],
  strip: [undefined, false, true, "undeclared"],
  inPlace: "boolean?",
  context: "any",
  messages: "object?",
};

/** What `refine` returns: its issues, or nothing if there are none. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function may end without `return`.
export type Refinements = readonly Refinement[] | undefined | void;

/** The options that make no difference to the plans, and so may change from call to call. */
export interface NormalizeCall extends ReportOptions {
  readonly refine?: ((value: unknown, context: unknown) => unknown) | undefined;
}

export type Normalized = { valid: true; value: unknown } | Refusal;

export type NormalizeFunction = (
  data: unknown,
  call: NormalizeCall,
) => Normalized | Promise<Normalized>;

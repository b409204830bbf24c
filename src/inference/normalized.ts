// The types of what goes into a normaliser, and of what comes out.

import type { JsonNumber } from "../json/numbers.js";

/** What may be given for `T`. Text may stand for a scalar or a list of them, and in a form it may be empty. */
export type Coercible<T, Coerce> = [Coerce] extends [false]
  ? T
  : OrText<T, "form" extends Coerce ? "" : never>;

type OrText<T, Blank> = unknown extends T
  ? T
  : T extends string
    ? T | Blank
    : T extends object
      ?
          | { [Key in keyof T]: OrText<T[Key], Blank> }
          | (T extends object[] ? never : T extends unknown[] ? string : never)
      : T extends undefined
        ? T
        : // A box that must be ticked starts out as `false`.
          (T extends boolean ? boolean : T) | string;

/** `T`, with a `bigint` or an `ExactNumber` wherever any number may be. */
export type WithExactNumbers<T> = unknown extends T
  ? T
  : T extends object
    ? { [Key in keyof T]: WithExactNumbers<T[Key]> }
    : number extends T
      ? JsonNumber
      : T;

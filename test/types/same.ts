import type { Validator } from "jsonvet";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export declare function infers<Wanted>(): <Got>(
  validator: Validator<Got>,
  ...mismatch: Same<Got, Wanted> extends true ? [] : [Got]
) => void;

/** `same<number>()(value)` compiles only if the value's type is exactly that. */
export declare function same<Wanted>(): <Got>(
  value: Got,
  ...mismatch: Same<Got, Wanted> extends true ? [] : [Got]
) => void;

type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `same<number>()(value)` compiles only if the value's type is exactly that, and so not `any`. */
export declare function same<Expected>(): <Given>(
  value: Given,
  ...mismatch: IsSame<Given, Expected> extends true ? [] : [never]
) => void;

// What `validator.normalizer` takes and gives.

import type { Coercible, WithExactNumbers } from "./inference/normalized.js";
import type {
  NormalizeCall,
  NormalizeFunction,
  NormalizeOptions,
  Refinements,
} from "./normalize/options.js";
import type { Result, ValidateOptions } from "./result.js";
import type { NormalizerProperties, StandardCheck } from "./standard-schema.js";

/** A function from data to its normal form, and a Standard Schema. `MayWait` is for an async `refine`. */
export interface Normalizer<Input = unknown, Output = Input, MayWait extends boolean = false> {
  (
    data: unknown,
    options?: ValidateOptions | number,
  ): Result<Output> | (true extends MayWait ? Promise<Result<Output>> : never);
  readonly "~standard": NormalizerProperties<Input, Output, MayWait>;
}

type Waits<Found> = Found extends PromiseLike<unknown> ? true : false;
type Coerce = NonNullable<NormalizeOptions["coerce"]>;
type Numbers = NonNullable<NormalizeOptions["numbers"]>;
type Returned = Refinements | PromiseLike<Refinements>;

// Going through an index keeps TypeScript from inferring the data's type from `refine`.
type OutputOf<T, Filled, Defaults, Read> = [
  [T, Filled][[Defaults] extends [true] ? 1 : 0],
  WithExactNumbers<[T, Filled][[Defaults] extends [true] ? 1 : 0]>,
][[Read] extends ["exact"] ? 1 : 0];

// Each option that shapes a type has a parameter, so that `refine` can be typed by the others. `T` and
// `Filled` are only defaults: inside a conditional type, they would make `Validator` invariant.

/** The type of `validator.normalizer`. */
export interface NormalizerFactory<T, Filled> {
  // biome-ignore lint/style/useShorthandFunctionType: a user's declarations can name an interface.
  <
    Defaults extends boolean = false,
    Coerced extends Coerce = false,
    Read extends Numbers = "double",
    Found extends Returned = [],
    Data = T,
    WithDefaults = Filled,
  >(
    options?: NormalizeOptions & {
      defaults?: Defaults;
      coerce?: Coerced;
      numbers?: Read;
      /**
       * Further checks, such as those across fields. It gets only data that the schema takes. If it
       * returns a promise, so does the normaliser.
       */
      refine?:
        | ((value: OutputOf<Data, WithDefaults, Defaults, Read>, context: unknown) => Found)
        | undefined;
    },
  ): Normalizer<
    Coercible<Data, Coerced>,
    OutputOf<Data, WithDefaults, Defaults, Read>,
    Waits<Found>
  >;
}

/** A call's own context and messages replace those that it was made with. */
export function normalizerOf(
  normalize: NormalizeFunction,
  { context, messages, refine }: NormalizeCall,
  standard: (check: StandardCheck) => object,
): unknown {
  const own = { context, messages, refine, byField: false };
  const check: StandardCheck = (data, given) =>
    normalize(data, {
      context: given.context ?? context,
      messages: given.messages ?? messages,
      refine,
      byField: given.byField,
    });
  const normalizer = (data: unknown, options?: ValidateOptions | number): unknown =>
    typeof options === "object" && options !== null ? check(data, options) : normalize(data, own);
  return Object.assign(normalizer, { "~standard": standard(check) });
}

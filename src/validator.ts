import { generateWhenHot } from "#warm-up";
import type { Settings } from "./compilation/settings.js";
import { Engine } from "./engines/engine.js";
import { Run } from "./engines/run.js";
import { checked } from "./errors/arguments.js";
import type { WithExactNumbers } from "./inference/normalized.js";
import { getOrAdd } from "./json/collections.js";
import { prepareNormalizer } from "./normalize/normalizer.js";
import {
  NORMALIZE_OPTIONS,
  type NormalizeFunction,
  type NormalizeOptions,
} from "./normalize/options.js";
import { type NormalizerFactory, normalizerOf } from "./normalizer.js";
import type { Program } from "./program/rule.js";
import {
  checkFormat,
  type FlagOutput,
  type OutputFormat,
  type OutputUnit,
} from "./report/output.js";
import { Reporter } from "./report/reporter.js";
import type { SchemaView } from "./resolved/view.js";
import { type Result, type ValidateOptions, ValidationError } from "./result.js";
import { type StandardProperties, standardProperties } from "./standard-schema.js";
import { type ValidateJsonOptions, validateText } from "./validate-json.js";

/** A schema in the resolved graph. It is read-only, and one place is always one object. */
export interface ResolvedSchema extends SchemaView<ResolvedSchema> {
  /** A validator with this schema as its root. */
  compile(): Validator;
}

/**
 * A compiled schema. It keeps none of the data between calls, and every method works detached.
 * `Filled` is the type of the data once it has its defaults.
 */
export class Validator<T = unknown, Filled = T> {
  /** Whether the data is valid. This is the fast path. */
  is: (data: unknown) => data is T;
  readonly #engine: Engine;
  readonly #settings: Settings;
  readonly #resolve: () => ResolvedSchema;
  #reporter: Reporter | undefined;
  #normalizers: Map<string, NormalizeFunction> | undefined;
  #schema: ResolvedSchema | undefined;

  /** @internal */
  constructor(program: Program, settings: Settings, resolve: () => ResolvedSchema) {
    const engine = new Engine(program, settings.limits.maxDepth);
    this.#engine = engine;
    this.#settings = settings;
    this.#resolve = resolve;
    if (settings.engine === "generated" && !engine.generate()) {
      throw new Error(
        'engine "generated" cannot run here, where code generation is not allowed; use "auto" or "closures"',
      );
    }
    const forward = (data: unknown): data is T => engine.is(data);
    this.is = settings.engine === "auto" ? forward : (engine.is as typeof forward);
    if (settings.engine !== "auto") return;
    // Copies of `is` that were handed out keep forwarding; callers of this one save the hop.
    generateWhenHot(engine, () => this.is === forward && Reflect.set(this, "is", engine.is));
  }

  /** @internal */
  static engineOf(validator: Validator): Engine {
    return validator.#engine;
  }

  /** @internal */
  static settingsOf(validator: Validator): Settings {
    return validator.#settings;
  }

  /** The resolved schema graph. */
  get schema(): ResolvedSchema {
    this.#schema ??= this.#resolve();
    return this.#schema;
  }

  /** The data, or what is wrong with it. */
  readonly validate = (data: unknown, options?: ValidateOptions | number): Result<T> => {
    // A number is the index that `list.map(validate)` passes, and has no such members.
    const given = options as ValidateOptions | undefined;
    const context = given?.context;
    return (
      this.#reporter?.nextRefusal(data, given?.messages) ??
      (this.#passes(data, context)
        ? { valid: true, value: data as T }
        : this.#report().refusal(data, { context, messages: given?.messages, byField: false }))
    );
  };

  /**
   * The data, typed.
   *
   * @throws {ValidationError} if it is not valid.
   */
  readonly assert = (data: unknown, options?: ValidateOptions | number): T => {
    const result = this.validate(data, options);
    if (result.valid) return result.value;
    throw new ValidationError(result);
  };

  /** Parses JSON, as text or as UTF-8, and validates it. Issues get a line and column; bad JSON is one. */
  readonly validateJson = (
    text: string | Uint8Array,
    options?: ValidateJsonOptions | number,
  ): Result<T> => validateText(text, options, this.validate, () => this.#report());

  /** The result in one of the specification's formats, with annotations if the data is valid. */
  readonly output = ((data: unknown, format: OutputFormat, options?: ValidateOptions) => {
    checkFormat(format, "flag", "basic", "detailed", "verbose");
    if (format === "flag") return { valid: this.#passes(data, options?.context) };
    if (format !== "verbose") {
      const result = this.validate(data, options);
      if (!result.valid) return result.tree.output(format);
    }
    return this.#report().exhaustive(data, format, options ?? {});
  }) as {
    (data: unknown, format: "flag", options?: ValidateOptions): FlagOutput;
    (data: unknown, format: Exclude<OutputFormat, "flag">, options?: ValidateOptions): OutputUnit;
    (data: unknown, format: OutputFormat, options?: ValidateOptions): FlagOutput | OutputUnit;
  };

  /** Validates a copy of the data with the changes that the options ask for. */
  readonly normalize = ((data: unknown, options: NormalizeOptions = {}) => {
    const asked = checked(options, NORMALIZE_OPTIONS, "normalize");
    return this.#normalizer(asked)(data, asked);
  }) as {
    <Data = T>(
      data: unknown,
      options: NormalizeOptions & { numbers: "exact" },
    ): Result<WithExactNumbers<Data>>;
    (data: unknown, options: NormalizeOptions & { defaults: true }): Result<Filled>;
    (data: unknown, options?: NormalizeOptions): Result<T>;
  };

  /** `normalize` with its options settled once: the quick way for many pieces of data, and a Standard Schema. */
  readonly normalizer = ((options: NormalizeOptions = {}) => {
    const asked = checked(options, { ...NORMALIZE_OPTIONS, refine: "function?" }, "normalizer");
    return normalizerOf(this.#normalizer(asked), asked, (check) =>
      standardProperties(this, this.#settings, check),
    );
  }) as NormalizerFactory<T, Filled> & {
    // `ReturnType` and `Parameters` see only the last signature.
    (options: NormalizeOptions & { defaults: true }): (data: unknown) => Result<Filled>;
    (options?: NormalizeOptions): (data: unknown) => Result<T>;
  };

  /** The Standard Schema interface, by which frameworks and form libraries take a validator. */
  get "~standard"(): StandardProperties<T> {
    return standardProperties(this, this.#settings, (data, options) =>
      this.#passes(data, options.context)
        ? { valid: true, value: data }
        : this.#report().refusal(data, options),
    );
  }

  #passes(data: unknown, context: unknown): boolean {
    const engine = this.#engine;
    if (context === undefined || !engine.backend.tracksPath) return engine.is(data);
    const { maxDepth } = engine.backend;
    return engine.backend.passes(engine.program.root, data, maxDepth, new Run(maxDepth, context));
  }

  #normalizer(options: NormalizeOptions): NormalizeFunction {
    const { defaults, coerce, numbers, strip, inPlace } = options;
    this.#normalizers ??= new Map();
    return getOrAdd(this.#normalizers, [defaults, coerce, numbers, strip, inPlace].join(), () =>
      prepareNormalizer(this.#engine, this.#settings, options, {
        passes: (data, context) => this.#passes(data, context),
        reporter: () => this.#report(),
      }),
    );
  }

  #report(): Reporter {
    this.#reporter ??= new Reporter(this.#engine, this.#settings);
    return this.#reporter;
  }
}

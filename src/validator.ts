import type { Settings } from "./compilation/settings.js";
import type { DraftName } from "./dialects/dialect.js";
import { Engine } from "./engines/engine.js";
import { Run } from "./engines/run.js";
import { checked, checkSpelling, checkTypes } from "./errors/arguments.js";
import { display } from "./errors/display.js";
import { type Issue, isAboutName, listIssues } from "./errors/issue.js";
import type { JsonObject } from "./json/members.js";
import { parseJsonAs } from "./json/parse.js";
import type { Key } from "./json/pointer.js";
import { positionFinder } from "./json/position.js";
import { JsonSyntaxError } from "./json/reader.js";
import { findRepeatedName } from "./json/repeated-names.js";
import { spanFinder } from "./json/spans.js";
import { type NormalizeOptions, prepareNormalizer } from "./normalize/normalizer.js";
import type { Program } from "./program/rule.js";
import {
  checkFormat,
  type FlagOutput,
  type OutputFormat,
  type OutputUnit,
} from "./report/output.js";
import { Reporter } from "./report/reporter.js";
import type { ErrorNode } from "./report/tree.js";
import { type StandardProperties, standardProperties } from "./standard-schema.js";

/** What `validate` returns: the data, or what is wrong with it. */
export type Result<T> =
  | { valid: true; value: T }
  | { valid: false; issues: Issue[]; tree: ErrorNode; truncated: boolean };

/** The second argument of `validate` and its kin. */
export interface ValidateOptions {
  /** Reaches custom keywords as `evaluation.context`. */
  context?: unknown;
}

/** The second argument of `validateJson`. */
export interface ValidateJsonOptions extends ValidateOptions {
  /**
   * `"double"` reads numbers as `JSON.parse` does, so the value has the type that was inferred.
   * `"exact"`, the default, gives a `bigint` or an `ExactNumber` where a double would change one.
   */
  numbers?: "exact" | "double" | undefined;
  /** `"refuse"` makes an issue of a name that an object has twice. By default the last one counts. */
  duplicateKeys?: "last" | "refuse" | undefined;
}

/** A schema in the resolved graph. It is read-only, and one place is always one object. */
export interface ResolvedSchema {
  /** Its canonical URI: the id of its resource, and a pointer from there. */
  readonly location: string;
  /** The URL of the document that holds it. */
  readonly document: string;
  /** The way to it from the root of that document. */
  readonly path: readonly Key[];
  readonly draft: DraftName;
  /** The schema as it was written. */
  readonly value: JsonObject | boolean;
  /** The keywords that its dialect knows and that take effect, with their values. */
  readonly keywords: JsonObject;
  /** Its metadata, format, content and unknown keywords. */
  readonly annotations: JsonObject;
  /** Where `$ref`, `$dynamicRef` and `$recursiveRef` lead; a dynamic one, from this root. */
  readonly references: Readonly<Record<string, ResolvedSchema>>;
  readonly parent: ResolvedSchema | undefined;
  /** The schemas directly inside it, definitions included. */
  readonly subschemas: readonly ResolvedSchema[];
  /** The subschema under a keyword, such as `at("properties", "name")` or `at("not")`. */
  at(...path: Key[]): ResolvedSchema | undefined;
  /** A validator with this schema as its root. */
  compile(): Validator;
}

const NORMALIZE_OPTIONS = {
  defaults: "boolean?",
  coerce: [undefined, false, true, "loose", "scalars"],
  strip: [undefined, false, true, "undeclared"],
  inPlace: "boolean?",
  context: "any",
};
const JSON_OPTIONS = { numbers: ["exact", "double"], duplicateKeys: ["last", "refuse"] };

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
  #normalizers: Map<string, (data: unknown, context: unknown) => Result<unknown>> | undefined;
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
    engine.generateWhenHot(() => this.is === forward && Reflect.set(this, "is", engine.is));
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
    // A number is the index that `list.map(validate)` passes, and has no such member.
    const context = (options as ValidateOptions | undefined)?.context;
    return this.#passes(data, context)
      ? { valid: true, value: data as T }
      : this.#report().refusal(data, context);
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

  /** Parses JSON and validates it. Issues get a line and column; bad JSON is one. */
  readonly validateJson = (text: string, options?: ValidateJsonOptions | number): Result<T> => {
    const { numbers = "exact", duplicateKeys = "last" } = (options ?? {}) as ValidateJsonOptions;
    if (typeof options === "object") {
      checkSpelling(options, JSON_OPTIONS, "validateJson");
      checkTypes({ numbers, duplicateKeys }, JSON_OPTIONS, "validateJson");
    }
    let data: unknown;
    try {
      data = parseJsonAs(text, numbers);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      const { reason, line, column } = error;
      return this.#report().syntaxRefusal({ reason }, [], { line, column });
    }
    const repeated = duplicateKeys === "refuse" ? findRepeatedName(text) : undefined;
    if (repeated !== undefined) {
      const name = repeated.path.at(-1) as string;
      const params = { reason: `the name ${display.value(name)} comes twice`, name };
      return this.#report().syntaxRefusal(
        params,
        repeated.path,
        positionFinder(text)(repeated.offset),
      );
    }
    const result = this.validate(data, options);
    if (!result.valid) addPositions(result.issues, text);
    return result;
  };

  /** The result in one of the specification's formats, with annotations if the data is valid. */
  readonly output = ((data: unknown, format: OutputFormat, options?: ValidateOptions) => {
    checkFormat(format, "flag", "basic", "detailed", "verbose");
    if (format === "flag") return { valid: this.#passes(data, options?.context) };
    if (format !== "verbose") {
      const result = this.validate(data, options);
      if (!result.valid) return result.tree.output(format);
    }
    return this.#report().exhaustive(data, format, options?.context);
  }) as {
    (data: unknown, format: "flag", options?: ValidateOptions): FlagOutput;
    (data: unknown, format: Exclude<OutputFormat, "flag">, options?: ValidateOptions): OutputUnit;
    (data: unknown, format: OutputFormat, options?: ValidateOptions): FlagOutput | OutputUnit;
  };

  /** Validates a copy of the data with the changes that the options ask for. */
  readonly normalize = ((data: unknown, options: NormalizeOptions = {}) => {
    const asked = checked(options, NORMALIZE_OPTIONS, "normalize");
    return this.#normalizer(asked)(data, asked.context);
  }) as {
    (data: unknown, options: NormalizeOptions & { defaults: true }): Result<Filled>;
    (data: unknown, options?: NormalizeOptions): Result<T>;
  };

  /** `normalize` with its options settled once: the quick way, for many pieces of data. */
  readonly normalizer = ((options: NormalizeOptions = {}) => {
    const { context, ...asked } = checked(options, NORMALIZE_OPTIONS, "normalizer");
    const normalize = this.#normalizer(asked);
    return (data: unknown) => normalize(data, context);
  }) as {
    (options: NormalizeOptions & { defaults: true }): (data: unknown) => Result<Filled>;
    (options?: NormalizeOptions): (data: unknown) => Result<T>;
  };

  /** The Standard Schema interface, by which frameworks and form libraries take a validator. */
  get "~standard"(): StandardProperties<T> {
    return standardProperties(this, (data, context) =>
      this.#passes(data, context) ? undefined : this.#report().refusal(data, context, true).issues,
    );
  }

  #passes(data: unknown, context: unknown): boolean {
    const engine = this.#engine;
    if (context === undefined || !engine.backend.tracksPath) return engine.is(data);
    const { maxDepth } = engine.backend;
    return engine.backend.passes(engine.program.root, data, maxDepth, new Run(maxDepth, context));
  }

  #normalizer(options: NormalizeOptions): (data: unknown, context: unknown) => Result<unknown> {
    const key = [options.defaults, options.coerce, options.strip, options.inPlace].join();
    this.#normalizers ??= new Map();
    let normalize = this.#normalizers.get(key);
    if (normalize === undefined) {
      normalize = prepareNormalizer(this.#engine, this.#settings, options, {
        passes: (data, context) => this.#passes(data, context),
        refusal: (data, context) => this.#report().refusal(data, context),
      });
      this.#normalizers.set(key, normalize);
    }
    return normalize;
  }

  #report(): Reporter {
    this.#reporter ??= new Reporter(this.#engine, this.#settings);
    return this.#reporter;
  }
}

function addPositions(issues: readonly Issue[], text: string): void {
  const paths = issues.map(({ path }) => path);
  const spanAt = spanFinder(text, paths);
  const positionAt = positionFinder(text);
  for (const issue of issues) {
    const span = spanAt(issue.path);
    Object.assign(issue, positionAt(isAboutName(issue) ? span.nameStart : span.start));
  }
}

/** What `assert` throws for data that does not match the schema. */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  readonly issues: Issue[];
  readonly tree: ErrorNode;
  readonly truncated: boolean;

  constructor(failure: { issues: Issue[]; tree: ErrorNode; truncated: boolean }) {
    super(`the data does not match the schema${listIssues(failure.issues)}`);
    this.issues = failure.issues;
    this.tree = failure.tree;
    this.truncated = failure.truncated;
  }
}

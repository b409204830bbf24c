import { checked } from "./arguments.js";
import { Engine } from "./engines/engine.js";
import { Explainer } from "./engines/report/explainer.js";
import { Reporter } from "./engines/report/reporter.js";
import { Site } from "./engines/report/site.js";
import { fault, Unit } from "./engines/report/unit.js";
import { Run } from "./engines/run.js";
import { rememberingDisplay } from "./errors/display.js";
import { type Issue, isAboutName } from "./errors/issue.js";
import {
  checkFormat,
  type FlagOutput,
  type OutputFormat,
  type OutputUnit,
  outputOf,
} from "./errors/output.js";
import { Place } from "./errors/place.js";
import { causesOf, ErrorNode } from "./errors/tree.js";
import { ValidationError } from "./errors/validation-error.js";
import { Wording, type WordingSettings } from "./errors/wording.js";
import { deepCopy } from "./json/copy.js";
import { parseJson } from "./json/parse.js";
import { positionFinder } from "./json/position.js";
import { JsonSyntaxError, readJson, spanAt } from "./json/reader.js";
import { rethrow } from "./limits.js";
import { type NormalizeOptions, Normalizer } from "./normalize/normalizer.js";
import { type Links, type ResolvedSchema, resolvedGraph } from "./resolved-schema.js";
import type { Program } from "./rules/rule.js";
import type { Settings } from "./settings.js";
import type { JsonSchemaRequest, StandardProperties } from "./types/standard-schema.js";

export type Result<T> =
  | { valid: true; value: T }
  | { valid: false; issues: Issue[]; tree: ErrorNode; truncated: boolean };

export interface ValidateOptions {
  /** Reaches custom keywords as `evaluation.context`. */
  context?: unknown;
}

const NORMALIZE_OPTIONS = {
  defaults: "boolean?",
  coerce: "boolean?",
  strip: "boolean?",
  context: "any",
};

/** A compiled schema. It keeps nothing between calls, and every method works detached. */
export class Validator<T = unknown> {
  /** Whether the data is valid. This is the fast path. */
  is: (data: unknown) => data is T;
  readonly #engine: Engine;
  readonly #settings: Settings;
  readonly #links: Links;
  #explainer: Explainer | undefined;
  #wording: WordingSettings | undefined;
  #schema: ResolvedSchema | undefined;

  /** @internal */
  constructor(program: Program, settings: Settings, links: Links) {
    const engine = new Engine(program, settings.limits.maxDepth);
    this.#engine = engine;
    this.#settings = settings;
    this.#links = links;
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
    this.#schema ??= resolvedGraph(this.#engine.program.root.node, this.#links);
    return this.#schema;
  }

  /** The data, or what is wrong with it. */
  readonly validate = (data: unknown, options?: ValidateOptions): Result<T> =>
    this.#passes(data, options?.context)
      ? { valid: true, value: data as T }
      : this.#failure(data, options?.context);

  /**
   * The data, typed.
   *
   * @throws {ValidationError} if it is not valid.
   */
  readonly assert = (data: unknown, options?: ValidateOptions): T => {
    const result = this.validate(data, options);
    if (result.valid) return result.value;
    throw new ValidationError(result);
  };

  /** Parses JSON with exact numbers and validates it. Issues get a line and column; bad JSON is one. */
  readonly validateJson = (text: string, options?: ValidateOptions): Result<T> => {
    let data: unknown;
    try {
      data = parseJson(text);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      return this.#syntaxFailure(error);
    }
    const result = this.validate(data, options);
    if (!result.valid) addPositions(result.issues, text);
    return result;
  };

  /** The result in one of the specification's formats, with annotations if the data is valid. */
  readonly output = ((data: unknown, format: OutputFormat, options?: ValidateOptions) => {
    checkFormat(format, "flag", "basic", "detailed", "verbose");
    if (format === "flag") return { valid: this.#passes(data, options?.context) };
    const result = format === "verbose" ? undefined : this.validate(data, options);
    if (result?.valid === false) return result.tree.output(format as "basic" | "detailed");
    const unit = this.#report(data, true, options?.context);
    return outputOf(unit, format, this.#wordingFor(data), this.#settings.limits.maxOutputSize);
  }) as {
    (data: unknown, format: "flag", options?: ValidateOptions): FlagOutput;
    (data: unknown, format: Exclude<OutputFormat, "flag">, options?: ValidateOptions): OutputUnit;
    (data: unknown, format: OutputFormat, options?: ValidateOptions): FlagOutput | OutputUnit;
  };

  /** Validates a copy of the data with the changes that the options ask for. */
  readonly normalize = (data: unknown, given: NormalizeOptions = {}): Result<T> => {
    const options = checked(given, NORMALIZE_OPTIONS, "normalize");
    const { maxDepth, maxOutputSize } = this.#settings.limits;
    try {
      const normalizer = new Normalizer(this.#explain(), options, maxOutputSize);
      const changed = normalizer.normalize(this.#engine.program.root, data);
      return this.validate(deepCopy(changed, maxDepth), options);
    } catch (error) {
      return rethrow(error);
    }
  };

  /** The Standard Schema interface, by which frameworks and form libraries take a validator. */
  get "~standard"(): StandardProperties<T> {
    const convert = ({ target }: JsonSchemaRequest): Record<string, unknown> => {
      const { draft, value } = this.schema;
      const own = draft.replace(/^\d/, "draft-$&");
      if (target !== own)
        throw new Error(`this schema is written in ${own}, and cannot be given as ${target}`);
      return typeof value === "boolean"
        ? value
          ? {}
          : { not: {} }
        : (deepCopy(value, Infinity) as never);
    };
    return {
      version: 1,
      vendor: "jsonvet",
      validate: (value, options) => {
        const result = this.validate(value, options?.libraryOptions);
        return result.valid ? { value: result.value } : { issues: result.issues };
      },
      jsonSchema: { input: convert, output: convert },
    };
  }

  #passes(data: unknown, context: unknown): boolean {
    const engine = this.#engine;
    if (context === undefined || !engine.program.tracksPath) return engine.is(data);
    try {
      return engine.passes(
        engine.program.root,
        data,
        engine.maxDepth,
        new Run(engine.maxDepth, context),
      );
    } catch (error) {
      return rethrow(error);
    }
  }

  #explain(): Explainer {
    this.#explainer ??= new Explainer(this.#engine);
    return this.#explainer;
  }

  #report(data: unknown, exhaustive: boolean, context: unknown): Unit {
    const reporter = new Reporter(
      this.#explain(),
      this.#settings.limits.maxErrors,
      exhaustive,
      context,
    );
    if (exhaustive) reporter.unitsLeft = this.#settings.limits.maxOutputSize;
    return reporter.report(this.#engine.program.root, data);
  }

  #wordingFor(data: unknown): Wording {
    const { messages, omitValues, limits } = this.#settings;
    this.#wording ??= {
      messages,
      display: rememberingDisplay(),
      omitValues,
      maxErrors: limits.maxErrors,
      overrides: this.#engine.program.schemas.some(({ node }) =>
        Object.hasOwn(node.value as object, "errorMessage"),
      ),
    };
    return new Wording(this.#wording, data);
  }

  #failure(data: unknown, context: unknown): Result<T> {
    return failureOf(this.#report(data, false, context), this.#wordingFor(data));
  }

  #syntaxFailure({ reason, line, column }: JsonSyntaxError): Result<T> {
    const unit = new Unit(new Site(this.#engine.program.root, undefined), undefined, false);
    unit.fault = fault("syntax", { reason });
    const result = failureOf(
      unit,
      new Wording({ ...this.#wordingFor(undefined).settings, overrides: false }, undefined),
    );
    Object.assign(result.issues[0] as Issue, { line, column });
    return result;
  }
}

function failureOf(unit: Unit, wording: Wording): Result<never> & { valid: false } {
  const root = new Place(unit, undefined);
  const issues = wording.issuesAt(root);
  const tree = new ErrorNode(wording.describe(root), () => causesOf(root, wording));
  return { valid: false, issues, tree, truncated: wording.truncated };
}

function addPositions(issues: readonly Issue[], text: string): void {
  const root = readJson(text, true).span;
  const positionAt = positionFinder(text);
  for (const issue of issues) {
    const span = spanAt(root, issue.path);
    Object.assign(issue, positionAt(isAboutName(issue) ? span.nameStart : span.start));
  }
}

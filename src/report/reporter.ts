import { explainerFor } from "#explainer";
import type { Engine } from "../engines/engine.js";
import { rememberingDisplay } from "../errors/display.js";
import type { Refinement } from "../errors/issue.js";
import { formatPointer, type Key } from "../json/pointer.js";
import type { Position } from "../json/position.js";
import type { Trials } from "./choose/trials.js";
import { Evaluator } from "./evaluate/evaluator.js";
import { PreparedSchemas } from "./evaluate/preparation.js";
import { type OutputFormat, type OutputUnit, outputOf } from "./output.js";
import { SchemaLocation } from "./schema-location.js";
import { causesOf, ErrorNode, type Refusal } from "./tree.js";
import { LocatedUnit, Unit, unitTo, type Violation, violation } from "./unit.js";
import { layered, type ReportOptions } from "./word/call.js";
import { leadsToOverride } from "./word/overrides.js";
import { leadsToSecret } from "./word/secrets.js";
import { type ReportSettings, Wording, type WordingSettings } from "./word/wording.js";

/** All that a validator says beyond yes or no. It is made when the first such thing is asked for. */
export class Reporter {
  readonly #engine: Engine;
  readonly #settings: WordingSettings;
  readonly #prepared: PreparedSchemas;
  readonly #explainer: ReturnType<typeof explainerFor>;

  constructor(engine: Engine, settings: ReportSettings) {
    const { omitValues, errorMessages } = settings;
    this.#engine = engine;
    const { root } = engine.program;
    this.#settings = {
      ...settings,
      isCoerced: false,
      givenPath: undefined,
      display: rememberingDisplay(),
      overrides: errorMessages && leadsToOverride(root),
      withSecrets: !omitValues && leadsToSecret(root) ? root : undefined,
    };
    this.#prepared = new PreparedSchemas(engine.backend);
    this.#explainer = explainerFor(
      engine,
      this.#settings,
      this.#prepared,
      this.#refusal.bind(this),
    );
  }

  #evaluator(exhaustive: boolean, context: unknown): Evaluator {
    return new Evaluator(this.#engine, this.#prepared, this.#settings.limits, exhaustive, context);
  }

  #settingsFor({ messages: own, isCoerced = false, givenPath }: ReportOptions): WordingSettings {
    const settings = this.#settings;
    if (own === undefined && !isCoerced && !givenPath) return settings;
    const messages = own === undefined ? settings.messages : layered(own, settings.messages);
    return { ...settings, messages, isCoerced, givenPath };
  }

  /** Why the data is not valid. */
  refusal(data: unknown, options: ReportOptions): Refusal {
    return this.#explainer?.refusal(data, options) ?? this.#refusal(data, options);
  }

  /** The same for data that has had no verdict yet, while failures come one after another. */
  nextRefusal(data: unknown, messages: ReportOptions["messages"]): Refusal | undefined {
    return this.#explainer?.isInStreak ? this.#explainer.refusal(data, { messages }) : undefined;
  }

  /** @param found The root's unit, if generated code has made it already. */
  #refusal(data: unknown, options: ReportOptions, found?: Unit): Refusal {
    const { context, byField = false } = options;
    const evaluator = this.#evaluator(false, context);
    evaluator.unfilled = options.unfilled;
    const wording = new Wording(this.#settingsFor(options), data);
    const result = refusalOf(found ?? evaluator.evaluateRoot(data), wording, byField, evaluator);
    if (result.issues.length > 0) return result;
    // A getter, or a check of the user's, has changed its answer. The refusal stands, and says so.
    const unit = this.#atRoot({ ...violation("false", {}), message: result.tree.message });
    return refusalOf(unit, wording, byField);
  }

  /** The issues that a user's `refine` found in valid data. */
  refinementRefusal(data: unknown, found: readonly Refinement[], options: ReportOptions): Refusal {
    const location = new SchemaLocation(this.#engine.program.root);
    const causes = found.map(({ path = [], message }) => {
      const fault = { ...violation("false", { isRefinement: true }), isCustom: true, message };
      return unitTo(location, data, path, fault);
    });
    const wording = new Wording({ ...this.#settingsFor(options), overrides: false }, data);
    return refusalOf(new Unit(location, data, false, causes), wording, options.byField ?? false);
  }

  /** Why the text is not JSON, as the one issue of a result. */
  syntaxRefusal(params: object, path: Key[], position: Position, options: ReportOptions): Refusal {
    const wording = new Wording(
      { ...this.#settingsFor(options), overrides: false, withSecrets: undefined },
      undefined,
    );
    const located = new LocatedUnit(this.#atRoot(violation("syntax", params)), undefined);
    const failure = { ...wording.describe(located), path, instanceLocation: formatPointer(path) };
    const tree = new ErrorNode(failure, []);
    return { valid: false, issues: [{ ...failure, ...position }], tree, truncated: false };
  }

  /** An output that takes in the schemas that pass, for their annotations. */
  exhaustive(data: unknown, format: OutputFormat, options: ReportOptions): OutputUnit {
    const unit = this.#evaluator(true, options.context).evaluateRoot(data);
    return outputOf(unit, format, new Wording(this.#settingsFor(options), data));
  }

  #atRoot(found: Violation): Unit {
    return unitTo(new SchemaLocation(this.#engine.program.root), undefined, [], found);
  }
}

function refusalOf(unit: Unit, wording: Wording, byField: boolean, trials?: Trials): Refusal {
  const root = new LocatedUnit(unit, undefined);
  const issues = wording.issuesAt(root, trials, byField);
  const tree = new ErrorNode(wording.describe(root), () => causesOf(root, wording));
  return { valid: false, issues, tree, truncated: wording.truncated };
}

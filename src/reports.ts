import type { Settings } from "./compilation/settings.js";
import type { Engine } from "./engines/engine.js";
import { Explainer } from "./engines/report/explainer.js";
import { Reporter } from "./engines/report/reporter.js";
import { causesOf } from "./errors/causes.js";
import { rememberingDisplay } from "./errors/display.js";
import { type OutputFormat, type OutputUnit, outputOf } from "./errors/output.js";
import { Place } from "./errors/place.js";
import { Site } from "./errors/site.js";
import { ErrorNode } from "./errors/tree.js";
import { fault, Unit } from "./errors/unit.js";
import { Wording, type WordingSettings } from "./errors/wording.js";
import { formatPointer, type Key } from "./json/pointer.js";
import type { Position } from "./json/position.js";
import type { Result } from "./validator.js";

type Refusal = Result<never> & { valid: false };

/** All that a validator says beyond yes or no. It is made when the first such thing is asked for. */
export class Reports {
  readonly explainer: Explainer;
  readonly #limits: Settings["limits"];
  readonly #wording: WordingSettings;

  constructor(engine: Engine, { messages, omitValues, limits }: Settings) {
    this.explainer = new Explainer(engine);
    this.#limits = limits;
    this.#wording = {
      messages,
      omitValues,
      display: rememberingDisplay(),
      maxErrors: limits.maxErrors,
      overrides: engine.program.schemas.some(({ node }) =>
        Object.hasOwn(node.value as object, "errorMessage"),
      ),
    };
  }

  /** Why the data is not valid. */
  refusal(data: unknown, context: unknown): Refusal {
    const reporter = new Reporter(this.explainer, this.#limits, false, context);
    const wording = new Wording(this.#wording, data);
    const result = refusalOf(reporter.report(data), wording);
    if (result.issues.length > 0) return result;
    // A getter, or a check of the user's, has changed its answer. The refusal stands, and says so.
    const unit = new Unit(new Site(this.explainer.engine.program.root, undefined), false);
    unit.fault = { ...fault("false", {}), message: result.tree.message };
    return refusalOf(unit, wording);
  }

  /** Why the text is not JSON, as the one issue of a result. */
  syntaxRefusal(params: object, path: Key[], position: Position): Refusal {
    const site = new Site(this.explainer.engine.program.root, undefined);
    const unit = new Unit(site, false);
    unit.fault = fault("syntax", params);
    const wording = new Wording({ ...this.#wording, overrides: false }, undefined);
    const failure = {
      ...wording.describe(new Place(unit, undefined)),
      path,
      instanceLocation: formatPointer(path),
    };
    return {
      valid: false,
      issues: [{ ...failure, ...position }],
      tree: new ErrorNode(failure, []),
      truncated: false,
    };
  }

  /** An output that takes in the schemas that pass, for their annotations. */
  exhaustive(data: unknown, format: OutputFormat, context: unknown): OutputUnit {
    const unit = new Reporter(this.explainer, this.#limits, true, context).report(data);
    return outputOf(unit, format, new Wording(this.#wording, data), this.#limits.maxOutputSize);
  }
}

function refusalOf(unit: Unit, wording: Wording): Refusal {
  const root = new Place(unit, undefined);
  const issues = wording.issuesAt(root);
  const tree = new ErrorNode(wording.describe(root), () => causesOf(root, wording));
  return { valid: false, issues, tree, truncated: wording.truncated };
}

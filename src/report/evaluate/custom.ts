import { BaseEvaluation, validatorOfRule } from "../../engines/custom.js";
import type { Key } from "../../json/pointer.js";
import type { KeywordFailure } from "../../program/evaluation.js";
import type { CustomRule, Schema } from "../../program/rule.js";
import { Unit, violation } from "../unit.js";
import type { Application } from "./application.js";

/** Runs a user's keyword, and keeps what it reports. */
export class ReportingEvaluation extends BaseEvaluation {
  readonly #application: Application;
  /** Failures that it reported, subschemas that passed, and annotations. */
  readonly #kept: Unit[] = [];
  /** Subschemas that failed since its last report. */
  #causes: Unit[] = [];

  constructor(application: Application, rule: CustomRule) {
    super(rule, application.value, application.depthLeft, application.evaluator.run);
    this.#application = application;
  }

  report(): void {
    const application = this.#application;
    const { evaluator } = application;
    const violations = evaluator.violations;
    if (this.verdict(validatorOfRule(this.rule))) {
      evaluator.violations = violations;
      if (evaluator.exhaustive) application.add(true, this.#kept);
      return;
    }
    for (const cause of this.#causes) application.takeEvaluated(cause);
    const failures = [...this.#kept.filter(({ valid }) => !valid), ...this.#causes];
    if (failures.length === 0)
      application.fail({ ...violation(application.keyword, {}), isCustom: true });
    else application.add(false, failures);
  }

  override fail({ message, params = {}, at }: KeywordFailure = {}): false {
    const { keyword, evaluator } = this.#application;
    const found = { keyword, params, isCustom: true, message, reasons: undefined };
    const causes = this.#causes;
    const unit = this.#application.leaf(found, at);
    evaluator.violations++;
    this.#kept.push(unit);
    if (causes.length > 0) {
      // The causes are placed from the instance, so the unit that holds them stays there. Its own
      // words are an issue too, at the place that the keyword named.
      unit.key = undefined;
      unit.children = causes;
      unit.relevant = [this.#application.leaf(found, at), ...causes];
      for (const cause of causes) this.#application.takeEvaluated(cause);
    }
    this.#causes = [];
    return super.fail();
  }

  override annotate(value: unknown): void {
    const unit = new Unit(this.#application.location, this.instance, true);
    unit.annotation = { value };
    this.#kept.push(unit);
  }

  markEvaluated(key: Key): void {
    this.#application.evaluated?.set(key, true);
  }

  protected applyAt(
    schema: Schema,
    value: unknown,
    relation: "self" | "part" | "derived",
    key: Key | undefined,
  ): boolean {
    const application = this.#application;
    const unit =
      relation === "self"
        ? application.apply(schema)
        : application.evaluator.apply(
            schema,
            value,
            this.depthLeft - +(relation === "part"),
            false,
          );
    if (unit !== application.evaluator.passed) unit.at(key);
    if (!unit.valid) this.#causes.push(unit);
    else if (relation !== "derived") this.#kept.push(unit);
    if (unit.valid && relation === "self") application.takeEvaluated(unit);
    return unit.valid;
  }
}

import { fault, Unit } from "../../errors/unit.js";
import type { Key } from "../../json/pointer.js";
import type { KeywordFailure } from "../../rules/evaluation.js";
import type { CustomRule, Schema } from "../../rules/rule.js";
import { BaseEvaluation } from "../custom.js";
import type { Frame } from "./frame.js";

/** Runs a user's keyword, and keeps what it reports. */
export class ReportingEvaluation extends BaseEvaluation {
  readonly #frame: Frame;
  /** Failures that it reported, subschemas that passed, and annotations. */
  readonly #kept: Unit[] = [];
  /** Subschemas that failed since its last report. */
  #causes: Unit[] = [];

  constructor(frame: Frame, rule: CustomRule) {
    super(rule, frame.value, frame.depthLeft, frame.reporter.run);
    this.#frame = frame;
  }

  report(): void {
    const frame = this.#frame;
    const { reporter } = frame;
    const faults = reporter.faults;
    if (this.verdict()) {
      reporter.faults = faults;
      if (reporter.exhaustive) frame.add(true, this.#kept);
      return;
    }
    for (const cause of this.#causes) frame.absorb(cause);
    const failures = [...this.#kept.filter(({ valid }) => !valid), ...this.#causes];
    if (failures.length === 0) frame.fail(fault(frame.keyword, {}));
    else frame.add(false, failures);
  }

  override fail({ message, params = {}, at }: KeywordFailure = {}): false {
    const { keyword, reporter } = this.#frame;
    const found = { keyword, params, message, reasons: undefined };
    const causes = this.#causes;
    const unit = this.#frame.leaf(found, at);
    reporter.faults++;
    this.#kept.push(unit);
    if (causes.length > 0) {
      // The causes are placed from the instance, so the unit that holds them stays there. Its own
      // words are an issue too, at the place that the keyword named.
      unit.key = undefined;
      unit.children = causes;
      unit.blamed = [this.#frame.leaf(found, at), ...causes];
      for (const cause of causes) this.#frame.absorb(cause);
    }
    this.#causes = [];
    return super.fail();
  }

  override annotate(value: unknown): void {
    const unit = new Unit(this.#frame.site, true);
    unit.annotation = { value };
    this.#kept.push(unit);
  }

  markEvaluated(key: Key): void {
    this.#frame.evaluated?.set(key, true);
  }

  protected applyAt(
    schema: Schema,
    value: unknown,
    relation: "self" | "part" | "derived",
    key: Key | undefined,
  ): boolean {
    const frame = this.#frame;
    const unit =
      relation === "self"
        ? frame.apply(schema)
        : frame.reporter.apply(schema, value, this.depthLeft - +(relation === "part"), false);
    if (unit !== frame.reporter.explainer.passed) unit.at(key);
    if (!unit.valid) this.#causes.push(unit);
    else if (relation !== "derived") this.#kept.push(unit);
    if (unit.valid && relation === "self") frame.absorb(unit);
    return unit.valid;
  }
}

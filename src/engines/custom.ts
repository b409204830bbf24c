import { contentChecks } from "../content/content.js";
import { equal, findDuplicate } from "../json/equality.js";
import { tooDeep } from "../json/limits.js";
import { type Key, valueAt } from "../json/pointer.js";
import type {
  Evaluation,
  KeywordFailure,
  KeywordValidator,
  Subschema,
} from "../program/evaluation.js";
import type { CustomRule, Schema } from "../program/rule.js";
import type { Check, Run } from "./run.js";
import { attempt } from "./stateful.js";

/** A user's keyword as it is, or `contentSchema` in the form of one. */
export function validatorOfRule({ check, schemas: [schema] }: CustomRule): KeywordValidator {
  if (typeof check === "function") return check;
  const parse = contentChecks(check)?.parse;
  return (text, evaluation) => {
    // Text that cannot be read is the fault of a sibling, which reports it.
    const value = typeof text === "string" ? parse?.(text) : undefined;
    return (
      value === undefined || evaluation.applyToValue(schema as never, value) || evaluation.fail()
    );
  };
}

/** What a user's keyword sees. The verdict engines and the reporter each fill in the rest. */
export abstract class BaseEvaluation implements Evaluation {
  protected readonly rule: CustomRule;
  protected readonly instance: unknown;
  protected readonly depthLeft: number;
  protected readonly run: Run;
  #failed = false;

  constructor(rule: CustomRule, instance: unknown, depthLeft: number, run: Run) {
    this.rule = rule;
    this.instance = instance;
    this.depthLeft = depthLeft;
    this.run = run;
  }

  /** Runs the keyword. A reported failure counts, whatever the keyword then returns. */
  verdict(validate: KeywordValidator): boolean {
    const valid: unknown = validate(this.instance, this);
    if (typeof valid !== "boolean") throw new TypeError("a keyword must return true or false");
    return valid && !this.#failed;
  }

  get path(): Key[] {
    this.run.impurities++;
    return this.run.path?.slice(0, this.run.maxDepth - this.depthLeft) ?? [];
  }

  get context(): unknown {
    return this.run.context;
  }

  apply(subschema: Subschema, key?: Key): boolean {
    if (key === undefined)
      return this.applyAt(this.#own(subschema), this.instance, "self", undefined);
    if (this.depthLeft <= 0) tooDeep();
    this.run.step(this.depthLeft, key);
    return this.applyAt(this.#own(subschema), valueAt(this.instance, [key]), "part", key);
  }

  applyToValue(subschema: Subschema, value: unknown): boolean {
    return this.applyAt(this.#own(subschema), value, "derived", undefined);
  }

  fail(_failure?: KeywordFailure): false {
    this.#failed = true;
    return false;
  }

  equal(a: unknown, b: unknown): boolean {
    return equal(a, b, this.depthLeft);
  }

  findDuplicate(items: readonly unknown[]): [number, number] | undefined {
    return findDuplicate(items, this.depthLeft);
  }

  annotate(_value: unknown): void {}

  abstract markEvaluated(key: Key): void;

  protected abstract applyAt(
    schema: Schema,
    value: unknown,
    relation: "self" | "part" | "derived",
    key: Key | undefined,
  ): boolean;

  #own(subschema: unknown): Schema {
    const schema = this.rule.schemas.find((each) => each === subschema);
    if (schema === undefined)
      throw new TypeError("a keyword can apply only the subschemas that it compiled");
    return schema;
  }
}

class VerdictEvaluation extends BaseEvaluation {
  checks!: readonly Check[];
  evaluated: Set<Key> | undefined = undefined;

  markEvaluated(key: Key): void {
    this.evaluated?.add(key);
  }

  protected applyAt(
    schema: Schema,
    value: unknown,
    relation: "self" | "part" | "derived",
  ): boolean {
    const check = this.checks[
      this.rule.schemas.indexOf(schema) * 2 + +(relation === "self")
    ] as Check;
    return attempt(check, value, this.depthLeft - +(relation === "part"), this.run);
  }
}

/** @param checks Two for each of the rule's subschemas: for other values, and for the instance. */
export function custom(
  { rule, tracked }: { rule: CustomRule; tracked: boolean },
  checks: readonly Check[],
): Check {
  const validate = validatorOfRule(rule);
  return (value, depthLeft, run) => {
    const evaluation = new VerdictEvaluation(rule, value, depthLeft, run);
    evaluation.checks = checks;
    if (tracked) {
      evaluation.evaluated = new Set();
      run.marks?.push(evaluation.evaluated);
    }
    return evaluation.verdict(validate);
  };
}

// The rules that apply subschemas to the value itself.

import { targetIn } from "../../engines/run.js";
import { withFound } from "../../errors/params.js";
import { valueAt } from "../../json/pointer.js";
import { declarationsOf } from "../../program/declarations.js";
import { Role } from "../../program/role.js";
import type { ConditionalRule, ReferenceRule, Schema, UnionRule } from "../../program/rule.js";
import { acceptsAll } from "../../program/trivial.js";
import { ambiguityOf } from "../choose/ambiguity.js";
import type { Branches } from "../choose/branches.js";
import { sampleCauses } from "../choose/causes.js";
import type { FailedUnion } from "../choose/choices.js";
import { offence } from "../choose/offence.js";
import { closestOf } from "../choose/ranking.js";
import { NO_UNITS, type Unit, unitTo, type Violation, violation } from "../unit.js";
import type { Application } from "./application.js";
import { prohibitionOf, quoted, titleOf } from "./quoting.js";

/** For a keyword that passes if its one subschema did. */
function follow(application: Application, unit: Unit): void {
  application.takeEvaluated(unit);
  if (!unit.valid || application.evaluator.exhaustive) application.add(unit.valid, [unit]);
}

/** For a keyword that passes though its subschema fails, which only the verbose output shows. */
function passDespite(application: Application, schema: Schema): void {
  const unit = application.pass();
  if (unit === undefined) return;
  unit.pending = application.evaluator.later(application.depthLeft, () => {
    unit.children = [application.evaluate(schema)];
  });
}

export function evaluateAll(application: Application, schemas: readonly Schema[]): void {
  for (const schema of schemas) {
    const unit = application.apply(schema);
    application.takeEvaluated(unit);
    application.collect(unit);
  }
  application.gather();
}

export function evaluateNot(application: Application, schema: Schema): void {
  const { value } = application;
  if (!application.passes(schema)) passDespite(application, schema);
  else if (acceptsAll(schema)) application.fail(violation("false", {}));
  else {
    const passes = (inner: Schema, item: unknown): boolean =>
      application.evaluator.passes(inner, item, application.depthLeft - 1);
    const [path, params] = offence(schema, value, prohibitionOf, passes);
    const found = (part: unknown, more?: object): Violation =>
      violation(application.keyword, withFound({ schema: quoted(schema), ...more }, part));
    const unit = application.fail(found(value, path.length === 0 ? params : undefined));
    if (path.length > 0)
      unit.relevant = [unitTo(unit.location, value, path, found(valueAt(value, path), params))];
  }
}

export function evaluateConditional(application: Application, rule: ConditionalRule): void {
  const { condition, whenTrue, whenFalse } = rule;
  const { exhaustive } = application.evaluator;
  const holds = application.passes(condition);
  if (!holds) passDespite(application, condition);
  else if (exhaustive || application.evaluated)
    follow(application, application.evaluate(condition));
  const consequence = holds ? whenTrue : whenFalse;
  if (consequence === undefined) return;
  application.moveToKeyword(holds ? "then" : "else", Role.Consequence);
  follow(application, application.apply(consequence));
}

export function evaluateReference(application: Application, rule: ReferenceRule): void {
  const { evaluator, value, depthLeft } = application;
  const { run } = evaluator;
  const { guard } = rule;
  const outer = run.entered;
  if (rule.mayCycle) {
    if (run.isInside(guard, value, depthLeft)) {
      application.fail(violation("refCycle", {}));
      return;
    }
    run.entered = { guard, value, depthLeft, outer };
  }
  follow(application, application.evaluate(targetIn(run.scope, rule)));
  run.entered = outer;
}

/** Explains the branches that the data was meant for. The others wait until the tree is read. */
export function evaluateUnion(
  application: Application,
  rule: UnionRule,
  branches: Branches<Schema>,
): void {
  const { keyword, evaluator, location, value } = application;
  const { likely, others, otherForms, mismatch } = branches.candidates(value);
  const { violations } = evaluator;
  let passed: Map<Schema, Unit> | undefined;
  const tried = likely.map((schema) => {
    const unit = likely.length === 1 ? application.evaluate(schema) : application.apply(schema);
    evaluator.violations = violations;
    if (unit.valid) passed = (passed ?? new Map()).set(schema, unit);
    return unit;
  });
  for (const schema of others) {
    if (application.passes(schema))
      passed = (passed ?? new Map()).set(schema, application.apply(schema));
  }
  const matches = passed === undefined ? NO_UNITS : [...passed.values()];
  const valid = rule.kind === "any" ? matches.length > 0 : matches.length === 1;
  for (const match of matches) application.takeEvaluated(match, valid);
  if (valid && !evaluator.exhaustive) return;

  const unit = application.add(valid, matches);
  unit.relevant = NO_UNITS;
  if (passed === undefined || evaluator.exhaustive) {
    unit.pending = evaluator.later(application.depthLeft, () => {
      const known = new Map(passed);
      for (const [index, schema] of likely.entries()) known.set(schema, tried[index] as Unit);
      unit.children = rule.schemas.map(
        (schema) => known.get(schema) ?? application.evaluate(schema),
      );
    });
  }
  if (valid) return;
  evaluator.violations++;
  if (passed !== undefined) {
    const passing = rule.schemas.flatMap((schema, index) =>
      passed?.has(schema)
        ? {
            index,
            title: titleOf(schema),
            mentions: declarationsOf(schema),
            quote: () => quoted(schema),
          }
        : [],
    );
    const [found, cause] = ambiguityOf(value, passing);
    unit.violation = found;
    if (cause) unit.relevant = [unitTo(location, value, [], cause)];
    return;
  }
  unit.violation = violation(keyword, {});
  if (tried.length === 1 && otherForms === undefined) {
    application.takeEvaluated(tried[0] as Unit, false);
    unit.relevant = tried;
  } else if (mismatch === undefined) {
    const [closest, summary] = closestOf(failedUnion(unit), tried, otherForms);
    for (const each of closest) application.takeEvaluated(each, false);
    unit.relevant = summary ? [unitTo(location, value, summary.path, summary.violation)] : closest;
  } else {
    const { key, violation } = mismatch;
    unit.relevant = [unitTo(location, value, key === undefined ? [] : [key], violation)];
    application.markAllAttempted();
  }
}

function failedUnion({ location, instance }: Unit): FailedUnion<Unit> {
  return {
    keyword: location.keyword as string,
    instance,
    choices: location.declarations.conditions,
    causesOf: sampleCauses,
    mentionsOf: (branch) => branch.location.declarations,
    failing: (found) => unitTo(location, instance, [], found),
  };
}

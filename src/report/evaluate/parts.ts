// The rules about an array's items, and what they share with those about an object's members.

import { tooDeep } from "../../json/limits.js";
import { type JsonObject, partKeys } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import type { ContainsRule, ItemsRule, Schema } from "../../program/rule.js";
import { refusesAll } from "../../program/trivial.js";
import { NO_UNITS, type Unit, type Violation, violation } from "../unit.js";
import type { Application } from "./application.js";
import { formsOf, quoted } from "./quoting.js";

export function enterParts(application: Application): void {
  if (application.depthLeft <= 0) tooDeep();
}

/** Collects the unit of one part, if it needs one. False once there is no room for more failures. */
export function visitPart(
  application: Application,
  schema: Schema,
  value: unknown,
  key: Key,
): boolean {
  const { evaluator, depthLeft } = application;
  evaluator.step(depthLeft, key);
  application.evaluated?.set(key, true);
  return (
    evaluator.skips(schema, value, depthLeft - 1) || evaluatePart(application, schema, value, key)
  );
}

function evaluatePart(application: Application, schema: Schema, value: unknown, key: Key): boolean {
  const { evaluator } = application;
  const unit = evaluator.evaluate(schema, value, application.depthLeft - 1, false).at(key);
  application.collect(unit);
  if (unit.valid) return true;
  if (refusesAll(schema)) {
    unit.violation = refusal(application.keyword, key);
    unit.relevant = NO_UNITS;
  }
  return !evaluator.isFull;
}

/** Adds the keyword's unit. @param whole Whether the walk went on to its end. */
export function leaveParts(application: Application, whole: boolean): Unit | undefined {
  const unit = application.gather();
  if (whole || unit === undefined) return unit;
  unit.truncated = true;
  application.markAllAttempted();
  return unit;
}

/** Says what the schema `false` means under this keyword. */
export function refusal(keyword: string, key: Key): Violation {
  if (typeof key === "number")
    return violation(keyword === "prefixItems" ? "items" : keyword, { index: key });
  const isDeclared = keyword === "properties" || keyword === "patternProperties";
  return violation(isDeclared ? "false" : keyword, { name: key });
}

export function evaluateUnevaluated(application: Application, schema: Schema): void {
  const { evaluator, value, evaluated } = application;
  enterParts(application);
  const attempted = new Set<Key | undefined>();
  let whole = true;
  for (const key of partKeys(value)) {
    if (evaluated?.get(key)) continue;
    if (evaluated?.has(key)) attempted.add(key);
    const { violations } = evaluator;
    whole = visitPart(application, schema, (value as JsonObject)[key], key);
    if (attempted.has(key)) evaluator.violations = violations;
    if (!whole) break;
  }
  const unit = leaveParts(application, whole);
  if (unit !== undefined) unit.relevant = unit.relevant.filter(({ key }) => !attempted.has(key));
}

export function evaluateItems(application: Application, rule: ItemsRule): void {
  enterParts(application);
  leaveParts(application, visitItems(application, rule));
}

function visitItems(application: Application, { prefix, from, rest }: ItemsRule): boolean {
  const array = application.value as readonly unknown[];
  // Of the items that `false` refuses, the first says it all.
  const isClosed = rest?.value === false;
  for (let index = rest === undefined ? 0 : from; index < array.length; index++) {
    const schema = index < prefix.length ? prefix[index] : rest;
    if (schema === undefined) break;
    if (!visitPart(application, schema, array[index], index)) return false;
    if (!isClosed) continue;
    application.markAllAttempted();
    break;
  }
  return true;
}

export function evaluateContains(application: Application, rule: ContainsRule): void {
  const { evaluator, depthLeft } = application;
  const { schema, min = 1, max = Infinity } = rule;
  enterParts(application);
  const matches: Unit[] = [];
  for (const [index, item] of (application.value as readonly unknown[]).entries()) {
    evaluator.step(depthLeft, index);
    if (!evaluator.passes(schema, item, depthLeft - 1)) continue;
    if (rule.evaluates) application.evaluated?.set(index, true);
    matches.push(
      evaluator.exhaustive
        ? evaluator.evaluate(schema, item, depthLeft - 1, false).at(index)
        : evaluator.passed,
    );
  }
  const count = matches.length;
  if (count >= min && count <= max) {
    if (evaluator.exhaustive) application.add(true, matches).relevant = NO_UNITS;
    return;
  }
  if (count > max) application.moveToKeyword("maxContains");
  else if (rule.min !== undefined) application.moveToKeyword("minContains");
  const limit = count > max ? max : min;
  const accepted = formsOf(schema);
  const params = { limit, count, schema: quoted(schema), ...(accepted && { accepted }) };
  application.fail(violation(application.keyword, params));
}

// The rules about an object's members.

import { hasMember, type JsonObject, memberNames, scanFor } from "../../json/members.js";
import { matcherOf } from "../../patterns/pattern.js";
import { type DependentRule, isSchema, type MembersRule, type Schema } from "../../program/rule.js";
import { acceptsAll } from "../../program/trivial.js";
import { violation } from "../unit.js";
import type { Application } from "./application.js";
import { enterParts, leaveParts, visitPart } from "./parts.js";

/** Up to this many required names, a scan for each is quicker than asking for it. */
const FEW_NAMES = 8;

export function evaluateMembers(application: Application, rule: MembersRule): void {
  enterParts(application);
  const isIdle = rule.rest !== undefined && (application.allNamed || acceptsAll(rule.rest));
  if (isIdle && application.evaluated === undefined && !application.evaluator.exhaustive) return;
  leaveParts(application, visitMembers(application, rule));
}

function visitMembers(application: Application, { named, patterns, rest }: MembersRule): boolean {
  const object = application.value as JsonObject;
  if (ArrayBuffer.isView(object)) return true;
  // `Object.values` is quicker than `object[name]` in a loop that every schema shares.
  const values = Object.values(object);
  let count = 0;
  let known = 0;
  for (const name in object) {
    if (count === values.length) break;
    const value = values[count++];
    if (value === undefined) continue;
    let schema = rest === undefined ? named.get(name) : named.has(name) ? undefined : rest;
    for (let index = 0; index < patterns.length; index++) {
      const entry = patterns[index] as MembersRule["patterns"][number];
      if (!matcherOf(entry[0]).test(name)) continue;
      schema = undefined;
      if (entry[1] !== undefined && !visitPart(application, entry[1], value, name)) return false;
    }
    if (schema === undefined) continue;
    if (!visitPart(application, schema, value, name)) return false;
    known++;
  }
  if (rest === undefined && known === values.length) application.allNamed = true;
  return true;
}

export function evaluateNames(application: Application, schema: Schema): void {
  const { keyword, evaluator, depthLeft } = application;
  enterParts(application);
  const whole = memberNames(application.value as JsonObject).every((name) => {
    evaluator.step(depthLeft, name);
    const inner = evaluator.apply(schema, name, depthLeft - 1, false);
    if (inner.valid) return true;
    application.collect(application.leaf(violation(keyword, { name }, [inner]), name));
    return !evaluator.isFull;
  });
  leaveParts(application, whole);
}

export function evaluateRequired(application: Application, names: readonly string[]): void {
  const { keyword, evaluator } = application;
  const object = application.value as JsonObject;
  let complete = true;
  for (let index = 0; index < names.length; index++) {
    const missing = names[index] as string;
    const present =
      names.length > FEW_NAMES
        ? hasMember(object, missing)
        : scanFor(object, missing) !== undefined;
    if (present) continue;
    application.fail(violation(keyword, { missing }));
    complete = false;
    if (evaluator.isFull) break;
  }
  if (complete) application.pass();
}

export function evaluateDependent(application: Application, { demands }: DependentRule): void {
  const object = application.value as JsonObject;
  for (const [present, demand] of demands) {
    if (!hasMember(object, present)) continue;
    if (isSchema(demand)) {
      const unit = application.apply(demand);
      application.takeEvaluated(unit);
      if (demand.value === false) {
        unit.violation = violation("not", { schema: { required: [present] }, present: [present] });
      }
      application.collect(unit);
      continue;
    }
    for (const missing of demand) {
      if (hasMember(object, missing)) continue;
      application.collect(application.leaf(violation(application.keyword, { missing, present })));
      application.evaluator.violations++;
    }
  }
  application.gather();
}

// What the reports on an object's members and on an array's items have in common.
import { closest } from "../../errors/closest.js";
import { type Fault, fault, NO_UNITS, type Unit } from "../../errors/unit.js";
import { tooDeep } from "../../json/limits.js";
import { hasMember, type JsonObject, partKeys } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import type { Schema } from "../../rules/rule.js";
import type { Frame } from "./frame.js";

/** A suggestion costs a search through every name, so only this many failures get one. */
const MOST_SUGGESTIONS = 50;

export function maySuggest({ reporter }: Frame): boolean {
  return reporter.faults <= MOST_SUGGESTIONS;
}

export function enterParts(frame: Frame): void {
  if (frame.depthLeft <= 0) tooDeep();
}

/** Collects the unit of one part, if it needs one. False once there is no room for more failures. */
export function visitPart(frame: Frame, schema: Schema, value: unknown, key: Key): boolean {
  const { reporter, depthLeft } = frame;
  reporter.step(depthLeft, key);
  frame.evaluated?.set(key, true);
  return reporter.skips(schema, value, depthLeft - 1) || explainPart(frame, schema, value, key);
}

function explainPart(frame: Frame, schema: Schema, value: unknown, key: Key): boolean {
  const { reporter } = frame;
  const unit = reporter.explain(schema, value, frame.depthLeft - 1, false).at(key);
  frame.collect(unit);
  if (unit.valid) return true;
  if (reporter.explainer.guide(schema).refusesAll) {
    unit.fault = refusal(frame, key);
    unit.blamed = NO_UNITS;
  }
  return !reporter.isFull;
}

/** Adds the keyword's unit. @param whole Whether the walk went on to its end. */
export function leaveParts(frame: Frame, whole: boolean): Unit | undefined {
  const unit = frame.gather();
  if (whole || unit === undefined) return unit;
  unit.cut = true;
  frame.excuseAll();
  return unit;
}

/** Says what the schema `false` means under the frame's keyword. */
function refusal(frame: Frame, key: Key): Fault {
  const { keyword, schema } = frame;
  if (typeof key === "number") {
    return fault(keyword === "prefixItems" ? "items" : keyword, { index: key });
  }
  const name = key;
  if (keyword === "properties" || keyword === "patternProperties") return fault("false", { name });
  const declared = frame.guide.declaredNames(keyword === "unevaluatedProperties");
  const suggestion = maySuggest(frame) ? closest(name, declared) : undefined;
  if (suggestion !== undefined && !hasMember(frame.value as JsonObject, suggestion)) {
    return fault(keyword, { name, suggestion });
  }
  const patterns: string[] = [];
  for (const { rule } of schema.steps) {
    if (rule.kind !== "members" || rule.rest === undefined) continue;
    for (const [{ source }] of rule.patterns) patterns.push(source);
  }
  return fault(keyword, patterns.length === 0 ? { name } : { name, patterns });
}

export function reportUnevaluated(frame: Frame, schema: Schema): void {
  const { reporter, value, evaluated } = frame;
  enterParts(frame);
  const excused = new Set<Key | undefined>();
  let whole = true;
  for (const key of partKeys(value)) {
    if (evaluated?.get(key)) continue;
    if (evaluated?.has(key)) excused.add(key);
    const { faults } = reporter;
    whole = visitPart(frame, schema, (value as JsonObject)[key], key);
    if (excused.has(key)) reporter.faults = faults;
    if (!whole) break;
  }
  const unit = leaveParts(frame, whole);
  if (unit !== undefined) unit.blamed = unit.blamed.filter(({ key }) => !excused.has(key));
}

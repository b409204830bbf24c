// Reports on the rules about an object's members.

import { closest } from "../../errors/closest.js";
import { fault } from "../../errors/unit.js";
import { hasMember, type JsonObject, memberNames, scanFor } from "../../json/members.js";
import { type DependentRule, type MembersRule, Schema } from "../../rules/rule.js";
import type { Frame } from "./frame.js";
import { acceptsAll } from "./gist.js";
import { enterParts, leaveParts, maySuggest, visitPart } from "./parts.js";

/** Up to this many required names, a scan for each is quicker than asking for it. */
const FEW_NAMES = 8;

export function reportMembers(frame: Frame, rule: MembersRule): void {
  enterParts(frame);
  const isIdle = rule.rest !== undefined && (frame.allNamed || acceptsAll(rule.rest));
  if (isIdle && frame.evaluated === undefined && !frame.reporter.exhaustive) return;
  leaveParts(frame, visitMembers(frame, rule));
}

function visitMembers(frame: Frame, { named, patterns, rest }: MembersRule): boolean {
  const object = frame.value as JsonObject;
  if (ArrayBuffer.isView(object)) return true;
  // As in the closures' walks, and for the same reason.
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
      if (!entry[0].matcher.test(name)) continue;
      schema = undefined;
      if (entry[1] !== undefined && !visitPart(frame, entry[1], value, name)) return false;
    }
    if (schema === undefined) continue;
    if (!visitPart(frame, schema, value, name)) return false;
    known++;
  }
  if (rest === undefined && known === values.length) frame.allNamed = true;
  return true;
}

export function reportNames(frame: Frame, schema: Schema): void {
  const { keyword, reporter, depthLeft } = frame;
  enterParts(frame);
  const whole = memberNames(frame.value as JsonObject).every((name) => {
    reporter.step(depthLeft, name);
    const inner = reporter.apply(schema, name, depthLeft - 1, false);
    if (inner.valid) return true;
    frame.collect(frame.leaf(fault(keyword, { name }, [inner]), name));
    return !reporter.isFull;
  });
  leaveParts(frame, whole);
}

export function reportRequired(frame: Frame, names: readonly string[]): void {
  const { keyword, reporter } = frame;
  const object = frame.value as JsonObject;
  let complete = true;
  for (let index = 0; index < names.length; index++) {
    const missing = names[index] as string;
    const present =
      names.length > FEW_NAMES
        ? hasMember(object, missing)
        : scanFor(object, missing) !== undefined;
    if (present) continue;
    const similar = maySuggest(frame) ? closest(missing, memberNames(object)) : undefined;
    const isTypo =
      similar !== undefined &&
      !names.includes(similar) &&
      !frame.guide.declaredNames(true).includes(similar);
    frame.fail(fault(keyword, isTypo ? { missing, similar } : { missing }));
    complete = false;
    if (reporter.isFull) break;
  }
  if (complete) frame.pass();
}

export function reportDependent(frame: Frame, { demands }: DependentRule): void {
  const object = frame.value as JsonObject;
  for (const [present, demand] of demands) {
    if (!hasMember(object, present)) continue;
    if (demand instanceof Schema) {
      const unit = frame.apply(demand);
      frame.absorb(unit);
      if (demand.node.value === false) {
        unit.fault = fault("not", { schema: { required: [present] }, present: [present] });
      }
      frame.collect(unit);
      continue;
    }
    for (const missing of demand) {
      if (hasMember(object, missing)) continue;
      frame.collect(frame.leaf(fault(frame.keyword, { missing, present })));
      frame.reporter.faults++;
    }
  }
  frame.gather();
}

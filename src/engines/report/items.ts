// Reports on the rules about an array's items.

import { fault, NO_UNITS, type Unit } from "../../errors/unit.js";
import type { ContainsRule, ItemsRule } from "../../rules/rule.js";
import type { Frame } from "./frame.js";
import { quoted } from "./gist.js";
import { enterParts, leaveParts, visitPart } from "./parts.js";

export function reportItems(frame: Frame, rule: ItemsRule): void {
  enterParts(frame);
  leaveParts(frame, visitItems(frame, rule));
}

function visitItems(frame: Frame, { prefix, from, rest }: ItemsRule): boolean {
  const array = frame.value as readonly unknown[];
  // Of the items that `false` refuses, the first says it all.
  const isClosed = rest?.node.value === false;
  for (let index = rest === undefined ? 0 : from; index < array.length; index++) {
    const schema = index < prefix.length ? prefix[index] : rest;
    if (schema === undefined) break;
    if (!visitPart(frame, schema, array[index], index)) return false;
    if (!isClosed) continue;
    frame.excuseAll();
    break;
  }
  return true;
}

export function reportContains(frame: Frame, rule: ContainsRule): void {
  const { reporter, depthLeft } = frame;
  const { schema, min = 1, max = Infinity } = rule;
  enterParts(frame);
  const matches: Unit[] = [];
  for (const [index, item] of (frame.value as readonly unknown[]).entries()) {
    reporter.step(depthLeft, index);
    if (!reporter.passes(schema, item, depthLeft - 1)) continue;
    if (rule.evaluates) frame.evaluated?.set(index, true);
    matches.push(
      reporter.exhaustive
        ? reporter.explain(schema, item, depthLeft - 1, false).at(index)
        : reporter.explainer.passed,
    );
  }
  const count = matches.length;
  if (count >= min && count <= max) {
    if (reporter.exhaustive) frame.add(true, matches).blamed = NO_UNITS;
    return;
  }
  if (count > max) frame.turnTo("maxContains");
  else if (rule.min !== undefined) frame.turnTo("minContains");
  const limit = count > max ? max : min;
  frame.fail(fault(frame.keyword, { limit, count, schema: quoted(schema) }));
}

import { withFound } from "../../errors/params.js";
import { hasType, type Kind, typeOfKind } from "../../json/kinds.js";
import { isObject } from "../../json/members.js";
import type { ConditionalRule, ReferenceRule, Schema, Step } from "../../rules/rule.js";
import { ReportingEvaluation } from "./custom.js";
import type { Frame } from "./frame.js";
import { acceptsAll, presentNames, quoted } from "./gist.js";
import * as parts from "./parts.js";
import { reportUnion } from "./unions.js";
import { fault, NO_UNITS, type Unit } from "./unit.js";

/** Applies one keyword's rule, and adds what came of it to the frame. */
export function reportStep(frame: Frame, { keyword, rule }: Step, kind: Kind): void {
  const { reporter, value, room } = frame;
  const type = typeOfKind(kind);
  switch (rule.kind) {
    case "type": {
      const fits = hasType(value, rule.types);
      frame.conclude(
        keyword,
        fits ? undefined : fault(keyword, withFound({ expected: [...rule.types] }, value)),
      );
      return;
    }
    case "assert": {
      const holds =
        (rule.type !== undefined && rule.type !== type) ||
        reporter.explainer.test(rule, kind)(value, room, reporter.run);
      frame.conclude(
        keyword,
        holds ? undefined : fault(keyword, rule.params(value as never, room)),
      );
      return;
    }
    case "all":
      reportAll(frame, keyword, rule.schemas);
      return;
    case "any":
    case "one":
      reportUnion(frame, keyword, rule);
      return;
    case "not":
      reportNot(frame, keyword, rule.schema);
      return;
    case "conditional":
      reportConditional(frame, keyword, rule);
      return;
    case "reference":
      reportReference(frame, keyword, rule);
      return;
    case "custom":
      new ReportingEvaluation(frame, keyword, rule).report();
      return;
    case "members":
      if (type === "object") parts.reportMembers(frame, keyword, rule);
      else frame.conclude(keyword, undefined);
      return;
    case "required":
      if (type === "object") parts.reportRequired(frame, keyword, rule.names);
      else frame.conclude(keyword, undefined);
      return;
    case "names":
      if (type === "object") parts.reportNames(frame, keyword, rule.schema);
      else frame.conclude(keyword, undefined);
      return;
    case "dependent":
      if (type === "object") parts.reportDependent(frame, keyword, rule);
      else frame.conclude(keyword, undefined);
      return;
    case "items":
      if (type === "array") parts.reportItems(frame, keyword, rule);
      else frame.conclude(keyword, undefined);
      return;
    case "contains":
      if (type === "array") parts.reportContains(frame, keyword, rule);
      else frame.conclude(keyword, undefined);
      return;
    case "unevaluated":
      if (type === rule.type) parts.reportUnevaluated(frame, keyword, rule);
      else frame.conclude(keyword, undefined);
      return;
  }
}

function keep(frame: Frame, keyword: string, unit: Unit): void {
  frame.absorb(unit);
  if (!unit.valid || frame.reporter.exhaustive) frame.add(keyword, unit.valid, [unit]);
}

function reportAll(frame: Frame, keyword: string, schemas: readonly Schema[]): void {
  let units: Unit[] | undefined;
  for (const schema of schemas) {
    const unit = frame.apply(schema);
    frame.absorb(unit);
    if (unit.valid && !frame.reporter.exhaustive) continue;
    units ??= [];
    units.push(unit);
  }
  frame.gather(keyword, units);
}

/** For a subschema whose failure is no error: its unit is made only if the output asks for it. */
function aside(frame: Frame, unit: Unit | undefined, schema: Schema): void {
  if (unit === undefined || !frame.reporter.exhaustive) return;
  unit.pending = frame.reporter.later(frame.room, () => {
    unit.children = [frame.explain(schema)];
  });
}

function reportNot(frame: Frame, keyword: string, schema: Schema): void {
  if (frame.reporter.passes(schema, frame.value, frame.room)) {
    const present = isObject(frame.value) ? presentNames(schema, frame.value) : undefined;
    const params = withFound({ schema: quoted(schema), ...(present && { present }) }, frame.value);
    frame.conclude(keyword, acceptsAll(schema) ? fault("false", {}) : fault(keyword, params));
  } else {
    frame.conclude(keyword, undefined);
    aside(frame, frame.units?.at(-1), schema);
  }
}

function reportConditional(
  frame: Frame,
  keyword: string,
  { condition, whenTrue, whenFalse }: ConditionalRule,
): void {
  const { reporter } = frame;
  const holds = reporter.passes(condition, frame.value, frame.room);
  if (holds && (reporter.exhaustive || frame.evaluated))
    keep(frame, keyword, frame.explain(condition));
  else if (reporter.exhaustive) aside(frame, frame.add(keyword, true, NO_UNITS), condition);
  const consequence = holds ? whenTrue : whenFalse;
  if (consequence !== undefined) keep(frame, holds ? "then" : "else", frame.apply(consequence));
}

function reportReference(frame: Frame, keyword: string, rule: ReferenceRule): void {
  const { reporter, value, room } = frame;
  const { run } = reporter;
  const outer = run.entered;
  if (rule.mayCycle) {
    const guard = reporter.explainer.engine.planner.guardOf(rule);
    if (run.isInside(guard, value, room)) {
      frame.conclude(keyword, fault("refCycle", {}));
      return;
    }
    run.entered = { guard, value, room, outer };
  }
  keep(frame, keyword, frame.explain(run.targetOf(rule)));
  run.entered = outer;
}

// How each kind of rule is reported on.
import { wrongType } from "../../errors/params.js";
import { fault } from "../../errors/unit.js";
import { type Kind, typeOfKind } from "../../json/kinds.js";
import { PASS } from "../../plans/plan.js";
import type { Rule, Schema } from "../../rules/rule.js";
import { ReportingEvaluation } from "./custom.js";
import type { Explainer } from "./explainer.js";
import type { Frame } from "./frame.js";
import type { Task } from "./guide.js";
import { reportContains, reportItems } from "./items.js";
import { reportAll, reportConditional, reportNot, reportReference } from "./logic.js";
import { reportDependent, reportMembers, reportNames, reportRequired } from "./members.js";
import { reportUnevaluated } from "./parts.js";
import { reportUnion } from "./unions.js";

type Report = Task["report"];

/** `undefined` if the rule has nothing to say about values of this kind. */
export function reportFor(
  rule: Rule,
  owner: Schema,
  kind: Kind,
  explainer: Explainer,
): Report | undefined {
  const on = (type: string, report: Report): Report | undefined =>
    type === typeOfKind(kind) ? report : undefined;
  const test = (params: (frame: Frame) => object): Report | undefined => {
    const plan = explainer.engine.planner.rule(rule, kind, false);
    if (plan === PASS) return undefined;
    const check = explainer.engine.checkOf(plan);
    return (frame) => {
      if (check(frame.value, frame.depthLeft, frame.reporter.run)) frame.pass();
      else frame.fail(fault(frame.keyword, params(frame)));
    };
  };
  switch (rule.kind) {
    case "type":
      return test(({ value }) => wrongType(rule.types, value));
    case "assert":
      return test(({ value, depthLeft }) => rule.params(value as never, depthLeft));
    case "all":
      return (frame) => reportAll(frame, rule.schemas);
    case "any":
    case "one": {
      const branches = explainer.branches(owner, rule);
      return (frame) => reportUnion(frame, rule, branches);
    }
    case "not":
      return (frame) => reportNot(frame, rule.schema);
    case "conditional":
      return (frame) => reportConditional(frame, rule);
    case "reference":
      return (frame) => reportReference(frame, rule);
    case "custom":
      return (frame) => new ReportingEvaluation(frame, rule).report();
    case "members":
      return on("object", (frame) => reportMembers(frame, rule));
    case "required":
      return on("object", (frame) => reportRequired(frame, rule.names));
    case "names":
      return on("object", (frame) => reportNames(frame, rule.schema));
    case "dependent":
      return on("object", (frame) => reportDependent(frame, rule));
    case "items":
      return on("array", (frame) => reportItems(frame, rule));
    case "contains":
      return on("array", (frame) => reportContains(frame, rule));
    case "unevaluated":
      return on(rule.type, (frame) => reportUnevaluated(frame, rule.schema));
  }
}

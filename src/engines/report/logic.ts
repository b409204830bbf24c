// Reports on the rules that apply subschemas to the value itself. Unions have a file of their own.
import { withFound } from "../../errors/params.js";
import { fault, type Unit } from "../../errors/unit.js";
import { isObject } from "../../json/members.js";
import type { ConditionalRule, ReferenceRule, Schema } from "../../rules/rule.js";
import type { Frame } from "./frame.js";
import { acceptsAll, presentNames, quoted } from "./gist.js";

/** For a keyword that passes if its one subschema did. */
function follow(frame: Frame, unit: Unit): void {
  frame.absorb(unit);
  if (!unit.valid || frame.reporter.exhaustive) frame.add(unit.valid, [unit]);
}

/** For a keyword that passes though its subschema fails, which only the verbose output shows. */
function passDespite(frame: Frame, schema: Schema): void {
  const unit = frame.pass();
  if (unit === undefined) return;
  unit.pending = frame.reporter.later(frame.depthLeft, () => {
    unit.children = [frame.explain(schema)];
  });
}

export function reportAll(frame: Frame, schemas: readonly Schema[]): void {
  for (const schema of schemas) {
    const unit = frame.apply(schema);
    frame.absorb(unit);
    frame.collect(unit);
  }
  frame.gather();
}

export function reportNot(frame: Frame, schema: Schema): void {
  const { value } = frame;
  if (!frame.passes(schema)) passDespite(frame, schema);
  else if (acceptsAll(schema)) frame.fail(fault("false", {}));
  else {
    const present = isObject(value) ? presentNames(schema, value) : undefined;
    const params = { schema: quoted(schema), ...(present && { present }) };
    frame.fail(fault(frame.keyword, withFound(params, value)));
  }
}

export function reportConditional(frame: Frame, rule: ConditionalRule): void {
  const { condition, whenTrue, whenFalse } = rule;
  const { exhaustive } = frame.reporter;
  const holds = frame.passes(condition);
  if (!holds) passDespite(frame, condition);
  else if (exhaustive || frame.evaluated) follow(frame, frame.explain(condition));
  const consequence = holds ? whenTrue : whenFalse;
  if (consequence === undefined) return;
  frame.turnTo(holds ? "then" : "else");
  follow(frame, frame.apply(consequence));
}

export function reportReference(frame: Frame, rule: ReferenceRule): void {
  const { reporter, value, depthLeft } = frame;
  const { run } = reporter;
  const outer = run.entered;
  if (rule.mayCycle) {
    const guard = reporter.explainer.engine.planner.guardOf(rule);
    if (run.isInside(guard, value, depthLeft)) {
      frame.fail(fault("refCycle", {}));
      return;
    }
    run.entered = { guard, value, depthLeft, outer };
  }
  follow(frame, frame.explain(run.targetOf(rule)));
  run.entered = outer;
}

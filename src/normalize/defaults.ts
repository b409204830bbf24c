import type { Backend } from "../engines/backend.js";
import { kindOf } from "../json/kinds.js";
import { valueAt } from "../json/pointer.js";
import { FAIL } from "../plans/plan.js";
import { leadsTo } from "../program/graph.js";
import { Role } from "../program/role.js";
import type { Rule, Schema } from "../program/rule.js";
import { following, subschemasIn } from "../program/subschemas.js";

/** A default counts even beside a `$ref` that hides its siblings, since its author meant it. */
export function ownDefault({ value }: Schema): unknown {
  return valueAt(value, ["default"]);
}

/**
 * A shared definition often has `default: null` beside a type that refuses it. Filled in through a
 * reference, that would blame data which never had the member. Text may yet be coerced.
 */
export function isUsable(schema: Schema, { builder }: Backend): boolean {
  const value = ownDefault(schema);
  return typeof value === "string" || builder.slot(schema).plan(kindOf(value)) !== FAIL;
}

/** Whether a default holds an array or object that could get defaults of its own. */
export function canGrow(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

/** The subschemas that edits come from. The others, such as `if` and `contains`, only test a value. */
const edited = following(Role.Demand | Role.Member | Role.Item | Role.Unevaluated);

const hasDefault = /* @__PURE__ */ leadsTo(
  (schema) => ownDefault(schema) !== undefined,
  following(Role.Always),
);

/** Whether a member or item, at any depth, may get a default. Normalising need not go anywhere else. */
export const leadsToDefault = /* @__PURE__ */ leadsTo(
  ({ steps }) =>
    steps.some(({ rule }) => partsWithDefaults(rule).some((part) => part && hasDefault(part))),
  edited,
);

/** Whether a default applies only under a condition, or in a branch of a union. */
export const leadsToConditionalDefault = /* @__PURE__ */ leadsTo(
  ({ steps }) => subschemasIn(steps, Role.Choice | Role.Unevaluated).some(leadsToDefault),
  edited,
);

function partsWithDefaults(rule: Rule): readonly (Schema | undefined)[] {
  return rule.kind === "members"
    ? [...rule.named.values()]
    : rule.kind === "items"
      ? rule.prefix
      : [];
}

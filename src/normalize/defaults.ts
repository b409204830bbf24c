import { applied, reachable, searchFor } from "../compilation/analysis.js";
import type { Backend } from "../engines/backend.js";
import { kindOf } from "../json/kinds.js";
import { getMember, isObject } from "../json/members.js";
import { FAIL } from "../plans/plan.js";
import { type Rule, Schema } from "../program/rule.js";

/** Also beside a `$ref` that hides it: authors of old drafts write that, and mean it. */
export function ownDefault({ node }: Schema): unknown {
  return isObject(node.value) ? getMember(node.value, "default") : undefined;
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

/** Whether a member or item, at any depth, may get a default. Normalising need not go anywhere else. */
export const leadsToDefault = /* @__PURE__ */ searchFor(
  ({ steps }) => steps.some(({ rule }) => partsWithDefaults(rule).some(hasDefault)),
  edited,
);

/** Whether a default applies only under a condition, or in a branch of a union. */
export const leadsToConditionalDefault = /* @__PURE__ */ searchFor(
  ({ steps }) =>
    steps.some(({ rule }) => !CERTAIN.includes(rule.kind) && edited(rule).some(leadsToDefault)),
  edited,
);

const CERTAIN: readonly Rule["kind"][] = ["all", "reference", "members", "items"];
/** These only test a value: no edit comes from inside them. */
const TESTS: readonly Rule["kind"][] = ["not", "contains", "names", "custom"];

function edited(rule: Rule): Schema[] {
  const schemas = rule.kind === "conditional" ? [rule.whenTrue, rule.whenFalse] : applied(rule);
  return TESTS.includes(rule.kind) ? [] : schemas.filter((schema) => schema instanceof Schema);
}

function partsWithDefaults(rule: Rule): readonly (Schema | undefined)[] {
  return rule.kind === "members"
    ? [...rule.named.values()]
    : rule.kind === "items"
      ? rule.prefix
      : [];
}

function hasDefault(start: Schema | undefined): boolean {
  const always = (rule: Rule): Schema[] =>
    rule.kind === "all" || rule.kind === "reference" ? edited(rule) : [];
  return (
    start !== undefined &&
    [...reachable(start, always)].some((schema) => ownDefault(schema) !== undefined)
  );
}

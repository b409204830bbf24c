import { applied } from "../compilation/analysis.js";
import { getMember, isObject } from "../json/members.js";
import type { Rule } from "../rules/rule.js";
import { Schema } from "../rules/rule.js";

/** Also beside a `$ref` that hides it: authors of old drafts write that, and mean it. */
export function ownDefault({ node }: Schema): unknown {
  return isObject(node.value) ? getMember(node.value, "default") : undefined;
}

/** Whether a default holds an array or object that could get defaults of its own. */
export function canGrow(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

/** Tells which schemas can lead to a default, so that normalising need not go anywhere else. */
export class DefaultSearch {
  readonly #known = new Map<Schema, boolean>();

  /** Whether a member or item, at any depth beneath the schema, may get a default. */
  fills(start: Schema): boolean {
    const reached = new Set([start]);
    for (const schema of reached) {
      const known = this.#known.get(schema);
      if (known === false) continue;
      if (known || schema.steps.some(({ rule }) => partsWithDefaults(rule).some(hasDefault))) {
        this.#known.set(start, true);
        return true;
      }
      for (const { rule } of schema.steps) for (const next of edited(rule)) reached.add(next);
    }
    for (const schema of reached) this.#known.set(schema, false);
    return false;
  }

  /** Whether some default applies only under a condition, or in a branch of a union. */
  fillsConditionally(start: Schema): boolean {
    const reached = new Set([start]);
    for (const { steps } of reached) {
      for (const { rule } of steps) {
        const next = edited(rule).filter((schema) => this.fills(schema));
        if (next.length > 0 && !CERTAIN.includes(rule.kind)) return true;
        for (const schema of next) reached.add(schema);
      }
    }
    return false;
  }
}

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
  const schemas = new Set(start && [start]);
  for (const schema of schemas) {
    if (ownDefault(schema) !== undefined) return true;
    for (const { rule } of schema.steps) {
      if (rule.kind === "all" || rule.kind === "reference")
        for (const next of edited(rule)) schemas.add(next);
    }
  }
  return false;
}

import { applied, leadingTo, successors } from "../compilation/analysis.js";
import type { Backend } from "../engines/backend.js";
import { kindOf } from "../json/kinds.js";
import { getMember, isObject } from "../json/members.js";
import { FAIL } from "../plans/plan.js";
import type { Rule } from "../rules/rule.js";
import { Schema } from "../rules/rule.js";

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

/** Tells which schemas lead to one that passes a test. Each is looked at once. */
class Search {
  readonly #known = new Map<Schema, boolean>();
  readonly #test: (rule: Rule) => boolean;
  readonly #shared: Search | undefined;

  constructor(test: (rule: Rule) => boolean, shared: Search | undefined) {
    this.#test = test;
    this.#shared = shared;
  }

  finds(start: Schema): boolean {
    if (start.isShared && this.#shared) return this.#shared.finds(start);
    const known = this.#known.get(start);
    if (known !== undefined) return known;
    const fresh = new Set([start]);
    for (const schema of fresh) {
      for (const next of successors(schema, edited))
        if (!this.#known.has(next) && !(next.isShared && this.#shared)) fresh.add(next);
    }
    const passes = (schema: Schema): boolean =>
      fresh.has(schema) ? schema.steps.some(({ rule }) => this.#test(rule)) : this.finds(schema);
    const found = leadingTo(fresh, passes, edited);
    for (const schema of fresh) this.#known.set(schema, found.has(schema));
    return found.has(start);
  }
}

/** Tells where defaults are, so that normalising need not go anywhere else. */
export class DefaultSearch {
  /** For a member or item, at any depth, that may get a default. */
  readonly any: Search;
  /** For a default that applies only under a condition, or in a branch of a union. */
  readonly conditional: Search;

  constructor(shared: DefaultSearch | undefined) {
    this.any = new Search((rule) => partsWithDefaults(rule).some(hasDefault), shared?.any);
    this.conditional = new Search(
      (rule) => !CERTAIN.includes(rule.kind) && edited(rule).some((next) => this.any.finds(next)),
      shared?.conditional,
    );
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

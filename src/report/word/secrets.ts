// Values under `writeOnly: true` or `format: "password"` are never quoted. A keyword anywhere in the
// schema may fail on one, so this goes by the place in the data, through every branch and condition.

import { applied, appliedInPlace, searchFor } from "../../compilation/analysis.js";
import { type Key, valueAt } from "../../json/pointer.js";
import { schemasFor } from "../../program/declarations.js";
import { type Rule, Schema } from "../../program/rule.js";

/** Also beside a `$ref` that hides it, since its author meant it. */
function isSecret({ node: { value } }: Schema): boolean {
  return valueAt(value, ["writeOnly"]) === true || valueAt(value, ["format"]) === "password";
}

export const leadsToSecret = /* @__PURE__ */ searchFor(isSecret);

/** The schemas that a rule might apply to a part. The steps of a pointer are text, even for items. */
function mightApply(rule: Rule, key: Key): readonly unknown[] {
  if (rule.kind === "members") return schemasFor(rule, key);
  if (rule.kind === "items") return /^\d+$/.test(String(key)) ? schemasFor(rule, Number(key)) : [];
  const isForParts = rule.kind === "contains" || rule.kind === "unevaluated";
  return isForParts || rule.kind === "custom" ? applied(rule) : [];
}

/** What is secret at one place in the data, and inside it. */
export class Secrets {
  /** Whether the whole value is. */
  readonly isSecret: boolean;
  /** Whether it, or any part of it, may be. */
  readonly holdsSecret: boolean;
  readonly #rules: Rule[] = [];
  readonly #parts = new Map<Key, Secrets>();

  constructor(roots: readonly unknown[]) {
    const schemas = new Set<Schema>();
    const add = (schema: unknown): unknown =>
      schema instanceof Schema && leadsToSecret(schema) && schemas.add(schema);
    roots.forEach(add);
    for (const { steps } of schemas) {
      for (const { rule } of steps) {
        this.#rules.push(rule);
        appliedInPlace(rule).forEach(add);
      }
    }
    this.isSecret = [...schemas].some(isSecret);
    this.holdsSecret = schemas.size > 0;
  }

  at(path: readonly Key[]): Secrets {
    return path.reduce((outer: Secrets, key) => outer.#part(key), this);
  }

  #part(key: Key): Secrets {
    if (this.isSecret || !this.holdsSecret) return this;
    const part =
      this.#parts.get(key) ?? new Secrets(this.#rules.flatMap((rule) => mightApply(rule, key)));
    this.#parts.set(key, part);
    return part;
  }
}

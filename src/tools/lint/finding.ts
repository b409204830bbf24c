import type { Key } from "../../json/pointer.js";
import type { ResolvedSchema } from "../../validator.js";

/** The kinds of mistake that `lint` finds. */
export type LintRule =
  | "unknown-keyword"
  | "other-draft"
  | "unknown-format"
  | "ignored-sibling"
  | "idle-keyword"
  | "unsatisfiable"
  | "forbidden-required"
  | "invalid-default"
  | "invalid-example"
  | "broken-definition";

/** A mistake in a schema. */
export interface Finding {
  rule: LintRule;
  message: string;
  /** The way to the mistake from the root of the schema's document. */
  path: Key[];
}

export function finding(
  rule: LintRule,
  schema: ResolvedSchema,
  steps: readonly Key[],
  message: string,
): Finding {
  return { rule, message, path: [...schema.path, ...steps] };
}

import { closest } from "../../errors/closest.js";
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
  | "broken-definition"
  | "misplaced-keyword"
  | "unreachable-type"
  | "single-item-tuple"
  | "misspelt-required"
  | "equal-branches"
  | "slashed-pattern"
  | "backspace-in-pattern"
  | "half-anchored-pattern"
  | "misread-pattern"
  | "unportable-pattern"
  | "slow-pattern"
  | "back-reference"
  | "repeated-name";

const RULES: readonly LintRule[] = [
  "unknown-keyword",
  "other-draft",
  "unknown-format",
  "ignored-sibling",
  "idle-keyword",
  "unsatisfiable",
  "forbidden-required",
  "invalid-default",
  "invalid-example",
  "broken-definition",
  "misplaced-keyword",
  "unreachable-type",
  "single-item-tuple",
  "misspelt-required",
  "equal-branches",
  "slashed-pattern",
  "backspace-in-pattern",
  "half-anchored-pattern",
  "misread-pattern",
  "unportable-pattern",
  "slow-pattern",
  "back-reference",
  "repeated-name",
];

/** What is wrong with a list of rules' names, if anything. */
export function faultInRules(names: readonly unknown[]): string | undefined {
  const unknown = names.find((name) => !RULES.includes(name as LintRule));
  if (unknown === undefined) return undefined;
  const near = closest(String(unknown), RULES);
  return `"${unknown}" is not a rule; ${near ? `did you mean "${near}"?` : `use ${RULES.join(", ")}`}`;
}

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

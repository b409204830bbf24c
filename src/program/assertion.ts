import { type Content, contentChecks } from "../content/content.js";
import { formatPredicate, type KnownFormat, type Predicate } from "../formats/table.js";
import { isFiniteNumber, type JsonNumber } from "../json/numbers.js";
import type { Pattern } from "../patterns/pattern.js";

/** `limit` is a double wherever one equals the number that was `written`, which issues show. */
interface Limit {
  readonly limit: JsonNumber;
  readonly written: JsonNumber;
}

/** A test of one value that applies no subschema. */
export type Assertion =
  | { readonly test: "values"; readonly values: readonly unknown[]; readonly isConstant?: boolean }
  | ({ readonly test: "range"; readonly operator: Operator } & Limit)
  | ({ readonly test: "multiple" } & Limit)
  | { readonly test: "integer" }
  | { readonly test: "size"; readonly min: number; readonly max: number }
  | { readonly test: "pattern"; readonly pattern: Pattern }
  | { readonly test: "unique" }
  | PredicateAssertion;

/** The other two stand for `type`, in plans. */
export type KeywordAssertion = Exclude<Assertion, { test: "integer" | "finite" }>;

export type Operator = "<" | "<=" | ">" | ">=";

/** The assertions that call one function. A built-in function is named, and only a user's is held. */
type PredicateAssertion =
  | { readonly test: "finite" }
  | { readonly test: "format"; readonly name: string; readonly check: KnownFormat["check"] }
  | { readonly test: "encoding" | "mediaType"; readonly content: Content };

export function predicateOf(assertion: PredicateAssertion): Predicate {
  switch (assertion.test) {
    case "finite":
      return isFiniteNumber;
    case "format":
      return formatPredicate(assertion.check);
    default:
      // A keyword makes this assertion only where the content has that check.
      return contentChecks(assertion.content)?.[assertion.test] as Predicate;
  }
}

/** The values of a rule, or a plan, that stands for `const` or `enum`. */
export function listedBy(rule: {
  kind: string;
  assertion?: Assertion;
}): readonly unknown[] | undefined {
  return rule.kind === "assert" && rule.assertion?.test === "values"
    ? rule.assertion.values
    : undefined;
}

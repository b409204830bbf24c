// Rules are what keywords mean. They keep the shape and the locations of the schema, so reports
// are made from them; verdicts come from the plans that they are rewritten into.

import type { Content } from "../content/content.js";
import type { JsonType } from "../json/kinds.js";
import type { Pattern } from "../patterns/pattern.js";
import type { KeywordAssertion } from "./assertion.js";
import type { Discriminator, KeywordValidator } from "./evaluation.js";
import type { Place } from "./place.js";
import type { Role } from "./role.js";

export interface AssertRule {
  readonly kind: "assert";
  /** Values of other types pass. `undefined` means every value is tested. */
  readonly type: JsonType | undefined;
  readonly assertion: KeywordAssertion;
}

export interface ReferenceRule {
  readonly kind: "reference";
  /** Identifies this reference, so that a run can tell when it enters it again. */
  readonly guard: number;
  /** Filled in once the reference is resolved. */
  target: Schema;
  /** Set if the target depends on the dynamic scope: the anchor's number, and each possible target. */
  dynamic: { readonly anchor: number; readonly targets: readonly Schema[] } | undefined;
  /** Whether it can lead back to itself on the same value. */
  mayCycle: boolean;
}

/** What one schema says about members. Each schema in it may be compiled, or still as written. */
export interface MemberSchemas<S> {
  /** A name, or a pattern, without a schema only says that `rest` does not apply there. */
  readonly named: ReadonlyMap<string, S | undefined>;
  readonly patterns: readonly (readonly [Pattern, S | undefined])[];
  readonly rest: S | undefined;
}

export interface MembersRule extends MemberSchemas<Schema> {
  readonly kind: "members";
}

export interface ItemsRule {
  readonly kind: "items";
  readonly prefix: readonly Schema[];
  /** The first index that `rest` applies to. */
  readonly from: number;
  readonly rest: Schema | undefined;
}

export interface ContainsRule {
  readonly kind: "contains";
  readonly schema: Schema;
  readonly min: number | undefined;
  readonly max: number | undefined;
  /** Whether the items that match count as evaluated. */
  readonly evaluates: boolean;
}

export interface ConditionalRule {
  readonly kind: "conditional";
  readonly condition: Schema;
  readonly whenTrue: Schema | undefined;
  readonly whenFalse: Schema | undefined;
}

/** Tells the two kinds of demand in a `DependentRule` apart. */
export function isSchema(demand: readonly string[] | Schema): demand is Schema {
  return !Array.isArray(demand);
}

export interface DependentRule {
  readonly kind: "dependent";
  /** What the presence of each member demands: other members, or a schema. */
  readonly demands: readonly (readonly [string, readonly string[] | Schema])[];
}

export interface UnionRule {
  readonly kind: "any" | "one";
  readonly schemas: readonly Schema[];
}

export interface UnevaluatedRule {
  readonly kind: "unevaluated";
  readonly type: "array" | "object";
  readonly schema: Schema;
}

export interface CustomRule {
  readonly kind: "custom";
  /** A user's keyword; or for `contentSchema`, the content whose value its one schema applies to. */
  readonly check: KeywordValidator | Content;
  /** What the user registered. Two uses of one definition with one value mean the same. */
  readonly definition?: { compile(value: never, context: never): unknown };
  readonly schemas: readonly Schema[];
}

export type Rule =
  | { readonly kind: "type"; readonly types: readonly JsonType[] }
  | AssertRule
  | { readonly kind: "all"; readonly schemas: readonly Schema[] }
  | UnionRule
  | { readonly kind: "not"; readonly schema: Schema }
  | ConditionalRule
  | ReferenceRule
  | MembersRule
  | { readonly kind: "names"; readonly schema: Schema }
  | { readonly kind: "required"; readonly names: readonly string[] }
  | DependentRule
  | ItemsRule
  | ContainsRule
  | UnevaluatedRule
  | CustomRule;

/** A rule, and the keyword that it came from. */
export interface Step {
  readonly keyword: string;
  readonly role: Role;
  readonly rule: Rule;
}

/** Pairs of a dynamic anchor's number and its target's. */
export type Binds = readonly (readonly [number, number])[];

/** A keyword whose value describes the data; with a type, as `contentEncoding` has, only such data. */
export type Annotation = string | readonly [keyword: string, type: JsonType];

/** One schema, lowered to rules. The compilation fills it in. */
export interface Schema {
  /** The schema as it was written. */
  readonly value: unknown;
  readonly place: Place;
  annotations: readonly Annotation[];
  /** Its rules; `unevaluated` ones come last. */
  steps: readonly Step[];
  /** A small number that no other schema of a program has. */
  id: number;
  /** Whether it belongs to the compiler, and is the same in every program that reaches it. */
  isShared: boolean;
  /** The dynamic anchors that come into scope when it is applied. */
  binds: Binds | undefined;
  discriminator: Discriminator | undefined;
  /** How many references lead here. Later compilations add theirs to a shared schema. */
  referrers: number;
  /** The longest chain of schemas that it applies to one value; `Infinity` if one is a cycle. */
  height: number;
  /** How many schemas it would hold with every reference inlined; `Infinity` if it leads to a cycle. */
  size: number;
  /** Whether `size` is so large that applying it twice to one value should be avoided. */
  isCostly: boolean;
  /** Whether it leads to a user's keyword, which can ask for the instance path. */
  tracksPath: boolean;
}

/** The schemas that a compiler's programs have in common, by id. Their plans are shared too. */
export type Library = readonly Schema[];

/** A root, and all that it leads to. It is plain data: the only functions in it are those of users. */
export interface Program {
  readonly root: Schema;
  /** The schemas that no other program has. None of the library's leads to one of them. */
  readonly own: readonly Schema[];
  /** Where its other schemas are, if it has any. */
  readonly library: Library | undefined;
}

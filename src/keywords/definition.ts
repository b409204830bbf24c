import type { RegisteredContent } from "../content/content.js";
import type { SchemaError, SchemaErrorCode } from "../errors/schema-error.js";
import type { KnownFormat } from "../formats/table.js";
import type { JsonType } from "../json/kinds.js";
import type { JsonObject } from "../json/members.js";
import type { JsonNumber } from "../json/numbers.js";
import type { Key } from "../json/pointer.js";
import type { Pattern, RegExpEngine } from "../patterns/pattern.js";
import type { KeywordAssertion } from "../program/assertion.js";
import { Role } from "../program/role.js";
import type { ReferenceRule, Rule, Schema } from "../program/rule.js";
import type { SchemaNode } from "../resources/node.js";
import type { KeywordSyntax } from "../resources/syntax.js";

/** `"strict"` asserts, and also refuses a format that is not known. */
export type FormatUse = "annotate" | "assert" | "strict";

/** The options and registrations of a compiler that keywords read. */
export interface KeywordSettings extends RegisteredContent {
  readonly assertFormat: boolean | undefined;
  readonly assertContent: boolean;
  readonly regExp: RegExpEngine;
  readonly formats: Map<string, KnownFormat>;
}

/** What a keyword can ask while it turns itself into a rule. */
export interface Lowering {
  readonly settings: KeywordSettings;
  readonly formats: FormatUse;
  readonly node: SchemaNode;
  readonly schema: Schema;
  readonly keyword: string;
  /** The value of another keyword of this schema, if the dialect has that keyword. */
  sibling(keyword: string): unknown;
  /** The schema that is the value of `keyword`, if there is one. */
  optional(keyword: string): Schema | undefined;
  /** The schema that is this keyword's value. */
  subschema(): Schema;
  /** The schema at `path` inside this keyword's value. */
  at(path: readonly Key[]): Schema;
  /** The schemas in this keyword's list or map, in order. */
  subschemas(): Schema[];
  reference(uri: unknown, dynamic: boolean): ReferenceRule;
  /** The schema for a node. Its rules are filled in later. */
  reach(node: SchemaNode): Schema;
  /** @param steps Where the pattern stands in this schema. */
  pattern(source: string, ...steps: Key[]): Pattern;
  error(code: SchemaErrorCode, reason: string, path?: readonly Key[]): SchemaError;
  /** Adds the rule that `keyword` makes of `value`, under the current keyword's name. */
  apply(keyword: Keyword | undefined, value: unknown): void;
}

/** All that the library knows about one keyword. */
export interface Keyword extends KeywordSyntax {
  /** What its subschemas, or the target of its reference, apply to. */
  readonly role: Role;
  /** Whether it only describes, so that a schema checks the same without it. */
  readonly isNote: boolean;
  /** The only type of value that the keyword says anything about, if there is one. */
  readonly type: JsonType | undefined;
  /** Whether its value is an annotation, in a schema with these members. */
  readonly annotates: ((members: JsonObject) => boolean) | undefined;
  readonly lower: ((value: never, lowering: Lowering) => Rule | undefined) | undefined;
}

export function keyword<Value>(
  definition: Partial<Omit<Keyword, "lower">> & {
    lower?(value: Value, lowering: Lowering): Rule | undefined;
  },
): Keyword {
  const blank = { subschemas: undefined, type: undefined, annotates: undefined, lower: undefined };
  return {
    role: Role.None,
    inMetaschema: true,
    takesNonJson: false,
    isNote: false,
    ...blank,
    ...definition,
  };
}

/** The rule for an assertion about values of one type; with no type, about all values. */
export function assert(type: JsonType | undefined, assertion: KeywordAssertion): Rule {
  return { kind: "assert", type, assertion };
}

/** A keyword that bounds the length of a string, or the size of an array or object. */
export function sizeKeyword(type: JsonType, end: "min" | "max"): Keyword {
  return keyword({
    type,
    lower: (limit: JsonNumber) =>
      assert(type, { test: "size", min: 0, max: Infinity, [end]: Number(limit) }),
  });
}

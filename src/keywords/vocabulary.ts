// The interface for users' keywords.
import type { SchemaError } from "../errors/schema-error.js";
import type { JsonObject } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import type { SubschemaPlaces } from "./definition.js";

declare const opaque: unique symbol;
/** A compiled subschema, to be handed to an {@link Evaluation}. */
export interface Subschema {
  readonly [opaque]: true;
}

/** A set of keywords under one URI. */
export interface Vocabulary {
  /** The name that a metaschema's `$vocabulary` lists. */
  uri: string;
  /** A schema for the schemas that use the keywords; it checks the keywords' own values. */
  metaschema?: object | boolean;
  keywords: Record<string, KeywordDefinition>;
}

/** A user's keyword. One with a standard keyword's name replaces its meaning, but not its syntax. */
export interface KeywordDefinition<Value = never> {
  /** Where its subschemas are, so that the ids and anchors inside them resolve. */
  subschemas?: SubschemaPlaces;
  /** Runs once for each use in a schema. Returns nothing if there is nothing to check. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a body without `return` must be accepted
  compile(value: Value, context: KeywordContext): KeywordValidator | undefined | void;
}

/** Says whether an instance is valid. It may run more than once for one instance. */
export type KeywordValidator = (instance: unknown, evaluation: Evaluation) => boolean;

/** Names the member whose value says which branch of `oneOf` or `anyOf` the data is meant for. */
export interface Discriminator {
  member: string;
  /** The index of the branch for each value. */
  branches: ReadonlyMap<unknown, number>;
}

/** What a keyword can use while it is compiled. */
export interface KeywordContext {
  /** The schema object that holds the keyword. */
  readonly schema: JsonObject;
  /** The absolute URI of that schema. */
  readonly location: string;
  /** The subschema at `path` inside the keyword's value; with no path, the value itself. */
  subschema(...path: Key[]): Subschema;
  /** The schema that a URI reference leads to, as `$ref` would find it. */
  reference(uri: string): Subschema;
  /** Applies the keyword that this one replaces, as if its value were `value`, which is not checked. */
  inherit(value: unknown): void;
  /** Guides the errors of this schema's `oneOf` or `anyOf`. It changes no verdict. */
  discriminate(discriminator: Discriminator): void;
  /** An error to throw for a value that the keyword cannot use. */
  error(message: string, ...path: Key[]): SchemaError;
}

/** A failure that a keyword reports. */
export interface KeywordFailure {
  message?: string;
  /** What was wanted and what was found. Name the data's own value `found`. */
  params?: object;
  /** The member or item at fault, if it is not the instance as a whole. */
  at?: Key;
}

/** What a keyword can use while it validates one instance. It is not valid after that. */
export interface Evaluation {
  /** The way from the root of the data to the instance. */
  readonly path: Key[];
  /** The `context` that the caller gave. */
  readonly context: unknown;
  /** Applies a subschema to the instance, or to its member or item `key`. */
  apply(subschema: Subschema, key?: Key): boolean;
  /** Applies a subschema to a value that was derived from the instance. */
  applyToValue(subschema: Subschema, value: unknown): boolean;
  /** Reports a failure. Subschemas that failed since the last report become its causes. */
  fail(failure?: KeywordFailure): false;
  /** Keeps a member or item from `unevaluatedProperties` and `unevaluatedItems`. */
  markEvaluated(key: Key): void;
  /** Adds an annotation under the keyword's name. */
  annotate(value: unknown): void;
  /** JSON equality. */
  equal(a: unknown, b: unknown): boolean;
  /** The indexes of the first two equal items, if any. */
  findDuplicate(items: readonly unknown[]): [number, number] | undefined;
}

import type { Key } from "../json/pointer.js";

declare const opaque: unique symbol;
/** A compiled subschema, to be handed to an {@link Evaluation}. */
export interface Subschema {
  readonly [opaque]: true;
}

/** Says whether an instance is valid. It may run more than once for one instance. */
export type KeywordValidator = (instance: unknown, evaluation: Evaluation) => boolean;

/** Names the member whose value says which branch of `oneOf` or `anyOf` the data is meant for. */
export interface Discriminator {
  member: string;
  /** The index of the branch for each value. */
  branches: ReadonlyMap<unknown, number>;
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

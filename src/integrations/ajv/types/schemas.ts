/** Ajv types schemas, params and keywords' arguments as `any`, and its users' code relies on that. */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Untyped = any;

/** The names that `type` takes. */
export type JSONType = "string" | "number" | "integer" | "boolean" | "null" | "object" | "array";

/** A schema that is an object. */
export interface SchemaObject {
  id?: string;
  $id?: string;
  $schema?: string;
  [keyword: string]: Untyped;
}
/** A schema. */
export type Schema = SchemaObject | boolean;
/** A schema whose function gives a promise. */
export interface AsyncSchema extends SchemaObject {
  $async: true;
}
/** The same as `SchemaObject`, which takes in `AsyncSchema`. */
export type AnySchemaObject = SchemaObject;
/** The same as `Schema`, which takes in `AsyncSchema`. */
export type AnySchema = Schema;

type NameOf<T> = T extends string
  ? "string"
  : T extends number
    ? "number" | "integer"
    : T extends boolean
      ? "boolean"
      : T extends null
        ? "null"
        : T extends readonly unknown[]
          ? "array"
          : T extends object
            ? "object"
            : never;

/** The names of every member of a union, where `keyof` gives those that all share. */
type NamesIn<T> = T extends unknown ? keyof T : never;

type Parts<T> = [T] extends [string | number | boolean]
  ? unknown
  : [T] extends [readonly [unknown, ...unknown[]]]
    ? { items?: { readonly [Index in keyof T]: JSONSchemaType<T[Index]> } | boolean }
    : [T] extends [readonly (infer Item)[]]
      ? { items: JSONSchemaType<Item> }
      : {
          properties?: { [Name in keyof T]?: JSONSchemaType<T[Name]> | { $ref: string } };
          required?: readonly NamesIn<T>[];
        };

declare const described: unique symbol;
/** A schema that may say, to the type checker alone, what type its values have. */
export interface SchemaOf<T> extends SchemaObject {
  readonly [described]?: T;
}

/** A schema that is not `$async`. */
export type SyncSchemaOf<T> = SchemaOf<T> & { $async?: false };

/**
 * Lets a schema be given to a package that takes Ajv's own `JSONSchemaType`, which asks for more
 * than ours does. The keyword is still checked, by what this is intersected with.
 */
type AcceptedByAjv<Keyword extends string> = Record<Keyword, Untyped>;

/** A schema for values of the type `T`. `compile` makes a type guard of it. */
export type JSONSchemaType<T> = SchemaOf<T> &
  (unknown extends T
    ? unknown
    :
        | ({ anyOf: readonly Schema[] } & AcceptedByAjv<"anyOf">)
        | ({ oneOf: readonly Schema[] } & AcceptedByAjv<"oneOf">)
        | ({ type: readonly (NameOf<T> | "null")[] } & AcceptedByAjv<"type">)
        | ({ type: NameOf<T> } & Parts<NonNullable<T>> & AcceptedByAjv<"type">));

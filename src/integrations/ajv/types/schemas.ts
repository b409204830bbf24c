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
/** The same as `SchemaObject`: no schema is asynchronous here. */
export type AnySchemaObject = SchemaObject;
/** The same as `Schema`: no schema is asynchronous here. */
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

type Parts<T> = [T] extends [string | number | boolean]
  ? unknown
  : [T] extends [readonly [unknown, ...unknown[]]]
    ? { items?: { readonly [Index in keyof T]: JSONSchemaType<T[Index]> } | boolean }
    : [T] extends [readonly (infer Item)[]]
      ? { items: JSONSchemaType<Item> }
      : {
          properties?: { [Name in keyof T]?: JSONSchemaType<T[Name]> | { $ref: string } };
          required?: readonly (keyof T)[];
        };

declare const described: unique symbol;
/** A schema that may say, to the type checker alone, what type its values have. */
export type SchemaOf<T> = SchemaObject & { readonly [described]?: T };

/** A schema for values of the type `T`. `compile` makes a type guard of it. */
export type JSONSchemaType<T> = SchemaOf<T> &
  (unknown extends T
    ? unknown
    :
        | { anyOf: readonly Schema[] }
        | { oneOf: readonly Schema[] }
        | { type: readonly (NameOf<T> | "null")[] }
        | ({ type: NameOf<T> } & Parts<NonNullable<T>>));

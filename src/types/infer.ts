// The type of the data that a schema accepts. Wherever a keyword's value is not a literal, or its
// effect depends on something unknown here, the type widens: it never claims more than is checked.
import type { DraftName } from "../dialects/dialect.js";
import type { JsonType } from "../json/kinds.js";
import type { JsonSchema } from "./json-schema.js";

/**
 * The type of the data that the schema `S`, a literal or an `as const` value, accepts.
 * `Default` is the draft that applies if it has no `$schema`.
 */
export type Infer<S, Default extends DraftName = "2020-12"> = 0 extends 1 & S
  ? unknown
  : Default extends DraftName
    ? Of<S, { root: S; draft: DraftOf<S, Families[Default]> }, []>
    : never;

/** Like `Infer`, for data whose defaults are filled in. `Reading` may add `{ nullable: true }`. */
export type InferFilled<S, Default extends DraftName, Reading = unknown> = InferAs<
  S,
  Default,
  Reading & { filled: true }
>;

export type InferAs<S, Default extends DraftName, Reading> = 0 extends 1 & S
  ? unknown
  : Default extends DraftName
    ? Of<S, { root: S; draft: DraftOf<S, Families[Default]> } & Reading, []>
    : never;

interface Families {
  "draft-04": "4";
  "draft-06": "6-7";
  "draft-07": "6-7";
  "2019-09": "2019";
  "2020-12": "2020";
}

/** What `compile` takes: a schema, or its URL. */
export type SchemaSource = JsonSchema | string | URL;

type Draft = "4" | "6-7" | "2019" | "2020" | "custom";

interface Context {
  /** The resource that `#` means. */
  root: unknown;
  draft: Draft;
}

type DraftOf<S, Outer> = S extends { $schema: infer Uri }
  ? Uri extends `${string}json-schema.org/draft-04/${string}`
    ? "4"
    : Uri extends `${string}json-schema.org/draft-0${6 | 7}/${string}`
      ? "6-7"
      : Uri extends `${string}json-schema.org/draft/${infer Year extends "2019" | "2020"}-${string}/schema${"" | "#"}`
        ? Year
        : "custom"
  : Outer;

/** An id starts a new resource, and `#` then means that one. */
type Enter<S, C extends Context> = S extends { $id: `#${string}` } | { id: `#${string}` }
  ? C
  : S extends (C["draft"] extends "4" ? { id: string } : { $id: string })
    ? { root: S; draft: DraftOf<S, C["draft"]> } & Omit<C, "root" | "draft">
    : C;

/** `Seen` holds the references followed since the last step into the data, to end a cycle. */
type Of<S, C extends Context, Seen extends unknown[]> = S extends false
  ? never
  : C["draft"] extends "custom"
    ? unknown
    : S extends { $ref: unknown }
      ? C["draft"] extends "4" | "6-7"
        ? Reference<S, C, Seen>
        : Keywords<S, Enter<S, C>, Seen>
      : S extends object
        ? Keywords<S, Enter<S, C>, Seen> | Nullable<S, C>
        : unknown;

type Nullable<S, C> = [S, C] extends [{ nullable: true }, { nullable: true }] ? null : never;

type Keywords<S, C extends Context, Seen extends unknown[]> = C["draft"] extends "custom"
  ? unknown
  : keyof S & ("$ref" | "allOf" | "anyOf" | "oneOf") extends never
    ? Own<S, C, TypesOf<S, Seen>>
    : "object" extends
          | Extract<TypesOf<S, Seen>, JsonType>
          | (S extends { allOf: unknown } ? "object" : never)
      ? Flatten<Combined<S, C, Seen>>
      : Combined<S, C, Seen>;

/** Flattened only where objects meet, since looking into a recursive array's type would not end. */
type Combined<S, C extends Context, Seen extends unknown[]> = Own<S, C, TypesOf<S, Seen>> &
  Reference<S, C, Within<S, Seen>> &
  (S extends { allOf: infer List } ? Every<List, C, Within<S, Seen>> : unknown) &
  (S extends { anyOf: readonly (infer Branch)[] } ? Of<Branch, C, Within<S, Seen>> : unknown) &
  (S extends { oneOf: readonly (infer Branch)[] } ? Of<Branch, C, Within<S, Seen>> : unknown);

type Declared<S> = S extends { type: infer T }
  ? T extends readonly (infer Each)[]
    ? Each
    : T
  : string;

/** A subschema with no `type` takes that of the schemas around it, so its `properties` count. */
type Within<S, Seen extends unknown[]> =
  string extends Declared<S> ? Seen : [{ type: Declared<S> }, ...Seen];
type TypesOf<S, Seen> =
  string extends Declared<S>
    ? Seen extends [infer First, ...infer Rest]
      ? First extends { type: infer Outer }
        ? Outer
        : TypesOf<S, Rest>
      : string
    : Declared<S>;

type Every<List, C extends Context, Seen extends unknown[]> = List extends readonly [
  infer First,
  ...infer Rest,
]
  ? Of<First, C, Seen> & Every<Rest, C, Seen>
  : unknown;

type Reference<S, C extends Context, Seen extends unknown[]> = S extends {
  $ref: `#${infer Pointer}`;
}
  ? Pointer extends Seen[number]
    ? unknown
    : Follow<C["root"], Pointer, C, [...Seen, Pointer]>
  : unknown;

type Follow<Node, Pointer, C extends Context, Seen extends unknown[]> = Pointer extends ""
  ? Of<Node, C, Seen>
  : Pointer extends `/${infer Step}/${infer Rest}`
    ? Step extends keyof Node
      ? Follow<Node[Step], `/${Rest}`, Enter<Node, C>, Seen>
      : unknown
    : Pointer extends `/${infer Step extends keyof Node & string}`
      ? Of<Node[Step], Enter<Node, C>, Seen>
      : unknown;

type Own<S, C extends Context, Types> = S extends { const: infer Value }
  ? C["draft"] extends "4"
    ? Typed<S, C, Types>
    : Listed<Value, S, C, Types>
  : S extends { enum: readonly (infer Value)[] }
    ? Listed<Value, S, C, Types>
    : Typed<S, C, Types>;

type Listed<Value, S, C extends Context, Types> = unknown extends Value
  ? Typed<S, C, Types>
  : Value extends object
    ? Writable<Value>
    : Value & Typed<S, C, Types extends "array" | "object" ? never : Types>;

type Writable<T> = T extends object ? { -readonly [Key in keyof T]: Writable<T[Key]> } : T;

interface Scalars {
  null: null;
  boolean: boolean;
  integer: number;
  number: number;
  string: string;
}

type Typed<S, C extends Context, Type> = Type extends keyof Scalars
  ? Scalars[Type]
  : Type extends "array"
    ? ArrayOf<S, C>
    : Type extends "object"
      ? ObjectOf<S, C>
      : Type extends JsonType
        ? never
        : unknown;

type ArrayOf<S, C extends Context> = S extends { items: infer Prefix extends readonly unknown[] }
  ? Tuple<Prefix, S extends { additionalItems: infer Rest } ? Rest : true, MinItems<S>, C>
  : S extends { prefixItems: infer Prefix }
    ? C["draft"] extends "2020"
      ? Tuple<Prefix, S extends { items: infer Rest } ? Rest : true, MinItems<S>, C>
      : unknown[]
    : S extends { items: infer Item }
      ? Of<Item, C, []>[]
      : unknown[];

type MinItems<S> = S extends { minItems: infer Count extends number }
  ? number extends Count
    ? 0
    : Count
  : 0;

/** Items are optional from the index `Min` on. */
type Tuple<
  Prefix,
  Rest,
  Min,
  C extends Context,
  Done extends unknown[] = [],
> = Prefix extends readonly [infer First, ...infer Others]
  ? Done["length"] extends Min
    ? [Of<First, C, []>?, ...Tuple<Others, Rest, 0, C>]
    : [Of<First, C, []>, ...Tuple<Others, Rest, Min, C, [...Done, 0]>]
  : Prefix extends readonly []
    ? [Rest] extends [false]
      ? []
      : Of<Rest, C, []>[]
    : unknown[];

type Properties<S> = S extends { properties: infer Named }
  ? string extends keyof Named
    ? object
    : Named
  : object;

/** The names of a literal list. A list of unknown length or content promises none. */
type RequiredOf<S> = S extends { required: infer Names extends readonly string[] }
  ? number extends Names["length"]
    ? never
    : string extends Names[number]
      ? never
      : Names[number]
  : never;

/** The names whose schema, or the definition that it refers to, has a default. One that contains itself is not always filled. */
type Defaulted<Named, C extends Context> = {
  [Name in keyof Named]: Named[Name] extends { $ref: "#" }
    ? never
    : Named[Name] | Definition<Named[Name], C> extends infer Source
      ? Source extends { default: NonNullable<unknown> | null }
        ? `${Name & (string | number)}`
        : never
      : never;
}[keyof Named];

type Definition<S, C extends Context> = S extends { $ref: `#/${infer Section}/${infer Name}` }
  ? C["root"] extends Record<Section, Record<Name, infer Target>>
    ? Target
    : never
  : never;

type ObjectOf<
  S,
  C extends Context,
  Named = Properties<S>,
  Must extends string = RequiredOf<S> | (C extends { filled: true } ? Defaulted<Named, C> : never),
> = Flatten<
  {
    -readonly [Name in keyof Named as `${Name & (string | number)}` extends Must
      ? Name
      : never]: Of<Named[Name], C, []>;
  } & {
    -readonly [Name in keyof Named as `${Name & (string | number)}` extends Must
      ? never
      : Name]?: Of<Named[Name], C, []>;
  } & { [Name in Exclude<Must, `${keyof Named & (string | number)}`>]: unknown } & Others<
      S,
      C,
      Named
    >
>;

/** Undeclared members get an index signature only where the schema says what they are. */
type Others<S, C extends Context, Named> = S extends { additionalProperties: infer Rest }
  ? S extends { patternProperties: object }
    ? { [name: string]: unknown }
    : [keyof Named] extends [never]
      ? { [name: string]: S extends { properties: object } ? unknown : Of<Rest, C, []> }
      : [Rest] extends [false]
        ? unknown
        : { [name: string]: Of<Rest, C, []> | Of<Named[keyof Named], C, []> | undefined }
  : [keyof Named] extends [never]
    ? keyof S & ("$ref" | "allOf" | "anyOf" | "oneOf" | "required") extends never
      ? { [name: string]: unknown }
      : unknown
    : unknown;

/** One plain object type in place of an intersection, which is what a hover should show. */
type Flatten<T> = T extends readonly unknown[] | string | number | boolean
  ? T
  : T extends object
    ? { [Key in keyof T]: T[Key] }
    : T;

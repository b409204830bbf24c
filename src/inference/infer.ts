// The type of the data that a schema accepts. Wherever a keyword's value is not a literal, or its
// effect depends on something unknown here, the type widens: it never claims more than is checked.
import type { DraftName } from "../dialects/dialect.js";
import type { JsonType } from "../json/kinds.js";
import type { JsonSchema } from "./json-schema.js";
import type { Certain, NamesMatching } from "./names.js";
import type { Context, DraftFamily, DraftOf, Enter, Referent } from "./references.js";

/**
 * The type of the data that the schema `S`, a literal or an `as const` value, accepts.
 * `Default` is the draft that applies if it has no `$schema`. `Documents` holds the types of the
 * other schemas that it refers to, by URL, as in `{ "line.json": typeof line }`.
 */
export type Infer<S, Default extends DraftName = "2020-12", Documents = unknown> = 0 extends 1 & S
  ? unknown
  : Default extends DraftName
    ? Of<S, Start<S, Families[Default], Documents>, []>
    : never;

/** Like `Infer`, for data whose defaults are filled in. `Extras` may add `{ nullable: true }`. */
export type InferFilled<S, Default extends DraftName, Extras = unknown> = InferAs<
  S,
  Default,
  Extras & { filled: true }
>;

export type InferAs<S, Default extends DraftName, Extras> = 0 extends 1 & S
  ? unknown
  : Default extends DraftName
    ? Of<S, Start<S, Families[Default], unknown> & Extras, []>
    : never;

interface Families {
  "draft-04": "4";
  "draft-06": "6-7";
  "draft-07": "6-7";
  "2019-09": "2019";
  "2020-12": "2020";
}

/** What `compile` takes: a schema, or its URL. */
export type SchemaSource = JsonSchema | TypeBoxSchema | string | URL;

/** A schema of TypeBox 1. Its type spells out its keywords, but is an interface with no index signature. */
type TypeBoxSchema = { readonly "~kind": string } | { readonly "~unsafe": unknown };

interface Start<S, Default extends DraftFamily, Documents> {
  root: S;
  draft: DraftOf<S, Default>;
  known: { documents: { "": S } & Documents; draft: Default };
}

/** `Seen` holds the references followed since the last step into the data, to end a cycle. */
type Of<S, C extends Context, Seen extends unknown[]> = S extends false
  ? never
  : S extends TypeBoxSpecial
    ? OfTypeBox<S, C, Seen>
    : C["draft"] extends "custom"
      ? unknown
      : S extends { $ref: unknown }
        ? C["draft"] extends "4" | "6-7"
          ? Reference<S, C, Seen>
          : Keywords<S, Enter<S, C>, Seen>
        : S extends object
          ? Keywords<S, Enter<S, C>, Seen> | Nullable<S, C>
          : unknown;

/** Up to 0.34, TypeBox keeps the data's type in the schema's. Since 1.0, only these kinds hide their keywords. */
type TypeBoxSpecial =
  | { static: unknown; params: unknown[] }
  | { "~unsafe": unknown }
  | { "~kind": "Record" | "Cyclic" | "Ref" };

type OfTypeBox<S, C extends Context, Seen extends unknown[]> = S extends { static: unknown }
  ? (S & { params: [] })["static"]
  : S extends { "~unsafe": infer Type }
    ? Type
    : S extends { $ref: infer Name extends string }
      ? Reference<
          { $ref: `#/$defs/${Name}` },
          S extends { $defs: unknown } ? { root: S; draft: C["draft"]; known: C["known"] } : C,
          Seen
        >
      : S extends { patternProperties: infer Patterns }
        ? { [name: string]: Of<Patterns[keyof Patterns], C, []> }
        : unknown;

type Nullable<S, C> = [S, C] extends [{ nullable: true }, { nullable: true }] ? null : never;

type Keywords<S, C extends Context, Seen extends unknown[]> = C["draft"] extends "custom"
  ? unknown
  : keyof S & ("$ref" | "allOf" | "anyOf" | "oneOf") extends never
    ? Own<S, C, DeclaredOrOuter<S, Seen>>
    : Within<Implied<S, C, Seen>, Seen> extends infer Inner extends unknown[]
      ? "object" extends
          | Extract<DeclaredOrOuter<S, Inner>, JsonType>
          | (S extends { allOf: unknown } ? "object" : never)
        ? Merge<Combined<S, C, Inner>>
        : Combined<S, C, Inner>
      : never;

/** Merged only where objects meet, since looking into a recursive array's type would not end. */
type Combined<S, C extends Context, Seen extends unknown[]> = Own<S, C, DeclaredOrOuter<S, Seen>> &
  Reference<S, C, Seen> &
  (S extends { allOf: infer List } ? Every<List, C, Seen> : unknown) &
  (S extends { anyOf: readonly (infer Branch)[] } ? Of<Branch, C, Seen> : unknown) &
  (S extends { oneOf: readonly (infer Branch)[] } ? Of<Branch, C, Seen> : unknown);

type Declared<S> = S extends { type: infer T }
  ? T extends readonly (infer Each)[]
    ? Each
    : T
  : string;

/**
 * A schema's `type`; or else, where it describes members or has parts that may, that of a schema which
 * it includes. `string` is any type.
 */
type Implied<S, C extends Context, Seen extends unknown[]> =
  string extends Declared<S>
    ? keyof S & ("allOf" | "properties" | "required" | "patternProperties") extends never
      ? string
      : Included<S, C, Seen>
    : Declared<S>;

type DeclaredOrIncluded<S, C extends Context, Seen extends unknown[]> = C["draft"] extends "custom"
  ? string
  : [S, C["draft"]] extends [{ $ref: unknown }, "4" | "6-7"]
    ? ReferredType<S, C, Seen>
    : string extends Declared<S>
      ? Included<S, Enter<S, C>, Seen>
      : Declared<S> | ([Nullable<S, C>] extends [never] ? never : "null");

type Included<S, C extends Context, Seen extends unknown[]> =
  string extends ReferredType<S, C, Seen>
    ? S extends { allOf: infer List }
      ? EveryType<List, C, Seen>
      : string
    : ReferredType<S, C, Seen>;

type EveryType<List, C extends Context, Seen extends unknown[]> = List extends readonly [
  infer First,
  ...infer Rest,
]
  ? (First extends unknown ? DeclaredOrIncluded<First, C, Seen> : never) extends infer Type
    ? string extends Type
      ? EveryType<Rest, C, Seen>
      : Type
    : never
  : string;

type ReferredType<S, C extends Context, Seen extends unknown[]> = S extends { $ref: infer Uri }
  ? Followed<Uri, C, Seen> extends { schema: infer Schema; context: infer Inner extends Context }
    ? DeclaredOrIncluded<Schema, Inner, [...Seen, Uri]>
    : string
  : string;

/** A subschema with no `type` takes that of the schemas around it, so its `properties` count. */
type Within<Type, Seen extends unknown[]> = string extends Type ? Seen : [{ type: Type }, ...Seen];
type DeclaredOrOuter<S, Seen> =
  string extends Declared<S>
    ? Seen extends [infer First, ...infer Rest]
      ? First extends { type: infer Outer }
        ? Outer
        : DeclaredOrOuter<S, Rest>
      : string
    : Declared<S>;

type Every<List, C extends Context, Seen extends unknown[]> = List extends readonly [
  infer First,
  ...infer Rest,
]
  ? Of<First, C, Seen> & Every<Rest, C, Seen>
  : unknown;

/** The target of a reference, unless it is not known or closes a cycle. */
type Followed<Uri, C extends Context, Seen extends unknown[]> = Uri extends Seen[number]
  ? undefined
  : [Referent<Uri, C>] extends [never]
    ? undefined
    : Referent<Uri, C>;

type Reference<S, C extends Context, Seen extends unknown[]> = S extends { $ref: infer Uri }
  ? Followed<Uri, C, Seen> extends { schema: infer Schema; context: infer Inner extends Context }
    ? Of<Schema, Inner, [...Seen, Uri]>
    : unknown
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
  ? Tuple<
      Prefix,
      S extends { additionalItems: infer Rest } ? Rest : true,
      Count<S, "minItems", 0>,
      Count<S, "maxItems", -1>,
      C
    >
  : S extends { prefixItems: infer Prefix }
    ? C["draft"] extends "2020"
      ? Tuple<
          Prefix,
          S extends { items: infer Rest } ? Rest : true,
          Count<S, "minItems", 0>,
          Count<S, "maxItems", -1>,
          C
        >
      : unknown[]
    : S extends { items: infer Item }
      ? Of<Item, C, []>[]
      : unknown[];

type Count<S, Keyword extends string, Otherwise> =
  S extends Record<Keyword, infer Value extends number>
    ? [Certain<[`${Value}`]>] extends [never]
      ? Otherwise
      : Value
    : Otherwise;

/** Items are optional from the index `Min` on, and end at `Max`. */
type Tuple<
  Prefix,
  Rest,
  Min,
  Max,
  C extends Context,
  Done extends unknown[] = [],
> = Done["length"] extends Max
  ? []
  : Prefix extends readonly [infer First, ...infer Others]
    ? Done["length"] extends Min
      ? [Of<First, C, []>?, ...Tuple<Others, Rest, [...Done, 0]["length"], Max, C, [...Done, 0]>]
      : [Of<First, C, []>, ...Tuple<Others, Rest, Min, Max, C, [...Done, 0]>]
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

type RequiredOf<S> = S extends { required: infer Names } ? Certain<Names> : never;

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
  RequiredNames extends string =
    | RequiredOf<S>
    | (C extends { filled: true } ? Defaulted<Named, C> : never),
> = Flatten<
  {
    -readonly [Name in keyof Named as `${Name & (string | number)}` extends RequiredNames
      ? Name
      : never]: Of<Named[Name], C, []>;
  } & {
    -readonly [Name in keyof Named as `${Name & (string | number)}` extends RequiredNames
      ? never
      : Name]?: Of<Named[Name], C, []>;
  } & {
    [Name in Exclude<RequiredNames, `${keyof Named & (string | number)}`>]: unknown;
  } & IndexSignature<S, C, Named>
>;

/** A signature for each pattern that a template can stand for. */
type Patterned<Patterns, C extends Context> = {
  -readonly [Source in keyof Patterns as NamesMatching<Source>]: Of<Patterns[Source], C, []>;
};

type HasOtherPatterns<Source> = Source extends unknown
  ? [NamesMatching<Source>] extends [never]
    ? true
    : never
  : never;

type WithPatterns<Patterns, Rest, C extends Context, Named> = Patterned<Patterns, C> &
  ([Rest, HasOtherPatterns<keyof Patterns>] extends [false, never]
    ? // No other name can occur, but programs that index such an object by any string must compile.
      { [name: string]: unknown }
    : string extends keyof Patterned<Patterns, C>
      ? unknown
      : {
          [name: string]:
            | Of<Rest | Patterns[keyof Patterns], C, []>
            | ([keyof Named] extends [never] ? never : Of<Named[keyof Named], C, []> | undefined);
        });

/** Undeclared members get an index signature only where the schema says what they are. */
type IndexSignature<S, C extends Context, Named> = S extends { patternProperties: infer Patterns }
  ? string extends keyof Patterns | (S extends { properties: infer All } ? keyof All : never)
    ? { [name: string]: unknown }
    : S extends { additionalProperties: infer Rest }
      ? WithPatterns<Patterns, Rest, C, Named>
      : [keyof Named] extends [never]
        ? WithPatterns<Patterns, true, C, Named>
        : Patterned<Patterns, C>
  : S extends { additionalProperties: infer Rest }
    ? [keyof Named] extends [never]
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

/** Like `Flatten`, for several schemas: a member that one requires is there, although another leaves it optional. */
type Merge<T> = T extends readonly unknown[] | string | number | boolean
  ? T
  : T extends object
    ? {
        [Key in keyof T]: Record<never, never> extends Pick<T, Key>
          ? T[Key]
          : Exclude<T[Key], undefined>;
      }
    : T;

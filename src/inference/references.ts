// Where a `$ref` leads, worked out by the type checker. What it cannot find is `never`.

export type DraftFamily = "4" | "6-7" | "2019" | "2020" | "custom";

export interface Context {
  /** The resource that `#` means. */
  root: unknown;
  draft: DraftFamily;
  /** Each document by its URL, and the draft of those that name none. The first has the URL `""`. */
  known: { documents: unknown; draft: DraftFamily };
}

export type DraftOf<S, Outer> = S extends { $schema: infer Uri }
  ? Uri extends `${string}json-schema.org/draft-04/${string}`
    ? "4"
    : Uri extends `${string}json-schema.org/draft-0${6 | 7}/${string}`
      ? "6-7"
      : Uri extends `${string}json-schema.org/draft/${infer Year extends "2019" | "2020"}-${string}/schema${"" | "#"}`
        ? Year
        : "custom"
  : Outer;

/** The id of a schema that starts a resource. */
type IdOf<S, D> = S extends (D extends "4" ? { id: infer Id } : { $id: infer Id })
  ? Id extends `#${string}`
    ? never
    : Id extends `${infer Uri}#`
      ? Uri
      : Id & string
  : never;

type Inside<Root, D, C extends Context> = { root: Root; draft: D } & Omit<C, "root" | "draft">;

/** An id starts a new resource, and `#` then means that one. */
export type Enter<S, C extends Context> = [IdOf<S, C["draft"]>] extends [never]
  ? C
  : Inside<S, DraftOf<S, C["draft"]>, C>;

/** The schema that a reference leads to, and its context. */
export type Referent<Uri, C extends Context> = Uri extends `#${infer Fragment}`
  ? AtFragment<Fragment, C>
  : Uri extends `${infer Path}#${infer Fragment}`
    ? InResource<Path, Fragment, C>
    : InResource<Uri, "", C>;

type AtFragment<Fragment, C extends Context> = Fragment extends "" | `/${string}`
  ? AtPointer<C["root"], Fragment, C>
  : Anchored<C["root"] | Descendants<C["root"], C["draft"]>, Fragment, C>;

type AtPointer<Node, Pointer, C extends Context> = Pointer extends ""
  ? { schema: Node; context: C }
  : Pointer extends `/${infer Step}/${infer Rest}`
    ? Step extends keyof Node
      ? AtPointer<Node[Step], `/${Rest}`, Enter<Node, C>>
      : never
    : Pointer extends `/${infer Step extends keyof Node & string}`
      ? { schema: Node[Step]; context: Enter<Node, C> }
      : never;

type Anchored<S, Name, C extends Context> = S extends
  | { $anchor: Name }
  | { $dynamicAnchor: Name }
  | { $id: `#${Name & string}` }
  | { id: `#${Name & string}` }
  ? [IdOf<S, C["draft"]>] extends [IdOf<C["root"], C["draft"]>]
    ? { schema: S; context: C }
    : never
  : never;

type Maps = "$defs" | "definitions" | "properties" | "patternProperties" | "dependentSchemas";
type Direct =
  "allOf" | "anyOf" | "oneOf" | "prefixItems" | "items" | "additionalProperties" | "then" | "else";

type Items<Value> = Value extends readonly (infer Item)[] ? Item : Value;
type Values<Map> = Map extends object ? Map[keyof Map] : never;

/** A schema that is no literal may contain itself, so there the search ends. */
type Children<S> = string extends keyof S
  ? never
  : Values<S[Maps & keyof S]> | Items<S[Direct & keyof S]>;

/** The subschemas of a resource, down to and including the roots of other resources. */
type Descendants<S, D, Depth extends unknown[] = []> = Depth["length"] extends 12
  ? never
  : Children<S> extends infer Child
    ? Child extends object
      ? Child | ([IdOf<Child, D>] extends [never] ? Descendants<Child, D, [...Depth, 0]> : never)
      : never
    : never;

type Folder<Uri, Done extends string = ""> = Uri extends `${infer Step}/${infer Rest}`
  ? Folder<Rest, `${Done}${Step}/`>
  : Done;

/** RFC 3986, for the forms that schemas use. */
type Resolve<Base, Uri> = Uri extends `${string}:${string}`
  ? Uri
  : Uri extends `/${string}`
    ? Base extends `${infer Scheme}://${infer Host}/${string}`
      ? `${Scheme}://${Host}${Uri}`
      : Uri
    : Uri extends `./${infer Rest}`
      ? Resolve<Base, Rest>
      : Uri extends `../${infer Rest}`
        ? Resolve<Folder<Base> extends `${infer Above}/` ? Above : "", Rest>
        : `${Folder<Base>}${Uri & string}`;

/** A resource and those inside it. `uri` is its base, and `names` what leads to it. */
type Resources<S, Base, Outer, Url = never, D = DraftOf<S, Outer>, Id = IdOf<S, D>> = string extends
  | Id
  | keyof S
  ? never
  : ([Id] extends [never] ? Base : Resolve<Base, Id>) extends infer Uri
    ? { root: S; draft: D; uri: Uri; names: Uri | Url } | Embedded<Descendants<S, D>, Uri, D>
    : never;

type Embedded<S, Base, D> = S extends unknown
  ? [IdOf<S, D>] extends [never]
    ? never
    : Resources<S, Base, D>
  : never;

type AllResources<Known extends Context["known"], Documents = Known["documents"]> = {
  [Url in keyof Documents]: Resources<Documents[Url], Url, Known["draft"], Url>;
}[keyof Documents];

type BaseOf<Resource, Root> = Resource extends { root: Root; uri: infer Uri } ? Uri : never;

type InResource<Path, Fragment, C extends Context, All = AllResources<C["known"]>> = Named<
  All,
  Resolve<BaseOf<All, C["root"]>, Path>,
  Fragment,
  C
>;

type Named<Resource, Uri, Fragment, C extends Context> = Resource extends {
  root: infer Root;
  draft: infer D extends DraftFamily;
  names: infer Names;
}
  ? Uri extends Names
    ? AtFragment<Fragment, Inside<Root, D, C>>
    : never
  : never;

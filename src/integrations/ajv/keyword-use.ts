import { type Key, pointerStep } from "../../json/pointer.js";
import { type DataReader, dataReader } from "./data-pointer.js";
import { baseOf, isSchemaObject, type Location } from "./document.js";
import { type AjvNode, Effect } from "./node.js";
import type { AnchorScope } from "./scope.js";
import type { Format, SchemaObjCxt } from "./types/keywords.js";
import type { InstanceOptions, Logger } from "./types/options.js";
import type { JSONType, Schema, SchemaObject, Untyped } from "./types/schemas.js";
import type { ErrorOrigin } from "./walk.js";

/** What keywords need from the Ajv instance. */
export interface KeywordHost {
  /** The instance itself: the `this` of users' functions. */
  readonly self: unknown;
  readonly logger: Logger;
  readonly formats: ReadonlyMap<string, Format | undefined>;
  validateSchema(schema: Schema, throwOrLog?: boolean): boolean;
}

/** How a subschema is applied. */
interface SubschemaRole {
  /** To the keyword's own value, to a member or item of it, or to a member's name. */
  readonly to: "self" | "part" | "name";
  /** Whether it is only tried. Ajv fills in no defaults there. */
  readonly isTrial?: boolean;
}

export const SELF: SubschemaRole = { to: "self" };
export const TRIED: SubschemaRole = { to: "self", isTrial: true };
export const PART: SubschemaRole = { to: "part" };
export const TRIED_PART: SubschemaRole = { to: "part", isTrial: true };

/** The target of a reference. */
export interface ReferenceTarget {
  readonly node: AjvNode;
  /** Whether Ajv would write its code in place. Its errors' paths then start with the reference. */
  readonly isInlined: boolean;
}

/** A schema that is being compiled, and what it inherits from those around it. */
export interface SchemaContext extends Location {
  readonly options: InstanceOptions;
  readonly scope: AnchorScope;
  /** What its location starts with in a message: `#`, or the reference that first led here. */
  readonly pathStart: string;
  readonly path: string;
  readonly isTrial: boolean;
  /** Whether the schema that Ajv would make a function of has `$async`. */
  readonly isAsync: boolean;
  /** How far below the root of the data it applies. */
  readonly depth: number;
  /** The types that the schemas around it allow; none if they do not say. */
  readonly types: readonly JSONType[];
  readonly declared: Set<string>;
}

/** What a keyword asks of the builder that made it. */
export interface SubschemaBuilder {
  readonly host: KeywordHost;
  readonly isSince2019: boolean;
  subschema(context: SchemaContext): AjvNode;
  isEmpty(schema: unknown, context: SchemaContext): boolean;
  locate(reference: string, from: SchemaContext): Location;
  target(reference: string, from: SchemaContext, isDynamic: boolean): ReferenceTarget;
  reportStrict(problem: string, mode: boolean | "log"): void;
}

/** One use of a keyword in a schema, while that schema is compiled. */
export class KeywordUse implements ErrorOrigin {
  readonly keyword: string;
  readonly value: Untyped;
  readonly schema: SchemaObject;
  readonly path: string;
  readonly node: AjvNode;
  readonly host: KeywordHost;
  readonly options: InstanceOptions;
  /** The names that `properties` has declared so far for this value. */
  readonly declared: Set<string>;
  /** Whether the draft has `unevaluatedProperties`, `minContains` and their kin. */
  readonly isSince2019: boolean;
  /** Reads the keyword's value from the data, if it is a `$data` reference. */
  readonly fromData: DataReader | undefined;
  readonly #context: SchemaContext;
  readonly #builder: SubschemaBuilder;

  constructor(
    name: string,
    { $data }: { readonly $data?: boolean },
    node: AjvNode,
    context: SchemaContext,
    builder: SubschemaBuilder,
  ) {
    this.keyword = name;
    this.schema = context.schema as SchemaObject;
    this.value = this.schema[name];
    this.path = context.path;
    this.node = node;
    this.host = builder.host;
    this.options = context.options;
    this.declared = context.declared;
    this.isSince2019 = builder.isSince2019;
    this.#context = context;
    this.#builder = builder;
    const pointer = $data && this.options.$data ? this.value?.$data : undefined;
    this.fromData = typeof pointer === "string" ? this.reader(pointer) : undefined;
    if (this.fromData) this.addEffect(Effect.Ordered);
  }

  /** What a user's `compile` or `macro` is told. */
  get publicContext(): SchemaObjCxt {
    const { base, pathStart, path, isTrial } = this.#context;
    return {
      schema: this.schema,
      baseId: base || "#",
      errSchemaPath: pathStart + path,
      compositeRule: isTrial,
      opts: this.options,
      self: this.host.self,
    };
  }

  /** @param steps The path to the subschema from the schema that holds the keyword. */
  subschema(schema: unknown, { to, isTrial = false }: SubschemaRole, ...steps: Key[]): AjvNode {
    const outer = this.#context;
    const [keyword, key] = steps;
    const base = baseOf(schema, outer.base, this.options);
    // `assemble` takes any value, as Ajv does.
    const location = { schema: schema as Schema, base, document: outer.document };
    const step = key === undefined ? "" : `/${encoded(pointerStep(key).slice(1))}`;
    const child = this.#builder.subschema({
      schema: location.schema,
      base,
      document: outer.document,
      options: outer.options,
      scope: base === outer.base ? outer.scope : outer.scope.enter(location),
      pathStart: outer.pathStart,
      path: `${outer.path}/${keyword}${step}`,
      isTrial: isTrial || outer.isTrial,
      isAsync: outer.isAsync,
      depth: outer.depth + Number(to !== "self"),
      types: to === "self" ? outer.types : to === "name" ? ["string"] : [],
      declared: to === "self" ? outer.declared : new Set(),
    });
    this.node.children.push(child);
    return child;
  }

  /** The nodes of a keyword whose value is a list of schemas. */
  subschemas(role: SubschemaRole): AjvNode[] {
    return this.value.map((schema: unknown, index: number) =>
      this.subschema(schema, role, this.keyword, index),
    );
  }

  /** Whether a schema has no keyword that checks anything. */
  isEmpty(schema: unknown): boolean {
    return this.#builder.isEmpty(schema, this.#context);
  }

  locate(reference: string): Location {
    return this.#builder.locate(reference, this.#context);
  }

  target(reference: string, isDynamic: boolean): ReferenceTarget {
    const target = this.#builder.target(reference, this.#context, isDynamic);
    this.node.children.push(target.node);
    return target;
  }

  /** Reads a pointer as `$data` does. */
  reader(pointer: string): DataReader {
    return dataReader(pointer, this.#context.depth);
  }

  /** Writes the keyword into the node's standard form. */
  emit(value: unknown, keyword = this.keyword): void {
    if (isSchemaObject(this.node.standard)) this.node.standard[keyword] = value;
  }

  /** Compiles and emits a keyword whose value is one schema. */
  emitSubschema(role: SubschemaRole): AjvNode {
    const node = this.subschema(this.value, role, this.keyword);
    this.emit(node.standard);
    return node;
  }

  /** Like `emit`, for a list that several keywords may add to. */
  emitItem(keyword: "allOf" | "predicates", item: unknown): void {
    // Only a schema that is an object has keywords, and only this method writes these two.
    const standard = this.node.standard as Record<string, unknown[]>;
    standard[keyword] ??= [];
    standard[keyword].push(item);
  }

  addEffect(effect: Effect): void {
    this.node.effects |= effect;
  }

  /** Throws unless the schema around this has `$async`. */
  expectAsync(what: "schema" | "keyword" | "format"): void {
    if (!this.#context.isAsync) throw new Error(`async ${what} in sync schema`);
    if (what !== "schema") this.addEffect(Effect.Ordered | Effect.Awaits);
  }

  /** Throws or warns, as the strict mode says. */
  reportStrict(problem: string, mode = this.options.strictSchema): void {
    this.#builder.reportStrict(problem, mode);
  }
}

/** A lone surrogate has no encoding, so it stays as it is. */
function encoded(step: string): string {
  return /^[\w-]*$/.test(step) ? step : step.replace(/\P{Cs}+/gu, encodeURIComponent);
}

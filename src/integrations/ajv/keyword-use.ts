import { type Key, pointerStep } from "../../json/pointer.js";
import { dataReader } from "./data-pointer.js";
import { baseOf, isSchemaObject, type Location } from "./document.js";
import type {
  AjvKeyword,
  KeywordHost,
  KeywordUse,
  ReferenceTarget,
  SubschemaRole,
} from "./keywords/keyword.js";
import { type AjvNode, Effect } from "./node.js";
import type { AnchorScope } from "./scope.js";
import type { SchemaObjCxt } from "./types/keywords.js";
import type { InstanceOptions } from "./types/options.js";
import type { JSONType, Schema, SchemaObject, Untyped } from "./types/schemas.js";

/** A schema that is being compiled, and what it inherits from those around it. */
export interface SchemaContext extends Location {
  readonly options: InstanceOptions;
  readonly scope: AnchorScope;
  /** What its location starts with in a message: `#`, or the reference that first led here. */
  readonly pathStart: string;
  readonly path: string;
  readonly isTrial: boolean;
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

/** The keywords under which edits come out the same in any order. */
const ORDERLESS = ["properties", "additionalProperties", "items"];

export class KeywordInSchema implements KeywordUse {
  readonly keyword: string;
  readonly value: Untyped;
  readonly schema: SchemaObject;
  readonly path: string;
  readonly node: AjvNode;
  readonly host: KeywordHost;
  readonly options: InstanceOptions;
  readonly declared: Set<string>;
  readonly isSince2019: boolean;
  readonly fromData: KeywordUse["fromData"];
  readonly #context: SchemaContext;
  readonly #builder: SubschemaBuilder;

  constructor(
    name: string,
    { $data }: AjvKeyword,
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
      depth: outer.depth + Number(to !== "self"),
      types: to === "self" ? outer.types : to === "name" ? ["string"] : [],
      declared: to === "self" ? outer.declared : new Set(),
    });
    this.node.children.push(child);
    if (!ORDERLESS.includes(this.keyword) || Array.isArray(this.value))
      this.node.dependsOnEditOrder = true;
    return child;
  }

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

  reader(pointer: string): NonNullable<KeywordUse["fromData"]> {
    return dataReader(pointer, this.#context.depth);
  }

  emit(value: unknown, keyword = this.keyword): void {
    if (isSchemaObject(this.node.standard)) this.node.standard[keyword] = value;
  }

  emitItem(keyword: string, item: unknown): void {
    // Only a schema that is an object has keywords, and only this method writes these two.
    const standard = this.node.standard as Record<string, unknown[]>;
    standard[keyword] ??= [];
    standard[keyword].push(item);
  }

  addEffect(effect: Effect): void {
    this.node.effects |= effect;
  }

  reportStrict(problem: string, mode = this.options.strictSchema): void {
    this.#builder.reportStrict(problem, mode);
  }
}

/** A lone surrogate has no encoding, so it stays as it is. */
function encoded(step: string): string {
  return /^[\w-]*$/.test(step) ? step : step.replace(/\P{Cs}+/gu, encodeURIComponent);
}

import { type Key, pointerStep } from "../../json/pointer.js";
import { dataReader } from "./data-pointer.js";
import { baseOf, isSchemaObject, type Location } from "./document.js";
import type { Host, Keyword, KeywordUse, SubschemaRole, Target } from "./keywords/keyword.js";
import { Effect, type Node } from "./node.js";
import type { Scope } from "./scope.js";
import type { SchemaObjCxt } from "./types/keywords.js";
import type { InstanceOptions } from "./types/options.js";
import type { JSONType, Schema, SchemaObject, Untyped } from "./types/schemas.js";

/** A schema that is being compiled, and what it inherits from those around it. */
export interface Position extends Location {
  readonly options: InstanceOptions;
  readonly scope: Scope;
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

/** What a site asks of the builder that made it. */
export interface Building {
  readonly host: Host;
  readonly isModern: boolean;
  subschema(position: Position): Node;
  isEmpty(schema: unknown, position: Position): boolean;
  locate(reference: string, from: Position): Location;
  target(reference: string, from: Position, isDynamic: boolean): Target;
  complain(problem: string, mode: boolean | "log"): void;
}

/** The keywords under which edits come out the same in any order. */
const ORDERLESS = ["properties", "additionalProperties", "items"];

export class KeywordInSchema implements KeywordUse {
  readonly keyword: string;
  readonly value: Untyped;
  readonly schema: SchemaObject;
  readonly path: string;
  readonly node: Node;
  readonly host: Host;
  readonly options: InstanceOptions;
  readonly declared: Set<string>;
  readonly isModern: boolean;
  readonly fromData: KeywordUse["fromData"];
  readonly #position: Position;
  readonly #builder: Building;

  constructor(name: string, { $data }: Keyword, node: Node, position: Position, builder: Building) {
    this.keyword = name;
    this.schema = position.schema as SchemaObject;
    this.value = this.schema[name];
    this.path = position.path;
    this.node = node;
    this.host = builder.host;
    this.options = position.options;
    this.declared = position.declared;
    this.isModern = builder.isModern;
    this.#position = position;
    this.#builder = builder;
    const pointer = $data && this.options.$data ? this.value?.$data : undefined;
    this.fromData = typeof pointer === "string" ? this.reader(pointer) : undefined;
    if (this.fromData) this.cause(Effect.Ordered);
  }

  get it(): SchemaObjCxt {
    const { base, pathStart, path, isTrial } = this.#position;
    return {
      schema: this.schema,
      baseId: base || "#",
      errSchemaPath: pathStart + path,
      compositeRule: isTrial,
      opts: this.options,
      self: this.host.self,
    };
  }

  subschema(schema: unknown, { to, isTrial = false }: SubschemaRole, ...steps: Key[]): Node {
    const outer = this.#position;
    const [keyword, key] = steps;
    const base = baseOf(schema, outer.base, this.options);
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
    if (!ORDERLESS.includes(this.keyword) || Array.isArray(this.value)) this.node.seesEdits = true;
    return child;
  }

  isEmpty(schema: unknown): boolean {
    return this.#builder.isEmpty(schema, this.#position);
  }

  locate(reference: string): Location {
    return this.#builder.locate(reference, this.#position);
  }

  target(reference: string, isDynamic: boolean): Target {
    const target = this.#builder.target(reference, this.#position, isDynamic);
    this.node.children.push(target.node);
    return target;
  }

  reader(pointer: string): NonNullable<KeywordUse["fromData"]> {
    return dataReader(pointer, this.#position.depth);
  }

  emit(value: unknown, keyword = this.keyword): void {
    if (isSchemaObject(this.node.standard)) this.node.standard[keyword] = value;
  }

  emitItem(keyword: string, item: unknown): void {
    const standard = this.node.standard as Record<string, unknown[]>;
    standard[keyword] ??= [];
    standard[keyword].push(item);
  }

  cause(effect: Effect): void {
    this.node.effects |= effect;
  }

  complain(problem: string, mode = this.options.strictSchema): void {
    this.#builder.complain(problem, mode);
  }
}

/** A lone surrogate has no encoding, so it stays as it is. */
function encoded(step: string): string {
  return /^[\w-]*$/.test(step) ? step : step.replace(/\P{Cs}+/gu, encodeURIComponent);
}

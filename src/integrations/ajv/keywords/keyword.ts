import type { Key } from "../../../json/pointer.js";
import type { Location } from "../document.js";
import type { AjvNode, Effect } from "../node.js";
import type { AddedKeywordDefinition, Format, SchemaObjCxt } from "../types/keywords.js";
import type { InstanceOptions, Logger } from "../types/options.js";
import type { JSONType, Schema, Untyped } from "../types/schemas.js";
import type { ErrorOrigin, LocatedData, Walk, WalkCheck } from "../walk.js";

/** What keywords use of the instance. */
export interface KeywordHost {
  /** The instance itself: the `this` of users' functions. */
  readonly self: unknown;
  readonly logger: Logger;
  readonly formats: ReadonlyMap<string, Format | undefined>;
  validateSchema(schema: Schema, throwOrLog?: boolean): boolean;
}

/** How a subschema is applied. */
export interface SubschemaRole {
  /** To the keyword's own value, to a member or item of it, or to a member's name. */
  readonly to: "self" | "part" | "name";
  /** Whether it is only tried. Ajv fills in no defaults there. */
  readonly isTrial?: boolean;
}

export const SELF: SubschemaRole = { to: "self" };
export const TRIED: SubschemaRole = { to: "self", isTrial: true };
export const PART: SubschemaRole = { to: "part" };
export const TRIED_PART: SubschemaRole = { to: "part", isTrial: true };

/** The `schemaType` of a keyword whose value is a schema. */
export const SCHEMA_TYPES = ["object", "boolean"] as const;

/** The target of a reference. */
export interface ReferenceTarget {
  readonly node: AjvNode;
  /** Whether Ajv would write its code in place. Its errors' paths then start with the reference. */
  readonly isInlined: boolean;
}

/** One use of a keyword in a schema, while that is compiled. */
export interface KeywordUse extends ErrorOrigin {
  readonly value: Untyped;
  readonly host: KeywordHost;
  readonly options: InstanceOptions;
  readonly node: AjvNode;
  /** What a user's `compile` or `macro` is told. */
  readonly publicContext: SchemaObjCxt;
  /** The names that `properties` has declared so far for this value. */
  readonly declared: Set<string>;
  /** Whether the draft has `unevaluatedProperties`, `minContains` and their kin. */
  readonly isSince2019: boolean;
  /** Reads the keyword's value from the data, if it is a `$data` reference. */
  readonly fromData: ((located: LocatedData, walk: Walk) => unknown) | undefined;
  /** @param steps The way to it from the schema that holds the keyword. */
  subschema(schema: unknown, role: SubschemaRole, ...steps: Key[]): AjvNode;
  /** Whether a schema has no keyword that checks anything. */
  isEmpty(schema: unknown): boolean;
  locate(reference: string): Location;
  target(reference: string, isDynamic: boolean): ReferenceTarget;
  /** Reads a pointer as `$data` does. */
  reader(pointer: string): (located: LocatedData, walk: Walk) => unknown;
  /** Writes the keyword into the node's standard form. */
  emit(value: unknown, keyword?: string): void;
  /** The same, for a keyword whose value is a list that others may add to. */
  emitItem(keyword: "allOf" | "predicates", item: unknown): void;
  addEffect(effect: Effect): void;
  /** Throws or warns, as the strict mode says. */
  reportStrict(problem: string, mode?: boolean | "log"): void;
}

export interface AjvKeyword {
  /** The types of data that it is for; none means all. */
  readonly type?: readonly JSONType[];
  readonly schemaType?: readonly JSONType[];
  readonly $data?: boolean;
  /** Whether it comes after all the others. */
  readonly post?: boolean;
  /** What a user gave, unless it is built in. */
  readonly definition?: AddedKeywordDefinition;
  /** The check is given only values of the keyword's types. Returns nothing if there is none. */
  readonly build?: (use: KeywordUse) => WalkCheck<never> | undefined;
}

export type AjvKeywords = Readonly<Record<string, AjvKeyword>>;

/** The nodes of a keyword whose value is a list of schemas. */
export function subschemasOf(use: KeywordUse, role: SubschemaRole): AjvNode[] {
  return use.value.map((schema: unknown, index: number) =>
    use.subschema(schema, role, use.keyword, index),
  );
}

/** Whether `passes` holds for each. Without `allErrors`, it stops at the first that fails. */
export function all<Item>(
  items: readonly Item[],
  walk: Walk,
  passes: (item: Item, index: number) => boolean,
): boolean {
  let valid = true;
  for (let index = 0; index < items.length; index++) {
    if (passes(items[index] as Item, index)) continue;
    if (!walk.allErrors) return false;
    valid = false;
  }
  return valid;
}

/** The message of a keyword that has none of its own. */
export function defaultMessage(keyword: string): string {
  return `must pass "${keyword}" keyword validation`;
}

export function hasSchemaType(value: unknown, types: readonly JSONType[] = []): boolean {
  const type = Array.isArray(value) ? "array" : value === null ? "null" : typeof value;
  return (
    types.length === 0 ||
    types.includes(type as JSONType) ||
    (types.includes("integer") && Number.isInteger(value))
  );
}

/** Whether `$data` led to a value of one of the types. Under `strictNumbers`, `Infinity` is of none. */
export function hasDataType(
  value: unknown,
  types: readonly JSONType[],
  { strictNumbers }: InstanceOptions,
): boolean {
  if (strictNumbers && typeof value === "number" && !Number.isFinite(value))
    return types.length === 0;
  return hasSchemaType(value, types);
}

/** Builds a check from the keyword's value: once, or for each value that `$data` leads to. */
export function withValue<Value>(
  use: KeywordUse,
  schemaType: readonly JSONType[],
  build: (value: Untyped) => WalkCheck<Value>,
  isUsable: (value: unknown) => boolean = () => true,
): WalkCheck<Value> {
  const { fromData, keyword } = use;
  if (fromData === undefined) return build(use.value);
  const fault = schemaType.length > 0 ? `must be ${schemaType.join()}` : "is invalid";
  return (located, walk) => {
    const value = fromData(located, walk);
    if (value === undefined) return true;
    if (hasDataType(value, schemaType, use.options) && isUsable(value))
      return build(value)(located, walk);
    return walk.fail(use, located, {}, `"${keyword}" keyword ${fault} ($data)`);
  };
}

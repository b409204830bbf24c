import type { WalkStep } from "../generated/site.js";
import type { KeywordUse } from "../keyword-use.js";
import type { AddedKeywordDefinition } from "../types/keywords.js";
import type { InstanceOptions } from "../types/options.js";
import type { JSONType, Untyped } from "../types/schemas.js";
import type { Walk } from "../walk.js";

/** The `schemaType` of a keyword whose value is a schema. */
export const SCHEMA_TYPES = ["object", "boolean"] as const;

export interface AjvKeyword {
  /** The types of data that it is for; none means all. */
  readonly type?: readonly JSONType[];
  readonly schemaType?: readonly JSONType[];
  readonly $data?: boolean;
  /** Whether it comes after all the others. */
  readonly post?: boolean;
  /** What a user gave, unless it is built in. */
  readonly definition?: AddedKeywordDefinition;
  /** The step is given only values of the keyword's types. Returns nothing if there is none. */
  readonly build?: (use: KeywordUse) => WalkStep<never> | undefined;
}

export type AjvKeywords = Readonly<Record<string, AjvKeyword>>;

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

/** Builds a step from the keyword's value: once, or for each value that `$data` leads to. */
export function withValue<Value>(
  use: KeywordUse,
  schemaType: readonly JSONType[],
  build: (value: Untyped) => WalkStep<Value>,
  isUsable: (value: unknown) => boolean = () => true,
): WalkStep<Value> {
  const { fromData, keyword } = use;
  if (fromData === undefined) return build(use.value);
  const message = `"${keyword}" keyword must be ${schemaType.join()} ($data)`;
  return {
    check(located, walk) {
      const value = fromData(located, walk);
      if (value === undefined) return true;
      if (hasDataType(value, schemaType, use.options) && isUsable(value))
        return build(value).check(located, walk);
      return walk.fail(use, located, {}, message);
    },
  };
}

import { canonical, findDuplicate, fingerprint } from "../../../json/equality.js";
import type { Node } from "../node.js";
import { type Check, LocatedValue, type Walk } from "../walk.js";
import { all, type Keyword, type Site, type Use, withValue } from "./keyword.js";
import { A_SCHEMA } from "./logic.js";
import { typesOf, typeTest } from "./type.js";

const type = ["array"] as const;
export const PART: Use = { to: "part" };

function checkItem(
  node: Node,
  located: LocatedValue<unknown[]>,
  index: number,
  walk: Walk,
): boolean {
  located.marks?.add(index);
  return node.checkPart(new LocatedValue(located.value[index], located, index), walk);
}

function tooLong(site: Site, located: LocatedValue, limit: number, walk: Walk): false {
  return walk.fail(site, located, { limit }, `must NOT have more than ${limit} items`);
}

function tuple(site: Site, rest: string): Check<unknown[]> {
  const { keyword, schema, value, options } = site;
  const isClosed = schema.maxItems === value.length || schema[rest] === false;
  if (schema.minItems !== value.length || !isClosed) {
    site.complain(
      `"${keyword}" is ${value.length}-tuple, but minItems or maxItems/${rest} are not specified or different at path "${site.it.errSchemaPath}"`,
      options.strictTuples,
    );
  }
  const nodes: Node[] = value.map((each: unknown, index: number) =>
    site.subschema(each, PART, keyword, index),
  );
  site.emit(nodes.map(({ standard }) => standard));
  return (located, walk) =>
    all(
      nodes,
      walk,
      (node, at) => at >= located.value.length || checkItem(node, located, at, walk),
    );
}

/** @param prefix The tuple that comes first, if there is one. */
function itemsAfter(site: Site, prefix: unknown[] | undefined): Check<unknown[]> {
  const node = site.subschema(site.value, PART, site.keyword);
  const from = prefix?.length ?? 0;
  site.emit(node.standard);
  if (prefix !== undefined && site.value === false)
    return (located, walk) => located.value.length <= from || tooLong(site, located, from, walk);
  return (located, walk) =>
    all(located.value, walk, (_, index) => index < from || checkItem(node, located, index, walk));
}

export const prefixItems: Keyword = {
  type,
  schemaType: ["array"],
  build: (site) => tuple(site, "items"),
};

export const items: Keyword = {
  type,
  schemaType: A_SCHEMA,
  build: (site) => itemsAfter(site, site.schema.prefixItems),
};

export const itemsOrTuple: Keyword = {
  type,
  schemaType: ["object", "array", "boolean"],
  build: (site) =>
    Array.isArray(site.value) ? tuple(site, "additionalItems") : itemsAfter(site, undefined),
};

export const additionalItems: Keyword = {
  type,
  schemaType: ["boolean", "object"],
  build(site) {
    if (Array.isArray(site.schema.items)) return itemsAfter(site, site.schema.items);
    site.complain('"additionalItems" is ignored when "items" is not an array of schemas');
    return undefined;
  },
};

/** @param evaluates Whether the items that match count as evaluated. */
export function contains(evaluates: boolean): Keyword {
  function build(site: Site): Check<unknown[]> {
    const { minContains: min = 1, maxContains: max } = site.isModern ? site.schema : ({} as never);
    if (min === 0 && max === undefined)
      site.complain('"minContains" == 0 without "maxContains": "contains" keyword ignored');
    if (min > max) site.complain('"minContains" > "maxContains" is always invalid');
    const node = site.subschema(site.value, { to: "part", isTrial: true }, "contains");
    site.emit(node.standard);
    if (min !== 1) site.emit(min, "minContains");
    if (max !== undefined) site.emit(max, "maxContains");
    const params = { minContains: min, ...(max !== undefined && { maxContains: max }) };
    const upper = max === undefined ? "" : ` and no more than ${max}`;
    const message = `must contain at least ${min}${upper} valid item(s)`;
    return (located, walk) => {
      const count = walk.errors.length;
      const marks = evaluates ? located.marks : undefined;
      const enough = min > max ? 0 : max !== undefined ? max + 1 : marks ? Infinity : min;
      let matches = 0;
      for (let index = 0; index < located.value.length && matches < enough; index++) {
        if (!walk.attempt(node.check, new LocatedValue(located.value[index], located, index)))
          continue;
        matches++;
        marks?.add(index);
      }
      if (matches >= min && !(matches > max)) return walk.forgive(count);
      if (!walk.allErrors && !walk.isTrial) walk.forgive(count);
      return walk.fail(site, located, { ...params }, message);
    };
  }
  return { type, schemaType: A_SCHEMA, build };
}

type Pair = { i: number; j: number } | undefined;

/** Ajv names the last item that repeats another, and the nearest one that it repeats. */
function lastRepeat(array: readonly unknown[]): Pair {
  const first = findDuplicate(array, Infinity);
  if (first === undefined) return undefined;
  const latest = new Map<string, number>();
  const others = new Map<unknown, number>();
  let pair = { i: first[1], j: first[0] };
  for (const [i, item] of array.entries()) {
    const key = fingerprint(item, Infinity, others);
    const j = latest.get(key);
    if (j !== undefined) pair = { i, j };
    latest.set(key, i);
  }
  return pair;
}

/** Where `items` allows only scalars, Ajv scans from the end, and skips items of other types. */
function firstRepeatFromEnd(array: readonly unknown[], counts: (item: unknown) => boolean): Pair {
  const seen = new Map<unknown, number>();
  for (let i = array.length - 1; i >= 0; i--) {
    if (!counts(array[i])) continue;
    const j = seen.get(canonical(array[i]));
    if (j !== undefined) return { i, j };
    seen.set(canonical(array[i]), i);
  }
  return undefined;
}

export const uniqueItems: Keyword = {
  type,
  schemaType: ["boolean"],
  $data: true,
  build(site) {
    const { items: each, prefixItems: prefix } = site.schema;
    const types = each && prefix === undefined ? typesOf(each) : [];
    const isScalar = types.length > 0 && !types.includes("object") && !types.includes("array");
    const counts = (item: unknown): boolean =>
      types.some((name) => typeTest(name, site.options)(item));
    if (site.fromData === undefined) site.emit(site.value);
    return withValue<unknown[]>(site, ["boolean"], (unique: boolean) => (located, walk) => {
      if (!unique) return true;
      const pair = isScalar ? firstRepeatFromEnd(located.value, counts) : lastRepeat(located.value);
      if (pair === undefined) return true;
      const message = `must NOT have duplicate items (items ## ${pair.j} and ${pair.i} are identical)`;
      return walk.fail(site, located, pair, message);
    });
  },
};

export const unevaluatedItems: Keyword = {
  type,
  schemaType: ["boolean", "object"],
  build(site) {
    const node = site.subschema(site.value, PART, site.keyword);
    site.emit(node.standard);
    return (located: LocatedValue<unknown[]>, walk) => {
      const left = [...located.value.keys()].filter((index) => !located.marks?.has(index));
      if (site.value !== false) return all(left, walk, (at) => checkItem(node, located, at, walk));
      for (const index of left) located.marks?.add(index);
      return left[0] === undefined || tooLong(site, located, left[0], walk);
    };
  },
};

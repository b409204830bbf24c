import { js } from "../../../engines/generated/module.js";
import { canonical, findDuplicate, fingerprint } from "../../../json/equality.js";
import type { Key } from "../../../json/pointer.js";
import { ajvParams } from "../../ajv-params.js";
import type { WalkStep } from "../generated/site.js";
import { type KeywordUse, PART, TRIED_PART } from "../keyword-use.js";
import { ALL_PARTS } from "../marks.js";
import type { AjvNode } from "../node.js";
import { inOrder, markingParts } from "../steps.js";
import type { SchemaObject } from "../types/schemas.js";
import { LocatedData, type Walk } from "../walk.js";
import { type AjvKeyword, all, SCHEMA_TYPES, withValue } from "./keyword.js";
import { typesIn, typeTest } from "./type.js";

const type = ["array"] as const;
type ArrayStep = WalkStep<unknown[]>;

function tooLong(use: KeywordUse, located: LocatedData, limit: number, walk: Walk): false {
  return walk.fail(use, located, ajvParams.limit(limit), `must NOT have more than ${limit} items`);
}

function tuple(use: KeywordUse, rest: string): ArrayStep {
  const { keyword, schema, value, options } = use;
  const isClosed = schema.maxItems === value.length || schema[rest] === false;
  if (schema.minItems !== value.length || !isClosed) {
    use.reportStrict(
      `"${keyword}" is ${value.length}-tuple, but minItems or maxItems/${rest} are not specified or different at path "${use.publicContext.errSchemaPath}"`,
      options.strictTuples,
    );
  }
  const nodes = use.subschemas(PART);
  use.emit(nodes.map(({ standard }) => standard));
  const evaluated = { has: (index: Key) => (index as number) < nodes.length };
  return markingParts(evaluated, inOrder(nodes.map(toItem)));
}

function toItem(node: AjvNode, index: number): ArrayStep {
  return {
    check: (located, walk) =>
      index >= located.value.length ||
      node.check(new LocatedData(located.value[index], located, index), walk),
    write(at) {
      const item = at.newVariable();
      const code = at.part({ kind: "fixed", key: index }, item).apply(node);
      return js`if(${at.value}.length>${index}){let ${item}=${at.value}[${index}];${code}}`;
    },
  };
}

function toItemsFrom(start: number, node: AjvNode): ArrayStep {
  return {
    check(located, walk) {
      const { length } = located.value;
      walk.steps += length;
      let valid = true;
      for (let index = start; index < length && (valid || walk.allErrors); index++)
        if (!node.check(new LocatedData(located.value[index], located, index), walk)) valid = false;
      return valid;
    },
    write(at) {
      const [length, index, item] = [at.newVariable(), at.newVariable(), at.newVariable()];
      const code = at.part({ kind: "item", variable: index }, item).apply(node);
      const loop = js`for(let ${index}=${start};${index}<${length};${index}++){let ${item}=${at.value}[${index}];${code}}`;
      return js`const ${length}=${at.value}.length;w.steps+=${length};${loop}`;
    },
  };
}

/** @param prefix The tuple that comes first, if there is one. */
function itemsAfter(use: KeywordUse, prefix: unknown[] | undefined): ArrayStep {
  const node = use.emitSubschema(PART);
  const start = prefix?.length ?? 0;
  if (prefix === undefined || use.value !== false)
    return markingParts(ALL_PARTS, node.isEmpty ? inOrder([]) : toItemsFrom(start, node));
  const check: ArrayStep["check"] = (located, walk) =>
    located.value.length <= start || tooLong(use, located, start, walk);
  return markingParts(ALL_PARTS, {
    check,
    write: (at) => js`if(${at.value}.length>${start})${at.run(check)}`,
  });
}

export const prefixItems: AjvKeyword = {
  type,
  schemaType: ["array"],
  build: (use) => tuple(use, "items"),
};

export const items: AjvKeyword = {
  type,
  schemaType: SCHEMA_TYPES,
  build: (use) => itemsAfter(use, use.schema.prefixItems),
};

export const itemsOrTuple: AjvKeyword = {
  type,
  schemaType: ["object", "array", "boolean"],
  build: (use) =>
    Array.isArray(use.value) ? tuple(use, "additionalItems") : itemsAfter(use, undefined),
};

export const additionalItems: AjvKeyword = {
  type,
  schemaType: ["boolean", "object"],
  build(use) {
    if (Array.isArray(use.schema.items)) return itemsAfter(use, use.schema.items);
    use.reportStrict('"additionalItems" is ignored when "items" is not an array of schemas');
    return undefined;
  },
};

/** @param evaluates Whether the items that match count as evaluated. */
export function contains(evaluates: boolean): AjvKeyword {
  function build(use: KeywordUse): ArrayStep {
    const counts: SchemaObject = use.isSince2019 ? use.schema : {};
    const { minContains: min = 1, maxContains: max } = counts;
    if (min === 0 && max === undefined)
      use.reportStrict('"minContains" == 0 without "maxContains": "contains" keyword ignored');
    if (min > max) use.reportStrict('"minContains" > "maxContains" is always invalid');
    const node = use.emitSubschema(TRIED_PART);
    if (min !== 1) use.emit(min, "minContains");
    if (max !== undefined) use.emit(max, "maxContains");
    const params = { ...ajvParams.contains(min), ...(max !== undefined && { maxContains: max }) };
    const upper = max === undefined ? "" : ` and no more than ${max}`;
    const message = `must contain at least ${min}${upper} valid item(s)`;
    const check: ArrayStep["check"] = (located, walk) => {
      const count = walk.errors.length;
      const marks = evaluates && located.marks ? new Set<Key>() : undefined;
      if (marks) located.mark(marks);
      walk.steps += located.value.length;
      const enough = min > max ? 0 : max !== undefined ? max + 1 : marks ? Infinity : min;
      let matches = 0;
      for (let index = 0; index < located.value.length && matches < enough; index++) {
        if (!walk.attempt(node.check, new LocatedData(located.value[index], located, index)))
          continue;
        matches++;
        marks?.add(index);
      }
      if (matches >= min && !(matches > max)) return walk.dropErrorsAfter(count);
      if (!walk.allErrors && !walk.isTrial) walk.dropErrorsAfter(count);
      return walk.fail(use, located, { ...params }, message);
    };
    return { check };
  }
  return { type, schemaType: SCHEMA_TYPES, build };
}

type Pair = { i: number; j: number } | undefined;

/** Ajv names the last item that repeats another, and the nearest one that it repeats. */
function lastRepeat(array: readonly unknown[]): Pair {
  const first = findDuplicate(array, Infinity);
  if (first === undefined) return undefined;
  const latest = new Map<string, number>();
  const others = new Map<unknown, number>();
  let pair = ajvParams.uniqueItems(first);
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
  if (array.every(counts) && findDuplicate(array, Infinity) === undefined) return undefined;
  const seen = new Map<unknown, number>();
  for (let i = array.length - 1; i >= 0; i--) {
    if (!counts(array[i])) continue;
    const j = seen.get(canonical(array[i]));
    if (j !== undefined) return { i, j };
    seen.set(canonical(array[i]), i);
  }
  return undefined;
}

export const uniqueItems: AjvKeyword = {
  type,
  schemaType: ["boolean"],
  $data: true,
  build(use) {
    const { items: each, prefixItems: prefix } = use.schema;
    const types = each && prefix === undefined ? typesIn(each) : [];
    const isScalar = types.length > 0 && !types.includes("object") && !types.includes("array");
    const tests = types.map((name) => typeTest(name, use.options));
    const counts = (item: unknown): boolean => tests.some(({ test }) => test(item));
    if (use.fromData === undefined) use.emit(use.value);
    const check: ArrayStep["check"] = (located, walk) => {
      const pair = isScalar ? firstRepeatFromEnd(located.value, counts) : lastRepeat(located.value);
      if (pair === undefined) return true;
      const message = `must NOT have duplicate items (items ## ${pair.j} and ${pair.i} are identical)`;
      return walk.fail(use, located, pair, message);
    };
    return withValue(use, ["boolean"], (unique: boolean) => (unique ? { check } : inOrder([])));
  },
};

export const unevaluatedItems: AjvKeyword = {
  type,
  schemaType: ["boolean", "object"],
  build(use) {
    const node = use.emitSubschema(PART);
    const check: ArrayStep["check"] = (located, walk) => {
      const { value: items, marks } = located;
      const unevaluated = [...items.keys()].filter((index) => !marks?.has(index));
      walk.steps += items.length;
      if (use.value === false)
        return unevaluated[0] === undefined || tooLong(use, located, unevaluated[0], walk);
      return all(unevaluated, walk, (index) =>
        node.check(new LocatedData(items[index], located, index), walk),
      );
    };
    return markingParts(ALL_PARTS, { check });
  },
};

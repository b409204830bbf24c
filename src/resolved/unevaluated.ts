// `unevaluatedProperties` and `unevaluatedItems` in draft 7's words. The schemas that apply in place
// say which parts they evaluate, and when. Each other part must pass the keyword's schema.

import { getOrAdd } from "../json/collections.js";
import type { JsonObject } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { compilePattern, matcherOf, type Pattern } from "../patterns/pattern.js";
import { conjoin, type SchemaCopy } from "./copying.js";
import { type DraftConversion, lacks } from "./target.js";
import type { Resolved } from "./view.js";

/** A schema that applies in place if the value passes each of the `conditions`. */
interface Evaluating {
  readonly schema: Resolved;
  /** Each writes a schema. Most are never asked to, since their branch evaluates nothing new. */
  readonly conditions: readonly (() => unknown)[];
}

/** The names or indexes that a schema evaluates, and the patterns for others. `""` stands for all. */
interface Evaluated {
  readonly keys: readonly Key[];
  readonly patterns: readonly string[];
}

/** References can give a schema many more ways to apply than there are schemas. */
const MOST_WAYS = 5000;
/** Each combination of the patterns that apply only under a condition is written out. */
const MOST_UNCERTAIN_PATTERNS = 4;

/** `undefined` if there are too many. */
function waysInPlace(root: Resolved, { repeat }: DraftConversion): Evaluating[] | undefined {
  const ways = [{ schema: root, conditions: [] as (() => unknown)[], outer: [root] }];
  for (const { schema, conditions, outer } of ways) {
    if (ways.length > MOST_WAYS) return undefined;
    const add = (inner: Resolved, ...added: (() => unknown)[]): unknown =>
      outer.includes(inner) ||
      ways.push({ schema: inner, conditions: [...conditions, ...added], outer: [...outer, inner] });
    const test = schema.at("if");
    for (const target of Object.values(schema.references)) add(target);
    for (const inner of schema.subschemas) {
      const [keyword = "", name] = inner.path.slice(schema.path.length).map(String);
      if (!Object.hasOwn(schema.keywords, keyword)) continue;
      if (keyword === "allOf") add(inner);
      if (/^(?:anyOf|oneOf|if)$/.test(keyword)) add(inner, () => repeat(inner));
      if (keyword === "then" && test) add(inner, () => repeat(test));
      if (keyword === "else" && test) add(inner, () => ({ not: repeat(test) }));
      if (keyword.startsWith("dependen")) add(inner, () => ({ type: "object", required: [name] }));
    }
  }
  return ways;
}

function evaluatedBy({ keywords }: Resolved, keyword: string, isRoot: boolean): Evaluated {
  const has = (name: string): boolean => Object.hasOwn(keywords, name);
  const keysOf = (name: string): string[] => Object.keys((keywords[name] ?? {}) as JsonObject);
  const takesRest = !isRoot && has(keyword);
  if (keyword === "unevaluatedProperties") {
    const takesAll = takesRest || has("additionalProperties");
    return { keys: keysOf("properties"), patterns: takesAll ? [""] : keysOf("patternProperties") };
  }
  const [tuple, rest] = Array.isArray(keywords.items)
    ? ["items", "additionalItems"]
    : ["prefixItems", "items"];
  return { keys: keysOf(tuple).map(Number), patterns: takesRest || has(rest) ? [""] : [] };
}

/** Gives these members or items a schema in `copy`, unless they have one. */
function describe(
  copy: SchemaCopy,
  keyword: string,
  keys: readonly Key[],
  part: () => unknown,
): SchemaCopy {
  if (keys.length === 0) return copy;
  const own = (copy[keyword] ?? {}) as Record<Key, unknown>;
  const added = keys.filter((key) => !Object.hasOwn(own, key)).map((key) => [key, part()]);
  const all: Record<Key, unknown> = { ...own, ...Object.fromEntries(added) };
  const length = keyword === "items" && Math.max(...Object.keys(all).map(Number)) + 1;
  copy[keyword] = length ? Array.from({ length }, (_, index) => all[index] ?? {}) : all;
  return copy;
}

function convertKeyword(
  schema: Resolved,
  keyword: string,
  copy: SchemaCopy,
  conversion: DraftConversion,
): void {
  const { to, repeat, settings } = conversion;
  const isItems = keyword === "unevaluatedItems";
  const refuse = (why: string): never => lacks(schema, keyword, to, ` that means the same: ${why}`);
  const ways = waysInPlace(schema, conversion) ?? refuse("too many schemas apply with it");
  const all = ways.map((way) => ({
    ...way,
    ...evaluatedBy(way.schema, keyword, way.schema === schema),
  }));
  type Way = (typeof all)[number];
  const isCertain = ({ conditions }: Way): boolean => conditions.length === 0;
  const whenAny = (those: readonly Way[]): unknown[] =>
    those.map(({ conditions }) => allOf(conditions.map((write) => write())));
  const keys = [...new Set(all.flatMap((way) => way.keys))];
  const certain = all.filter(isCertain).flatMap((way) => way.patterns);
  if (certain.includes("") || schema.keywords[keyword] === true) return;
  // Only in 2020-12 do the items that `contains` finds count as evaluated.
  const differs = ({ schema: { keywords, draft } }: Evaluating): boolean =>
    Object.hasOwn(keywords, "contains") && (draft === "2020-12") !== (to === "2020-12");
  if (isItems && ways.some(differs)) refuse('the drafts differ on what "contains" evaluates');
  if (to === "2020-12") return;

  const rest = (): unknown => repeat(schema.at(keyword) as Resolved);
  const named = isItems ? "items" : "properties";

  // First the parts that no schema lists: they pass if a pattern takes them.
  const close = (target: SchemaCopy, patterns: readonly string[]): SchemaCopy => {
    if (patterns.includes("")) return target;
    describe(target, named, keys, () => ({}));
    describe(target, "patternProperties", patterns, () => ({}));
    const others = !isItems ? "additionalProperties" : keys.length > 0 ? "additionalItems" : named;
    return Object.assign(target, { [others]: rest() });
  };
  const uncertain = [...new Set(all.flatMap((way) => way.patterns))].filter(
    (pattern) => !certain.includes(pattern),
  );
  if (uncertain.length > MOST_UNCERTAIN_PATTERNS) refuse("too many patterns depend on the data");
  if (uncertain.length === 0) close(copy, certain);
  else {
    const anyOf = combinations(uncertain).map((patterns) =>
      allOf([
        close({}, [...certain, ...patterns]),
        ...patterns.map((pattern) => ({
          anyOf: whenAny(all.filter((way) => way.patterns.includes(pattern))),
        })),
      ]),
    );
    conjoin(copy, { anyOf });
  }

  // Then those that are listed, but only under conditions. Keys with the same ones share a rule.
  const groups = new Map<string, { keys: Key[]; takers: Way[] }>();
  const compiled = new Map<string, Pattern>();
  const patternOf = (source: string): Pattern =>
    getOrAdd(compiled, source, () => compilePattern(source, settings.regExp));
  for (const key of keys) {
    const matches = (source: string): boolean => matcherOf(patternOf(source)).test(String(key));
    const takes = all.map((way) => way.keys.includes(key) || way.patterns.some(matches));
    const takers = all.filter((_, index) => takes[index]);
    if (!takers.some(isCertain))
      getOrAdd(groups, takes.join(), () => ({ keys: [], takers })).keys.push(key);
  }
  for (const group of groups.values())
    conjoin(copy, { anyOf: [describe({}, named, group.keys, rest), ...whenAny(group.takers)] });
}

function allOf(schemas: readonly unknown[]): unknown {
  return schemas.length === 1 ? schemas[0] : { allOf: schemas };
}

function combinations<T>(items: readonly T[]): T[][] {
  return items.reduce<T[][]>((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);
}

/** Adds to `copy` what stands for the two keywords in draft 7. For 2020-12, it only checks them. */
export function convertUnevaluated(
  schema: Resolved,
  copy: SchemaCopy,
  conversion: DraftConversion,
): void {
  const keywords = ["unevaluatedItems", "unevaluatedProperties"];
  for (const keyword of conversion.to === "draft-07" ? keywords : keywords.slice(0, 1))
    if (Object.hasOwn(schema.keywords, keyword)) convertKeyword(schema, keyword, copy, conversion);
}

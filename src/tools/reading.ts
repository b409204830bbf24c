// Reads one resolved schema, however its draft spells things.

import { keywordsWith } from "../dialects/applicators.js";
import { equal } from "../json/equality.js";
import type { JsonType } from "../json/kinds.js";
import { countMembers, isObject } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { type Matcher, matcherOf, patternIfValid, type RegExpEngine } from "../patterns/pattern.js";
import { parseExpression } from "../patterns/syntax.js";
import { Role } from "../program/role.js";
import { REFERENCES } from "../resolved/view.js";
import type { ResolvedSchema } from "../validator.js";

/** The keywords that describe an object's members, and those that describe an array's items. */
export const FOR_OBJECTS = [...keywordsWith(Role.Member), "required"];
// `additionalItems` says nothing without `items`.
export const FOR_ARRAYS = ["items", "prefixItems"];

export const UNIONS = keywordsWith(Role.Branch);
const DEFINITIONS = keywordsWith(Role.Definition);

export function isDefinition(schema: ResolvedSchema): boolean {
  return DEFINITIONS.includes(keywordOf(schema));
}

/** The subschemas under a keyword that takes effect, with their names or indexes. */
export function entriesUnder(schema: ResolvedSchema, keyword: string): [Key, ResolvedSchema][] {
  const depth = schema.path.length;
  if (!Object.hasOwn(schema.keywords, keyword)) return [];
  return schema.subschemas.flatMap((each) =>
    each.path[depth] === keyword ? [[each.path[depth + 1] ?? "", each]] : [],
  );
}

export function subschemasUnder(schema: ResolvedSchema, ...keywords: string[]): ResolvedSchema[] {
  return keywords.flatMap((keyword) => entriesUnder(schema, keyword)).map(([, each]) => each);
}

export function targets(schema: ResolvedSchema): ResolvedSchema[] {
  return Object.values(schema.references);
}

/** The schemas that apply with this one on every way to it: the target of `$ref`, and `allOf`. */
export function includedBy(schema: ResolvedSchema): ResolvedSchema[] {
  return [schema.references.$ref ?? [], subschemasUnder(schema, "allOf")].flat();
}

export function brokenReferences({ keywords, references }: ResolvedSchema): string[] {
  return REFERENCES.filter((name) => name in keywords && !(name in references));
}

export function declaredTypes({ keywords }: ResolvedSchema): JsonType[] | undefined {
  if (keywords.type === undefined) return undefined;
  // OpenAPI 3.0 is the dialect in which `nullable` takes effect.
  return [
    ...new Set([keywords.type, keywords.nullable === true ? "null" : []].flat()),
  ] as JsonType[];
}

/** Whether a schema is `false`, or what draft 4 writes for that. */
export function isFalse(schema: ResolvedSchema): boolean {
  const { not } = schema.keywords;
  return schema.value === false || not === true || (isObject(not) && countMembers(not) === 0);
}

export function hasAny({ keywords }: ResolvedSchema, names: readonly string[]): boolean {
  return names.some((name) => name in keywords);
}

/** The keyword under which a schema stands in its parent. */
export function keywordOf({ path, parent }: ResolvedSchema): string {
  return parent === undefined ? "" : String(path[parent.path.length]);
}

/** The branches of `anyOf`, and those of `oneOf`. */
export function unionsOf(schema: ResolvedSchema): ResolvedSchema[][] {
  return UNIONS.map((keyword) => subschemasUnder(schema, keyword)).filter(
    ({ length }) => length > 0,
  );
}

/** The values that `const` and `enum` allow, if the schema has either. */
export function constOrEnum({ keywords }: ResolvedSchema): readonly unknown[] | undefined {
  const listed = keywords.enum as unknown[] | undefined;
  if (!("const" in keywords)) return listed;
  return listed?.every((each) => !equal(each, keywords.const, Infinity)) ? [] : [keywords.const];
}

/** The keyword that a bound amounts to: in draft 4, a flag beside `minimum` makes it exclusive. */
export function boundKeyword({ keywords }: ResolvedSchema, written: string): string {
  const exclusive = written.replace(/^m(?=..imum)/, "exclusiveM");
  return keywords[exclusive] === true ? exclusive : written;
}

export function requiredNames({ keywords }: ResolvedSchema): readonly string[] {
  return Array.isArray(keywords.required) ? keywords.required : [];
}

/** An array's schemas by place, and the one for the rest, however its draft spells them. */
export function itemsOf(schema: ResolvedSchema): {
  prefix: ResolvedSchema[];
  rest: ResolvedSchema | undefined;
} {
  const isTuple = Array.isArray(schema.keywords.items);
  return {
    prefix: subschemasUnder(schema, isTuple ? "items" : "prefixItems"),
    rest: subschemasUnder(schema, isTuple ? "additionalItems" : "items")[0],
  };
}

/** Each pattern of a schema, and the way to it. */
export function patternsOf(schema: ResolvedSchema): [string, Key[]][] {
  const { pattern } = schema.keywords;
  const patterns = entriesUnder(schema, "patternProperties").map(([source]): [string, Key[]] => [
    String(source),
    ["patternProperties", source],
  ]);
  return typeof pattern === "string" ? [...patterns, [pattern, ["pattern"]]] : patterns;
}

/** `undefined` for a pattern that is refused, or has a back-reference. `lint` runs neither, so that it always ends. */
export function safeMatcher(source: string, regExp: RegExpEngine): Matcher | undefined {
  const pattern = patternIfValid(source, regExp);
  const hasBackReference = pattern?.expression && !parseExpression(pattern.expression);
  return pattern && !hasBackReference ? matcherOf(pattern) : undefined;
}

/** For `lint`, which must not accuse wrongly, a pattern that it cannot run may match any name. */
export function mayMatchPattern(
  schema: ResolvedSchema,
  name: string,
  regExp: RegExpEngine,
): boolean {
  return entriesUnder(schema, "patternProperties").some(([source]) => {
    const matcher = safeMatcher(String(source), regExp);
    return matcher === undefined || matcher.test(name);
  });
}

/** A member as it was written, even beside a `$ref` that hides it. For prose, never for meaning. */
export function writtenMember({ value }: ResolvedSchema, name: string): unknown {
  const member = typeof value === "object" && Object.hasOwn(value, name) ? value[name] : undefined;
  // `compat: "ajv"` lets these be malformed.
  return (name === "title" || name === "description") && typeof member !== "string"
    ? undefined
    : member;
}

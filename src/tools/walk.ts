// Ways through the resolved graph that several tools need.
import { compile } from "../compiler.js";
import type { JsonType } from "../json/kinds.js";
import type { Key } from "../json/pointer.js";
import type { ResolvedSchema } from "../resolved-schema.js";
import type { SchemaSource } from "../types/infer.js";
import { Validator } from "../validator.js";

/** What a tool works on: a validator, or a schema to compile with the default options. */
export type ToolInput = Validator | SchemaSource;

export function validatorOf(input: ToolInput): Validator {
  return input instanceof Validator ? input : compile<unknown>(input);
}

export function rootsOf(inputs: ToolInput | readonly ToolInput[]): ResolvedSchema[] {
  return [inputs].flat().map((input) => validatorOf(input).schema);
}

export function isDefinition({ path, parent }: ResolvedSchema): boolean {
  return (
    parent !== undefined && ["$defs", "definitions"].includes(path[parent.path.length] as string)
  );
}

/** The subschemas under a keyword that takes effect, with their names or indexes. */
export function entries(schema: ResolvedSchema, keyword: string): [Key, ResolvedSchema][] {
  const depth = schema.path.length;
  if (!Object.hasOwn(schema.keywords, keyword)) return [];
  return schema.subschemas.flatMap((each) =>
    each.path[depth] === keyword ? [[each.path[depth + 1] ?? "", each]] : [],
  );
}

export function list(schema: ResolvedSchema, keyword: string): ResolvedSchema[] {
  return entries(schema, keyword).map(([, each]) => each);
}

export function targets(schema: ResolvedSchema): ResolvedSchema[] {
  return Object.values(schema.references);
}

export function brokenReferences({ keywords, references }: ResolvedSchema): string[] {
  return ["$ref", "$dynamicRef", "$recursiveRef"].filter(
    (name) => name in keywords && !(name in references),
  );
}

/** The schemas that the roots lead to, in the order found. Unused definitions count if asked for. */
export function reachable(
  roots: readonly ResolvedSchema[],
  withDefinitions: boolean,
): ResolvedSchema[] {
  const found = new Set(roots);
  for (const schema of found) {
    for (const each of schema.subschemas) {
      const applies =
        Object.hasOwn(schema.keywords, each.path[schema.path.length] as Key) && !isDefinition(each);
      if (applies || withDefinitions) found.add(each);
    }
    for (const target of targets(schema)) found.add(target);
    if (withDefinitions && schema.parent) found.add(schema.parent);
  }
  return [...found];
}

/** The schemas, and all that their references and `allOf` add to them. */
export function conjunction(schemas: readonly ResolvedSchema[]): ResolvedSchema[] {
  const found = new Set(schemas);
  for (const schema of found)
    for (const each of [...targets(schema), ...list(schema, "allOf")]) found.add(each);
  return [...found];
}

export function declaredTypes({ keywords }: ResolvedSchema): JsonType[] | undefined {
  return keywords.type === undefined ? undefined : ([keywords.type].flat() as JsonType[]);
}

/** The types that both lists allow; `undefined` allows all. */
export function commonTypes(
  a: readonly JsonType[] | undefined,
  b: readonly JsonType[] | undefined,
): readonly JsonType[] | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  const within = (type: JsonType, types: readonly JsonType[]): boolean =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  return [...new Set([...a, ...b])].filter((type) => within(type, a) && within(type, b));
}

/** The values of `const` or `enum`, if the schema has either. */
export function listedValues({ keywords }: ResolvedSchema): readonly unknown[] | undefined {
  return "const" in keywords ? [keywords.const] : (keywords.enum as unknown[] | undefined);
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
    prefix: list(schema, isTuple ? "items" : "prefixItems"),
    rest: list(schema, isTuple ? "additionalItems" : "items")[0],
  };
}

/** A member as it was written, even beside a `$ref` that hides it. For prose, never for meaning. */
export function note({ value }: ResolvedSchema, name: string): unknown {
  return typeof value === "object" && Object.hasOwn(value, name) ? value[name] : undefined;
}

/** The URI of the resource that holds a schema. */
export function resourceOf({ location }: ResolvedSchema): string {
  return location.slice(0, location.indexOf("#"));
}

/** The first union among `schemas` that is still open: its identity, and its branches. */
export function openUnion(
  schemas: readonly ResolvedSchema[],
  decided: ReadonlySet<string>,
): [string, ResolvedSchema[]] | undefined {
  for (const schema of schemas) {
    for (const keyword of ["anyOf", "oneOf"]) {
      const id = `${schema.location}/${keyword}`;
      if (keyword in schema.keywords && !decided.has(id)) return [id, list(schema, keyword)];
    }
  }
  return undefined;
}

/** The schemas for each declared member. */
export function membersOf(schemas: readonly ResolvedSchema[]): Map<string, ResolvedSchema[]> {
  const members = new Map<string, ResolvedSchema[]>();
  for (const [name, member] of schemas.flatMap((schema) => entries(schema, "properties"))) {
    members.set(String(name), [...(members.get(String(name)) ?? []), member]);
  }
  return members;
}

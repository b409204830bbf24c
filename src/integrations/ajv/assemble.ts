// Turns the keywords of one schema into its node's checks, in Ajv's order.
import type { Key } from "../../json/pointer.js";
import { isSchemaObject } from "./document.js";
import type { KeywordTable } from "./keyword-table.js";
import { fillDefaults } from "./keywords/defaults.js";
import { hasSchemaType, type Keyword } from "./keywords/keyword.js";
import { canCoerce, typeCheck, typesOf, typeTest } from "./keywords/type.js";
import { Effect, type Node } from "./node.js";
import { KeywordInSchema, type SchemaContext, type SubschemaBuilder } from "./site.js";
import { narrowed, typeProblems } from "./strict-types.js";
import type { JSONType, SchemaObject } from "./types/schemas.js";
import type { Check } from "./walk.js";

const GROUPS = ["any", "number", "string", "array", "object", "integer", "boolean", "null", "post"];

export function assemble(
  node: Node,
  at: SchemaContext,
  table: KeywordTable,
  builder: SubschemaBuilder,
): void {
  const { schema, options, path } = at;
  if (schema === false) {
    const origin = { keyword: "false schema", value: false, schema: false as never, path };
    node.standard = false;
    node.check = (located, walk) => walk.fail(origin, located, {}, "boolean schema is false");
  }
  if (schema === null || schema === undefined)
    throw new Error(`schema must be object or boolean at path "${at.pathStart}${path}"`);
  if (builder.isEmpty(schema, at) || !isSchemaObject(schema)) return;

  const hidesOthers =
    options.ignoreKeywordsWithRef && schema.$ref && table.usedBy(schema).length > 1;
  if (hidesOthers)
    builder.host.logger.warn(`$ref: keywords ignored in schema at path "${at.pathStart}${path}"`);
  const names = hidesOthers ? ["$ref"] : table.usedBy(schema);
  const keywords = names.map((name) => [name, table.get(name) as Keyword] as const);
  const types = hidesOthers ? typesBesideRef(schema, table, options) : typesOf(schema);
  if (options.strictTypes && !hidesOthers) {
    const typed = keywords.map(([name, { type = [] }]) => [name, type] as const);
    for (const problem of typeProblems(at.types, types, typed, Boolean(options.allowUnionTypes))) {
      const where = `${at.pathStart.startsWith("#") ? at.base : ""}${at.pathStart}${path}`;
      builder.reportStrict(`${problem} at "${where}" (strictTypes)`, options.strictTypes);
    }
  }
  if (types.length > 0)
    node.standard = { type: types.length === 1 ? types[0] : [...new Set(types)] };
  const hasSeveral = names.length > 1 || types.length > 0;
  if (hasSeveral && names.some((name) => name.endsWith("Ref") || name === "$ref"))
    node.dependsOnEditOrder = true;

  const checkType = types.length > 0 ? typeCheck(schema, path, types, options) : undefined;
  const inside = types.length > 0 ? { ...at, types: narrowed(at.types, types) } : at;
  const groups = groupChecks(
    keywords.map(([name, keyword]) => [
      keyword,
      new KeywordInSchema(name, keyword, node, inside, builder),
    ]),
  );
  // A lone type with keywords of its own is checked when their turn comes; any other, first.
  const coerces = canCoerce(types, options);
  const [only] = types;
  const late = types.length === 1 && !coerces && only !== undefined && groups.has(only) && only;
  if (coerces) node.effects |= Effect.Edits;
  if (!late) node.typeCheck = checkType;
  for (const name of GROUPS) {
    const checks = groups.get(name);
    if (checks === undefined || (checks.length === 0 && name !== late)) continue;
    const applies =
      name === "any"
        ? undefined
        : name === "post"
          ? () => true
          : typeTest(name as JSONType, options);
    node.groups.push({ applies, checks, otherwise: name === late ? checkType : undefined });
  }
  if (names.some((name) => name.startsWith("unevaluated"))) node.check = keepingMarks(node.check);
  if (options.$comment && schema.$comment) announceComment(node, at, builder);
}

/** `ignoreKeywordsWithRef` spares `type`, unless it is left to the turn of the keywords for that type. */
function typesBesideRef(
  schema: SchemaObject,
  table: KeywordTable,
  options: SchemaContext["options"],
): JSONType[] {
  const types = typesOf(schema);
  if (types.length !== 1 || canCoerce(types, options)) return types;
  const isForIt = (name: string): unknown => table.get(name)?.type?.includes(types[0] as JSONType);
  return table.usedBy(schema).some(isForIt) ? [] : types;
}

function groupChecks(uses: readonly (readonly [Keyword, KeywordInSchema])[]): Map<string, Check[]> {
  const groups = new Map<string, Check[]>();
  for (const [{ type = [], schemaType, post, build }, use] of uses) {
    const { keyword, value, options } = use;
    if (use.fromData === undefined && !hasSchemaType(value, schemaType))
      throw new Error(`${keyword} value must be ${JSON.stringify(schemaType)}`);
    const hasDefaults = keyword === "properties" || (keyword === "items" && Array.isArray(value));
    const filling = options.useDefaults && hasDefaults ? fillDefaults(use) : undefined;
    // A group runs its checks only on values of its type, which is what they expect.
    const check = build?.(use) as Check | undefined;
    for (const name of post ? ["post"] : type.length === 0 ? ["any"] : type) {
      const checks = groups.get(name) ?? [];
      groups.set(name, checks);
      if (filling) checks.unshift(filling);
      if (check) checks.push(check);
    }
  }
  return groups;
}

/** The `unevaluated` keywords see only what their own schema has evaluated. */
function keepingMarks(check: Check): Check {
  return (located, walk) => {
    const [outer, own] = [located.marks, new Set<Key>()];
    located.marks = own;
    const valid = check(located, walk);
    located.marks = outer;
    if (outer !== undefined) for (const key of own) outer.add(key);
    return valid;
  };
}

function announceComment(node: Node, at: SchemaContext, { host }: SubschemaBuilder): void {
  const { check } = node;
  const hook = at.options.$comment;
  const { $comment } = at.schema as SchemaObject;
  node.effects |= Effect.Ordered;
  node.check = (located, walk) => {
    if (typeof hook !== "function") host.logger.log($comment);
    else hook($comment, `${walk.pathStart}${at.path}/$comment`, at.document.schema as SchemaObject);
    return check(located, walk);
  };
}

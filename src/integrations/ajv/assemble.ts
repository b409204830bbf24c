// Turns the keywords of one schema into its node's checks, in Ajv's order.

import { getOrAdd } from "../../json/collections.js";
import type { Key } from "../../json/pointer.js";
import { isSchemaObject } from "./document.js";
import type { AjvKeywordTable } from "./keyword-table.js";
import { KeywordUse, type SchemaContext, type SubschemaBuilder } from "./keyword-use.js";
import { fillDefaults } from "./keywords/defaults.js";
import { type AjvKeyword, hasSchemaType } from "./keywords/keyword.js";
import { canCoerce, standardType, typeCheck, typesIn, typeTest } from "./keywords/type.js";
import { type AjvNode, Effect, type Group } from "./node.js";
import { narrowed, typeProblems } from "./strict-types.js";
import type { InstanceOptions } from "./types/options.js";
import type { JSONType, SchemaObject } from "./types/schemas.js";
import type { WalkCheck } from "./walk.js";

/** `post` is for every value, but unlike `any` it is skipped after a wrong type. */
function groupTest(name: JSONType | "any" | "post", options: InstanceOptions): Group["applies"] {
  if (name === "any") return undefined;
  return name === "post" ? () => true : typeTest(name, options);
}

export function assemble(
  node: AjvNode,
  context: SchemaContext,
  table: AjvKeywordTable,
  builder: SubschemaBuilder,
): void {
  const { schema, options, path } = context;
  if (schema === false) {
    // `verbose` shows `false` as the parent schema, as in Ajv, whose types deny it too.
    const origin = { keyword: "false schema", value: false, schema: false as never, path };
    node.standard = false;
    node.check = (located, walk) => walk.fail(origin, located, {}, "boolean schema is false");
  }
  if (schema === null || schema === undefined)
    throw new Error(`schema must be object or boolean at path "${context.pathStart}${path}"`);
  if (builder.isEmpty(schema, context) || !isSchemaObject(schema)) return;

  const hidesOthers =
    options.ignoreKeywordsWithRef && schema.$ref && table.usedBy(schema).length > 1;
  if (hidesOthers)
    builder.host.logger.warn(
      `$ref: keywords ignored in schema at path "${context.pathStart}${path}"`,
    );
  const names = hidesOthers ? ["$ref"] : table.usedBy(schema);
  const keywords = names.map((name) => [name, table.get(name) as AjvKeyword] as const);
  const types = hidesOthers ? typesBesideRef(schema, table, options) : typesIn(schema);
  if (options.strictTypes && !hidesOthers) {
    const typed = keywords.map(([name, { type = [] }]) => [name, type] as const);
    for (const problem of typeProblems(
      context.types,
      types,
      typed,
      Boolean(options.allowUnionTypes),
    )) {
      const where = `${context.pathStart.startsWith("#") ? context.base : ""}${context.pathStart}${path}`;
      builder.reportStrict(`${problem} at "${where}" (strictTypes)`, options.strictTypes);
    }
  }
  if (types.length > 0) node.standard = standardType(types, options);
  const hasSeveral = names.length > 1 || types.length > 0;
  if (hasSeveral && names.some((name) => name.endsWith("Ref") || name === "$ref"))
    node.dependsOnEditOrder = true;

  const checkType = types.length > 0 ? typeCheck(schema, path, types, options) : undefined;
  const inside = types.length > 0 ? { ...context, types: narrowed(context.types, types) } : context;
  const groups = groupChecks(
    keywords.map(([name, keyword]) => [
      keyword,
      new KeywordUse(name, keyword, node, inside, builder),
    ]),
  );
  // A single type that has keywords in this schema is checked along with them. Otherwise types come first.
  const coerces = canCoerce(types, options);
  const [only] = types;
  const deferredType =
    types.length === 1 && !coerces && only !== undefined && groups.has(only) && only;
  if (coerces) node.effects |= Effect.Edits;
  if (!deferredType) node.typeCheck = checkType;
  for (const name of ["any", ...table.types, "post"] as const) {
    const checks = groups.get(name);
    if (checks === undefined || (checks.length === 0 && name !== deferredType)) continue;
    const applies = groupTest(name, options);
    node.groups.push({ applies, checks, otherwise: name === deferredType ? checkType : undefined });
  }
  if (names.some((name) => name.startsWith("unevaluated"))) node.check = keepingMarks(node.check);
  if (options.$comment && schema.$comment) announceComment(node, context, builder);
}

/** `ignoreKeywordsWithRef` keeps `type`, unless Ajv would check it along with the ignored keywords. */
function typesBesideRef(
  schema: SchemaObject,
  table: AjvKeywordTable,
  options: InstanceOptions,
): JSONType[] {
  const types = typesIn(schema);
  if (types.length !== 1 || canCoerce(types, options)) return types;
  const isForIt = (name: string): unknown => table.get(name)?.type?.includes(types[0] as JSONType);
  return table.usedBy(schema).some(isForIt) ? [] : types;
}

function groupChecks(
  uses: readonly (readonly [AjvKeyword, KeywordUse])[],
): Map<string, WalkCheck[]> {
  const groups = new Map<string, WalkCheck[]>();
  for (const [{ type = [], schemaType, post, build }, use] of uses) {
    const { keyword, value, options } = use;
    if (use.fromData === undefined && !hasSchemaType(value, schemaType))
      throw new Error(`${keyword} value must be ${JSON.stringify(schemaType)}`);
    const hasDefaults = keyword === "properties" || (keyword === "items" && Array.isArray(value));
    const fill = options.useDefaults && hasDefaults ? fillDefaults(use) : undefined;
    // A group runs its checks only on values of its type, which is what they expect.
    const check = build?.(use) as WalkCheck | undefined;
    for (const name of post ? ["post"] : type.length === 0 ? ["any"] : type) {
      const checks = getOrAdd(groups, name, () => []);
      if (fill) checks.unshift(fill);
      if (check) checks.push(check);
    }
  }
  return groups;
}

/** The `unevaluated` keywords see only what their own schema has evaluated. */
function keepingMarks(check: WalkCheck): WalkCheck {
  return (located, walk) => {
    const own = new Set<Key>();
    const valid = walk.withMarks(own, check, located);
    for (const key of own) located.marks?.add(key);
    return valid;
  };
}

function announceComment(node: AjvNode, context: SchemaContext, { host }: SubschemaBuilder): void {
  const { check } = node;
  const hook = context.options.$comment;
  const { $comment } = context.schema as SchemaObject;
  node.effects |= Effect.Ordered;
  node.check = (located, walk) => {
    if (typeof hook !== "function") host.logger.log($comment);
    else
      hook(
        $comment,
        `${walk.pathStart}${context.path}/$comment`,
        context.document.schema as SchemaObject,
      );
    return check(located, walk);
  };
}

// Turns the keywords of one schema into its node's checks, in Ajv's order.

import { getOrAdd } from "../../json/collections.js";
import { isSchemaObject } from "./document.js";
import type { WalkStep } from "./generated/site.js";
import type { AjvKeywordTable } from "./keyword-table.js";
import { KeywordUse, type SchemaContext, type SubschemaBuilder } from "./keyword-use.js";
import { fillDefaults } from "./keywords/defaults.js";
import { type AjvKeyword, hasSchemaType } from "./keywords/keyword.js";
import { canCoerce, standardType, typeCheck, typesIn, typeTest } from "./keywords/type.js";
import { type AjvNode, Effect } from "./node.js";
import { afterType, forType, inOrder, withOwnMarks } from "./steps.js";
import { narrowed, typeProblems } from "./strict-types.js";
import type { InstanceOptions } from "./types/options.js";
import type { JSONType, SchemaObject } from "./types/schemas.js";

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
    const message = "boolean schema is false";
    node.check = (located, walk) => walk.fail(origin, located, {}, message);
    node.write = (at) => at.error(origin, {}, message);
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

  const checkType = types.length > 0 ? typeCheck(schema, path, types, options) : undefined;
  const inside = types.length > 0 ? { ...context, types: narrowed(context.types, types) } : context;
  const groups = groupSteps(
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
  if (coerces) node.effects |= Effect.Ordered;

  const steps: WalkStep[] =
    options.$comment && schema.$comment ? [announceComment(node, context, builder)] : [];
  const [first, forEvery] = [deferredType ? undefined : checkType, groups.get("any") ?? []];
  if (first && forEvery.length > 0) steps.push(afterType(first, inOrder(forEvery)));
  else steps.push(...(first ? [first] : forEvery));
  for (const type of table.types) {
    const [group = [], otherwise] = [
      groups.get(type),
      type === deferredType ? checkType : undefined,
    ];
    if (group.length > 0 || otherwise)
      steps.push(forType(typeTest(type, options), inOrder(group), otherwise));
  }
  steps.push(...(groups.get("post") ?? []));
  if (steps.length === 0) return;
  const hasUnevaluated = names.some((name) => name.startsWith("unevaluated"));
  const step = hasUnevaluated ? withOwnMarks(inOrder(steps)) : inOrder(steps);
  node.check = step.check;
  node.write = step.write;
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

/** The steps of the keywords, by the type that they are for. Those for all types are `any` or `post`. */
function groupSteps(uses: readonly (readonly [AjvKeyword, KeywordUse])[]): Map<string, WalkStep[]> {
  const groups = new Map<string, WalkStep[]>();
  for (const [{ type = [], schemaType, post, build }, use] of uses) {
    const { keyword, value, options } = use;
    if (use.fromData === undefined && !hasSchemaType(value, schemaType))
      throw new Error(`${keyword} value must be ${JSON.stringify(schemaType)}`);
    const hasDefaults = keyword === "properties" || (keyword === "items" && Array.isArray(value));
    // A group runs its steps only on values of its type, which is what they expect.
    const fill = (options.useDefaults && hasDefaults && fillDefaults(use)) as WalkStep | undefined;
    const step = build?.(use) as WalkStep | undefined;
    for (const name of post ? ["post"] : type.length === 0 ? ["any"] : type) {
      const steps = getOrAdd(groups, name, () => []);
      if (fill) steps.unshift(fill);
      if (step) steps.push(step);
    }
  }
  return groups;
}

function announceComment(
  node: AjvNode,
  context: SchemaContext,
  { host }: SubschemaBuilder,
): WalkStep {
  const hook = context.options.$comment;
  const { $comment } = context.schema as SchemaObject;
  node.effects |= Effect.Ordered;
  return {
    check(_, walk) {
      const schemaPath = `${walk.pathStart}${context.path}/$comment`;
      if (typeof hook !== "function") host.logger.log($comment);
      else hook($comment, schemaPath, context.document.schema as SchemaObject);
      return true;
    },
  };
}

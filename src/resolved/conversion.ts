// One schema's keywords, as draft 7 or 2020-12 spells them. Ids and references are the caller's to write.

import { standardDialect } from "../dialects/drafts.js";
import { append } from "../json/collections.js";
import { equal } from "../json/equality.js";
import { hasType, type JsonType } from "../json/kinds.js";
import { isObject, type JsonObject, setMember } from "../json/members.js";
import { valueAt } from "../json/pointer.js";
import { CONTAINER, conjoin, IDENTIFYING, type SchemaCopy } from "./copying.js";
import { type DraftConversion, lacks, type TargetDraft } from "./target.js";
import { convertUnevaluated } from "./unevaluated.js";
import type { Resolved } from "./view.js";

/** What these notes must be. The others are text. A draft that lacks one lets it be anything. */
const NOTE_TYPES = new Map<string, readonly JsonType[]>([
  ["examples", ["array"]],
  ["deprecated", ["boolean"]],
  ["readOnly", ["boolean"]],
  ["writeOnly", ["boolean"]],
]);

/** Whether a member is a keyword of either draft that has no effect where it is, or a note that the target refuses. */
export function isLeftOut(
  { keywords, value, draft }: Resolved,
  name: string,
  to: TargetDraft,
): boolean {
  const keyword =
    standardDialect(to).keywords.get(name) ?? standardDialect(draft).keywords.get(name);
  if (keyword === undefined || name === "default" || CONTAINER.test(name)) return false;
  return keyword.isNote
    ? !hasType(valueAt(value, [name]), NOTE_TYPES.get(name) ?? ["string"])
    : !Object.hasOwn(keywords, name);
}

/** Draft 7's metaschema, as most validators have it, refuses an empty list and a repeated value. */
function enumOf(listed: readonly unknown[]): JsonObject {
  const values = [...new Set(listed)].filter(
    (value) =>
      typeof value !== "object" || value === listed.find((each) => equal(each, value, Infinity)),
  );
  return values.length > 0 ? { enum: values } : { not: {} };
}

function splitDependencies(demands: JsonObject): JsonObject {
  const those = (areLists: boolean): JsonObject | undefined => {
    const kept = Object.entries(demands).filter(([, each]) => Array.isArray(each) === areLists);
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  };
  return { dependentRequired: those(true), dependentSchemas: those(false) };
}

/** The members that stand for a keyword which takes effect; `undefined` if it stays as it is. */
function respelled(
  schema: Resolved,
  name: string,
  value: unknown,
  { to, settings }: DraftConversion,
): JsonObject | undefined {
  const { keywords } = schema;
  const isOld = to === "draft-07";
  const isTuple = Array.isArray(keywords.items) || Object.hasOwn(keywords, "prefixItems");
  const [tuple, rest] = isOld ? ["items", "additionalItems"] : ["prefixItems", "items"];
  switch (name) {
    case "enum":
      return isOld ? enumOf(value as unknown[]) : undefined;
    case "minimum":
      return keywords.exclusiveMinimum === true ? { exclusiveMinimum: value } : undefined;
    case "maximum":
      return keywords.exclusiveMaximum === true ? { exclusiveMaximum: value } : undefined;
    case "exclusiveMinimum":
    case "exclusiveMaximum":
    case "nullable":
      return typeof value === "boolean" ? {} : undefined;
    case "prefixItems":
    case "items":
      return { [Array.isArray(value) ? tuple : isTuple ? rest : "items"]: value };
    case "additionalItems":
      return isTuple ? { [rest]: value } : {};
    case "dependencies":
    case "dependentRequired":
    case "dependentSchemas":
      return isOld ? { dependencies: value } : splitDependencies(value as JsonObject);
    case "contains": {
      const least = Number(keywords.minContains ?? 1);
      if (isOld && keywords.maxContains !== undefined) lacks(schema, "maxContains", to);
      if (isOld && least > 1) lacks(schema, "minContains", to);
      return isOld && least === 0 ? {} : undefined;
    }
    case "minContains":
    case "maxContains":
    case "unevaluatedProperties":
    case "unevaluatedItems":
      return isOld ? {} : undefined;
    case "contentSchema":
      return isOld && settings.assertContent ? lacks(schema, name, to) : undefined;
  }
  const isStandard = standardDialect(schema.draft).keywords.has(name);
  return isStandard || IDENTIFYING.test(name) || standardDialect(to).keywords.has(name)
    ? undefined
    : lacks(schema, name, to);
}

/** Whether two maps have no name in common, and so can be one. */
function areApart(first: unknown, second: unknown): first is object {
  return isObject(first) && isObject(second) && !Object.keys(second).some((name) => name in first);
}

/** Each message under its keyword's new names. A list under `items` is for places, and not for the keyword. */
function renamed(messages: JsonObject, newNames: ReadonlyMap<string, string[]>): JsonObject {
  return Object.fromEntries(
    Object.entries(messages).flatMap(([old, words]) =>
      ((!Array.isArray(words) && newNames.get(old)) || [old]).map((name) => [name, words]),
    ),
  );
}

/**
 * @param copy The schema's members, with its subschemas already converted.
 * @throws {SchemaError} that names a keyword for which the target has nothing.
 */
export function convertKeywords(
  schema: Resolved,
  copy: SchemaCopy,
  conversion: DraftConversion,
): SchemaCopy {
  const result: SchemaCopy = {};
  const clashes: SchemaCopy[] = [];
  const newNames = new Map<string, string[]>();
  for (const [written, given] of Object.entries(copy)) {
    if (isLeftOut(schema, written, conversion.to)) continue;
    const takesEffect = Object.hasOwn(schema.keywords, written);
    const members = takesEffect ? respelled(schema, written, given, conversion) : undefined;
    for (const [name, value] of Object.entries(members ?? { [written]: given })) {
      const other = valueAt(result, [name]);
      if (value === undefined) continue;
      append(newNames, written, name);
      if (other === undefined) setMember(result, name, value);
      else if (name !== "not" && areApart(other, value)) Object.assign(other, value);
      else clashes.push({ [name]: value });
    }
  }
  for (const clash of clashes) conjoin(result, clash);
  if (isObject(result.errorMessage)) result.errorMessage = renamed(result.errorMessage, newNames);
  convertUnevaluated(schema, result, conversion);
  return result;
}

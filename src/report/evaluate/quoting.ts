// What a subschema amounts to, for the messages that have to quote it.
import type { Forms } from "../../errors/issue.js";
import { maskCredentials } from "../../errors/locations.js";
import { plain } from "../../errors/params.js";
import { freeze, mapValues } from "../../json/copy.js";
import { hasMember, isObject, type JsonObject } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import type { Rule, Schema } from "../../program/rule.js";
import { acceptsAll, throughReference } from "../../program/trivial.js";
import { formsOfAssertion, joinForms } from "../choose/forms.js";

const NOTES = ["title", "description", "$comment"];

/** A schema as a message should show it: through a lone reference, and without its prose. */
export function quoted(schema: Schema): unknown {
  const { value } = throughReference(schema);
  const kept = isObject(value)
    ? Object.fromEntries(Object.entries(value).filter(([name]) => !NOTES.includes(name)))
    : value;
  return plain(freeze(mapValues(kept, maskReference)));
}

function maskReference(value: unknown, key: string): unknown {
  return key[0] === "$" && typeof value === "string" ? maskCredentials(value) : value;
}

function saysNothing(rule: Rule): boolean {
  if (rule.kind !== "members") return rule.kind === "type";
  return rule.patterns.length === 0 && [rule.rest, ...rule.named.values()].every(acceptsAll);
}

/** The members by whose mere presence `object` matches the schema, if it asks nothing else. */
function presentNames(
  schema: Schema,
  object: JsonObject,
  nested = false,
): readonly string[] | undefined {
  const [only, second] = throughReference(schema).steps.filter(({ rule }) => !saysNothing(rule));
  if (only === undefined || second !== undefined) return undefined;
  const { rule } = only;
  if (rule.kind === "any" && !nested)
    return rule.schemas.map((each) => presentNames(each, object, true)).find(Boolean);
  const present =
    rule.kind === "required" &&
    rule.names.length > 0 &&
    rule.names.every((name) => hasMember(object, name));
  return present ? freeze(rule.names) : undefined;
}

/** What a schema takes, if it only names types, values, a pattern or a format; or a choice of those. */
export function formsOf(schema: Schema, nested = false): Forms | undefined {
  const rules = throughReference(schema).steps.map(({ rule }) => rule);
  const [rule = rules[0], second] = rules.filter(({ kind }) => kind !== "type");
  if (rule === undefined || second !== undefined) return undefined;
  let all: (Forms | undefined)[] = [undefined];
  if (rule.kind === "type") all = [{ types: rule.types }];
  else if (rule.kind === "assert") all = [formsOfAssertion(rule.assertion)];
  else if (rule.kind === "any" && !nested) all = rule.schemas.map((each) => formsOf(each, true));
  return all.every((forms) => forms !== undefined) ? joinForms(all) : undefined;
}

/** How many members deep the part that a `not` forbids is looked for. */
const DEEPEST_OFFENCE = 4;

/** The part of a value by which it matches a forbidden schema, and the params that say so by name. */
export function offence(
  schema: Schema,
  value: unknown,
  passes: (schema: Schema, item: unknown) => boolean,
  path: readonly Key[] = [],
): [readonly Key[], object?] {
  const present = isObject(value) ? presentNames(schema, value) : undefined;
  if (present !== undefined) return [path, { present }];
  const refused = formsOf(schema);
  if (refused !== undefined) return [path, { refused }];
  const rules = throughReference(schema)
    .steps.map(({ rule }) => rule)
    .filter((rule) => !saysNothing(rule));
  const [only, second] = rules;
  if (only?.kind === "contains" && second === undefined && Array.isArray(value)) {
    const [index, item] = [
      value.findIndex((each) => passes(only.schema, each)),
      formsOf(only.schema),
    ];
    const within = path.length > 0 ? { within: path.at(-1) } : undefined;
    return item && index >= 0 && (only.min ?? 1) === 1
      ? [[...path, index], { refused: item, ...within }]
      : [[]];
  }
  if (!isObject(value) || path.length === DEEPEST_OFFENCE) return [[]];
  const members = new Map<string, Schema | undefined>();
  for (const rule of rules) {
    if (rule.kind === "required")
      for (const name of rule.names) members.set(name, members.get(name));
    else if (rule.kind !== "members" || rule.rest || rule.patterns.length > 0) return [[]];
    else
      for (const [name, inner] of rule.named) if (hasMember(value, name)) members.set(name, inner);
  }
  if (members.size > 1) return [path, { members: [...members.keys()] }];
  for (const [name, inner] of members)
    if (inner) return offence(inner, value[name], passes, [...path, name]);
  return [[]];
}

// What a subschema amounts to, for the messages that have to quote it.
import { maskCredentials } from "../../errors/locations.js";
import { plain } from "../../errors/params.js";
import { freeze } from "../../json/copy.js";
import { hasMember, isObject, isPlainObject, type JsonObject } from "../../json/members.js";
import type { Rule, Schema } from "../../rules/rule.js";

const NOTES = ["title", "description", "$comment"];

function throughReference(schema: Schema): Schema {
  const [only, second] = schema.steps;
  return only?.rule.kind === "reference" && second === undefined ? only.rule.target : schema;
}

/** A schema as a message should show it: through a lone reference, and without its prose. */
export function quoted(schema: Schema): unknown {
  const { value } = throughReference(schema).node;
  const kept = isObject(value)
    ? Object.fromEntries(Object.entries(value).filter(([name]) => !NOTES.includes(name)))
    : value;
  return plain(freeze(withMaskedReferences(kept)));
}

function withMaskedReferences(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withMaskedReferences);
  if (!isPlainObject(value)) return value;
  const mask = (name: string, part: unknown): unknown =>
    name[0] === "$" && typeof part === "string"
      ? maskCredentials(part)
      : withMaskedReferences(part);
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, mask(name, part)]));
}

export function acceptsAll(schema: Schema | undefined): boolean {
  return schema === undefined || (schema.steps.length === 0 && schema.node.value !== false);
}

/** `false`, or `{"not": {}}` as draft 4 has to write it. */
export function refusesAll({ node, steps }: Schema): boolean {
  return (
    node.value === false || steps.some(({ rule }) => rule.kind === "not" && acceptsAll(rule.schema))
  );
}

function saysNothing(rule: Rule): boolean {
  if (rule.kind !== "members") return rule.kind === "type";
  return rule.patterns.length === 0 && [rule.rest, ...rule.named.values()].every(acceptsAll);
}

/** The members by whose mere presence `object` matches the schema, if it asks nothing else. */
export function presentNames(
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

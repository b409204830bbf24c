// What a subschema amounts to, for the messages that have to quote it.
import type { Forms } from "../../errors/issue.js";
import { maskCredentials } from "../../errors/locations.js";
import { plain } from "../../errors/params.js";
import { freeze, mapValues } from "../../json/copy.js";
import { isObject } from "../../json/members.js";
import { valueAt } from "../../json/pointer.js";
import type { MembersRule, Rule, Schema } from "../../program/rule.js";
import { acceptsAll, throughReference } from "../../program/trivial.js";
import { joinForms } from "../choose/forms.js";
import type { Prohibition } from "../choose/offence.js";
import { formsOfAssertion } from "../choose/plan-facts.js";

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

/** What names a branch in a message: its title, or else its reference. */
export function titleOf({ annotations, value }: Schema): string | undefined {
  const title = valueAt(value, [annotations.includes("title") ? "title" : "$ref"]);
  return typeof title === "string" ? maskCredentials(title) : undefined;
}

function tellingRules(schema: Schema): Rule[] {
  return throughReference(schema).steps.flatMap(({ rule }) => (saysNothing(rule) ? [] : rule));
}

/** Each list of members whose mere presence makes an object match the schema, if it asks nothing else. */
function presenceLists(schema: Schema, nested = false): (readonly string[])[] {
  const [rule, second] = tellingRules(schema);
  if (rule === undefined || second !== undefined) return [];
  if (rule.kind === "any" && !nested)
    return rule.schemas.flatMap((each) => presenceLists(each, true));
  return rule.kind === "required" && rule.names.length > 0 ? [freeze(rule.names)] : [];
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

export function prohibitionOf(schema: Schema): Prohibition<Schema> {
  const rules = tellingRules(schema);
  const [only, second] = rules;
  const contained = only?.kind === "contains" && !second && (only.min ?? 1) === 1 && only.schema;
  const item = contained && formsOf(contained);
  const isByName = rules.every((rule) =>
    rule.kind === "members" ? !rule.rest && rule.patterns.length === 0 : rule.kind === "required",
  );
  return {
    present: presenceLists(schema),
    refused: formsOf(schema),
    item: item ? [contained, item] : undefined,
    members: (isByName ? rules : []).flatMap((rule): readonly (readonly [string, Schema?])[] =>
      rule.kind === "required"
        ? rule.names.map((name) => [name])
        : [...(rule as MembersRule).named],
    ),
  };
}

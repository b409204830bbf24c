// Schemas that are valid, but say something other than their author meant.
import { closest } from "../../errors/closest.js";
import { display } from "../../errors/display.js";
import { equal } from "../../json/equality.js";
import type { RegExpEngine } from "../../patterns/pattern.js";
import { resourceOf } from "../../resolved/documents.js";
import type { ResolvedSchema } from "../../validator.js";
import {
  entriesUnder,
  hasAny,
  mayMatchPattern,
  requiredNames,
  subschemasUnder,
} from "../reading.js";
import { conjunction, enclosing, everyInPlace, isNegated, membersOf } from "../walk.js";
import { type Finding, finding } from "./finding.js";

/** Keywords whose value passes for a member's schema, and that few members are named after. */
const OBJECT_KEYWORDS = [
  "additionalProperties",
  "unevaluatedProperties",
  "patternProperties",
  "propertyNames",
];
/** Ordinary words too, so they are a keyword only with its kind of value. */
const FLAGS = ["required", "uniqueItems", "nullable"];
/** Two of these members show an object to be a schema itself. */
const OF_SCHEMAS = ["$ref", "allOf", "anyOf", "oneOf", "properties", "items", "enum", "type"];

export function* misplacedKeywords(schema: ResolvedSchema): Generator<Finding> {
  const members = entriesUnder(schema, "properties");
  const describesSchemas = members.filter(([name]) => OF_SCHEMAS.includes(String(name))).length > 1;
  for (const [key, { value }] of members) {
    const name = String(key);
    const isKeyword = OBJECT_KEYWORDS.includes(name) || (FLAGS.includes(name) && value === true);
    if (
      !isKeyword ||
      (describesSchemas && (value !== false || schema.at("properties", "properties")))
    )
      continue;
    const message = `"${name}" inside "properties" declares a member of that name; move it out, beside "properties"`;
    yield finding("misplaced-keyword", schema, ["properties", name], message);
  }
}

export function* singleItemTuple(schema: ResolvedSchema): Generator<Finding> {
  const { items } = schema.keywords;
  if (!Array.isArray(items) || items.length !== 1) return;
  if (conjunction(enclosing(schema)).some(({ keywords }) => Number(keywords.maxItems) <= 1)) return;
  // A schema for the other items, or one that takes any, shows that only the first was meant.
  if (hasAny(schema, ["additionalItems", "unevaluatedItems"]) || equal(items[0], {}, 1)) return;
  const message =
    '"items" is a list, so it checks only the first item; remove the brackets to check all';
  yield finding("single-item-tuple", schema, ["items"], message);
}

/** A declared name that a required one, which nothing declares, is close to. */
export function meantName(schema: ResolvedSchema, name: string): string | undefined {
  const related = everyInPlace(enclosing(schema));
  const declared = membersOf(related);
  if (declared.has(name)) return undefined;
  const required = related.flatMap(requiredNames);
  // Names that differ in a digit, such as `line1` and `line2`, are two names.
  const isOther = (each: string): boolean =>
    required.includes(each) || each.replace(/\d/g, "") === name.replace(/\d/g, "");
  return closest(
    name,
    [...declared.keys()].filter((each) => !isOther(each)),
  );
}

/** Whether a schema that applies beside this one, on any way to it, has a place for the name. */
function isDeclaredBeside(
  schema: ResolvedSchema,
  name: string,
  all: readonly ResolvedSchema[],
  regExp: RegExpEngine,
): boolean {
  const beside = all
    .map((each) => everyInPlace([each]))
    .filter((related) => related.includes(schema))
    .flat();
  return membersOf(beside).has(name) || beside.some((each) => mayMatchPattern(each, name, regExp));
}

/** @param all The schemas of its document. */
export function* misspeltRequired(
  schema: ResolvedSchema,
  all: readonly ResolvedSchema[],
  regExp: RegExpEngine,
): Generator<Finding> {
  // There it bans a spelling.
  if (isNegated(schema)) return;
  for (const [index, name] of requiredNames(schema).entries()) {
    const meant = meantName(schema, name);
    // A closed object makes this a `forbidden-required`.
    if (meant === undefined || schema.keywords.additionalProperties === false) continue;
    if (isDeclaredBeside(schema, name, all, regExp)) continue;
    const message = `${display.value(name)} is required, but not declared; did you mean ${display.value(meant)}?`;
    yield finding("misspelt-required", schema, ["required", index], message);
  }
}

/** What a branch checks, with a plain reference standing for its target. `true` if it takes nothing. */
function checksOf(branch: ResolvedSchema): unknown {
  const passed = new Set<ResolvedSchema>();
  for (let schema = branch; ; ) {
    const { keywords, annotations, references, value } = schema;
    const checks = Object.entries(keywords).filter(
      ([name]) =>
        name !== "$comment" && (!(name in annotations) || /^(?:format|content)/.test(name)),
    );
    const target = checks.length === 1 ? references.$ref : undefined;
    if (target === undefined || passed.has(target))
      return (
        value === false || [Object.fromEntries(checks), checks.length > 0 && resourceOf(schema)]
      );
    passed.add(target);
    schema = target;
  }
}

export function* equalBranches(schema: ResolvedSchema): Generator<Finding> {
  const checks = subschemasUnder(schema, "oneOf").map(checksOf);
  for (const [index, own] of checks.entries()) {
    const first = checks.findIndex((other) => equal(other, own, Infinity));
    if (first === index || own === true) continue;
    const message = `this branch checks the same as branch ${first}, so "oneOf" refuses whatever matches it`;
    yield finding("equal-branches", schema, ["oneOf", index], message);
  }
}

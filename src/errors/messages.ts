import type { JsonType } from "../json/kinds.js";
import type { Display } from "./display.js";
import type { Found, KeywordParams, StandardParams } from "./issue.js";

type Catalogue<Params> = {
  [Keyword in keyof Params]: (params: Params[Keyword], show: Display) => string;
};

/** A message for each keyword. `group` is for a node of the tree that only gathers its causes. */
export type Messages = Catalogue<StandardParams & { group: object }> &
  Partial<Catalogue<KeywordParams>>;

const TYPES: Record<JsonType, string> = {
  null: "null",
  boolean: "a boolean",
  integer: "an integer",
  number: "a number",
  string: "a string",
  array: "an array",
  object: "an object",
};

function found(params: Found, show: Display): string {
  if (params.found !== undefined) return `, found ${show.value(params.found)}`;
  return params.foundType === undefined ? "" : `, found ${TYPES[params.foundType]}`;
}

function because(reason: string | undefined): string {
  return reason === undefined ? "" : `: ${reason}`;
}

function suggest(name: string | undefined, show: Display): string {
  return name === undefined ? "" : `; did you mean ${show.value(name)}?`;
}

function bound(exclusive: string, inclusive: string): Messages["maximum"] {
  return (params, show) =>
    `expected ${params.exclusive ? exclusive : inclusive} ${show.value(params.limit)}${found(params, show)}`;
}

function count(end: string, one: string, many: string): Messages["maxItems"] {
  return ({ limit, count }) =>
    `expected at ${end} ${limit} ${limit === 1 ? one : many}, found ${count}`;
}

function matching(end: string): Messages["contains"] {
  return ({ limit, count, schema }, show) =>
    `expected at ${end} ${limit} ${limit === 1 ? "item" : "items"} matching ${show.value(schema)}, found ${count}`;
}

const below = bound("less than", "at most");
const above = bound("more than", "at least");
const extraItem: Messages["items"] = ({ index }) => `no item is allowed at index ${index}`;
const unknownName: Messages["additionalProperties"] = ({ name, suggestion, patterns }, show) =>
  `unknown property ${show.value(name)}${suggest(suggestion, show)}${patterns ? `; other names must match ${show.list(patterns)}` : ""}`;
const dependency: Messages["dependencies"] = ({ missing, present }, show) =>
  `missing property ${show.value(missing)}, which is required with ${show.value(present)}`;
const noBranch: Messages["anyOf"] = ({ reasons }) =>
  reasons === undefined ? "matches none of the alternatives" : reasons.join(", or ");

/** The messages in English, which are the default. */
export const english: Messages = {
  type(params, show) {
    const what = found(params, show) || ", found a value that is not JSON";
    let types = "";
    for (const type of params.expected) types += types === "" ? TYPES[type] : ` or ${TYPES[type]}`;
    return `expected ${types}${what}`;
  },
  enum(params, show) {
    const { allowed, suggestion } = params;
    const wanted =
      allowed.length === 0
        ? "no value"
        : `${allowed.length > 1 ? "one of " : ""}${show.list(allowed)}`;
    return `expected ${wanted}${found(params, show)}${suggest(suggestion, show)}`;
  },
  const: (params, show) => `expected ${show.value(params.expected)}${found(params, show)}`,
  maximum: below,
  exclusiveMaximum: below,
  minimum: above,
  exclusiveMinimum: above,
  multipleOf: (params, show) =>
    `expected a multiple of ${show.value(params.divisor)}${found(params, show)}`,
  maxLength: count("most", "character", "characters"),
  minLength: count("least", "character", "characters"),
  pattern: (params, show) =>
    `expected text matching ${show.value(params.pattern)}${found(params, show)}`,
  format: (params, show) =>
    `expected the format ${show.value(params.format)}${found(params, show)}${because(params.reason)}`,
  contentEncoding: (params, show) =>
    `expected text encoded as ${show.value(params.encoding)}${found(params, show)}${because(params.reason)}`,
  contentMediaType: (params, show) =>
    `expected content of the type ${show.value(params.mediaType)}${because(params.reason)}`,
  contentSchema: () => "the content of this string does not match its schema",
  maxItems: count("most", "item", "items"),
  minItems: count("least", "item", "items"),
  uniqueItems: ({ indexes }) =>
    `expected unique items, but items ${indexes[0]} and ${indexes[1]} are equal`,
  contains: matching("least"),
  minContains: matching("least"),
  maxContains: matching("most"),
  items: extraItem,
  additionalItems: extraItem,
  unevaluatedItems: extraItem,
  maxProperties: count("most", "property", "properties"),
  minProperties: count("least", "property", "properties"),
  required: ({ missing, similar }, show) =>
    `missing required property ${show.value(missing)}${similar === undefined ? "" : `; is ${show.value(similar)} a misspelling?`}`,
  dependentRequired: dependency,
  dependencies: dependency,
  additionalProperties: unknownName,
  unevaluatedProperties: unknownName,
  propertyNames: ({ name, reasons }, show) =>
    `invalid property name ${show.value(name)}: ${reasons.join("; ")}`,
  not(params, show) {
    const { present, schema } = params;
    if (present === undefined)
      return `expected a value that does not match ${show.value(schema)}${found(params, show)}`;
    return present.length === 1
      ? `property ${show.list(present)} is not allowed here`
      : `properties ${show.list(present)} are not allowed together`;
  },
  anyOf: noBranch,
  oneOf(params, show) {
    const { matches, titles } = params;
    if (matches === undefined) return noBranch(params, show);
    return `expected exactly one alternative to match, but these do: ${show.list(matches)}${titles ? ` (${show.list(titles)})` : ""}`;
  },
  false: ({ name }, show) =>
    name === undefined
      ? "no value is allowed here"
      : `property ${show.value(name)} is not allowed here`,
  refCycle: () => "the schema refers back to itself without moving on in the data",
  syntax: ({ reason }) => `invalid JSON${because(reason)}`,
  group: () => "does not match its schema",
};

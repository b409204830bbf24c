import type { Display } from "../errors/display.js";
import type { Found } from "../errors/issue.js";
import type { Messages } from "../errors/messages.js";
import type { JsonType } from "../json/kinds.js";

/** The phrases of one language. `{0}`, `{1}`… stand for values; `a|b` are the singular and plural. */
export interface Phrases {
  types: Record<JsonType, string>;
  or: string;
  expected: string;
  found: string;
  notJson: string;
  suggestion: string;
  oneOfValues: string;
  atMost: string;
  atLeast: string;
  lessThan: string;
  moreThan: string;
  multiple: string;
  characters: string;
  items: string;
  properties: string;
  matching: string;
  pattern: string;
  format: string;
  encoding: string;
  mediaType: string;
  notMatching: string;
  contentSchema: string;
  duplicate: string;
  extraItem: string;
  missing: string;
  misspelling: string;
  dependency: string;
  unknownName: string;
  invalidName: string;
  forbiddenName: string;
  forbiddenTogether: string;
  noBranch: string;
  manyBranches: string;
  noValue: string;
  refCycle: string;
  syntax: string;
  group: string;
}

function fill(phrase: string, ...values: (string | number)[]): string {
  return phrase.replace(/\{(\d)\}/g, (_, index) => String(values[index]));
}

/** Builds a whole catalogue from phrases. A check's own `reason` is English, and is kept as it is. */
export function catalogue(say: Phrases): Messages {
  const expected = (wanted: string, { found, foundType }: Found, show: Display): string => {
    const what = found === undefined ? foundType && say.types[foundType] : show.value(found);
    return fill(say.expected, wanted) + (what === undefined ? "" : fill(say.found, what));
  };
  const because = (reason: string | undefined): string =>
    reason === undefined ? "" : ` (${reason})`;
  const suggest = (name: string | undefined, show: Display, phrase = say.suggestion): string =>
    name === undefined ? "" : fill(phrase, show.value(name));
  const counted = (limit: number, noun: string): string =>
    fill(noun.split("|").at(limit === 1 ? 0 : -1) ?? "", limit);
  const bound =
    (exclusive: string, inclusive: string): Messages["maximum"] =>
    (params, show) =>
      expected(
        fill(params.exclusive ? exclusive : inclusive, show.value(params.limit)),
        params,
        show,
      );
  const count =
    (end: string, noun: string): Messages["maxItems"] =>
    ({ limit, count: found }, show) =>
      expected(fill(end, counted(limit, noun)), { found }, show);
  const matching =
    (end: string): Messages["contains"] =>
    ({ limit, count: found, schema }, show) =>
      expected(
        fill(say.matching, fill(end, counted(limit, say.items)), show.value(schema)),
        { found },
        show,
      );
  const extraItem: Messages["items"] = ({ index }) => fill(say.extraItem, index);
  const dependency: Messages["dependencies"] = ({ missing, present }, show) =>
    fill(say.dependency, show.value(missing), show.value(present));
  const unknownName: Messages["additionalProperties"] = ({ name, suggestion }, show) =>
    fill(say.unknownName, show.value(name)) + suggest(suggestion, show);
  const noBranch: Messages["anyOf"] = ({ reasons }) =>
    reasons?.join(` –${say.or}– `) ?? say.noBranch;

  return {
    type: (params, show) =>
      expected(params.expected.map((type) => say.types[type]).join(say.or), params, show) +
      (params.foundType || "found" in params ? "" : fill(say.found, say.notJson)),
    enum: (params, show) =>
      expected(fill(say.oneOfValues, show.list(params.allowed)), params, show) +
      suggest(params.suggestion, show),
    const: (params, show) => expected(show.value(params.expected), params, show),
    maximum: bound(say.lessThan, say.atMost),
    exclusiveMaximum: bound(say.lessThan, say.atMost),
    minimum: bound(say.moreThan, say.atLeast),
    exclusiveMinimum: bound(say.moreThan, say.atLeast),
    multipleOf: (params, show) =>
      expected(fill(say.multiple, show.value(params.divisor)), params, show),
    maxLength: count(say.atMost, say.characters),
    minLength: count(say.atLeast, say.characters),
    pattern: (params, show) =>
      expected(fill(say.pattern, show.value(params.pattern)), params, show),
    format: (params, show) =>
      expected(fill(say.format, show.value(params.format)), params, show) + because(params.reason),
    contentEncoding: (params, show) =>
      expected(fill(say.encoding, show.value(params.encoding)), params, show) +
      because(params.reason),
    contentMediaType: (params, show) =>
      expected(fill(say.mediaType, show.value(params.mediaType)), {}, show) +
      because(params.reason),
    contentSchema: () => say.contentSchema,
    maxItems: count(say.atMost, say.items),
    minItems: count(say.atLeast, say.items),
    uniqueItems: ({ indexes }) => fill(say.duplicate, ...indexes),
    contains: matching(say.atLeast),
    minContains: matching(say.atLeast),
    maxContains: matching(say.atMost),
    items: extraItem,
    additionalItems: extraItem,
    unevaluatedItems: extraItem,
    maxProperties: count(say.atMost, say.properties),
    minProperties: count(say.atLeast, say.properties),
    required: ({ missing, similar }, show) =>
      fill(say.missing, show.value(missing)) + suggest(similar, show, say.misspelling),
    dependentRequired: dependency,
    dependencies: dependency,
    additionalProperties: unknownName,
    unevaluatedProperties: unknownName,
    propertyNames: ({ name, reasons }, show) =>
      fill(say.invalidName, show.value(name), reasons.join("; ")),
    not(params, show) {
      if (params.present === undefined)
        return expected(fill(say.notMatching, show.value(params.schema)), params, show);
      return fill(
        params.present.length === 1 ? say.forbiddenName : say.forbiddenTogether,
        show.list(params.present),
      );
    },
    anyOf: noBranch,
    oneOf: (params, show) =>
      params.matches
        ? fill(say.manyBranches, show.list(params.matches)) +
          because(params.titles && show.list(params.titles))
        : noBranch(params, show),
    false: ({ name }, show) =>
      name === undefined ? say.noValue : fill(say.forbiddenName, show.value(name)),
    refCycle: () => say.refCycle,
    syntax: ({ reason }) => say.syntax + because(reason),
    group: () => say.group,
  };
}

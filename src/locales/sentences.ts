import type { Display } from "../errors/display.js";
import type { Found, KeywordParams, StandardParams } from "../errors/issue.js";
import type { Phrases } from "./english.js";
import { ENGLISH } from "./english.js";

type Catalogue<Params> = {
  [Keyword in keyof Params]: (params: Params[Keyword], show: Display) => string;
};

/** A message for each keyword. `group` is for a node of the tree that only gathers its causes. */
export type Messages = Catalogue<StandardParams & { group: object }> &
  Partial<Catalogue<KeywordParams>>;

type Phrase = (first?: string | number, second?: string | number) => string;

/** Splits a phrase once, so that a message is only a concatenation. */
function prepare(text: string): Phrase {
  if (text.includes("|")) {
    const [one, many] = text.split("|").map(prepare) as [Phrase, Phrase];
    return (count) => (count === 1 ? one : many)(count);
  }
  const [start = "", index, middle, , end] = text.split(/\{(\d)\}/);
  if (index === undefined) return () => text;
  if (end === undefined) return (value) => start + value + middle;
  return index === "0"
    ? (a, b) => start + a + middle + b + end
    : (a, b) => start + b + middle + a + end;
}

/** The structure of every sentence, for all languages. A check's own `reason` stays in English. */
export function catalogue({ types, ...phrases }: Phrases): Messages {
  const entries = Object.entries(phrases).map(([name, text]) => [name, prepare(text)]);
  const say: Record<keyof typeof phrases, Phrase> = Object.fromEntries(entries);

  const expected = (wanted: string, { found, foundType }: Found, show: Display): string => {
    const what = found === undefined ? foundType && types[foundType] : show.value(found);
    return what === undefined ? say.expected(wanted) : say.expected(wanted) + say.found(what);
  };
  const because = (reason: string | undefined): string =>
    reason === undefined ? "" : say.because(reason);
  const hint = (phrase: Phrase, name: string | undefined, show: Display): string =>
    name === undefined ? "" : phrase(show.value(name));
  const listed = (values: readonly unknown[], show: Display): string =>
    values.length > 1 ? say.oneOfValues(show.list(values)) : show.list(values) || say.nothing();
  const bound =
    (exclusive: Phrase, inclusive: Phrase): Messages["maximum"] =>
    (params, show) =>
      expected((params.exclusive ? exclusive : inclusive)(show.value(params.limit)), params, show);
  const count =
    (end: Phrase, noun: Phrase): Messages["maxItems"] =>
    ({ limit, count }) =>
      say.expected(end(noun(limit))) + say.found(count);
  const matching =
    (end: Phrase): Messages["contains"] =>
    ({ limit, count, schema }, show) =>
      say.expected(say.matching(end(say.items(limit)), show.value(schema))) + say.found(count);
  const extraItem: Messages["items"] = ({ index }) => say.extraItem(index);
  const dependency: Messages["dependencies"] = ({ missing, present }, show) =>
    say.dependency(show.value(missing), show.value(present));
  const unknownName: Messages["additionalProperties"] = ({ name, suggestion, patterns }, show) =>
    say.unknownName(show.value(name)) +
    hint(say.suggestion, suggestion, show) +
    (patterns ? say.otherNames(show.list(patterns)) : "");
  const noBranch: Messages["anyOf"] = ({ reasons }) =>
    reasons?.join(say.orElse()) ?? say.noBranch();

  return {
    type(params, show) {
      let wanted = "";
      for (const type of params.expected) wanted += wanted ? say.or() + types[type] : types[type];
      const isJson = params.foundType !== undefined || "found" in params;
      return expected(wanted, params, show) + (isJson ? "" : say.found(say.notJson()));
    },
    enum: (params, show) =>
      expected(listed(params.allowed, show), params, show) +
      hint(say.suggestion, params.suggestion, show),
    const: (params, show) => expected(show.value(params.expected), params, show),
    maximum: bound(say.lessThan, say.atMost),
    exclusiveMaximum: bound(say.lessThan, say.atMost),
    minimum: bound(say.moreThan, say.atLeast),
    exclusiveMinimum: bound(say.moreThan, say.atLeast),
    multipleOf: (params, show) => expected(say.multiple(show.value(params.divisor)), params, show),
    maxLength: count(say.atMost, say.characters),
    minLength: count(say.atLeast, say.characters),
    pattern: (params, show) => expected(say.pattern(show.value(params.pattern)), params, show),
    format: (params, show) =>
      expected(say.format(show.value(params.format)), params, show) + because(params.reason),
    contentEncoding: (params, show) =>
      expected(say.encoding(show.value(params.encoding)), params, show) + because(params.reason),
    contentMediaType: ({ mediaType, reason }, show) =>
      say.expected(say.mediaType(show.value(mediaType))) + because(reason),
    contentSchema: () => say.contentSchema(),
    maxItems: count(say.atMost, say.items),
    minItems: count(say.atLeast, say.items),
    uniqueItems: ({ indexes }) => say.duplicate(...indexes),
    contains: matching(say.atLeast),
    minContains: matching(say.atLeast),
    maxContains: matching(say.atMost),
    items: extraItem,
    additionalItems: extraItem,
    unevaluatedItems: extraItem,
    maxProperties: count(say.atMost, say.properties),
    minProperties: count(say.atLeast, say.properties),
    required: ({ missing, similar }, show) =>
      say.missing(show.value(missing)) + hint(say.misspelling, similar, show),
    dependentRequired: dependency,
    dependencies: dependency,
    additionalProperties: unknownName,
    unevaluatedProperties: unknownName,
    propertyNames: ({ name, reasons }, show) =>
      say.invalidName(show.value(name), reasons.join("; ")),
    not(params, show) {
      const { present, schema } = params;
      if (present === undefined) return expected(say.notMatching(show.value(schema)), params, show);
      return (present.length === 1 ? say.forbiddenName : say.forbiddenTogether)(show.list(present));
    },
    anyOf: noBranch,
    oneOf(params, show) {
      const { matches, titles } = params;
      if (matches === undefined) return noBranch(params, show);
      return say.manyBranches(show.list(matches)) + (titles ? ` (${show.list(titles)})` : "");
    },
    false: ({ name }, show) =>
      name === undefined ? say.noValue() : say.forbiddenName(show.value(name)),
    refCycle: () => say.refCycle(),
    syntax: ({ reason }) => say.syntax() + because(reason),
    group: () => say.group(),
  };
}

/** The messages in English, which are the default. */
export const en: Messages = /* @__PURE__ */ catalogue(ENGLISH);

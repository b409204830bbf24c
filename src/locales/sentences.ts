import { type Display, showPattern } from "../errors/display.js";
import type { Forms, Found, KeywordParams, PatternHints, StandardParams } from "../errors/issue.js";
import { ENGLISH, type Phrases } from "./english.js";
import { type Phrase, prepared } from "./phrase.js";

/** The field that a message is about. For a missing member, it is that member. */
export interface MessageField {
  readonly path: readonly (string | number)[];
  /** The `title` of its schema, if it has one. */
  readonly title: string | undefined;
}

// A validator always passes `field`. It is optional so that one message can call another without it.
type Catalogue<Params> = {
  [Keyword in keyof Params]: (
    params: Params[Keyword],
    show: Display,
    field?: MessageField,
  ) => string;
};

export type MessageFunction = (params: never, show: Display, field?: MessageField) => string;

/** A message for each keyword. `group` is for a node of the tree that only gathers its causes. */
export type Messages = Catalogue<StandardParams & { group: object }> &
  Partial<Catalogue<KeywordParams>>;

/** Beside a hint, a list shows only this many values. */
const FEW_VALUES = 4;
/** A cure repeats the value that was found only if it is this short. */
const LONGEST_REPEATED = 40;
/** Beside an example or a suggestion, a pattern is shown only if it is this short. */
const LONGEST_BESIDE_HINT = 40;

/** The structure of every sentence, for all languages. A check's own `reason` stays in English. */
export function catalogue({ types, ...phrases }: Phrases): Messages {
  const say = prepared(phrases);

  const found = ({ found, foundType, foundClass }: Found, show: Display): string => {
    if (foundClass !== undefined)
      return say.found(say.instance(foundClass).replace(/^a(?= [AEIO])/, "an"));
    const what = found === undefined ? foundType && types[foundType] : show.value(found);
    return what === undefined ? "" : say.found(what);
  };
  const expected = (wanted: string, params: Found, show: Display): string =>
    say.expected(wanted) + found(params, show);
  const typeName = (type: keyof typeof types): string => types[type];
  const either = (parts: readonly string[]): string =>
    parts.reduce(
      (text, part, index) =>
        index === 0 ? part : text + (index < parts.length - 1 ? ", " : say.or()) + part,
      "",
    );
  const few = (
    values: readonly unknown[],
    show: Display,
    first = values.slice(0, FEW_VALUES),
  ): string =>
    values.length > 2 * FEW_VALUES
      ? `${show.list(first)}, … (+${values.length - first.length})`
      : show.list(values);
  const anyPattern = (sources: readonly string[]): string =>
    either(
      sources
        .slice(0, FEW_VALUES + 1)
        .map(showPattern)
        .fill("…", FEW_VALUES),
    );
  const anyOf = (values: readonly unknown[], show: Display): string =>
    values.length > FEW_VALUES ? show.list(values) : either(values.map(show.value));
  const forms = (accepted: Forms, show: Display, hidesPatterns = false): string => {
    const { values = [], ranges = [], patterns, formats } = accepted;
    return (
      either([
        ...(values.length > FEW_VALUES ? [show.list(values)] : values.map(show.value)),
        ...ranges.map((range) => say.range(...range)),
        ...(accepted.types ?? []).map(typeName),
        ...(formats ? [say.format(anyOf(formats, show))] : []),
        ...(patterns ? [hidesPatterns ? say.otherText() : say.pattern(anyPattern(patterns))] : []),
      ]) || say.nothing()
    );
  };
  const limits: Record<string, Phrase> = {
    minimum: say.atLeast,
    maximum: say.atMost,
    exclusiveMinimum: say.moreThan,
    exclusiveMaximum: say.lessThan,
    multipleOf: say.multiple,
    minLength: (limit) => say.atLeast(say.characters(limit)),
    maxLength: (limit) => say.atMost(say.characters(limit)),
  };
  /** A schema in words, if it asks only for what there are words for; otherwise nothing. */
  const described = (schema: unknown, show: Display): string => {
    const parts = Object.entries(schema ?? {}).map(([name, value]) => {
      if (name === "type") return either([value].flat().map(typeName));
      if (name === "const" || name === "enum")
        return anyOf(name === "enum" ? value : [value], show);
      if (name === "pattern") return say.pattern(showPattern(value));
      if (name === "format") return say.format(show.value(value));
      return typeof value === "number" && Object.hasOwn(limits, name) && limits[name]?.(value);
    });
    return parts.every(Boolean) ? parts.join(", ") : "";
  };
  const cure = (
    { cure, found, foundType }: StandardParams["const" | "enum" | "type"],
    show: Display,
  ): string => {
    if (cure !== "wrap") return cure ? say.unquote() : "";
    const item = found !== undefined ? show.value(found) : foundType === "object" ? "{…}" : "…";
    return say.wrap(`[${item.length > LONGEST_REPEATED ? '"…"' : item}]`);
  };
  const place = (
    params: StandardParams["required" | "additionalProperties"],
    show: Display,
    [moveIn, moveOut] = [say.inside, say.outside],
  ): string => {
    if (params.belongsInEntry) return say.inEntry();
    if (params.belongsOutside && params.isGuess)
      return hint(say.knownOutside, params.belongsOutside, show);
    const inside = params.belongsInside?.map((path) => path.join("/"));
    return inside
      ? (params.isGuess ? say.perhapsInside : moveIn)(anyOf(inside, show))
      : hint(moveOut, params.belongsOutside, show);
  };
  const because = (reason: string | undefined): string =>
    reason === undefined ? "" : say.because(reason);
  const hint = (phrase: Phrase, name: string | undefined, show: Display): string =>
    name === undefined ? "" : phrase(show.value(name));
  const since = (
    { decidedBy }: Pick<StandardParams["false"], "decidedBy">,
    show: Display,
  ): string => {
    if (decidedBy === undefined) return "";
    const { names, value, isMissing } = decidedBy;
    if (value !== undefined) return say.sinceValue(show.list(names), show.value(value));
    return (isMissing ? say.sinceMissing : say.becauseOf)(show.list(names));
  };
  const forbiddenName: Messages["false"] = (params, show) => {
    const [name, { conflicts = [] }] = [show.value(params.name), params];
    return conflicts.length > 0
      ? say.forbiddenWith(name, few(conflicts, show))
      : say.forbiddenName(name) + since(params, show);
  };
  /** For text that fails a pattern. The author's words come first, and a long pattern gives way to a hint. */
  const unmatched = (accepted: Forms, params: Found & PatternHints, show: Display): string => {
    const { explanation, description, example, suggestion } = params;
    const isShort = (accepted.patterns?.join().length ?? 0) <= LONGEST_BESIDE_HINT;
    const givesWay = !isShort && (example ?? suggestion ?? accepted.values) !== undefined;
    const wanted = forms(accepted, show, givesWay) + hint(say.suchAs, example, show);
    const start = explanation ?? (description ? `${description}: ` : "") + say.expected(wanted);
    return start + found(params, show) + hint(say.suggestion, suggestion, show);
  };
  const objectShape = ({ members, entries }: StandardParams["type"], show: Display): string =>
    members ? say.members(show.list(members)) : entries ? say.entries(types[entries]) : "";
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
    ({ limit, count, schema, accepted }, show) => {
      const items = end(say.items(limit));
      const words = accepted ? forms(accepted, show) : described(schema, show);
      const wanted = words ? `${items} (${words})` : say.matching(items, show.value(schema));
      return say.expected(wanted) + say.found(count);
    };
  const extraItem: Messages["items"] = ({ index }) => say.extraItem(index);
  const dependency: Messages["dependencies"] = ({ missing, present }, show) =>
    say.dependency(show.value(missing), show.value(present));
  const unknownName: Messages["additionalProperties"] = (params, show) => {
    const { conflicts, patterns, near } = params;
    if (conflicts) return forbiddenName(params, show);
    return (
      say.unknownName(show.value(params.name)) +
      hint(say.suggestion, params.suggestion, show) +
      (near ? say.suggestion(anyOf(near, show)) : "") +
      hint(say.renamed, params.missing, show) +
      (patterns ? say.otherNames(anyPattern(patterns)) : "") +
      place(params, show)
    );
  };
  const union: Messages["oneOf"] = (params, show) => {
    const { reasons, missingOneOf, accepted, present, matches, titles } = params;
    if (present) return say.forbiddenTogether(show.list(present));
    if (missingOneOf) return say.missingOneOf(show.list(missingOneOf));
    const words = (Array.isArray(params.schemas) ? params.schemas : undefined)
      ?.slice(0, FEW_VALUES + 1)
      .map((each) => described(each, show));
    if (words?.every(Boolean)) return say.manyBranches(words.fill("…", FEW_VALUES).join("; "));
    if (matches) return say.manyBranches(show.list(titles ?? matches));
    if (accepted) return unmatched(accepted, params, show);
    if (reasons === undefined) return say.noBranch();
    // What every reason begins and ends with is said once.
    const [start, end] = [say.expected(""), found(params, show)];
    const wanted = reasons.map((reason) => reason.slice(start.length, reason.length - end.length));
    return reasons.every((reason, index) => reason === start + wanted[index] + end)
      ? start + wanted.join(end ? say.or() : say.orElse()) + end
      : reasons.join(say.orElse());
  };
  /** Most failures are of one type, and so have half of their message ready. */
  const expectedType = new Map(
    Object.entries(types).map(([type, name]) => [type, say.expected(name)]),
  );

  return {
    type(params, show) {
      const { expected: wanted, accepted } = params;
      if (params.isTooLong) return say.tooLong();
      const start =
        (!accepted && wanted.length === 1 && expectedType.get(wanted[0] as string)) ||
        say.expected(accepted ? forms(accepted, show) : either(wanted.map(typeName)));
      return (
        start +
        (found(params, show) || say.found(say.notJson())) +
        cure(params, show) +
        objectShape(params, show)
      );
    },
    enum(params, show) {
      const { allowed, accepted, suggestion, near } = params;
      const advice =
        since(params, show) + hint(say.suggestion, suggestion, show) + cure(params, show);
      const list =
        (suggestion ?? near) === undefined ? show.list(allowed) : few(allowed, show, near);
      const listed = allowed.length > 1 ? say.oneOfValues(list) : list || say.nothing();
      return expected(accepted ? forms(accepted, show) : listed, params, show) + advice;
    },
    const: (params, show) =>
      expected(show.value(params.expected), params, show) +
      since(params, show) +
      cure(params, show),
    maximum: bound(say.lessThan, say.atMost),
    exclusiveMaximum: bound(say.lessThan, say.atMost),
    minimum: bound(say.moreThan, say.atLeast),
    exclusiveMinimum: bound(say.moreThan, say.atLeast),
    multipleOf: (params, show) => expected(say.multiple(show.value(params.divisor)), params, show),
    maxLength: count(say.atMost, say.characters),
    minLength: count(say.atLeast, say.characters),
    pattern: (params, show) => unmatched({ patterns: [params.pattern] }, params, show),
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
    required: (params, show) =>
      say.missing(show.value(params.missing)) +
      since(params, show) +
      hint(say.misspelling, params.similar, show) +
      place(params, show, [say.foundOutside, say.foundInside]) +
      (params.allowed
        ? (params.allowed.length > 1 ? say.tagValues : say.onlyValue)(anyOf(params.allowed, show))
        : ""),
    dependentRequired: dependency,
    dependencies: dependency,
    additionalProperties: unknownName,
    unevaluatedProperties: unknownName,
    propertyNames: ({ name, reasons }, show) =>
      say.invalidName(show.value(name), reasons.join("; ")),
    not(params, show) {
      const { present, members, refused, within, schema } = params;
      if (present?.length === 1) return forbiddenName({ ...params, name: present[0] }, show);
      if (present) return say.forbiddenTogether(show.list(present));
      if (members) return say.forbiddenValues(show.list(members));
      if (!refused && schema !== undefined)
        return expected(say.notMatching(show.value(schema)), params, show);
      const what = refused ? forms(refused, show) : say.thisValue();
      const rule =
        within === undefined ? say.forbidden(what) : say.forbiddenItem(show.value(within), what);
      return refused?.values?.length === 1 ? rule : rule + found(params, show);
    },
    anyOf: union,
    oneOf: union,
    false: (params, show) =>
      params.name === undefined ? say.noValue() : forbiddenName(params, show),
    refCycle: () => say.refCycle(),
    syntax: ({ reason }) => say.syntax() + because(reason),
    group: () => say.group(),
  };
}

/** The messages in English, which are the default. */
export const en: Messages = /* @__PURE__ */ catalogue(ENGLISH);

export const DEFAULT_MESSAGES: ReadonlyMap<string, MessageFunction> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(en),
);

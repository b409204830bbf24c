// The structure of each sentence, for all languages. A check's own `reason` stays in English.
//
// `jsonvet/runtime` publishes these, and a stored module holds only the phrases that they use today.
// So a sentence may use a new phrase only for params that no module gives it.

import { type Display, showPattern } from "../errors/display.js";
import type { StandardParams } from "../errors/issue.js";
import {
  anyPattern,
  anyType,
  anyValue,
  because,
  cure,
  described,
  expected,
  FEW_VALUES,
  few,
  forbiddenName,
  forms,
  found,
  hint,
  place,
  type Say,
  since,
  unmatched,
} from "./clauses.js";

export type Sentence<Params> = (params: Params, show: Display, say: Say) => string;
type About<Keyword extends keyof StandardParams> = Sentence<StandardParams[Keyword]>;
type End = "atMost" | "atLeast";

// The `Plain` sentences are for the params that a schema without choices gives. The others add to them.

export const sayPlainType = (
  params: StandardParams["type"],
  show: Display,
  say: Say,
  wanted = anyType(params.expected, say),
): string =>
  params.isTooLong
    ? say.tooLong()
    : say.expected(wanted) +
      (found(params, show, say) || say.found(say.notJson())) +
      cure(params, show, say);

export const sayType: About<"type"> = (params, show, say) => {
  const { accepted, members, entries } = params;
  return (
    sayPlainType(params, show, say, accepted && forms(accepted, show, say)) +
    (members ? say.members(show.list(members)) : entries ? say.entries(say[entries]()) : "")
  );
};

export function sayPlainEnum(
  params: StandardParams["enum"],
  show: Display,
  say: Say,
  wanted?: string,
  reason = "",
): string {
  const { allowed, suggestion, near } = params;
  const list = (suggestion ?? near) === undefined ? show.list(allowed) : few(allowed, show, near);
  return (
    expected(
      wanted ?? (allowed.length > 1 ? say.oneOfValues(list) : list || say.nothing()),
      params,
      show,
      say,
    ) +
    reason +
    hint(say.suggestion, suggestion, show) +
    cure(params, show, say)
  );
}

export const sayEnum: About<"enum"> = (params, show, say) =>
  sayPlainEnum(
    params,
    show,
    say,
    params.accepted && forms(params.accepted, show, say),
    since(params, show, say),
  );

export const sayPlainConst = (
  params: StandardParams["const"],
  show: Display,
  say: Say,
  reason = "",
): string =>
  expected(show.value(params.expected), params, show, say) + reason + cure(params, show, say);

export const sayConst: About<"const"> = (params, show, say) =>
  sayPlainConst(params, show, say, since(params, show, say));

const bound =
  (exclusive: "lessThan" | "moreThan", inclusive: End): About<"maximum"> =>
  (params, show, say) => {
    const phrase = say[params.exclusive ? exclusive : inclusive];
    return expected(phrase(show.value(params.limit)), params, show, say);
  };

export const sayMaximum = /* @__PURE__ */ bound("lessThan", "atMost");
export const sayMinimum = /* @__PURE__ */ bound("moreThan", "atLeast");

export const sayMultipleOf: About<"multipleOf"> = (params, show, say) =>
  expected(say.multiple(show.value(params.divisor)), params, show, say);

const count =
  (end: End, noun: "characters" | "items" | "properties"): About<"maxItems"> =>
  ({ limit, count }, _, say) =>
    say.expected(say[end](say[noun](limit))) + say.found(count);

export const sayMaxLength = /* @__PURE__ */ count("atMost", "characters");
export const sayMinLength = /* @__PURE__ */ count("atLeast", "characters");
export const sayMaxItems = /* @__PURE__ */ count("atMost", "items");
export const sayMinItems = /* @__PURE__ */ count("atLeast", "items");
export const sayMaxProperties = /* @__PURE__ */ count("atMost", "properties");
export const sayMinProperties = /* @__PURE__ */ count("atLeast", "properties");

export const sayPlainPattern: About<"pattern"> = (params, show, say) =>
  expected(say.pattern(showPattern(params.pattern)), params, show, say);

export const sayPattern: About<"pattern"> = (params, show, say) =>
  unmatched({ patterns: [params.pattern] }, params, show, say);

export const sayFormat: About<"format"> = (params, show, say) =>
  expected(say.format(show.value(params.format)), params, show, say) + because(params.reason, say);

export const sayUniqueItems: About<"uniqueItems"> = ({ indexes }, _, say) =>
  say.duplicate(...indexes);

const matching =
  (end: End): About<"contains"> =>
  ({ limit, count, schema, accepted }, show, say) => {
    const items = say[end](say.items(limit));
    const words = accepted ? forms(accepted, show, say) : described(schema, show, say);
    const wanted = words ? `${items} (${words})` : say.matching(items, show.value(schema));
    return say.expected(wanted) + say.found(count);
  };

export const sayMinContains = /* @__PURE__ */ matching("atLeast");
export const sayMaxContains = /* @__PURE__ */ matching("atMost");

export const sayExtraItem: About<"items"> = ({ index }, _, say) => say.extraItem(index);

export const sayPlainRequired = (
  params: StandardParams["required"],
  show: Display,
  say: Say,
  reason = "",
): string =>
  say.missing(show.value(params.missing)) + reason + hint(say.misspelling, params.similar, show);

export const sayRequired: About<"required"> = (params, show, say) => {
  const { allowed } = params;
  return (
    sayPlainRequired(params, show, say, since(params, show, say)) +
    place(params, show, say, [say.foundOutside, say.foundInside]) +
    (allowed
      ? (allowed.length > 1 ? say.tagValues : say.onlyValue)(anyValue(allowed, show, say))
      : "")
  );
};

export const sayDependency: About<"dependencies"> = ({ missing, present }, show, say) =>
  say.dependency(show.value(missing), show.value(present));

export const sayPlainUnknownName: About<"additionalProperties"> = (params, show, say) =>
  say.unknownName(show.value(params.name)) +
  hint(say.suggestion, params.suggestion, show) +
  hint(say.renamed, params.missing, show);

export const sayUnknownName: About<"additionalProperties"> = (params, show, say) => {
  const { conflicts, patterns, near } = params;
  if (conflicts) return forbiddenName(params, show, say);
  return (
    sayPlainUnknownName(params, show, say) +
    (near ? say.suggestion(anyValue(near, show, say)) : "") +
    (patterns ? say.otherNames(anyPattern(patterns, say)) : "") +
    place(params, show, say)
  );
};

export const sayPropertyNames: About<"propertyNames"> = ({ name, reasons }, show, say) =>
  say.invalidName(show.value(name), reasons.join("; "));

export const sayNot: About<"not"> = (params, show, say) => {
  const { present, members, refused, within, schema } = params;
  if (present?.length === 1) return forbiddenName({ ...params, name: present[0] }, show, say);
  if (present) return say.forbiddenTogether(show.list(present));
  if (members) return say.forbiddenValues(show.list(members));
  if (!refused && schema !== undefined)
    return expected(say.notMatching(show.value(schema)), params, show, say);
  const what = refused ? forms(refused, show, say) : say.thisValue();
  const rule =
    within === undefined ? say.forbidden(what) : say.forbiddenItem(show.value(within), what);
  return refused?.values?.length === 1 ? rule : rule + found(params, show, say);
};

export const sayUnion: About<"oneOf"> = (params, show, say) => {
  const { reasons, missingOneOf, accepted, present, matches, titles } = params;
  if (present) return say.forbiddenTogether(show.list(present));
  if (missingOneOf) return say.missingOneOf(show.list(missingOneOf));
  const words = (Array.isArray(params.schemas) ? params.schemas : undefined)
    ?.slice(0, FEW_VALUES + 1)
    .map((each) => described(each, show, say));
  if (words?.every(Boolean)) return say.manyBranches(words.fill("…", FEW_VALUES).join("; "));
  if (matches) return say.manyBranches(show.list(titles ?? matches));
  if (accepted) return unmatched(accepted, params, show, say);
  if (reasons === undefined) return say.noBranch();
  // What every reason begins and ends with is said once.
  const [start, end] = [say.expected(""), found(params, show, say)];
  const wanted = reasons.map((reason) => reason.slice(start.length, reason.length - end.length));
  return reasons.every((reason, index) => reason === start + wanted[index] + end)
    ? start + wanted.join(end ? say.or() : say.orElse()) + end
    : reasons.join(say.orElse());
};

export const sayFalse: About<"false"> = (params, show, say) =>
  params.name === undefined ? say.noValue() : forbiddenName(params, show, say);

export const sayRefCycle: About<"refCycle"> = (_params, _show, say) => say.refCycle();

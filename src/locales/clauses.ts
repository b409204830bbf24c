// The parts that several sentences share. Each is a function of its own, so that a bundle can drop it.

import { type Display, showPattern } from "../errors/display.js";
import type { Forms, Found, PatternHints, StandardParams } from "../errors/issue.js";
import type { JsonType } from "../json/kinds.js";
import type { Phrases } from "./english.js";
import type { Phrase } from "./phrase.js";

/** The phrases of a language, ready to be filled in. */
export type Say = Record<keyof Phrases, Phrase>;

/** Beside a hint, a list shows only this many values. */
export const FEW_VALUES = 4;
/** A cure repeats the value that was found only if it is this short. */
const LONGEST_REPEATED = 40;
/** Beside an example or a suggestion, a pattern is shown only if it is this short. */
const LONGEST_BESIDE_HINT = 40;

export function found({ found, foundType, foundClass }: Found, show: Display, say: Say): string {
  if (foundClass !== undefined)
    return say.found(say.instance(foundClass).replace(/^a(?= [AEIO])/, "an"));
  const what = found === undefined ? foundType && say[foundType]() : show.value(found);
  return what === undefined ? "" : say.found(what);
}

export function expected(wanted: string, params: Found, show: Display, say: Say): string {
  return say.expected(wanted) + found(params, show, say);
}

function either(parts: readonly string[], say: Say): string {
  return parts.length > 1
    ? parts.slice(0, -1).join(", ") + say.or() + parts.at(-1)
    : (parts[0] ?? "");
}

export function few(
  values: readonly unknown[],
  show: Display,
  first = values.slice(0, FEW_VALUES),
): string {
  return values.length > 2 * FEW_VALUES
    ? `${show.list(first)}, … (+${values.length - first.length})`
    : show.list(values);
}

export function anyType(types: readonly JsonType[], say: Say): string {
  return either(
    types.map((type) => say[type]()),
    say,
  );
}

export function anyPattern(sources: readonly string[], say: Say): string {
  const shown = sources.slice(0, FEW_VALUES + 1).map(showPattern);
  return either(shown.fill("…", FEW_VALUES), say);
}

export function anyValue(values: readonly unknown[], show: Display, say: Say): string {
  return values.length > FEW_VALUES ? show.list(values) : either(values.map(show.value), say);
}

export function forms(accepted: Forms, show: Display, say: Say, hidesPatterns = false): string {
  const { values = [], ranges = [], types = [], patterns, formats } = accepted;
  const parts = [
    ...(values.length > FEW_VALUES ? [show.list(values)] : values.map(show.value)),
    ...ranges.map((range) => say.range(...range)),
    ...types.map((type) => say[type]()),
  ];
  if (formats) parts.push(say.format(anyValue(formats, show, say)));
  if (patterns)
    parts.push(hidesPatterns ? say.otherText() : say.pattern(anyPattern(patterns, say)));
  return either(parts, say) || say.nothing();
}

/** A schema in words, if it asks only for what there are words for; otherwise nothing. */
export function described(schema: unknown, show: Display, say: Say): string {
  const limits: Record<string, Phrase> = {
    minimum: say.atLeast,
    maximum: say.atMost,
    exclusiveMinimum: say.moreThan,
    exclusiveMaximum: say.lessThan,
    multipleOf: say.multiple,
    minLength: (limit) => say.atLeast(say.characters(limit)),
    maxLength: (limit) => say.atMost(say.characters(limit)),
  };
  const parts = Object.entries(schema ?? {}).map(([name, value]) => {
    if (name === "type") return anyType([value].flat(), say);
    if (name === "const" || name === "enum")
      return anyValue(name === "enum" ? value : [value], show, say);
    if (name === "pattern") return say.pattern(showPattern(value));
    if (name === "format") return say.format(show.value(value));
    return typeof value === "number" && Object.hasOwn(limits, name) && limits[name]?.(value);
  });
  return parts.every(Boolean) ? parts.join(", ") : "";
}

export function cure(
  { cure, found, foundType }: StandardParams["const" | "enum" | "type"],
  show: Display,
  say: Say,
): string {
  if (cure !== "wrap") return cure ? say.unquote() : "";
  const item = found !== undefined ? show.value(found) : foundType === "object" ? "{…}" : "…";
  return say.wrap(`[${item.length > LONGEST_REPEATED ? '"…"' : item}]`);
}

export function place(
  params: StandardParams["required" | "additionalProperties"],
  show: Display,
  say: Say,
  [moveIn, moveOut] = [say.inside, say.outside],
): string {
  if (params.belongsInEntry) return say.inEntry();
  const inside = params.belongsInside?.map((path) => path.join("/"));
  return inside
    ? (params.isGuess ? say.perhapsInside : moveIn)(anyValue(inside, show, say))
    : hint(params.isGuess ? say.knownOutside : moveOut, params.belongsOutside, show);
}

export function because(reason: string | undefined, say: Say): string {
  return reason === undefined ? "" : say.because(reason);
}

export function hint(phrase: Phrase, name: string | undefined, show: Display): string {
  return name === undefined ? "" : phrase(show.value(name));
}

export function since(
  { decidedBy }: Pick<StandardParams["false"], "decidedBy">,
  show: Display,
  say: Say,
): string {
  if (decidedBy === undefined) return "";
  const { names, value, isMissing } = decidedBy;
  if (value !== undefined) return say.sinceValue(show.list(names), show.value(value));
  return (isMissing ? say.sinceMissing : say.becauseOf)(show.list(names));
}

export function forbiddenName(params: StandardParams["false"], show: Display, say: Say): string {
  const [name, { conflicts = [] }] = [show.value(params.name), params];
  return conflicts.length > 0
    ? say.forbiddenWith(name, few(conflicts, show))
    : say.forbiddenName(name) + since(params, show, say);
}

/** For text that fails a pattern. The author's words come first, and a long pattern gives way to a hint. */
export function unmatched(
  accepted: Forms,
  params: Found & PatternHints,
  show: Display,
  say: Say,
): string {
  const { explanation, description, example, suggestion } = params;
  const isShort = (accepted.patterns?.join().length ?? 0) <= LONGEST_BESIDE_HINT;
  const givesWay = !isShort && (example ?? suggestion ?? accepted.values) !== undefined;
  const wanted = forms(accepted, show, say, givesWay) + hint(say.suchAs, example, show);
  const start = explanation ?? (description ? `${description}: ` : "") + say.expected(wanted);
  return start + found(params, show, say) + hint(say.suggestion, suggestion, show);
}

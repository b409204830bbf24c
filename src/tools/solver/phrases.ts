// Formulas in words. Each phrase follows "must" or "can": "be at least 18", "match /^a/".
import { display, showPattern } from "../../errors/display.js";
import type { Obstacle } from "./answer.js";
import { type Formula, NO_VALUE, not, unnegated, type ValueType } from "./formula.js";

const MOST_PHRASES = 4;
const UNITS: Partial<Record<ValueType, string>> = {
  string: "character",
  array: "item",
  object: "member",
};

export function joined(words: readonly string[], conjunction: string): string {
  return words.length < 2
    ? words.join("")
    : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

const counted = (count: number, unit: string | undefined): string =>
  `${count} ${unit}${count === 1 ? "" : "s"}`;

/** `undefined` for a formula that no short phrase says. */
export function phraseOf(formula: Formula, type: ValueType): string | undefined {
  const isNegated = formula.kind === "not";
  const atom = unnegated(formula);
  const no = isNegated ? "not " : "";
  switch (atom.kind) {
    case "values":
      return `${no}be ${atom.values.length > 1 ? "one of " : ""}${display.list(atom.values)}`;
    case "below": {
      const words = isNegated ? ["at least", "more than"] : ["less than", "at most"];
      return `be ${words[+atom.orEqual]} ${display.value(atom.limit)}`;
    }
    case "multiple":
      return `${no}be ${atom.divisor === 1 ? "an integer" : `a multiple of ${display.value(atom.divisor)}`}`;
    case "size":
      if (atom.min === 1 && isNegated) return "be empty";
      return `have at ${isNegated ? "most" : "least"} ${counted(atom.min - +isNegated, UNITS[type])}`;
    case "pattern":
      return `${no}match ${showPattern(atom.pattern.source)}`;
    case "format":
      return `${no}have the format ${display.value(atom.name)}`;
    case "unique":
      return isNegated ? "have equal items" : "have unique items";
    case "members":
      if (atom.values !== NO_VALUE || typeof atom.names !== "string") return undefined;
      return `${isNegated ? "have" : "lack"} ${display.value(atom.names)}`;
    case "items":
      return isNegated && atom.to === Infinity ? 'have an item that matches "contains"' : undefined;
    case "contains":
      return `have at ${isNegated ? "most" : "least"} ${counted(atom.min - +isNegated, "matching item")}`;
    case "opaque":
      return `${isNegated ? "fail" : "pass"} ${display.value(atom.keyword)}`;
    case "two":
      return `match ${isNegated ? "only one branch" : "several branches"} of "oneOf"`;
    case "all":
    case "any": {
      const parts = atom.parts.length > MOST_PHRASES ? [] : atom.parts;
      const phrases = parts.map((part) => phraseOf(isNegated ? not(part) : part, type));
      if (phrases.length === 0 || phrases.includes(undefined)) return undefined;
      return (atom.kind === "all") === isNegated
        ? phrases.join(", or ")
        : joined(phrases as string[], "and");
    }
    case "not":
      return undefined;
  }
}

/** Why the search failed, as a clause. */
export function reasonOf({ status, cause }: Obstacle): string {
  if (cause === "budget") return "the search for a value is too long";
  if (cause === "refused") return "the validator refuses the value that was found";
  if (cause === "too large") return "a value would have to be too large";
  if (cause === "endless") return "a value would have to hold another like it, without end";
  if (cause === "no type") return "no type of value is allowed";
  const { type, demands } = cause;
  const phrases = [...new Set(demands.flatMap((each) => phraseOf(each, type) ?? []))];
  const rest = phrases.length > MOST_PHRASES || demands.some((each) => !phraseOf(each, type));
  const all = [
    ...phrases.slice(-MOST_PHRASES),
    ...(rest || phrases.length === 0 ? ["meet the other keywords"] : []),
  ];
  return `no ${type} ${status === "none" ? "can" : "was found that can"} ${joined(all, "and")}`;
}

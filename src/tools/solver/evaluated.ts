// Which members and items a schema evaluates depends on which of its subschemas pass. This says
// so as a formula, for `unevaluatedProperties` and `unevaluatedItems`, and for what `diff` assumes.
import { append } from "../../json/collections.js";
import {
  all,
  any,
  FALSE,
  type Formula,
  items,
  listed,
  members,
  not,
  TRUE,
  type ValueSet,
} from "./formula.js";

/** Each conditional pattern doubles the formula. */
const MOST_PATTERNS = 6;

/** Where the condition holds, the member of this name is evaluated, or all with such names. */
export type EvaluatedNames = readonly [condition: Formula, names: string | Formula];

/** Each member that is not evaluated is in the set. `undefined` if that takes too large a formula. */
export function otherMembers(
  evaluated: readonly EvaluatedNames[],
  set: ValueSet,
): Formula | undefined {
  const byName = new Map<string, Formula[]>();
  const byPattern = new Map<Formula, Formula[]>();
  for (const [condition, names] of evaluated) {
    if (typeof names === "string") append(byName, names, condition);
    else append(byPattern, names, condition);
  }
  const always = [...byPattern].flatMap(([names, conditions]) =>
    conditions.includes(TRUE) ? names : [],
  );
  const sometimes = [...byPattern].filter(([names]) => !always.includes(names));
  if (sometimes.length > MOST_PATTERNS) return undefined;

  /** The members with such names are in the set, or are evaluated by a pattern from this one on. */
  const covered = (names: string | Formula, index: number): Formula => {
    const [pattern, conditions] = sometimes[index] ?? [];
    if (!pattern || !conditions) return members(names, set);
    const rest = all([typeof names === "string" ? listed([names]) : names, not(pattern)]);
    return any([covered(names, index + 1), all([any(conditions), covered(rest, index + 1)])]);
  };
  const outside = not(any(always));
  const named = [...byName].map(([name, conditions]) => {
    const names = outside === TRUE ? name : all([listed([name]), outside]);
    return conditions.includes(TRUE) || outside === FALSE
      ? TRUE
      : any([covered(names, 0), ...conditions]);
  });
  return all([...named, covered(all([not(listed([...byName.keys()])), outside]), 0)]);
}

/** @param evaluated Where each condition holds, the items below its index are evaluated. */
export function otherItems(
  evaluated: readonly (readonly [Formula, number])[],
  set: ValueSet,
): Formula {
  const from = (index: number): Formula =>
    index === Infinity ? TRUE : items(index, Infinity, set);
  const least = Math.max(
    0,
    ...evaluated.map(([condition, index]) => (condition === TRUE ? index : 0)),
  );
  const further = evaluated.filter(([, index]) => index > least);
  return any([from(least), ...further.map(([condition, index]) => all([condition, from(index)]))]);
}

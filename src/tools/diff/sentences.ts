// A change in words. Some data passes one schema and not the other; whether that narrows or widens
// depends on which of the two is the newer.
import { display } from "../../errors/display.js";
import type { Key } from "../../json/pointer.js";
import { INTEGER } from "../solver/assertions.js";
import {
  conjunctsOf,
  FALSE,
  type Formula,
  NO_VALUE,
  not,
  VALUE_TYPES,
  type ValueSet,
  type ValueType,
} from "../solver/formula.js";
import { joined, phraseOf } from "../solver/phrases.js";
import { listOf, requiredBy } from "../solver/tags.js";

export interface ChangeSentence {
  readonly narrowed: string;
  readonly widened: string;
}

/** @param what With its verb: `"age" is`. */
export function notAllowed(what: string): ChangeSentence {
  return { narrowed: `${what} no longer allowed`, widened: `${what} now allowed` };
}

export function valuesNotAllowed(values: readonly unknown[]): ChangeSentence {
  return notAllowed(`${display.list(values)} ${values.length > 1 ? "are" : "is"}`);
}

const nounOf = (type: ValueType): string =>
  type === "null" ? type : `${/^[ao]/.test(type) ? "an" : "a"} ${type}`;

export function suchNotAllowed(type: ValueType, value: unknown): ChangeSentence {
  return notAllowed(`${nounOf(type)} such as ${display.value(value)} is`);
}

/** @param isOneOfMany Whether the name only stands for others like it. */
export function partNotAllowed(key: Key, isOneOfMany: boolean): ChangeSentence {
  if (typeof key === "number") return notAllowed("an item here is");
  return notAllowed(`${isOneOfMany ? "a member such as " : ""}${display.value(key)} is`);
}

/** @param set What is still allowed. */
export function typesNotAllowed(lost: readonly ValueType[], set: ValueSet): ChangeSentence {
  const left = VALUE_TYPES.filter((type) => set.formula(type) !== FALSE);
  if (lost.length < 3 || left.length === 0)
    return notAllowed(`${joined(lost.map(nounOf), "or")} is`);
  const nouns = left.map((type) =>
    conjunctsOf(set.formula(type)).includes(INTEGER) ? "an integer" : nounOf(type),
  );
  const list = listOf(set);
  return demanded((list && phraseOf(list, "string")) ?? `be ${joined(nouns, "or")}`);
}

function demanded(phrase: string): ChangeSentence {
  return { narrowed: `must now ${phrase}`, widened: `no longer has to ${phrase}` };
}

/** For a formula that the value fails. */
export function sentenceFor(formula: Formula, type: ValueType, value: unknown): ChangeSentence {
  const required = requiredBy(formula);
  if (required !== undefined) {
    const name = display.value(required);
    return { narrowed: `${name} is now required`, widened: `${name} is no longer required` };
  }
  const atom = formula.kind === "not" ? formula.part : formula;
  if (atom !== formula && atom.kind === "values") return valuesNotAllowed([value]);
  const phrase = phraseOf(formula, type);
  if (phrase === undefined) return suchNotAllowed(type, value);
  const isBound = atom.kind === "below" || atom.kind === "size" || atom.kind === "contains";
  return {
    ...demanded(phrase),
    ...(isBound && { widened: `may now ${phraseOf(not(formula), type)}` }),
  };
}

/** What the conditions on an object say of its members, as the end of a sentence. */
export function conditionsInWords(conditions: readonly Formula[]): string {
  if (conditions.length === 0) return "";
  const clauses = new Map<string, string>();
  for (const conjunct of conditions.flatMap(conjunctsOf)) {
    const atom = conjunct.kind === "not" ? conjunct.part : conjunct;
    if (atom.kind !== "members" || typeof atom.names !== "string") return " in some cases";
    if (atom.values === NO_VALUE) {
      if (!clauses.has(atom.names))
        clauses.set(atom.names, atom === conjunct ? "absent" : "present");
      continue;
    }
    const values = atom === conjunct ? listOf(atom.values)?.values : undefined;
    if (values === undefined) return " in some cases";
    clauses.set(atom.names, `${values.length > 1 ? "one of " : ""}${display.list(values)}`);
  }
  return ` when ${joined(
    [...clauses].map(([name, state]) => `${display.value(name)} is ${state}`),
    "and",
  )}`;
}

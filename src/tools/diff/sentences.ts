// A change in words. Some data passes one schema and not the other; whether that narrows or widens
// depends on which of the two is the newer.
import { display } from "../../errors/display.js";
import { getOrAdd } from "../../json/collections.js";
import type { Key } from "../../json/pointer.js";
import { INTEGER } from "../solver/assertions.js";
import {
  conjunctsOf,
  FALSE,
  type Formula,
  NO_VALUE,
  not,
  unnegated,
  VALUE_TYPES,
  type ValueSet,
  type ValueType,
} from "../solver/formula.js";
import { joined, phraseOf } from "../solver/phrases.js";
import { isNamed, listOf, requiredBy } from "../solver/tags.js";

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
  const nouns = left.map((type) =>
    conjunctsOf(set.formula(type)).includes(INTEGER) ? "an integer" : nounOf(type),
  );
  const list = listOf(set);
  const phrase = (list && phraseOf(list, "string")) ?? `be ${joined(nouns, "or")}`;
  if (lost.length > 2 && left.length > 0) return demanded(phrase);
  const sentence = notAllowed(`${joined(lost.map(nounOf), "or")} is`);
  return left.length === 1 || left.length === 2
    ? { ...sentence, narrowed: `${sentence.narrowed}; it must ${phrase}` }
    : sentence;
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
  const atom = unnegated(formula);
  if (atom !== formula && atom.kind === "values") return valuesNotAllowed([value]);
  const phrase = phraseOf(formula, type);
  if (phrase === undefined) return suchNotAllowed(type, value);
  const isBound = atom.kind === "below" || atom.kind === "size" || atom.kind === "contains";
  return {
    ...demanded(phrase),
    ...(isBound && { widened: `may now ${phraseOf(not(formula), type)}` }),
  };
}

/** What a condition says of an object's members, if it only lists values and asks for presence. */
function clauseOf(conjuncts: readonly Formula[]): string | undefined {
  const states = new Map<string, string>();
  for (const conjunct of conjuncts) {
    const required = requiredBy(conjunct);
    if (required !== undefined) {
      getOrAdd(states, required, () => "present");
      continue;
    }
    if (!isNamed(conjunct)) return undefined;
    const values = listOf(conjunct.values)?.values;
    if (values === undefined && conjunct.values !== NO_VALUE) return undefined;
    states.set(
      conjunct.names,
      values ? `${values.length > 1 ? "one of " : ""}${display.list(values)}` : "absent",
    );
  }
  return joined(
    [...states].map(([name, state]) => `${display.value(name)} is ${state}`),
    "and",
  );
}

/** The end of a sentence that holds only under these conditions. */
export function conditionsInWords(conditions: readonly Formula[]): string {
  const [first, second] = conditions;
  if (first === undefined) return "";
  const when = clauseOf(conditions.flatMap(conjunctsOf));
  const unless = second === undefined && clauseOf(conjunctsOf(not(first)));
  return when ? ` when ${when}` : unless ? ` unless ${unless}` : " in some cases";
}

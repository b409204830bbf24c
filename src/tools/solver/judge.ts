// Says whether a formula holds for a value, and counts the work of a whole search.
import { formatPredicate } from "../../formats/table.js";
import { getOrAdd } from "../../json/collections.js";
import { findDuplicate } from "../../json/equality.js";
import { typeOf } from "../../json/kinds.js";
import { isStackOverflow, LimitError } from "../../json/limits.js";
import { countMembers, hasMember, type JsonObject, memberNames } from "../../json/members.js";
import { compare, type JsonNumber } from "../../json/numbers.js";
import type { Key } from "../../json/pointer.js";
import { countCodePoints } from "../../json/strings.js";
import { matcherOf } from "../../patterns/pattern.js";
import type { Formula, ItemsAtom, MembersAtom, ValueSet, ValueType } from "./formula.js";
import { treeOf } from "./pattern-texts.js";

/** On a longer text, a pattern with a back-reference might never end. */
const SAFE_LENGTH = 24;

const SPENT = Symbol("the budget is spent");

export class Judge {
  /** Work is counted in steps, and not in time, so that an answer is the same on every machine. */
  stepsLeft: number;
  /** How many verdicts so far were only guesses. A proof must not rest on one. */
  guesses = 0;
  readonly #verdicts = new WeakMap<object, Map<Formula, boolean>>();

  constructor(steps: number) {
    this.stepsLeft = steps;
  }

  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) throw SPENT;
  }

  /** The result of some work, or `undefined` if it needs more than these steps, or is too deep. */
  within<T>(steps: number, work: () => T): T | undefined {
    const kept = Math.max(this.stepsLeft - steps, 0);
    this.stepsLeft -= kept;
    try {
      return work();
    } catch (error) {
      if (error === SPENT || error instanceof LimitError || isStackOverflow(error))
        return undefined;
      throw error;
    } finally {
      this.stepsLeft = Math.max(this.stepsLeft, 0) + kept;
    }
  }

  has(set: ValueSet, value: unknown): boolean {
    const type = typeOf(value) as ValueType | undefined;
    return type !== undefined && this.holds(set.formula(type), value);
  }

  /** The value has the type that the formula was made for, and never changes. */
  holds(formula: Formula, value: unknown): boolean {
    this.spend(1);
    if (!("parts" in formula) || typeof value !== "object" || value === null)
      return this.#test(formula, value);
    const verdicts = getOrAdd(this.#verdicts, value, () => new Map());
    const { guesses } = this;
    const verdict = verdicts.get(formula) ?? this.#test(formula, value);
    if (guesses === this.guesses) verdicts.set(formula, verdict);
    return verdict;
  }

  /** The names or indexes of the parts that an atom is about. */
  keysUnder(atom: MembersAtom | ItemsAtom, container: unknown): Key[] {
    if (atom.kind === "items") {
      const length = Math.min((container as unknown[]).length, atom.to) - atom.from;
      return Array.from({ length }, (_, index) => atom.from + index);
    }
    const { names } = atom;
    if (typeof names === "string") return hasMember(container as JsonObject, names) ? [names] : [];
    return memberNames(container as JsonObject).filter((name) => this.holds(names, name));
  }

  #test(formula: Formula, value: unknown): boolean {
    const holds = (part: Formula): boolean => this.holds(part, value);
    switch (formula.kind) {
      case "all":
        return formula.parts.every(holds);
      case "any":
        return formula.parts.some(holds);
      case "two":
        return formula.parts.filter(holds).length > 1;
      case "not":
        return !holds(formula.part);
      case "values":
      case "multiple":
        return formula.has(value as JsonNumber);
      case "below": {
        const order = compare(value as JsonNumber, formula.limit);
        return formula.orEqual ? order <= 0 : order < 0;
      }
      case "size":
        return this.#sizeOf(value) >= formula.min;
      case "pattern": {
        const { pattern } = formula;
        const isLong = this.#sizeOf(value) > SAFE_LENGTH;
        if (isLong && pattern.expression && !treeOf(pattern)) throw SPENT;
        return matcherOf(pattern).test(value as string);
      }
      case "format":
        this.spend(typeof value === "string" ? value.length >> 4 : 0);
        return formatPredicate(formula.check)(value as never) === true;
      case "unique":
        this.spend(this.#sizeOf(value));
        return findDuplicate(value as unknown[], Infinity) === undefined;
      case "members":
      case "items":
        return this.keysUnder(formula, value).every((key) =>
          this.has(formula.values, (value as Record<Key, unknown>)[key]),
        );
      case "contains":
        return (
          (value as unknown[]).filter((item) => this.has(formula.values, item)).length >=
          formula.min
        );
      case "opaque":
        this.guesses++;
        this.spend(100);
        return formula.mayHold(value);
    }
  }

  #sizeOf(value: unknown): number {
    if (Array.isArray(value)) return value.length;
    const size =
      typeof value === "string" ? countCodePoints(value) : countMembers(value as JsonObject);
    this.spend(size >> 4);
    return size;
  }
}

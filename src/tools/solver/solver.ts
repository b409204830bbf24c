// Finds a value that is in some sets, or proves that there is none. `sample` and `diff` both ask it.

import { typeOf } from "../../json/kinds.js";
import { reachable } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import { following } from "../../program/subschemas.js";
import {
  ENDLESS,
  firstSolved,
  NO_TYPE,
  type Solved,
  type Solving,
  solution,
  type TypeSolver,
  unmet,
} from "./answer.js";
import { solveArray } from "./arrays.js";
import { CaseSearch } from "./cases.js";
import { examplesOf } from "./examples.js";
import {
  EVERY_VALUE,
  FALSE,
  type Formula,
  TRUE,
  VALUE_TYPES,
  type ValueSet,
  type ValueType,
} from "./formula.js";
import { Identities } from "./identities.js";
import { Judge } from "./judge.js";
import { solveNumber } from "./numbers.js";
import { solveObject } from "./objects.js";
import { solveString } from "./strings.js";

const TYPE_SOLVERS: Record<ValueType, TypeSolver | readonly unknown[]> = {
  null: [null],
  boolean: [true, false],
  number: solveNumber,
  string: solveString,
  array: solveArray,
  object: solveObject,
};

/** How many questions may be open at once. Schemas that all refer to each other lead far deeper. */
const DEEPEST = 120;
/** Each answer is kept, so this also bounds the memory. */
const STEPS_A_QUESTION = 60;

/** The types that some set says more of than yes or no come first: their values look as meant. */
export function typesByRelevance(
  sets: readonly ValueSet[],
): [meant: ValueType[], others: ValueType[]] {
  const possible = VALUE_TYPES.filter((type) => sets.every((set) => set.formula(type) !== FALSE));
  const meant = possible.filter((type) =>
    sets.some((set) => set.schema && set.formula(type) !== TRUE),
  );
  return [meant, possible.filter((type) => !meant.includes(type))];
}

export class Solver implements Solving {
  readonly judge: Judge;
  readonly identities = new Identities();
  readonly #answers = new Map<string, Solved>();
  /** The questions that are being answered, each with whether it was asked again meanwhile. */
  readonly #open = new Map<string, boolean>();
  /** The questions that were answered `"none"`, in order. */
  readonly #proved: string[] = [];
  readonly #putOff = new Map<string, readonly ValueSet[]>();

  constructor(steps: number) {
    this.judge = new Judge(steps);
  }

  /**
   * Questions that lie too deep for the stack are put off, and taken as answered `"none"`. They are
   * asked afterwards, from here. If one has another answer, the search starts again, knowing that.
   */
  solve(sets: readonly ValueSet[]): Solved {
    if (this.#open.size > 0) return this.#ask(sets);
    for (;;) {
      const { length } = this.#proved;
      let isSettled = false;
      try {
        const answer = this.#ask(sets);
        isSettled = answer.status === "found" ? this.#putOff.size === 0 : this.#provesPutOff();
        if (isSettled || answer.status === "found") return answer;
      } finally {
        if (!isSettled) this.#dropProofsFrom(length);
        this.#putOff.clear();
      }
    }
  }

  #provesPutOff(): boolean {
    // The map grows meanwhile.
    for (const sets of this.#putOff.values()) if (this.#ask(sets).status !== "none") return false;
    return true;
  }

  #dropProofsFrom(index: number): void {
    for (const key of this.#proved.splice(index)) this.#answers.delete(key);
  }

  /**
   * A question that comes up inside itself is answered `"none"`: if it has a solution, the smallest
   * one holds no other. Should the outer question then not be proved, the proofs since are dropped.
   */
  #ask(given: readonly ValueSet[]): Solved {
    this.judge.spend(given.length + STEPS_A_QUESTION);
    const sets = new Map(given.map((set) => [this.identities.of(set), set]));
    sets.delete(this.identities.of(EVERY_VALUE));
    if ([...sets.keys()].some((number) => sets.has(-number))) return NO_TYPE;
    const key = String([...sets.keys()].sort((a, b) => a - b));
    let answer = this.#answers.get(key);
    if (answer !== undefined) return answer;
    if (this.#open.has(key)) {
      this.#open.set(key, true);
      return ENDLESS;
    }
    if (this.#open.size >= DEEPEST) {
      this.#putOff.set(key, given);
      return ENDLESS;
    }
    const { length } = this.#proved;
    this.#open.set(key, false);
    try {
      answer = this.#solveAnew([...sets.values()]);
      if (answer.status === "unknown") answer = this.#amongExamples(given) ?? answer;
      if (answer.status !== "found" && answer.schema === undefined)
        answer = { ...answer, schema: given.find(({ schema }) => schema)?.schema };
      this.#answers.set(key, answer);
      return answer;
    } finally {
      if (answer?.status === "none") this.#proved.push(key);
      else if (this.#open.get(key)) this.#dropProofsFrom(length);
      this.#open.delete(key);
    }
  }

  solveAs(type: ValueType, formulas: readonly Formula[]): Solved {
    return new CaseSearch(this, this.identities, type, TYPE_SOLVERS[type]).solve(formulas);
  }

  /** An author's example is the only way to meet some checks, such as a user's format. */
  #amongExamples(sets: readonly ValueSet[]): Solved | undefined {
    const schemas = reachable(
      sets.flatMap(({ schema }) => schema ?? []),
      following(Role.Demand),
    );
    this.judge.spend(schemas.length);
    const value = examplesOf(schemas).find((each) =>
      sets.every((set) => this.judge.has(set, each)),
    );
    return value === undefined ? undefined : solution(value);
  }

  #solveAnew(sets: readonly ValueSet[]): Solved {
    const only = sets.find((set) => set.only)?.only;
    if (only === undefined) {
      return firstSolved(typesByRelevance(sets).flat(), (type) =>
        this.solveAs(
          type,
          sets.map((set) => set.formula(type)),
        ),
      );
    }
    const { guesses } = this.judge;
    if (sets.every((set) => set.only === only || this.judge.has(set, only.value)))
      return solution(only.value);
    const type = typeOf(only.value) as ValueType | undefined;
    if (type === undefined) return NO_TYPE;
    return unmet(
      guesses === this.judge.guesses ? "none" : "unknown",
      type,
      sets.map((set) => set.formula(type)),
    );
  }
}

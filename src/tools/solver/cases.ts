// Splits formulas into cases, until only literals are left for the solver of one type. A choice is
// split only if the value for the literals so far fails it, so most are never looked into.
import { append, getOrAdd } from "../../json/collections.js";
import {
  atomsOf,
  type Obstacle,
  type Solved,
  type Solving,
  solution,
  type TypeSolver,
  unmet,
  worse,
} from "./answer.js";
import {
  all,
  any,
  conjunctsOf,
  FALSE,
  type Formula,
  not,
  unnegated,
  type ValueType,
} from "./formula.js";
import type { Identities } from "./identities.js";
import { isNamed, laterRivals } from "./tags.js";

/** With a proof come the levels of the cases on which it rests, as bits. */
type Result = readonly [answer: Solved, levels: bigint];

const isChoice = (formula: Formula): boolean => "parts" in unnegated(formula);

function nameIn(literal: Formula): string | undefined {
  const atom = unnegated(literal);
  return isNamed(atom) ? atom.names : undefined;
}

export class CaseSearch {
  readonly #solver: Solving;
  readonly #identities: Identities;
  readonly #type: ValueType;
  readonly #solveLiterals: TypeSolver | readonly unknown[];
  /** What is taken to hold, by its number, with the bit of the level at which it was assumed. */
  readonly #assumed = new Map<number, bigint>();
  readonly #trail: number[] = [];
  readonly #literals: Formula[] = [];
  /** The literals again, by the one member that each is about. */
  readonly #byName = new Map<string | undefined, Formula[]>();
  readonly #choices: Formula[] = [];
  readonly #options = new Map<Formula, readonly Formula[]>();

  /** @param solveLiterals For a type with few values, the list of them. */
  constructor(
    solver: Solving,
    identities: Identities,
    type: ValueType,
    solveLiterals: TypeSolver | readonly unknown[],
  ) {
    this.#solver = solver;
    this.#identities = identities;
    this.#type = type;
    this.#solveLiterals = solveLiterals;
  }

  solve(formulas: readonly Formula[]): Solved {
    return this.#inCase(formulas, 1n)[0];
  }

  #inCase(formulas: readonly Formula[], level: bigint): Result {
    const [trail, literals, choices] = [
      this.#trail.length,
      this.#literals.length,
      this.#choices.length,
    ];
    const result =
      this.#assume(formulas, level) ??
      this.#clashAmong(level > 1n ? this.#literals.slice(literals) : []) ??
      this.#search(level);
    for (const number of this.#trail.splice(trail)) this.#assumed.delete(number);
    for (const literal of this.#literals.splice(literals)) this.#byName.get(nameIn(literal))?.pop();
    this.#choices.length = choices;
    return result;
  }

  /** Returns a proof if one of the formulas contradicts what is assumed. */
  #assume(formulas: readonly Formula[], level: bigint): Result | undefined {
    for (const formula of formulas) {
      this.#solver.judge.spend(1);
      const number = this.#identities.of(formula);
      if (this.#assumed.has(number)) continue;
      const against = this.#assumed.get(-number);
      if (against) return [unmet("none", this.#type, [not(formula), formula]), against | level];
      this.#assumed.set(number, level);
      this.#trail.push(number);
      const conjuncts = conjunctsOf(formula);
      if (conjuncts[0] !== formula) {
        const proof = this.#assume(conjuncts, level);
        if (proof) return proof;
      } else if (isChoice(formula)) this.#choices.push(formula);
      else {
        this.#literals.push(formula);
        append(this.#byName, nameIn(formula), formula);
      }
    }
    return undefined;
  }

  /** Most cases fail on one member, which is quicker to ask about than a wide object. */
  #clashAmong(added: readonly Formula[]): Result | undefined {
    for (const name of new Set(added.map(nameIn))) {
      const literals = this.#byName.get(name) ?? [];
      if (name === undefined || literals.every(({ kind }) => kind !== "not")) continue;
      const answer = (this.#solveLiterals as TypeSolver)(literals, this.#solver);
      if (answer.status === "none") return [answer, this.#levelsOf(literals)];
    }
    return undefined;
  }

  #search(level: bigint): Result {
    const { judge } = this.#solver;
    const literals = this.#literals;
    judge.spend(literals.length + this.#choices.length);
    const solve = atomsOf(literals, "values")[0][0]?.values ?? this.#solveLiterals;
    if (typeof solve !== "function") return this.#tryEach(solve);
    let answer = solve(literals, this.#solver);
    if (answer.status === "none") return [answer, this.#levelsOf(answer.restsOn ?? literals)];
    const found = answer.status === "found" ? answer : undefined;
    const fails = (formula: Formula): boolean => !found || !judge.holds(formula, found.value);
    const failing = this.#choices.filter(fails);
    if (found) {
      const tried = literals.filter((each) => unnegated(each).kind === "opaque");
      const left = [...tried.filter(fails), ...failing];
      if (left.length === 0) return [found, 0n];
      answer = unmet("unknown", this.#type, left);
    }
    // The choice with the fewest options left is split, and of those the newest.
    let best:
      | { choice: Formula; options: readonly Formula[]; left: readonly Formula[] }
      | undefined;
    for (const choice of failing) {
      const options = this.#optionsOf(choice, found);
      judge.spend(options?.length ?? 0);
      if (options === undefined || options.some((option) => this.#levelOf(option))) continue;
      const left = options.filter((option) => !this.#levelOf(not(option)));
      if (best === undefined || left.length <= best.left.length) best = { choice, options, left };
    }
    if (best === undefined) return [answer, 0n];
    return this.#split(
      best.left,
      level << 1n,
      this.#levelsOf([best.choice, ...best.options.map(not)]),
    );
  }

  /** @param restsOn The levels from which it follows that one of the options must hold. */
  #split(options: readonly Formula[], level: bigint, restsOn: bigint): Result {
    let obstacle: Obstacle | undefined;
    let levels = restsOn;
    for (const option of options) {
      const result = this.#inCase([option], level);
      const [answer, used] = result;
      // A proof that did not use this option holds for the others too.
      if (answer.status === "found" || (answer.status === "none" && !(used & level))) return result;
      obstacle = worse(obstacle, answer);
      levels |= used & ~level;
    }
    return [obstacle ?? unmet("none", this.#type, this.#choices), levels];
  }

  #tryEach(values: readonly unknown[]): Result {
    const { judge } = this.#solver;
    const { guesses } = judge;
    const demands = [...this.#literals, ...this.#choices];
    const index = values.findIndex((value) => demands.every((each) => judge.holds(each, value)));
    if (index >= 0) return [solution(values[index]), 0n];
    return [
      unmet(guesses === judge.guesses ? "none" : "unknown", this.#type, demands),
      this.#levelsOf(demands),
    ];
  }

  /** Formulas of which one must hold. "At most one part" has them only for a value that has two. */
  #optionsOf(
    choice: Formula,
    found: { value: unknown } | undefined,
  ): readonly Formula[] | undefined {
    if (choice.kind === "any") return choice.parts;
    if (choice.kind === "two") {
      const { parts } = choice;
      return getOrAdd(this.#options, choice, () => {
        this.#solver.judge.spend(parts.length ** 2);
        // Only what is assumed in every case may rule a pair out, since the options are kept.
        const rivals = laterRivals(
          parts,
          this.#literals.filter((each) => this.#levelOf(each) === 1n),
        );
        return parts
          .map((part, index) => all([part, any(rivals[index] as Formula[])]))
          .filter((each) => each !== FALSE);
      });
    }
    const { kind, parts } = unnegated(choice) as Formula & {
      kind: "all" | "two";
    };
    if (kind === "all") return getOrAdd(this.#options, choice, () => parts.map(not));
    return (
      found &&
      parts
        .filter((part) => this.#solver.judge.holds(part, found.value))
        .slice(0, 2)
        .map(not)
    );
  }

  #levelOf(formula: Formula): bigint {
    return this.#assumed.get(this.#identities.of(formula)) ?? 0n;
  }

  #levelsOf(formulas: readonly Formula[]): bigint {
    return formulas.reduce((levels, formula) => levels | this.#levelOf(formula), 0n);
  }
}

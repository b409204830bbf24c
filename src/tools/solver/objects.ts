// Finds an object with as few members as the literals allow.
import { append } from "../../json/collections.js";
import { setMember } from "../../json/members.js";
import {
  atomsOf,
  firstSolved,
  inside,
  type Obstacle,
  type Solution,
  type Solved,
  type Solving,
  sizeRange,
  solution,
  TOO_LARGE,
  type TypeSolver,
  unmet,
} from "./answer.js";
import {
  complement,
  type Formula,
  listed,
  type MembersAtom,
  not,
  TRUE,
  type ValueSet,
} from "./formula.js";

const MOST_MEMBERS = 2000;

/** A member that was chosen: the sets that its value had to be in, and that value. */
interface Member {
  readonly name: string;
  readonly sets: readonly ValueSet[];
  readonly answer: Solution;
}

type General = MembersAtom & { readonly names: Formula };

const isGeneral = (atom: MembersAtom): atom is General => typeof atom.names !== "string";

export const solveObject: TypeSolver = (literals, solver) =>
  new ObjectSearch(literals, solver).solve();

class ObjectSearch {
  readonly #literals: readonly Formula[];
  readonly #solver: Solving;
  readonly #general: General[];
  /** What is asked of each name's member, if it is there. */
  readonly #named = new Map<string, MembersAtom[]>();
  /** Negated, "each such member is in a set" asks for one that is not. */
  readonly #wanted: MembersAtom[];
  #members = new Map<string, Member>();

  constructor(literals: readonly Formula[], solver: Solving) {
    this.#literals = literals;
    this.#solver = solver;
    const [holding, failing] = atomsOf(literals, "members");
    this.#general = holding.filter(isGeneral);
    for (const atom of holding)
      if (typeof atom.names === "string") append(this.#named, atom.names, atom);
    this.#wanted = failing;
  }

  solve(): Solved {
    const [min, max] = sizeRange(this.#literals);
    const required = new Map<string, MembersAtom[]>();
    for (const atom of this.#wanted)
      if (typeof atom.names === "string") append(required, atom.names, atom);
    if (Math.max(min, required.size) > max) return unmet("none", "object", this.#literals);

    // One part that is proved impossible settles it, even if another is in doubt.
    let doubt: Obstacle | undefined;
    for (const [name, atoms] of required) {
      const answer = this.#put(
        name,
        atoms.map(({ values }) => complement(values)),
      );
      if (answer.status === "found") continue;
      const obstacle = inside(name, answer, [...atoms.map(not), ...this.#atomsFor(name)]);
      if (answer.status === "none") return obstacle;
      doubt ??= obstacle;
    }
    const certain = new Map(this.#members);
    for (const { names, values } of this.#wanted.filter(isGeneral)) {
      const place = (): Solved => this.#place(names, complement(values), max, [...required.keys()]);
      const before = this.#members;
      this.#members = new Map(certain);
      // A proof must not depend on where the other wanted members were put.
      const alone = place();
      if (alone.status === "none") return { ...alone, restsOn: undefined };
      const isFirst = [...before].every(([name, member]) => certain.get(name) === member);
      if (!isFirst) this.#members = before;
      const answer = isFirst ? alone : place();
      if (answer.status !== "found") doubt ??= { ...answer, status: "unknown" };
    }
    if (doubt) return doubt;
    if (min > MOST_MEMBERS) return TOO_LARGE;
    while (this.#members.size < min) {
      const answer = this.#add(TRUE, [], [...this.#members.keys()]);
      if (answer.status !== "found") return unmet(answer.status, "object", this.#literals);
    }

    const object = {};
    let size = 1;
    for (const { name, answer } of this.#members.values()) {
      setMember(object, name, answer.value);
      size += name.length + answer.size;
    }
    return solution(object, size);
  }

  #atomsFor(name: string): MembersAtom[] {
    const general = this.#general.filter(({ names }) => this.#solver.judge.holds(names, name));
    return [...(this.#named.get(name) ?? []), ...general];
  }

  /** Adds a member, or changes it, so that its value is also in these sets. */
  #put(name: string, more: readonly ValueSet[]): Solved {
    const { judge } = this.#solver;
    const { guesses } = judge;
    const own = this.#members.get(name)?.sets ?? this.#atomsFor(name).map(({ values }) => values);
    const isGuess = guesses !== judge.guesses;
    const sets = [...own, ...more];
    const answer = this.#solver.solve(sets);
    if (answer.status === "found") this.#members.set(name, { name, sets, answer });
    return isGuess && answer.status === "none" ? { ...answer, status: "unknown" } : answer;
  }

  #putAny(candidates: readonly string[], names: Formula, sets: readonly ValueSet[]): Solved {
    const { judge } = this.#solver;
    return firstSolved(candidates, (name) => {
      const { guesses } = judge;
      if (!judge.holds(names, name))
        return unmet(guesses === judge.guesses ? "none" : "unknown", "string", [names]);
      const answer = this.#put(name, sets);
      return answer.status === "found" ? answer : inside(name, answer);
    });
  }

  /** Makes some member with such a name have a value in the set: one that is there, or a new one. */
  #place(names: Formula, set: ValueSet, max: number, required: readonly string[]): Solved {
    const taken = [...new Set([...required, ...this.#members.keys()])];
    const ways = [() => this.#putAny(taken, names, [set])];
    if (taken.length < max) ways.push(() => this.#add(names, [set], taken));
    return firstSolved(ways, (way) => way());
  }

  /** Adds a member with such a name: one that the literals mention, or else any other. */
  #add(names: Formula, sets: readonly ValueSet[], taken: readonly string[]): Solved {
    const mentioned = [...this.#named.keys()].filter((name) => !taken.includes(name));
    this.#solver.judge.spend(taken.length + mentioned.length);
    const other = not(listed([...taken, ...mentioned]));
    const ways = [
      () => this.#putAny(mentioned, names, sets),
      () => this.#addOther([names, other], sets, this.#general),
    ];
    return firstSolved(ways, (way) => way());
  }

  /** Tries a name on both sides of each atom that covers it, since each side asks another value. */
  #addOther(
    names: readonly Formula[],
    sets: readonly ValueSet[],
    undecided: readonly General[],
  ): Solved {
    const value = this.#solver.solve(sets);
    if (value.status === "none") return value;
    const name = this.#solver.solveAs("string", names);
    if (name.status === "none") return name;
    const next = undecided.find(
      (atom) => name.status !== "found" || this.#solver.judge.holds(atom.names, name.value),
    );
    if (next === undefined) {
      if (name.status !== "found") return name;
      if (value.status !== "found") return inside(name.value as string, value);
      this.#members.set(name.value as string, { name: name.value as string, sets, answer: value });
      return value;
    }
    const rest = undecided.filter((atom) => atom !== next);
    const ways = [
      () => this.#addOther([...names, next.names], [...sets, next.values], rest),
      () => this.#addOther([...names, not(next.names)], sets, rest),
    ];
    return firstSolved(ways, (way) => way());
  }
}

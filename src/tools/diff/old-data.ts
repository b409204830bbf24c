// Finds data that the old schema takes, with a given kind of value at a given place.
import { withPartAt } from "../../json/editing.js";
import { type Key, valueAt } from "../../json/pointer.js";
import { Declarations } from "../../program/declarations.js";
import { Role } from "../../program/role.js";
import type { Schema } from "../../program/rule.js";
import { schemasAt } from "../../program/subschemas.js";
import { type Obstacle, OVER_BUDGET } from "../solver/answer.js";
import {
  all,
  complement,
  type Formula,
  type ItemsAtom,
  type MembersAtom,
  not,
  setOfType,
  type ValueSet,
  type ValueType,
} from "../solver/formula.js";
import type { Solver } from "../solver/solver.js";

const STEPS_A_QUESTION = 3_000_000;

/** One level: a container for which the guards hold, and one of the parts that the atom is about. */
interface Descent {
  readonly guards: readonly Formula[];
  readonly atom: MembersAtom | ItemsAtom;
}

/** The values of one type at the end of a way from the root, for which the guards hold. */
export interface Region {
  readonly way: readonly Descent[];
  readonly type: ValueType;
  readonly guards: readonly Formula[];
}

/** Old data, and its part that is in a region. */
export interface Witness {
  readonly status: "found";
  readonly example: unknown;
  readonly path: readonly Key[];
  readonly value: unknown;
}

export class OldData {
  readonly #solver: Solver;
  readonly #root: Schema;
  readonly #sets: readonly ValueSet[];

  /** @param sets Those that old data is in: the old schema's, and what else is assumed. */
  constructor(solver: Solver, root: Schema, sets: readonly ValueSet[]) {
    this.#solver = solver;
    this.#root = root;
    this.#sets = sets;
  }

  has(data: unknown): boolean {
    return this.#sets.every((set) => this.#solver.judge.has(set, data));
  }

  find({ way, type, guards }: Region): Witness | Obstacle {
    const solver = this.#solver;
    const { judge } = solver;
    judge.spend(way.length * 10);
    // For each level, the values that hold one of the region further down.
    const sets = [setOfType(type, all(guards))];
    for (const { guards, atom } of way.toReversed()) {
      const some = not({ ...atom, values: complement(sets[0] as ValueSet) });
      sets.unshift(setOfType(atom.kind === "items" ? "array" : "object", all([...guards, some])));
    }
    const answer = judge.within(STEPS_A_QUESTION, () =>
      solver.solve([...this.#sets, sets[0] as ValueSet]),
    );
    if (answer === undefined)
      return { ...OVER_BUDGET, path: way.map(({ atom }) => anyKeyOf(atom)) };
    if (answer.status !== "found") return answer;
    let { value } = answer;
    const path = way.map(({ atom }, level) => {
      const isOnWay = (key: Key): boolean =>
        judge.has(sets[level + 1] as ValueSet, valueAt(value, [key]));
      const key = judge.keysUnder(atom, value).find(isOnWay) ?? anyKeyOf(atom);
      value = valueAt(value, [key]);
      return key;
    });
    return { status: "found", example: answer.value, path, value };
  }

  /** The same witness with another value, if that is old data too. */
  withValue(witness: Witness, value: unknown): Witness | undefined {
    const example = withPartAt(witness.example, witness.path, value);
    return this.has(example) ? { ...witness, example, value } : undefined;
  }

  schemasAt(path: readonly Key[]): Schema[] {
    const schemas = schemasAt(this.#root, path, Role.Demand);
    this.#solver.judge.spend(schemas.length * (path.length + 1) * 10);
    return schemas;
  }

  mentionsAt(path: readonly Key[]): Declarations {
    return new Declarations(this.schemasAt(path));
  }
}

function anyKeyOf(atom: MembersAtom | ItemsAtom): Key {
  if (atom.kind === "items") return atom.from;
  return typeof atom.names === "string" ? atom.names : "*";
}

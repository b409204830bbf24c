// Finds an array with as few items as the literals allow.
import {
  atomsOf,
  firstSolved,
  inside,
  type Solution,
  type Solved,
  type Solving,
  sizeRange,
  solution,
  TOO_LARGE,
  type TypeSolver,
  unmet,
} from "./answer.js";
import { among, differingInOnePart } from "./constants.js";
import {
  complement,
  type Formula,
  type ItemsAtom,
  lazySet,
  not,
  unnegated,
  type ValueSet,
} from "./formula.js";

const MOST_ITEMS = 50_000;
const MOST_CONTAINED = 200;

/** Some item in a range must be in a set. With `isAnother`, it must come after the one before. */
interface Want {
  readonly from: number;
  readonly to: number;
  readonly set: ValueSet;
  readonly isAnother?: boolean;
}

/** For some indexes, the further sets that their items must be in. */
type Placed = readonly (readonly [index: number, set: ValueSet])[];

export const solveArray: TypeSolver = (literals, solver) =>
  new ArraySearch(literals, solver).solve();

class ArraySearch {
  readonly #literals: readonly Formula[];
  readonly #solver: Solving;
  readonly #each: ItemsAtom[];
  readonly #wants: Want[];
  readonly #min: number;
  readonly #max: number;
  /** From this index on, the literals say the same of every item. */
  readonly #alikeFrom: number;

  constructor(literals: readonly Formula[], solver: Solving) {
    this.#literals = literals;
    this.#solver = solver;
    const [holding, failing] = atomsOf(literals, "items");
    this.#each = holding;
    this.#wants = failing.map(({ from, to, values }) => ({ from, to, set: complement(values) }));
    for (const { min, values } of atomsOf(literals, "contains")[0]) {
      for (let count = 0; count < Math.min(min, MOST_CONTAINED); count++)
        this.#wants.push({ from: 0, to: Infinity, set: values, isAnother: count > 0 });
    }
    [this.#min, this.#max] = sizeRange(literals);
    this.#alikeFrom = [...holding, ...failing].reduce(
      (last, { from, to }) => Math.max(last, to < Infinity ? to : from),
      0,
    );
  }

  solve(): Solved {
    const [atLeast, fewerThan] = atomsOf(this.#literals, "contains");
    const isWithin = (inner: readonly ValueSet[], outer: ValueSet): boolean =>
      this.#solver.solve([...inner, complement(outer)]).status === "none";
    const everyItem = this.#each
      .filter(({ from, to }) => from === 0 && to === Infinity)
      .map(({ values }) => values);
    /** Whether at least this many items must be in the set. */
    const isForced = (count: number, set: ValueSet): boolean =>
      atLeast.some(({ min, values }) => min >= count && isWithin([values, ...everyItem], set)) ||
      (this.#min >= count && isWithin(everyItem, set));
    const isImpossible =
      Math.max(this.#min, ...atLeast.map(({ min }) => min)) > this.#max ||
      fewerThan.some(({ min, values }) => min <= this.#max && isForced(min, values));
    return isImpossible ? this.#unmet("none") : this.#place([]);
  }

  #unmet(status: "none" | "unknown"): Solved {
    return unmet(status, "array", this.#literals);
  }

  #setsAt(index: number, placed: Placed): ValueSet[] {
    this.#solver.judge.spend(this.#each.length + placed.length);
    const each = this.#each.filter(({ from, to }) => from <= index && index < to);
    return [
      ...each.map(({ values }) => values),
      ...placed.flatMap(([at, set]) => (at === index ? [set] : [])),
    ];
  }

  /** The indexes that differ in what is asked of them, and `spare` more, which stand for the rest. */
  #indexes(from: number, to: number, placed: Placed, spare: number): number[] {
    const used = Math.max(this.#alikeFrom, ...placed.map(([index]) => index + 1));
    return Array.from(
      { length: Math.min(to, this.#max, used + spare) - from },
      (_, index) => from + index,
    );
  }

  /** Tries each index for the next wanted item. */
  #place(placed: Placed): Solved {
    const want = this.#wants[placed.length];
    if (want === undefined) return this.#pairUp(placed);
    const from = want.isAnother ? (placed.at(-1)?.[0] as number) + 1 : want.from;
    const indexes = this.#indexes(from, want.to, placed, 1);
    if (indexes.length === 0) return this.#unmet("none");
    return firstSolved(indexes, (index) => {
      const next: Placed = [...placed, [index, want.set]];
      const item = this.#solver.solve(this.#setsAt(index, next));
      return item.status === "none" ? inside(index, item) : this.#place(next);
    });
  }

  /** If the items must not be unique, tries each pair of them as the equal ones. */
  #pairUp(placed: Placed): Solved {
    if (atomsOf(this.#literals, "unique")[1].length === 0) return this.#fill(placed);
    const indexes = this.#indexes(0, Infinity, placed, 2);
    if (indexes.length < 2 || atomsOf(this.#literals, "unique")[0].length > 0)
      return this.#unmet("none");
    return firstSolved(indexes.slice(1), (second) =>
      firstSolved(indexes.slice(0, second), (first) => this.#fill(placed, [first, second])),
    );
  }

  #fill(placed: Placed, pair: readonly number[] = []): Solved {
    const length = Math.max(
      this.#min,
      ...[...placed.map(([index]) => index), ...pair].map((index) => index + 1),
    );
    const solveAt = (index: number, ...more: ValueSet[]): Solved => {
      const indexes = pair.includes(index) ? pair : [index];
      return this.#solver.solve([
        ...indexes.flatMap((each) => this.#setsAt(each, placed)),
        ...more,
      ]);
    };
    // Past these, every index repeats the question of the last.
    const distinct = Math.min(length, this.#indexes(0, Infinity, placed, 3).length);
    const firsts = Array.from({ length: distinct }, (_, index) => solveAt(index));
    for (const status of ["none", "unknown"]) {
      for (const [index, item] of firsts.entries())
        if (item.status !== "found" && item.status === status) return inside(index, item);
    }
    if (length > MOST_ITEMS) return TOO_LARGE;

    const isUnique = atomsOf(this.#literals, "unique")[0].length > 0;
    const scarce = atomsOf(this.#literals, "contains")[1].map(({ values }) => complement(values));
    const items: Solution[] = [];
    for (let index = 0; index < length; index++) {
      this.#solver.judge.spend(isUnique ? index : 0);
      const earlier = isUnique ? items.map(({ value }) => value) : [];
      const fresh = isUnique ? [lazySet((type) => not(among(earlier, type)))] : [];
      const quick = isUnique && index > 1 ? differingInOnePart(earlier) : undefined;
      let item = solveAt(index, ...(quick ? [quick] : fresh), ...scarce);
      if (item.status !== "found" && quick) item = solveAt(index, ...fresh, ...scarce);
      if (item.status !== "found" && scarce.length > 0) item = solveAt(index, ...fresh);
      // Only where all items are alike could no other choice of the earlier ones have helped.
      const areAlike = this.#alikeFrom === 0 && placed.every(([at]) => at < index);
      if (item.status !== "found") return this.#unmet(areAlike ? item.status : "unknown");
      items.push(item);
    }
    const array = items.map(({ value }) => value);
    const counts = this.#literals.filter((each) => unnegated(each).kind === "contains");
    if (!counts.every((each) => this.#solver.judge.holds(each, array)))
      return this.#unmet("unknown");
    return solution(
      array,
      items.reduce((sum, { size }) => sum + size, 1),
    );
  }
}

// Finds each way in which old data can fail the new schema. It asks for old data that fails at one
// place, sees which demands there that data breaks, sets those aside, and asks again.
import { withPartAt } from "../../json/editing.js";
import { typeOf } from "../../json/kinds.js";
import { isObject, memberNames } from "../../json/members.js";
import { type Key, valueAt } from "../../json/pointer.js";
import { throughReference } from "../../program/trivial.js";
import { type Obstacle, OVER_BUDGET } from "../solver/answer.js";
import {
  all,
  any,
  branchesOf,
  conjunctsOf,
  FALSE,
  type Formula,
  type ItemsAtom,
  listed,
  type MembersAtom,
  not,
  VALUE_TYPES,
  type ValueSet,
  type ValueType,
} from "../solver/formula.js";
import type { Solver } from "../solver/solver.js";
import { tagsOf } from "../solver/tags.js";
import { type Branch, branchesFrom, closestBranch, isUnrelated, knownTags } from "./branches.js";
import type { OldData, Region, Witness } from "./old-data.js";
import {
  type ChangeSentence,
  conditionsInWords,
  partNotAllowed,
  sentenceFor,
  suchNotAllowed,
  typesNotAllowed,
  valuesNotAllowed,
} from "./sentences.js";

/** A definition that changed is reported at this many of the places that use it, the nearest first. */
const MOST_PLACES = 25;
/** Where definitions all lead to each other, every one leads to the change. Past this, each is entered once. */
const MANY_PLACES = 100;

export interface Break {
  readonly path: readonly Key[];
  readonly sentence: ChangeSentence;
  /** The end of the sentence, such as ` when "kind" is "cat"`. */
  readonly ending: string;
  readonly example: unknown;
}

/** A place in the data, and the values that the new schema takes there. */
interface DataPlace {
  readonly way: Region["way"];
  readonly set: ValueSet;
  /** The pairs of old and new schemas that the way has passed. */
  readonly passed: readonly string[];
  readonly ending: string;
}

interface Area extends Region, DataPlace {
  /** The guards that come from an `if`, a dependency or a tag. */
  readonly conditions: readonly Formula[];
  /** The union of which the area is one branch. */
  readonly union?: Formula;
}

const within = (area: Area, ...guards: Formula[]): Area => ({
  ...area,
  guards: [...area.guards, ...guards],
});
const endingOf = ({ conditions, ending }: Area): string => conditionsInWords(conditions) || ending;
const isContainer = (type: ValueType): boolean => type === "object" || type === "array";

const covered = ({ demands, mayBeMeant }: Branch): Formula => all([...demands, mayBeMeant]);

export class ChangeSearch {
  readonly breaks: Break[] = [];
  readonly doubts: Obstacle[] = [];
  readonly #solver: Solver;
  readonly #old: OldData;
  readonly #places: DataPlace[] = [];
  readonly #visits = new Map<string, number>();

  constructor(solver: Solver, old: OldData) {
    this.#solver = solver;
    this.#old = old;
  }

  search(set: ValueSet): void {
    this.#places.push({ way: [], set, passed: [this.#pairAt([], set)], ending: "" });
    const { judge } = this.#solver;
    // The list grows meanwhile. One wide place must leave some steps for those that it has added.
    for (const place of this.#places) {
      if (judge.within(judge.stepsLeft / 2, () => this.#visit(place) ?? true)) continue;
      this.doubts.push(OVER_BUDGET);
    }
  }

  #visit(place: DataPlace): void {
    const areaOf = (type: ValueType): Area => ({ ...place, type, guards: [], conditions: [] });
    const left = VALUE_TYPES.filter((type) => place.set.formula(type) !== FALSE);
    const lost = VALUE_TYPES.flatMap(
      (type) => (!left.includes(type) && this.#witness(areaOf(type))) || [],
    );
    const types = lost.map(({ value }) => typeOf(value) as ValueType);
    if (lost[0])
      this.#report(areaOf(types[0] as ValueType), lost[0], typesNotAllowed(types, place.set));
    for (const type of left) this.#explore(areaOf(type), place.set.formula(type));
  }

  #witness(area: Area): Witness | undefined {
    const found = this.#old.find(area);
    if (found.status === "unknown") this.doubts.push(found);
    return found.status === "found" ? found : undefined;
  }

  #report(area: Area, { example, path }: Witness, sentence: ChangeSentence): void {
    this.breaks.push({ path, sentence, ending: endingOf(area), example });
  }

  /** Finds the ways in which old data in the area fails the formula. */
  #explore(outer: Area, formula: Formula): void {
    const { judge } = this.#solver;
    const branches = branchesFrom(
      isContainer(outer.type) && formula !== FALSE ? branchesOf(formula) : [formula],
    );
    const isUnion = branches.length > 1;
    for (let area = outer; ; ) {
      const found = this.#old.find(within(area, not(any(branches.map(covered)))));
      if (found.status === "unknown")
        this.#exploreInHalves(area, isUnion ? [] : (branches[0] as Branch).demands, found);
      if (found.status !== "found") return;
      const branch = closestBranch(branches, found.value, judge);
      const broken = branch.demands.filter((each) => !judge.holds(each, found.value));
      if (broken.length === 0) return;
      // Data with a tag that is gone fails much else too, which would only mislead.
      const tags = knownTags(branches, broken, found.value, judge);
      if (tags && (isUnion || this.#old.find(within(area, tags)).status === "found")) {
        this.#explain(within(area, not(formula)), tags);
        area = within(area, tags);
        continue;
      }
      const isNewForm = isUnion && isUnrelated(branch, found.value);
      branch.demands = branch.demands.filter((each) => !broken.includes(each));
      if (isNewForm) this.#report(area, found, suchNotAllowed(area.type, found.value));
      for (const each of isNewForm ? [] : broken)
        this.#explain(isUnion ? this.#inBranch(area, formula, branch, each) : area, each);
    }
  }

  /** The part of an area that fails a union, and is meant for one branch of it. */
  #inBranch(area: Area, union: Formula, branch: Branch, demand: Formula): Area {
    const { identities } = this.#solver;
    const isSame = (other: Formula): boolean => identities.of(other) === identities.of(demand);
    // What every branch demands is one change, and needs no tag in its sentence.
    const isCommon = branchesOf(union).every((each) => conjunctsOf(each).some(isSame));
    const conditions = [...area.conditions, ...(isCommon ? [] : tagsOf(branch.demands))];
    return { ...within(area, not(union), covered(branch)), conditions, union };
  }

  /** One demand that cannot be decided must not hide what the others break. */
  #exploreInHalves(area: Area, demands: readonly Formula[], doubt: Obstacle): void {
    const half = demands.length >> 1;
    if (half === 0) this.doubts.push(doubt);
    else
      for (const some of [demands.slice(0, half), demands.slice(half)])
        this.#explore(area, all(some));
  }

  /** Reports a demand that old data in the area breaks, or looks further into it. */
  #explain(area: Area, demand: Formula): void {
    const found = this.#witness(within(area, not(demand)));
    if (found === undefined) return;
    if (demand.kind === "members" || demand.kind === "items")
      this.#explainParts(area, demand, found);
    else if (!isContainer(area.type)) this.#explainScalar(area, demand, found);
    else if (demand.kind !== "any" || demand === FALSE)
      this.#report(area, found, sentenceFor(demand, area.type, found.value));
    else if (demand.condition === undefined) this.#explore(area, demand);
    else {
      const conditions = [...area.conditions, demand.condition];
      this.#explore({ ...within(area, demand.condition), conditions }, demand.parts[1] as Formula);
    }
  }

  /** Values that the old schema lists are named, since "must now be one of…" hides which are gone. */
  #explainScalar(area: Area, demand: Formula, found: Witness): void {
    const failing = all([...area.guards, not(demand)]);
    const known =
      area.type === "boolean" ? [true, false] : [...this.#old.mentionsAt(found.path).values];
    const lost = known
      .filter((value) => typeOf(value) === area.type && this.#solver.judge.holds(failing, value))
      .flatMap((value) => this.#old.withValue(found, value) ?? []);
    const values = lost.map(({ value }) => value);
    if (lost[0]) this.#report(area, lost[0], valuesNotAllowed(values));
    const other = lost[0] ? this.#witness(within(area, not(demand), not(listed(values)))) : found;
    if (other) this.#report(area, other, sentenceFor(demand, area.type, other.value));
  }

  #explainParts(area: Area, atom: MembersAtom | ItemsAtom, found: Witness): void {
    const { judge } = this.#solver;
    const general = atom.kind === "members" && typeof atom.names !== "string" && atom.names;
    // A member that the old schema names has a meaning of its own, and gets its own sentence.
    const named = general
      ? [...this.#old.mentionsAt(found.path).names].filter((name) => judge.holds(general, name))
      : [];
    if (general && named.length > 0) {
      const parts = [...named, all([general, not(listed(named))])].map((names) => ({
        ...atom,
        names,
      }));
      this.#explore(area, all(parts));
      return;
    }
    const isAtFault = (key: Key): boolean => !judge.has(atom.values, valueAt(found.value, [key]));
    const key = judge.keysUnder(atom, found.value).find(isAtFault);
    if (key === undefined) return;
    const path = [...found.path, key];
    if (VALUE_TYPES.some((type) => atom.values.formula(type) !== FALSE))
      this.#enter(area, atom, path);
    else if (!this.#isOtherAtFault(area, found.value, key))
      this.#report(area, { ...found, path }, partNotAllowed(key, general !== false));
  }

  /** Whether another branch would take this member, if the object lacked a different one. */
  #isOtherAtFault({ union }: Area, container: unknown, key: Key): boolean {
    const others =
      union && isObject(container) ? memberNames(container).filter((name) => name !== key) : [];
    return others.some((name) =>
      this.#solver.judge.holds(union as Formula, withPartAt(container, [name], undefined)),
    );
  }

  /** Text that is the same wherever the same old schemas meet the same new one. */
  #pairAt(path: readonly Key[], set: ValueSet): string {
    const old = this.#old.schemasAt(path).filter((schema) => throughReference(schema) === schema);
    const own = set.schema
      ? `#${throughReference(set.schema).id}`
      : this.#solver.identities.of(set);
    return `${old.map(({ id }) => id)} ${own}`;
  }

  /** Notes a part to visit, unless it is a pair of schemas inside itself, or one that was seen enough. */
  #enter(area: Area, atom: MembersAtom | ItemsAtom, path: readonly Key[]): void {
    const { values: set } = atom;
    const pair = this.#pairAt(path, set);
    const visits = this.#visits.get(pair) ?? 0;
    const isRecursive = set.schema?.size === Infinity;
    const most = isRecursive && this.#places.length > MANY_PLACES ? 1 : MOST_PLACES;
    if (visits >= most || area.passed.includes(pair)) return;
    this.#visits.set(pair, visits + 1);
    const way = [...area.way, { guards: area.guards, atom }];
    this.#places.push({ way, set, passed: [...area.passed, pair], ending: endingOf(area) });
  }
}

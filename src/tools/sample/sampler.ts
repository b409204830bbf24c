// Makes a value look real. It starts from the solver's least value, and keeps a change only if the
// value stays valid, so it can stop at any time.
import { withPartAt } from "../../json/editing.js";
import { typeOf } from "../../json/kinds.js";
import { getMember, type JsonObject, memberNames, setMember } from "../../json/members.js";
import { listedBy } from "../../program/assertion.js";
import { deprecatingKeyword } from "../../program/deprecation.js";
import { reachable } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { Schema, Step } from "../../program/rule.js";
import { following, schemasForPart, subschemasIn } from "../../program/subschemas.js";
import { refusesAll } from "../../program/trivial.js";
import { below, formatted } from "../solver/assertions.js";
import { constantSet } from "../solver/constants.js";
import { examplesOf } from "../solver/examples.js";
import {
  all,
  type Formula,
  members,
  not,
  present,
  VALUE_TYPES,
  type ValueType,
} from "../solver/formula.js";
import { textFollowing, treeOf, WORDS } from "../solver/pattern-texts.js";
import { Random } from "../solver/random.js";
import type { SchemaSets } from "../solver/schema-sets.js";
import { type Solver, typesByRelevance } from "../solver/solver.js";
import { formatsOf, likelyNumber, likelyTexts, varied } from "./scalars.js";

/** Past this depth, or this many parts, nothing is added that is not required. */
const [DEEPEST, MOST_PARTS] = [6, 60];
/** For one attempt at a change. */
const STEPS = 100_000;

/** Where a value is to stand. */
interface Spot {
  readonly schemas: readonly Schema[];
  /** The name of the nearest member, which hints at what it holds. */
  readonly name: string;
  readonly depth: number;
}

const isEmpty = (value: unknown): boolean =>
  typeof value === "object" && value !== null && Object.keys(value).length === 0;

/** For each discriminator among the schemas, its member and a value that selects the branch among them. */
function selectingTags(schemas: readonly Schema[]): Map<string, unknown> {
  const tags = new Map<string, unknown>();
  for (const { discriminator, steps } of schemas) {
    const index = subschemasIn(steps, Role.Branch).findIndex((each) => schemas.includes(each));
    const [tag] = [...(discriminator?.branches ?? [])].find(([, branch]) => branch === index) ?? [];
    if (discriminator && tag !== undefined) tags.set(discriminator.member, tag);
  }
  return tags;
}

export class Sampler {
  readonly #sets: SchemaSets;
  readonly #solver: Solver;
  readonly #random: Random;
  readonly #seed: number;
  #parts = 0;

  constructor(sets: SchemaSets, solver: Solver, seed: number) {
    this.#sets = sets;
    this.#solver = solver;
    this.#random = new Random(seed);
    this.#seed = seed;
  }

  root(least: unknown): unknown {
    return this.#value({ schemas: [this.#sets.root], name: "", depth: 0 }, least);
  }

  /**
   * A value for the spot, or `undefined`.
   *
   * @param current One that is valid there. A sampler that is full keeps its structure.
   */
  #value(spot: Spot, current: unknown): unknown {
    const { judge } = this.#solver;
    const random = this.#random;
    const kept = spot.depth >= DEEPEST || ++this.#parts > MOST_PARTS ? current : undefined;
    const passing = (schemas: readonly Schema[]) => (value: unknown) =>
      schemas.every((schema) => judge.has(this.#sets.of(schema), value));
    const written = (schemas: readonly Schema[]): unknown =>
      this.#written(schemas, spot.depth, passing(schemas), current);

    const always = reachable(spot.schemas, following(Role.Always));
    const own = written(always);
    if (own !== undefined) return own;
    const schemas = this.#withBranches(always, kept);
    const ofBranch = schemas.length > always.length ? written(schemas) : undefined;
    if (ofBranch !== undefined) return ofBranch;

    const chosen = { ...spot, schemas };
    for (const type of kept === undefined ? this.#types(schemas) : [typeOf(kept) as ValueType]) {
      const formula = all(schemas.map((schema) => this.#sets.of(schema).formula(type)));
      const scalar = this.#scalar(chosen, type, formula);
      const value = scalar ?? kept ?? this.#solve(type, [formula]);
      if (value === undefined) continue;
      const extra =
        kept === undefined ? random.between(+(spot.depth < 3), Math.max(6 - spot.depth * 2, 2)) : 0;
      if (type === "object") return this.#object(chosen, formula, value as JsonObject, extra);
      return type === "array"
        ? this.#array(chosen, formula, value as unknown[], Math.min(extra, 3))
        : value;
    }
    return current;
  }

  /** One of the schemas' `examples`, their `default`, or a value of their `enum`. */
  #written(
    schemas: readonly Schema[],
    depth: number,
    passes: (value: unknown) => boolean,
    current: unknown,
  ): unknown {
    const notes = examplesOf(schemas)
      .filter((value) => value !== null && value !== "" && !isEmpty(value))
      .filter(passes);
    const first = depth === 0 ? notes[this.#seed] : undefined;
    if (first !== undefined) return first;
    const note = this.#random.pick(notes);
    // Whole documents that were all one example would be of little use.
    const isWhole = depth === 0 && typeof note === "object" && current !== undefined;
    if (note !== undefined && !(isWhole && this.#random.chance(0.75))) return note;
    const listed = schemas
      .flatMap(({ steps }) => steps.map(({ rule }) => listedBy(rule)))
      .find(Boolean);
    for (const value of this.#random.shuffled(listed ?? [])) if (passes(value)) return value;
    return undefined;
  }

  /** The schemas, and one branch of each of their unions that a value can pass with them. */
  #withBranches(given: readonly Schema[], kept: unknown): Schema[] {
    const { judge } = this.#solver;
    const schemas = new Set(given);
    const isPossible = (branch: Schema): boolean => {
      if (kept !== undefined) return judge.has(this.#sets.of(branch), kept);
      const sets = [...schemas, branch].map((schema) => this.#sets.of(schema));
      return judge.within(STEPS, () => this.#solver.solve(sets))?.status === "found";
    };
    for (const { steps } of schemas) {
      for (const { rule } of steps) {
        if (rule.kind !== "any" && rule.kind !== "one") continue;
        for (const branch of this.#random.shuffled(rule.schemas)) {
          if (!isPossible(branch)) continue;
          for (const each of reachable([branch], following(Role.Always))) schemas.add(each);
          break;
        }
      }
    }
    return [...schemas];
  }

  /** The types to try, in order. */
  #types(schemas: readonly Schema[]): ValueType[] {
    const [meant, others] = typesByRelevance(schemas.map((schema) => this.#sets.of(schema)));
    const isUntyped = meant.length + others.length === VALUE_TYPES.length;
    const likely = isUntyped
      ? meant
      : [...meant, ...others].filter((type) => type !== "null" || this.#random.chance(0.3));
    return [...new Set([...this.#random.shuffled(likely), ...meant, ...others])];
  }

  #solve(type: ValueType, formulas: readonly Formula[]): unknown {
    const answer = this.#solver.judge.within(STEPS, () => this.#solver.solveAs(type, formulas));
    return answer?.status === "found" ? answer.value : undefined;
  }

  #holds(formula: Formula, value: unknown): boolean {
    const { judge } = this.#solver;
    return judge.within(STEPS, () => judge.holds(formula, value)) ?? false;
  }

  #scalar({ schemas, name }: Spot, type: ValueType, formula: Formula): unknown {
    const random = this.#random;
    if (type === "boolean")
      return [...random.shuffled([true, false])].find((each) => this.#holds(formula, each));
    if (type === "number") {
      const number = likelyNumber(schemas, name, random);
      if (this.#holds(formula, number)) return number;
      const atLeast = (least: number): unknown =>
        this.#solve(type, [formula, not(below(least, false))]);
      return atLeast(Math.round(number)) ?? atLeast(number);
    }
    if (type !== "string") return undefined;
    // A format that is only an annotation is met too, if the rest allows it.
    const formats = formatsOf(schemas).map((check) => formatted(check, check, undefined));
    for (const wanted of new Set([all([formula, ...formats]), formula])) {
      for (const text of likelyTexts(schemas, name, random))
        if (this.#holds(wanted, text)) return text;
      const text = this.#solve(type, [wanted]);
      if (typeof text === "string")
        return varied(text, (each) => this.#holds(wanted, each), random);
    }
    return undefined;
  }

  /** The steps of the schemas that apply to a container as it is now. */
  #stepsFor({ schemas }: Spot, container: object): Step[] {
    const type = Array.isArray(container) ? "array" : "object";
    const applied = schemas.flatMap((schema) => [...this.#sets.applied(schema, type)]);
    // An `if` passes here too, but what it says of a member is no demand.
    const tests = new Set(applied.flatMap(([{ steps }]) => subschemasIn(steps, Role.Condition)));
    const active = applied.filter(
      ([schema, condition]) => !tests.has(schema) && this.#holds(condition, container),
    );
    return [...new Set(active.map(([schema]) => schema))].flatMap(({ steps }) => steps);
  }

  #part(
    outer: Spot,
    steps: readonly Step[],
    key: string | number,
    current: unknown,
    more: Schema[] = [],
  ): unknown {
    const own = schemasForPart(steps, key);
    const role = typeof key === "string" ? Role.UnevaluatedMember : Role.UnevaluatedItem;
    const schemas = [...(own.length > 0 ? own : subschemasIn(steps, role)), ...more];
    const spot = {
      schemas,
      name: typeof key === "string" ? key : outer.name,
      depth: outer.depth + 1,
    };
    return this.#solver.judge.within(Infinity, () => this.#value(spot, current));
  }

  /** Gives each member a better value, and adds some. The solver mends what a change upsets. */
  #object(spot: Spot, formula: Formula, least: JsonObject, extra: number): JsonObject {
    let object = least;
    let steps = this.#stepsFor(spot, object);
    const settled = [formula];
    const tried = new Set<string>();
    const tags = selectingTags(spot.schemas);
    for (let [left, tries] = [extra, extra * 3]; this.#solver.judge.stepsLeft > 0; ) {
      let name = [...tags.keys(), ...memberNames(object)].find((each) => !tried.has(each));
      const isExtra = name === undefined;
      if (isExtra && left > 0 && tries-- > 0) name = this.#newName(spot, steps, tried);
      if (name === undefined) break;
      if (tried.size === tried.add(name).size) continue;
      const value = tags.get(name) ?? this.#part(spot, steps, name, getMember(object, name));
      if (value === undefined) continue;
      const pinned = all([present(name), members(name, constantSet(value))]);
      const changed = withPartAt(object, [name], value);
      const next = this.#holds(formula, changed)
        ? changed
        : this.#solve("object", [...settled, pinned]);
      if (next === undefined) continue;
      object = next as JsonObject;
      settled.push(pinned);
      steps = this.#stepsFor(spot, object);
      left -= +isExtra;
    }
    const ordered = {};
    const declared = steps.flatMap(({ rule }) =>
      rule.kind === "members" ? [...rule.named.keys()] : [],
    );
    for (const name of [...declared, ...memberNames(object)])
      if (Object.hasOwn(object, name)) setMember(ordered, name, object[name]);
    return ordered;
  }

  /** The name of a member that is declared and not deprecated, or of an entry of a map. */
  #newName(
    { depth }: Spot,
    steps: readonly Step[],
    tried: ReadonlySet<string>,
  ): string | undefined {
    const random = this.#random;
    const rules = steps.flatMap(({ rule }) => (rule.kind === "members" ? rule : []));
    const isUsable = (schema: Schema | undefined): schema is Schema =>
      schema !== undefined && !refusesAll(schema) && !deprecatingKeyword(schema);
    const named = rules.flatMap((rule) => [...rule.named].filter(([, schema]) => isUsable(schema)));
    const left = named.map(([name]) => name).filter((name) => !tried.has(name));
    const trees = rules.flatMap(({ patterns }) =>
      patterns.flatMap(([pattern, schema]) => (isUsable(schema) && treeOf(pattern)) || []),
    );
    const isMap =
      rules.some(({ rest }) => isUsable(rest) && rest.steps.length > 0) ||
      (named.length === 0 && trees.length === 0);
    const hasEntries = (isMap || trees.length > 0) && tried.size - (named.length - left.length) < 3;
    if (!hasEntries || (left.length > 0 && random.chance(0.8))) return random.pick(left);
    if (trees.length > 0 && (!isMap || random.chance(0.5))) {
      const start = textFollowing(random.pick(trees), random);
      return /(^|[-_./:])$/.test(start) ? start + random.pick(WORDS) : start;
    }
    const schemas = subschemasIn(steps, Role.Name);
    const name = this.#value({ schemas, name: "", depth: depth + 1 }, undefined);
    return typeof name === "string" ? name : random.pick(WORDS);
  }

  #array(
    spot: Spot,
    formula: Formula,
    least: readonly unknown[],
    extra: number,
  ): readonly unknown[] {
    const { judge } = this.#solver;
    let array = least;
    const steps = this.#stepsFor(spot, array);
    const prefixes = steps.map(({ rule }) => (rule.kind === "items" && extra > 0 ? rule.from : 0));
    const length = Math.max(least.length, extra, ...prefixes);
    for (let index = 0; index < length && index <= array.length && judge.stepsLeft > 0; index++) {
      for (const more of [[], subschemasIn(steps, Role.Contained)]) {
        const changed = withPartAt(
          array,
          [index],
          this.#part(spot, steps, index, array[index], more) ?? array[index] ?? null,
        );
        if (!this.#holds(formula, changed)) continue;
        array = changed as unknown[];
        break;
      }
    }
    return array;
  }
}

import { Kind } from "../../json/kinds.js";
import { appliedInPlace } from "../../rules/analysis.js";
import { type AssertRule, Schema, type UnionRule } from "../../rules/rule.js";
import { assertionCheck } from "../closures/assertions.js";
import type { Engine } from "../engine.js";
import type { Check } from "../run.js";
import { Branches } from "./aim.js";
import { Unit } from "./unit.js";

/** What reports need to know about a program, worked out on first use and kept for the next. */
export class Explainer {
  readonly engine: Engine;
  /** Stands for any subschema that passed, where nothing more is asked about it. */
  readonly passed: Unit;
  readonly #tests = new Map<AssertRule, Check>();
  readonly #branches = new Map<UnionRule, Branches>();
  readonly #names = new Map<number, Set<string>>();

  constructor(engine: Engine) {
    this.engine = engine;
    this.passed = new Unit(engine.program.root, undefined, undefined);
  }

  /** An assertion as it was written, for every value of its type. */
  test(rule: AssertRule, kind: Kind): Check {
    let test = this.#tests.get(rule);
    if (test === undefined) {
      const general = rule.type === undefined || rule.type === "number" ? Kind.RareNumber : kind;
      test = assertionCheck(rule.assertion, general, ({ matcher }) => matcher);
      this.#tests.set(rule, test);
    }
    return test;
  }

  branches(owner: Schema, rule: UnionRule): Branches {
    let branches = this.#branches.get(rule);
    if (branches === undefined) {
      branches = new Branches(owner, rule.schemas, this.engine.planner);
      this.#branches.set(rule, branches);
    }
    return branches;
  }

  /** The names that a schema gives subschemas to; with `inPlace`, its `allOf` and the like too. */
  declaredNames(schema: Schema, inPlace: boolean): ReadonlySet<string> {
    let names = this.#names.get(schema.id * 2 + +inPlace);
    if (names !== undefined) return names;
    names = new Set();
    const schemas = new Set([schema]);
    for (const { steps } of schemas) {
      for (const { rule } of steps) {
        for (const name of rule.kind === "members" ? rule.named.keys() : []) names.add(name);
        for (const other of inPlace ? appliedInPlace(rule) : [])
          if (other instanceof Schema) schemas.add(other);
      }
    }
    this.#names.set(schema.id * 2 + +inPlace, names);
    return names;
  }
}

import { Unit } from "../../errors/unit.js";
import type { Schema, UnionRule } from "../../rules/rule.js";
import type { Engine } from "../engine.js";
import { Branches } from "./branches.js";
import { Guide } from "./guide.js";

/** What reports need to know about a program, worked out on first use and kept for the next. */
export class Explainer {
  readonly engine: Engine;
  /** Stands for any subschema that passed, where nothing more is asked about it. */
  readonly passed: Unit;
  readonly #guides: (Guide | undefined)[];
  readonly #branches = new Map<UnionRule, Branches>();

  constructor(engine: Engine) {
    this.engine = engine;
    this.#guides = new Array(engine.program.schemas.length).fill(undefined);
    this.passed = new Unit(this.guide(engine.program.root).site, true);
  }

  guide(schema: Schema): Guide {
    this.#guides[schema.id] ??= new Guide(schema, this);
    return this.#guides[schema.id] as Guide;
  }

  branches(owner: Schema, rule: UnionRule): Branches {
    let branches = this.#branches.get(rule);
    if (branches === undefined) {
      branches = new Branches(owner, rule.schemas, this.engine.planner);
      this.#branches.set(rule, branches);
    }
    return branches;
  }
}

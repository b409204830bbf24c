import type { Kind } from "../../json/kinds.js";
import { appliedInPlace } from "../../rules/analysis.js";
import { Schema, type UnionRule } from "../../rules/rule.js";
import type { Engine } from "../engine.js";
import { Branches } from "./aim.js";
import { Guide, type Task } from "./guide.js";
import { reportFor } from "./steps.js";
import { Unit } from "./unit.js";

/** What reports need to know about a program, worked out on first use and kept for the next. */
export class Explainer {
  readonly engine: Engine;
  /** Stands for any subschema that passed, where nothing more is asked about it. */
  readonly passed: Unit;
  readonly #guides: (Guide | undefined)[];
  readonly #branches = new Map<UnionRule, Branches>();
  readonly #names = new Map<number, Set<string>>();

  constructor(engine: Engine) {
    this.engine = engine;
    this.#guides = new Array(engine.program.schemas.length).fill(undefined);
    this.passed = new Unit(this.guide(engine.program.root).site, undefined, true);
  }

  guide(schema: Schema): Guide {
    return (this.#guides[schema.id] ??= new Guide(schema));
  }

  tasks(guide: Guide, kind: Kind): readonly Task[] {
    return guide.tasks[kind] ?? this.#prepare(guide, kind);
  }

  #prepare(guide: Guide, kind: Kind): readonly Task[] {
    const { schema } = guide.site;
    const tasks = schema.steps.map(({ keyword, rule }) => ({
      site: guide.siteOf(keyword),
      rule,
      report: reportFor(rule, schema, kind, this),
    }));
    guide.tasks[kind] = tasks;
    return tasks;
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

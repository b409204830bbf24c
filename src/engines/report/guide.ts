import { appliedInPlace } from "../../compilation/analysis.js";
import { Site } from "../../errors/site.js";
import type { Kind } from "../../json/kinds.js";
import { type Rule, Schema } from "../../rules/rule.js";
import type { Explainer } from "./explainer.js";
import type { Frame } from "./frame.js";
import { refusesAll } from "./gist.js";
import { reportFor } from "./steps.js";

/** One keyword, made ready for one kind of value. */
export interface Task {
  readonly site: Site;
  readonly rule: Rule;
  /** Applies the rule to the frame's value, and adds what came of it to the frame. */
  readonly report: (frame: Frame) => void;
}

function pass(frame: Frame): void {
  frame.pass();
}

/** What reports need to know about one schema, worked out on first use. */
export class Guide {
  readonly site: Site;
  /** Whether it is the schema `false`. */
  readonly isFalse: boolean;
  readonly refusesAll: boolean;
  /** Whether it has an `unevaluated` rule. */
  readonly closes: boolean;
  readonly #explainer: Explainer;
  readonly #tasks: (readonly Task[] | undefined)[] = [];
  readonly #sites = new Map<string, Site>();
  readonly #names: (readonly string[] | undefined)[] = [];

  constructor(schema: Schema, explainer: Explainer) {
    this.site = new Site(schema, undefined);
    this.isFalse = schema.node.value === false;
    this.refusesAll = refusesAll(schema);
    this.closes = schema.steps.at(-1)?.rule.kind === "unevaluated";
    this.#explainer = explainer;
  }

  /** The keywords that a value of this kind could fail; with `exhaustive`, the others too. */
  tasks(kind: Kind, exhaustive: boolean): readonly Task[] {
    const index = kind * 2 + +exhaustive;
    this.#tasks[index] ??= this.#prepare(kind, exhaustive);
    return this.#tasks[index];
  }

  #prepare(kind: Kind, exhaustive: boolean): Task[] {
    const { schema } = this.site;
    const tasks: Task[] = [];
    for (const { keyword, rule } of schema.steps) {
      const report = reportFor(rule, schema, kind, this.#explainer) ?? (exhaustive && pass);
      if (report) tasks.push({ site: this.siteOf(keyword), rule, report });
    }
    return tasks;
  }

  siteOf(keyword: string): Site {
    let site = this.#sites.get(keyword);
    if (site === undefined) {
      site = new Site(this.site.schema, keyword);
      this.#sites.set(keyword, site);
    }
    return site;
  }

  /** The names that the schema gives subschemas to; with `inPlace`, its `allOf` and the like too. */
  declaredNames(inPlace: boolean): readonly string[] {
    const names = this.#names[+inPlace] ?? namesIn(this.site.schema, inPlace);
    this.#names[+inPlace] = names;
    return names;
  }
}

function namesIn(schema: Schema, inPlace: boolean): string[] {
  const names = new Set<string>();
  const schemas = new Set([schema]);
  for (const { steps } of schemas) {
    for (const { rule } of steps) {
      for (const name of rule.kind === "members" ? rule.named.keys() : []) names.add(name);
      for (const other of inPlace ? appliedInPlace(rule) : []) {
        if (other instanceof Schema) schemas.add(other);
      }
    }
  }
  return [...names];
}

import type { Rule, Schema } from "../../rules/rule.js";
import type { Frame } from "./frame.js";
import { refusesAll } from "./gist.js";
import { Site } from "./site.js";

/** Applies one rule to the frame's value, and adds what came of it to the frame. */
export type Report = (frame: Frame) => void;

/** One keyword, made ready for one kind of value. */
export interface Task {
  readonly site: Site;
  readonly rule: Rule;
  /** `undefined` if the kind alone satisfies the rule. */
  readonly report: Report | undefined;
}

/** What reports need to know about one schema, worked out on first use. */
export class Guide {
  readonly site: Site;
  /** Whether it is the schema `false`. */
  readonly isFalse: boolean;
  readonly refusesAll: boolean;
  /** Whether it has an `unevaluated` rule. */
  readonly closes: boolean;
  /** By kind. */
  readonly tasks: (readonly Task[] | undefined)[] = [];
  readonly #sites = new Map<string, Site>();

  constructor(schema: Schema) {
    this.site = new Site(schema, undefined);
    this.isFalse = schema.node.value === false;
    this.refusesAll = refusesAll(schema);
    this.closes = schema.steps.at(-1)?.rule.kind === "unevaluated";
  }

  siteOf(keyword: string): Site {
    let site = this.#sites.get(keyword);
    if (site === undefined) {
      site = new Site(this.site.schema, keyword);
      this.#sites.set(keyword, site);
    }
    return site;
  }
}

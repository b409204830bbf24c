// Which schemas apply to each value of the data. Annotations cannot tell: they are dropped where the
// data fails, and collecting them all can take exponential time.
import type { Backend } from "../../engines/backend.js";
import { Run, scopeWith, targetIn } from "../../engines/run.js";
import { getOrAdd } from "../../json/collections.js";
import { hasMember, isObject } from "../../json/members.js";
import { formatPointer, type Key } from "../../json/pointer.js";
import { Role } from "../../program/role.js";
import { isSchema, type Rule, type Schema, type UnionRule } from "../../program/rule.js";
import { schemasForPart } from "../../program/subschemas.js";
import { Branches } from "../../report/choose/branches.js";
import { factsFrom } from "../../report/choose/plan-facts.js";

/** A schema that applies to a value, and the way by which it came to. */
export interface Applied {
  readonly schema: Schema;
  readonly outer: Applied | undefined;
  /** The keyword of `outer`, if that refers to the schema and does not hold it. */
  readonly reference?: string | undefined;
  /** Whether it applies for the form that the value has, and not for its place alone. */
  readonly isChosen: boolean;
  /** Holds the dynamic scope, and the verdicts that were reached in it. */
  readonly run: Run;
}

/** Makes one that is in the dynamic scope of its schema. */
function entered(applied: Applied): Applied {
  const { schema, run } = applied;
  const scope = schema.binds ? scopeWith(run.scope, schema.binds) : run.scope;
  if (scope === run.scope) return applied;
  return { ...applied, run: Object.assign(new Run(run.maxDepth), { scope }) };
}

export function keywordLocationOf(applied: Applied): string {
  const steps: (readonly Key[])[] = [];
  for (let each = applied; each.outer !== undefined; each = each.outer)
    steps.push(each.reference === undefined ? each.schema.place.steps : [each.reference]);
  return formatPointer(steps.reverse().flat());
}

const BRANCHES = new WeakMap<UnionRule, Branches<Schema>>();

/** Follows the schemas down one piece of data. */
export class Descent {
  /** The way to the value at hand. Whoever walks the data keeps it up to date. */
  readonly path: Key[] = [];
  readonly #backend: Backend;

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  atRoot(schema: Schema): Applied {
    const run = new Run(this.#backend.maxDepth);
    return entered({ schema, outer: undefined, isChosen: false, run });
  }

  /** These schemas, and all that they apply to this very value, each once. */
  inPlace(roots: readonly Applied[], value: unknown): Applied[] {
    const found = new Map(roots.map((applied) => [applied.schema, applied]));
    // The loop also reaches what is added while it runs.
    for (const outer of found.values()) {
      for (const { keyword, role, rule } of outer.schema.steps) {
        for (const schema of this.#appliedBy(rule, outer, value)) {
          const isChosen = outer.isChosen || !(role & Role.Always);
          const reference = rule.kind === "reference" ? keyword : undefined;
          if (!found.has(schema))
            found.set(schema, entered({ schema, outer, reference, isChosen, run: outer.run }));
        }
      }
    }
    return [...found.values()];
  }

  /** The schemas that those of an object or array give the part at the end of `path`. */
  forPart(applying: readonly Applied[], key: Key, part: unknown): Applied[] {
    const [own, rest]: [Applied[], Applied[]] = [[], []];
    const type = typeof key === "string" ? "object" : "array";
    for (const outer of applying) {
      const add = (list: Applied[], schema: Schema): number =>
        list.push(entered({ schema, outer, isChosen: false, run: outer.run }));
      for (const schema of schemasForPart(outer.schema.steps, key)) add(own, schema);
      for (const { rule } of outer.schema.steps) {
        if (rule.kind === "unevaluated" && rule.type === type) add(rest, rule.schema);
        if (rule.kind === "contains" && type === "array" && this.#passes(rule.schema, outer, part))
          add(own, rule.schema);
      }
    }
    return own.length > 0 ? own : rest;
  }

  #appliedBy(rule: Rule, outer: Applied, value: unknown): readonly Schema[] {
    switch (rule.kind) {
      case "reference":
        return [targetIn(outer.run.scope, rule)];
      case "all":
        return rule.schemas;
      case "any":
      case "one":
        return this.#branches(rule, outer, value);
      case "conditional": {
        const next = this.#passes(rule.condition, outer, value) ? rule.whenTrue : rule.whenFalse;
        return next ? [next] : [];
      }
      case "dependent":
        return rule.demands.flatMap(([name, demand]) =>
          isSchema(demand) && isObject(value) && hasMember(value, name) ? demand : [],
        );
      default:
        return [];
    }
  }

  /** The branches that pass; failing those, the one that the value was clearly meant for. */
  #branches(rule: UnionRule, outer: Applied, value: unknown): readonly Schema[] {
    const { planner } = this.#backend.ownerOf(outer.schema);
    const branches = getOrAdd(
      BRANCHES,
      rule,
      () => new Branches(rule.schemas, factsFrom(planner), outer.schema.discriminator),
    );
    const { likely, others } = branches.candidates(value);
    const passing = [...likely, ...others].filter((schema) => this.#passes(schema, outer, value));
    return passing.length === 0 && likely.length === 1 ? likely : passing;
  }

  #passes(schema: Schema, { run }: Applied, value: unknown): boolean {
    if (this.#backend.tracksPath) run.path = [...this.path];
    return this.#backend.passes(schema, value, run.maxDepth - this.path.length, run);
  }
}

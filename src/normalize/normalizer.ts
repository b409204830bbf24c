// Every step returns a new value or the very one it was given, so a branch that was tried and
// dropped leaves no trace, and the input is never touched.

import { Run } from "../engines/run.js";
import { deepCopy } from "../json/copy.js";
import { defaultLimits, LimitError, tooDeep } from "../json/limits.js";
import { hasMember, isObject, type JsonObject, memberNames, partKeys } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { typesOf } from "../plans/facts.js";
import { Branches } from "../report/choose/branches.js";
import type { Reporter } from "../report/reporter.js";
import {
  type MembersRule,
  type ReferenceRule,
  type Rule,
  Schema,
  type UnevaluatedRule,
  type UnionRule,
} from "../rules/rule.js";
import { readingsOf } from "./coerce.js";
import { canGrow, defaultOf } from "./defaults.js";
import { Edit } from "./edit.js";
import { complete, type Task } from "./task.js";

/** What `normalize` may change. Each is off unless it is asked for. */
export interface NormalizeOptions {
  /** Fill missing members from their schemas' `default`. */
  defaults?: boolean;
  /** Turn text into the number, boolean, null or one-item array that the schema wants. */
  coerce?: boolean;
  /** Drop members that `additionalProperties: false` or `unevaluatedProperties: false` refuses. */
  strip?: boolean;
  /** Reaches custom keywords. */
  context?: unknown;
}

/** What is certain goes first, so that unions and conditions see members already filled in. */
const PHASES: readonly (readonly Rule["kind"][])[] = [
  ["members", "items", "all", "reference"],
  ["any", "one", "conditional", "dependent"],
  ["unevaluated"],
];

/** What is evaluated must be known in full, however many failures there are on the way. */
const UNBOUNDED = { ...defaultLimits, maxErrors: Infinity, maxOutputSize: Infinity };

/** Where a value stands, and what may be done to it. */
interface EditContext {
  readonly depthLeft: number;
  /** Whether to coerce and strip. That ends wherever the value is already valid. */
  readonly repair: boolean;
  /** Whether it is the item of an array that coercion made, which is not wrapped again. */
  readonly wrapped: boolean;
  /** The rules whose defaults it is inside; a recursive schema ends at one of these. */
  readonly filledBy: readonly MembersRule[];
}

export class Normalizer {
  readonly #reporter: Reporter;
  readonly #options: NormalizeOptions;
  readonly #run: Run;
  /** The `filledBy` of each value that came from a default. */
  readonly #lineage = new Map<unknown, EditContext["filledBy"]>();
  readonly #done = new Map<number, Map<unknown, unknown>>();
  #defaultsLeft: number;

  constructor(reporter: Reporter, options: NormalizeOptions, maxDefaults: number) {
    this.#reporter = reporter;
    this.#options = options;
    this.#run = new Run(reporter.engine.maxDepth, options.context);
    this.#defaultsLeft = maxDefaults;
  }

  normalize(schema: Schema, value: unknown): unknown {
    const { coerce, strip } = this.#options;
    const context = {
      depthLeft: this.#run.maxDepth,
      repair: Boolean(coerce || strip),
      wrapped: false,
      filledBy: [],
    };
    return complete(this.#schema(schema, value, context));
  }

  *#schema(schema: Schema, value: unknown, outer: EditContext): Task {
    const context =
      outer.repair && this.#passes(schema, value, outer) ? { ...outer, repair: false } : outer;
    if (typeof value === "string" && context.repair && this.#options.coerce)
      return yield* this.#coerce(schema, value, context);
    if (!isContainer(value) || !(context.repair || this.#options.defaults)) return value;

    const run = this.#run;
    const { scope, memo } = run;
    const key = schema.id * 2 + +context.repair;
    const remembers = schema.isCostly && scope === undefined && context.filledBy.length === 0;
    const done = remembers ? (this.#done.get(key) ?? new Map()) : undefined;
    if (done?.has(value)) return done.get(value);
    if (schema.binds) [run.scope, run.memo] = [run.scopeWith(schema.binds), undefined];
    const edit = new Edit(value);
    for (const phase of PHASES) {
      for (const { rule } of schema.steps)
        if (phase.includes(rule.kind)) yield* this.#rule(schema, rule, edit, context);
    }
    if (schema.binds) [run.scope, run.memo] = [scope, memo];
    if (done) this.#done.set(key, done.set(value, edit.value));
    return edit.value;
  }

  #passes(schema: Schema, value: unknown, { depthLeft }: EditContext): boolean {
    return this.#reporter.engine.passes(schema, value, depthLeft, this.#run);
  }

  *#coerce(schema: Schema, text: string, context: EditContext): Task {
    const wanted = typesOf(this.#reporter.engine.planner.builder.slot(schema));
    const types = context.wrapped ? wanted.filter((type) => type !== "array") : wanted;
    const readings: unknown[] = [];
    for (const reading of readingsOf(text, types)) {
      readings.push(yield this.#schema(schema, reading, { ...context, wrapped: true }));
      if (this.#passes(schema, readings.at(-1), context)) return readings.at(-1);
    }
    // With no valid reading, the one of the right type gives the more useful issue.
    return types.includes("string") || readings.length === 0 ? text : readings[0];
  }

  *#rule(owner: Schema, rule: Rule, edit: Edit, context: EditContext): Task<void> {
    const isArray = Array.isArray(edit.value);
    let inPlace: readonly unknown[] = [];
    if (rule.kind === "all") inPlace = rule.schemas;
    else if (rule.kind === "reference") yield* this.#reference(rule, edit, context);
    else if (rule.kind === "any" || rule.kind === "one")
      yield* this.#union(owner, rule, edit, context);
    else if (rule.kind === "members" && !isArray) yield* this.#members(rule, edit, context);
    else if (rule.kind === "unevaluated" && isArray === (rule.type === "array"))
      yield* this.#unevaluated(owner, rule, edit, context);
    else if (rule.kind === "conditional")
      inPlace = [
        this.#passes(rule.condition, edit.share(), context) ? rule.whenTrue : rule.whenFalse,
      ];
    else if (rule.kind === "dependent" && !isArray) {
      inPlace = rule.demands.map(
        ([name, demand]) => hasMember(edit.value as JsonObject, name) && demand,
      );
    } else if (rule.kind === "items" && isArray) {
      for (const index of (edit.value as unknown[]).keys()) {
        yield* this.#part(index < rule.from ? rule.prefix[index] : rule.rest, edit, index, context);
      }
    }
    for (const schema of inPlace)
      if (schema instanceof Schema) edit.replace(yield this.#schema(schema, edit.share(), context));
  }

  *#part(schema: Schema | undefined, edit: Edit, key: Key, context: EditContext): Task<void> {
    const part = (edit.value as JsonObject)[key];
    if (schema === undefined || !(context.repair || isContainer(part))) return;
    if (context.depthLeft <= 0) tooDeep();
    this.#run.step(context.depthLeft, key);
    const lineage = this.#lineage.get(part);
    const changed = yield this.#schema(schema, part, {
      ...context,
      depthLeft: context.depthLeft - 1,
      filledBy: lineage ?? context.filledBy,
    });
    if (lineage) this.#lineage.set(changed, lineage);
    if (!Object.is(changed, part)) edit.set(key, changed);
  }

  /** A member or item that no other keyword took. */
  *#rest(schema: Schema | undefined, edit: Edit, key: Key, context: EditContext): Task<void> {
    const refused = schema?.node.value === false && typeof key === "string";
    if (refused && context.repair && this.#options.strip) edit.set(key, undefined);
    else yield* this.#part(schema, edit, key, context);
  }

  *#reference(rule: ReferenceRule, edit: Edit, context: EditContext): Task<void> {
    const run = this.#run;
    const outer = run.entered;
    if (rule.mayCycle) {
      // Its own range of guards, and no value, because the value changes on the way round.
      const guard = ~this.#reporter.engine.planner.guardOf(rule);
      if (run.isInside(guard, undefined, context.depthLeft)) return;
      run.entered = { guard, value: undefined, depthLeft: context.depthLeft, outer };
    }
    edit.replace(yield this.#schema(run.targetOf(rule), edit.share(), context));
    run.entered = outer;
  }

  *#members(rule: MembersRule, edit: Edit, context: EditContext): Task<void> {
    if (this.#options.defaults) this.#fill(rule, edit, context);
    for (const name of memberNames(edit.value as JsonObject)) {
      const matching = rule.patterns.filter(([{ matcher }]) => matcher.test(name));
      for (const [, schema] of matching) yield* this.#part(schema, edit, name, context);
      if (rule.named.has(name)) yield* this.#part(rule.named.get(name), edit, name, context);
      else if (matching.length === 0) yield* this.#rest(rule.rest, edit, name, context);
    }
  }

  #fill(rule: MembersRule, edit: Edit, { filledBy }: EditContext): void {
    for (const [name, schema] of rule.named) {
      if (schema === undefined || hasMember(edit.value as JsonObject, name)) continue;
      const value = defaultOf(schema, (reference) => this.#run.targetOf(reference));
      if (value === undefined || (canGrow(value) && filledBy.includes(rule))) continue;
      if (--this.#defaultsLeft < 0)
        throw new LimitError("maxOutputSize", "the schema has too many defaults");
      const copy = deepCopy(value, Infinity);
      if (isContainer(copy)) this.#lineage.set(copy, [...filledBy, rule]);
      edit.set(name, copy);
    }
  }

  /** Takes a branch that already passes; failing that, the one that passes with the least dropped. */
  *#union(owner: Schema, rule: UnionRule, edit: Edit, context: EditContext): Task<void> {
    const value = edit.share();
    const passing = rule.schemas.find((schema) => this.#passes(schema, value, context));
    const kept = (each: unknown): number =>
      isObject(each)
        ? memberNames(each).filter((name) => hasMember(value as JsonObject, name)).length
        : 0;
    const tried = new Map<Schema, unknown>();
    let best: unknown;
    for (const schema of passing ? [passing] : rule.schemas) {
      const changed = yield this.#schema(schema, value, context);
      tried.set(schema, changed);
      const passes =
        changed === value ? schema === passing : this.#passes(schema, changed, context);
      if (passes && (best === undefined || kept(changed) > kept(best))) best = changed;
    }
    // With none, the branch that the data likely at shows what is left to fix.
    const [likely, rival] =
      best === undefined && !passing
        ? new Branches(owner, rule.schemas, this.#reporter.engine.planner).candidates(value).likely
        : [];
    edit.replace(best ?? (likely && !rival ? tried.get(likely) : value));
  }

  *#unevaluated(
    owner: Schema,
    rule: UnevaluatedRule,
    edit: Edit,
    context: EditContext,
  ): Task<void> {
    const value = edit.share();
    const evaluator = this.#reporter.evaluator(false, this.#run.context, UNBOUNDED);
    Object.assign(evaluator.run, { scope: this.#run.scope, path: this.#run.path });
    const evaluated = evaluator.evaluatedBy(owner, value, context.depthLeft);
    for (const key of partKeys(value)) {
      if (!evaluated.has(key)) yield* this.#rest(rule.schema, edit, key, context);
    }
  }
}

function isContainer(value: unknown): boolean {
  return Array.isArray(value) || isObject(value);
}

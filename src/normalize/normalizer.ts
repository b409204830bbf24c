// Every step returns a new value or the very one it was given, so a branch that was tried and
// dropped leaves no trace, and the input is never touched.
import type { Explainer } from "../engines/report/explainer.js";
import { Reporter } from "../engines/report/reporter.js";
import { Run } from "../engines/run.js";
import { deepCopy } from "../json/copy.js";
import { LimitError, tooDeep } from "../json/limits.js";
import { hasMember, isObject, type JsonObject, memberNames, partKeys } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { typesOf } from "../plans/facts.js";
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
const UNBOUNDED = { maxErrors: Infinity, maxOutputSize: Infinity };

/** Where a value stands, and what may be done to it. */
interface Spot {
  readonly room: number;
  /** Whether to coerce and strip. That ends wherever the value is already valid. */
  readonly repair: boolean;
  /** Whether it is the item of an array that coercion made, which is not wrapped again. */
  readonly wrapped: boolean;
  /** The rules whose defaults it is inside; a recursive schema ends at one of these. */
  readonly filledBy: readonly MembersRule[];
}

export class Normalizer {
  readonly #explainer: Explainer;
  readonly #options: NormalizeOptions;
  readonly #run: Run;
  /** The `filledBy` of each value that came from a default. */
  readonly #lineage = new Map<unknown, Spot["filledBy"]>();
  readonly #done = new Map<number, Map<unknown, unknown>>();
  #defaultsLeft: number;

  constructor(explainer: Explainer, options: NormalizeOptions, maxDefaults: number) {
    this.#explainer = explainer;
    this.#options = options;
    this.#run = new Run(explainer.engine.maxDepth, options.context);
    this.#defaultsLeft = maxDefaults;
  }

  normalize(schema: Schema, value: unknown): unknown {
    const { coerce, strip } = this.#options;
    const spot = {
      room: this.#run.maxDepth,
      repair: Boolean(coerce || strip),
      wrapped: false,
      filledBy: [],
    };
    return complete(this.#schema(schema, value, spot));
  }

  *#schema(schema: Schema, value: unknown, outer: Spot): Task {
    const spot =
      outer.repair && this.#passes(schema, value, outer) ? { ...outer, repair: false } : outer;
    if (typeof value === "string" && spot.repair && this.#options.coerce)
      return yield* this.#coerce(schema, value, spot);
    if (!isContainer(value) || !(spot.repair || this.#options.defaults)) return value;

    const run = this.#run;
    const { scope, memo } = run;
    const key = schema.id * 2 + +spot.repair;
    const remembers = schema.heavy && scope === undefined && spot.filledBy.length === 0;
    const done = remembers ? (this.#done.get(key) ?? new Map()) : undefined;
    if (done?.has(value)) return done.get(value);
    if (schema.binds) [run.scope, run.memo] = [run.scopeWith(schema.binds), undefined];
    const edit = new Edit(value);
    for (const phase of PHASES) {
      for (const { rule } of schema.steps)
        if (phase.includes(rule.kind)) yield* this.#rule(schema, rule, edit, spot);
    }
    if (schema.binds) [run.scope, run.memo] = [scope, memo];
    if (done) this.#done.set(key, done.set(value, edit.value));
    return edit.value;
  }

  #passes(schema: Schema, value: unknown, { room }: Spot): boolean {
    return this.#explainer.engine.passes(schema, value, room, this.#run);
  }

  *#coerce(schema: Schema, text: string, spot: Spot): Task {
    const wanted = typesOf(this.#explainer.engine.planner.builder.slot(schema));
    const types = spot.wrapped ? wanted.filter((type) => type !== "array") : wanted;
    const readings: unknown[] = [];
    for (const reading of readingsOf(text, types)) {
      readings.push(yield this.#schema(schema, reading, { ...spot, wrapped: true }));
      if (this.#passes(schema, readings.at(-1), spot)) return readings.at(-1);
    }
    // With no valid reading, the one of the right type gives the more useful issue.
    return types.includes("string") || readings.length === 0 ? text : readings[0];
  }

  *#rule(owner: Schema, rule: Rule, edit: Edit, spot: Spot): Task<void> {
    const isArray = Array.isArray(edit.value);
    let inPlace: readonly unknown[] = [];
    if (rule.kind === "all") inPlace = rule.schemas;
    else if (rule.kind === "reference") yield* this.#reference(rule, edit, spot);
    else if (rule.kind === "any" || rule.kind === "one")
      yield* this.#union(owner, rule, edit, spot);
    else if (rule.kind === "members" && !isArray) yield* this.#members(rule, edit, spot);
    else if (rule.kind === "unevaluated" && isArray === (rule.type === "array"))
      yield* this.#unevaluated(owner, rule, edit, spot);
    else if (rule.kind === "conditional")
      inPlace = [this.#passes(rule.condition, edit.share(), spot) ? rule.whenTrue : rule.whenFalse];
    else if (rule.kind === "dependent" && !isArray) {
      inPlace = rule.demands.map(
        ([name, demand]) => hasMember(edit.value as JsonObject, name) && demand,
      );
    } else if (rule.kind === "items" && isArray) {
      for (const index of (edit.value as unknown[]).keys()) {
        yield* this.#part(index < rule.from ? rule.prefix[index] : rule.rest, edit, index, spot);
      }
    }
    for (const schema of inPlace)
      if (schema instanceof Schema) edit.replace(yield this.#schema(schema, edit.share(), spot));
  }

  *#part(schema: Schema | undefined, edit: Edit, key: Key, spot: Spot): Task<void> {
    const part = (edit.value as JsonObject)[key];
    if (schema === undefined || !(spot.repair || isContainer(part))) return;
    if (spot.room <= 0) tooDeep();
    this.#run.step(spot.room, key);
    const lineage = this.#lineage.get(part);
    const changed = yield this.#schema(schema, part, {
      ...spot,
      room: spot.room - 1,
      filledBy: lineage ?? spot.filledBy,
    });
    if (lineage) this.#lineage.set(changed, lineage);
    if (!Object.is(changed, part)) edit.set(key, changed);
  }

  /** A member or item that no other keyword took. */
  *#rest(schema: Schema | undefined, edit: Edit, key: Key, spot: Spot): Task<void> {
    const refused = schema?.node.value === false && typeof key === "string";
    if (refused && spot.repair && this.#options.strip) edit.set(key, undefined);
    else yield* this.#part(schema, edit, key, spot);
  }

  *#reference(rule: ReferenceRule, edit: Edit, spot: Spot): Task<void> {
    const run = this.#run;
    const outer = run.entered;
    if (rule.mayCycle) {
      // Its own range of guards, and no value, because the value changes on the way round.
      const guard = ~this.#explainer.engine.planner.guardOf(rule);
      if (run.isInside(guard, undefined, spot.room)) return;
      run.entered = { guard, value: undefined, room: spot.room, outer };
    }
    edit.replace(yield this.#schema(run.targetOf(rule), edit.share(), spot));
    run.entered = outer;
  }

  *#members(rule: MembersRule, edit: Edit, spot: Spot): Task<void> {
    if (this.#options.defaults) this.#fill(rule, edit, spot);
    for (const name of memberNames(edit.value as JsonObject)) {
      const matching = rule.patterns.filter(([{ matcher }]) => matcher.test(name));
      for (const [, schema] of matching) yield* this.#part(schema, edit, name, spot);
      if (rule.named.has(name)) yield* this.#part(rule.named.get(name), edit, name, spot);
      else if (matching.length === 0) yield* this.#rest(rule.rest, edit, name, spot);
    }
  }

  #fill(rule: MembersRule, edit: Edit, { filledBy }: Spot): void {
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
  *#union(owner: Schema, rule: UnionRule, edit: Edit, spot: Spot): Task<void> {
    const value = edit.share();
    const passing = rule.schemas.find((schema) => this.#passes(schema, value, spot));
    const kept = (each: unknown): number =>
      isObject(each)
        ? memberNames(each).filter((name) => hasMember(value as JsonObject, name)).length
        : 0;
    const tried = new Map<Schema, unknown>();
    let best: unknown;
    for (const schema of passing ? [passing] : rule.schemas) {
      const changed = yield this.#schema(schema, value, spot);
      tried.set(schema, changed);
      const passes = changed === value ? schema === passing : this.#passes(schema, changed, spot);
      if (passes && (best === undefined || kept(changed) > kept(best))) best = changed;
    }
    // With none, the branch that the data aimed at shows what is left to fix.
    const [aimed, rival] =
      best === undefined && !passing ? this.#explainer.branches(owner, rule).aim(value).aimed : [];
    edit.replace(best ?? (aimed && !rival ? tried.get(aimed) : value));
  }

  *#unevaluated(owner: Schema, rule: UnevaluatedRule, edit: Edit, spot: Spot): Task<void> {
    const value = edit.share();
    const reporter = new Reporter(this.#explainer, UNBOUNDED, false, this.#run.context);
    Object.assign(reporter.run, { scope: this.#run.scope, path: this.#run.path });
    const evaluated = reporter.evaluatedBy(owner, value, spot.room);
    for (const key of partKeys(value)) {
      if (!evaluated.has(key)) yield* this.#rest(rule.schema, edit, key, spot);
    }
  }
}

function isContainer(value: unknown): boolean {
  return Array.isArray(value) || isObject(value);
}

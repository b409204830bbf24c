// Every step returns a new value or the very one it was given, so a branch that was tried and
// dropped leaves no trace, and the input is never touched.
import type { Explainer } from "../engines/report/explainer.js";
import { Reporter } from "../engines/report/reporter.js";
import { Run } from "../engines/run.js";
import { getMember, hasMember, isObject, type JsonObject, memberNames } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { LimitError, tooDeep } from "../limits.js";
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
import { Draft } from "./copy.js";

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

export class Normalizer {
  readonly #explainer: Explainer;
  readonly #options: NormalizeOptions;
  readonly #run: Run;
  /** The rules whose default is being normalised; a recursive schema ends at one of these. */
  readonly #filling = new Set<MembersRule>();
  readonly #done = new Map<number, Map<unknown, unknown>>();
  #defaultsLeft: number;
  /** Whether the value is the item of an array that coercion made. */
  #wrapping = false;

  constructor(explainer: Explainer, options: NormalizeOptions, maxDefaults: number) {
    this.#explainer = explainer;
    this.#options = options;
    this.#run = new Run(explainer.engine.maxDepth, options.context);
    this.#defaultsLeft = maxDefaults;
  }

  /** @param repair Whether to coerce and strip. It ends wherever the value is already valid. */
  normalize(schema: Schema, value: unknown, room: number, repair: boolean): unknown {
    const { coerce, defaults, strip } = this.#options;
    if (!isContainer(value) && !(typeof value === "string" && coerce && repair)) return value;
    const repairs = repair && Boolean(coerce || strip) && !this.#passes(schema, value, room);
    if (typeof value === "string") return repairs ? this.#coerce(schema, value, room) : value;
    if (!repairs && !defaults) return value;

    const { scope, memo } = this.#run;
    const remembers = schema.heavy && scope === undefined && this.#filling.size === 0;
    const done = remembers ? (this.#done.get(schema.id * 2 + +repairs) ?? new Map()) : undefined;
    if (done?.has(value)) return done.get(value);
    if (schema.binds)
      Object.assign(this.#run, { scope: this.#run.scopeWith(schema.binds), memo: undefined });
    const draft = new Draft(value);
    for (const phase of PHASES) {
      for (const { rule } of schema.steps)
        if (phase.includes(rule.kind)) this.#rule(schema, rule, draft, room, repairs);
    }
    if (schema.binds) Object.assign(this.#run, { scope, memo });
    if (done) this.#done.set(schema.id * 2 + +repairs, done.set(value, draft.value));
    return draft.value;
  }

  #passes(schema: Schema, value: unknown, room: number): boolean {
    return this.#explainer.engine.check(schema)(value, room, this.#run);
  }

  #coerce(schema: Schema, text: string, room: number): unknown {
    // One level of wrapping is what a query string leaves out; a recursive array would want more.
    const wanted = typesOf(this.#explainer.engine.planner.builder.slot(schema));
    const types = this.#wrapping ? wanted.filter((type) => type !== "array") : wanted;
    const outer = this.#wrapping;
    this.#wrapping = true;
    const readings = readingsOf(text, types).map((reading) =>
      this.normalize(schema, reading, room, true),
    );
    this.#wrapping = outer;
    const index = readings.findIndex((reading) => this.#passes(schema, reading, room));
    // With no valid reading, the one of the right type gives the more useful issue.
    return index >= 0
      ? readings[index]
      : types.includes("string") || readings.length === 0
        ? text
        : readings[0];
  }

  #rule(owner: Schema, rule: Rule, draft: Draft, room: number, repair: boolean): void {
    const isArray = Array.isArray(draft.value);
    let inPlace: readonly (Schema | readonly string[] | undefined)[] = [];
    if (rule.kind === "all") inPlace = rule.schemas;
    else if (rule.kind === "reference") this.#reference(rule, draft, room, repair);
    else if (rule.kind === "any" || rule.kind === "one")
      this.#union(owner, rule, draft, room, repair);
    else if (rule.kind === "members" && !isArray) this.#members(rule, draft, room, repair);
    else if (rule.kind === "unevaluated" && isArray === (rule.type === "array"))
      this.#unevaluated(owner, rule, draft, room, repair);
    else if (rule.kind === "conditional")
      inPlace = [
        this.#passes(rule.condition, draft.share(), room) ? rule.whenTrue : rule.whenFalse,
      ];
    else if (rule.kind === "dependent" && !isArray) {
      inPlace = rule.demands.map(([name, demand]) =>
        hasMember(draft.value as JsonObject, name) ? demand : undefined,
      );
    } else if (rule.kind === "items" && isArray) {
      for (const index of (draft.value as unknown[]).keys()) {
        this.#part(index < rule.from ? rule.prefix[index] : rule.rest, draft, index, room, repair);
      }
    }
    for (const schema of inPlace)
      if (schema instanceof Schema)
        draft.replace(this.normalize(schema, draft.share(), room, repair));
  }

  #part(schema: Schema | undefined, draft: Draft, key: Key, room: number, repair: boolean): void {
    if (schema === undefined) return;
    if (room <= 0) tooDeep();
    this.#run.step(room, key);
    const part = (draft.value as JsonObject)[key];
    const changed = this.normalize(schema, part, room - 1, repair);
    if (!Object.is(changed, part)) draft.set(key, changed);
  }

  /** A member or item that no other keyword took. */
  #rest(schema: Schema | undefined, draft: Draft, key: Key, room: number, repair: boolean): void {
    const refused = schema?.node.value === false && typeof key === "string";
    if (refused && repair && this.#options.strip) draft.set(key, undefined);
    else this.#part(schema, draft, key, room, repair);
  }

  #target(rule: ReferenceRule): Schema {
    return rule.dynamic?.targets[this.#run.scope?.[rule.dynamic.anchor] ?? -1] ?? rule.target;
  }

  #reference(rule: ReferenceRule, draft: Draft, room: number, repair: boolean): void {
    const run = this.#run;
    const outer = run.entered;
    if (rule.mayCycle) {
      // Its own range of guards, and no value, because the value changes on the way round.
      const guard = ~this.#explainer.engine.planner.guardOf(rule);
      if (run.isInside(guard, undefined, room)) return;
      run.entered = { guard, value: undefined, room, outer };
    }
    draft.replace(this.normalize(this.#target(rule), draft.share(), room, repair));
    run.entered = outer;
  }

  #members(rule: MembersRule, draft: Draft, room: number, repair: boolean): void {
    for (const name of memberNames(draft.value as JsonObject)) {
      const matching = rule.patterns.filter(([{ matcher }]) => matcher.test(name));
      for (const [, schema] of matching) this.#part(schema, draft, name, room, repair);
      if (rule.named.has(name)) this.#part(rule.named.get(name), draft, name, room, repair);
      else if (matching.length === 0) this.#rest(rule.rest, draft, name, room, repair);
    }
    for (const [name, schema] of this.#options.defaults ? rule.named : []) {
      const value =
        schema && !hasMember(draft.value as JsonObject, name) ? this.#defaultOf(schema) : undefined;
      const nested = this.#filling.has(rule);
      if (
        value === undefined ||
        (nested && (Array.isArray(value) ? value.some(isContainer) : isObject(value)))
      )
        continue;
      if (--this.#defaultsLeft < 0)
        throw new LimitError("maxOutputSize", "the schema has too many defaults");
      draft.set(name, value);
      this.#filling.add(rule);
      this.#part(schema, draft, name, room, false);
      if (!nested) this.#filling.delete(rule);
    }
  }

  /** A schema's own default, or else the first that its references and `allOf` lead to. */
  #defaultOf(start: Schema): unknown {
    const schemas = new Set([start]);
    for (const { node, steps } of schemas) {
      // Also beside a `$ref` that hides it: authors of old drafts write that, and mean it.
      const value = isObject(node.value) ? getMember(node.value, "default") : undefined;
      if (value !== undefined) return value;
      for (const { rule } of steps) {
        if (rule.kind === "reference") schemas.add(this.#target(rule));
        if (rule.kind === "all") for (const schema of rule.schemas) schemas.add(schema);
      }
    }
    return undefined;
  }

  /** Takes a branch that already passes; failing that, the one that passes with the least dropped. */
  #union(owner: Schema, rule: UnionRule, draft: Draft, room: number, repair: boolean): void {
    const value = draft.share();
    const passing = rule.schemas.find((schema) => this.#passes(schema, value, room));
    const size = (each: unknown): number =>
      isObject(each)
        ? memberNames(each).filter((name) => hasMember(value as JsonObject, name)).length
        : 0;
    let best: unknown;
    for (const schema of passing ? [passing] : rule.schemas) {
      const changed = this.normalize(schema, value, room, repair);
      if (this.#passes(schema, changed, room) && (best === undefined || size(changed) > size(best)))
        best = changed;
    }
    // With none, the branch that the data aimed at shows what is left to fix.
    const [aimed, rival] =
      best === undefined && !passing ? this.#explainer.branches(owner, rule).aim(value).aimed : [];
    if (aimed !== undefined && rival === undefined)
      best = this.normalize(aimed.schema, value, room, repair);
    draft.replace(best ?? value);
  }

  #unevaluated(
    owner: Schema,
    rule: UnevaluatedRule,
    draft: Draft,
    room: number,
    repair: boolean,
  ): void {
    const value = draft.share();
    const reporter = new Reporter(this.#explainer, Infinity, false, this.#run.context);
    Object.assign(reporter.run, { scope: this.#run.scope, path: this.#run.path });
    const siblings = new Schema(owner.id, owner.node);
    for (const step of owner.steps) if (step.rule.kind !== "unevaluated") siblings.steps.push(step);
    const { evaluated } = reporter.explain(siblings, value, undefined, room, true);
    for (const key of Array.isArray(value) ? value.keys() : memberNames(value as JsonObject)) {
      if (!evaluated?.has(key)) this.#rest(rule.schema, draft, key, room, repair);
    }
  }
}

function isContainer(value: unknown): boolean {
  return Array.isArray(value) || isObject(value);
}

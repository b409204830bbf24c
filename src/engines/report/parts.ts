// Reports on the rules about an object's members and an array's items.
import { closest } from "../../errors/closest.js";
import { hasMember, type JsonObject, memberNames } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import { tooDeep } from "../../limits.js";
import {
  type ContainsRule,
  type DependentRule,
  type ItemsRule,
  type MembersRule,
  Schema,
  type UnevaluatedRule,
} from "../../rules/rule.js";
import { scanFor } from "../primitives.js";
import type { Frame } from "./frame.js";
import { acceptsAll, quoted, refusesAll } from "./gist.js";
import { fault, NO_UNITS, type Unit } from "./unit.js";

/** A suggestion costs a search through every name, so only this many failures get one. */
const MOST_SUGGESTIONS = 50;

/** Collects the units of one keyword's subschemas on the parts of a value. */
class Parts {
  readonly #frame: Frame;
  readonly #keyword: string;
  units: Unit[] | undefined = undefined;
  #cut = false;

  constructor(frame: Frame, keyword: string) {
    if (frame.room <= 0) tooDeep();
    this.#frame = frame;
    this.#keyword = keyword;
  }

  /** False once there is no room for more failures, and the walk should stop. */
  visit(schema: Schema, value: unknown, key: Key): boolean {
    const frame = this.#frame;
    const unit = frame.reporter.applyToPart(schema, value, key, frame.room);
    frame.evaluated?.set(key, true);
    if (unit.valid && !frame.reporter.exhaustive) return true;
    if (!unit.valid && refusesAll(schema))
      [unit.fault, unit.blamed] = [this.#refusal(key), NO_UNITS];
    return this.add(unit);
  }

  add(unit: Unit): boolean {
    if (this.units === undefined) this.units = [unit];
    else this.units.push(unit);
    this.#cut = !unit.valid && this.#frame.reporter.isFull;
    return !this.#cut;
  }

  finish(): Unit | undefined {
    const unit = this.#frame.gather(this.#keyword, this.units);
    if (unit !== undefined) unit.cut = this.#cut;
    if (this.#cut) this.#frame.excuseAll();
    return unit;
  }

  /** Says what the schema `false` means under this keyword. */
  #refusal(key: Key): Unit["fault"] {
    const keyword = this.#keyword;
    if (typeof key === "number")
      return fault(keyword === "prefixItems" ? "items" : keyword, { index: key });
    if (keyword === "properties" || keyword === "patternProperties")
      return fault("false", { name: key });
    const { reporter, schema, value } = this.#frame;
    const declared = reporter.explainer.declaredNames(schema, keyword === "unevaluatedProperties");
    const suggestion = reporter.faults <= MOST_SUGGESTIONS ? closest(key, declared) : undefined;
    const helps = suggestion !== undefined && !hasMember(value as JsonObject, suggestion);
    if (helps) return fault(keyword, { name: key, suggestion });
    const patterns = schema.steps.flatMap(({ rule }) =>
      rule.kind === "members" && rule.rest ? rule.patterns : [],
    );
    return fault(
      keyword,
      patterns.length === 0
        ? { name: key }
        : { name: key, patterns: patterns.map(([{ source }]) => source) },
    );
  }
}

export function reportMembers(
  frame: Frame,
  keyword: string,
  { named, patterns, rest }: MembersRule,
): void {
  const object = frame.value as JsonObject;
  const parts = new Parts(frame, keyword);
  const isIdle = rest !== undefined && (frame.allNamed || acceptsAll(rest));
  if (isIdle && frame.evaluated === undefined && !frame.reporter.exhaustive) return;
  let known = 0;
  // As in the closures' walks, and for the same reason.
  const values = Object.values(object);
  let count = 0;
  walk: for (const name in object) {
    if (count === values.length) break;
    const value = values[count++];
    if (value === undefined) continue;
    let schema = rest === undefined ? named.get(name) : named.has(name) ? undefined : rest;
    for (let index = 0; index < patterns.length; index++) {
      const [{ matcher }, own] = patterns[index] as MembersRule["patterns"][number];
      if (!matcher.test(name)) continue;
      schema = undefined;
      if (own !== undefined && !parts.visit(own, value, name)) break walk;
    }
    if (schema === undefined) continue;
    if (!parts.visit(schema, value, name)) break;
    known++;
  }
  if (rest === undefined && known === values.length) frame.allNamed = true;
  parts.finish();
}

export function reportNames(frame: Frame, keyword: string, schema: Schema): void {
  const { reporter, room } = frame;
  const parts = new Parts(frame, keyword);
  for (const name of memberNames(frame.value as JsonObject)) {
    const inner = reporter.applyToPart(schema, name, name, room);
    if (inner.valid) continue;
    inner.key = undefined;
    if (!parts.add(frame.leaf(keyword, fault(keyword, { name }, [inner]), name, true))) break;
  }
  parts.finish();
}

export function reportRequired(frame: Frame, keyword: string, names: readonly string[]): void {
  const object = frame.value as JsonObject;
  let complete = true;
  for (const missing of names) {
    if (names.length > 8 ? hasMember(object, missing) : scanFor(object, missing) !== undefined)
      continue;
    const declared = frame.reporter.explainer.declaredNames(frame.schema, true);
    const near =
      frame.reporter.faults <= MOST_SUGGESTIONS ? closest(missing, Object.keys(object)) : undefined;
    const similar =
      near === undefined || declared.has(near) || names.includes(near) ? undefined : near;
    frame.conclude(
      keyword,
      fault(keyword, similar === undefined ? { missing } : { missing, similar }),
    );
    complete = false;
    if (frame.reporter.isFull) break;
  }
  if (complete) frame.conclude(keyword, undefined);
}

export function reportDependent(frame: Frame, keyword: string, { demands }: DependentRule): void {
  const object = frame.value as JsonObject;
  const units: Unit[] = [];
  for (const [present, demand] of demands) {
    if (!hasMember(object, present)) continue;
    if (demand instanceof Schema) {
      const unit = frame.apply(demand);
      frame.absorb(unit);
      if (demand.node.value === false)
        unit.fault = fault("not", { schema: { required: [present] }, present: [present] });
      if (!unit.valid || frame.reporter.exhaustive) units.push(unit);
      continue;
    }
    for (const missing of demand) {
      if (!hasMember(object, missing))
        units.push(frame.leaf(keyword, fault(keyword, { missing, present }), undefined));
    }
  }
  frame.gather(keyword, units.length > 0 ? units : undefined);
}

export function reportItems(
  frame: Frame,
  keyword: string,
  { prefix, from, rest }: ItemsRule,
): void {
  const array = frame.value as readonly unknown[];
  const parts = new Parts(frame, keyword);
  for (let index = rest === undefined ? 0 : from; index < array.length; index++) {
    const schema = prefix[index] ?? rest;
    if (schema === undefined || !parts.visit(schema, array[index], index)) break;
    // The first surplus item says it all.
    if (rest?.node.value === false) {
      frame.excuseAll();
      break;
    }
  }
  parts.finish();
}

export function reportContains(frame: Frame, keyword: string, rule: ContainsRule): void {
  const { reporter, room } = frame;
  const { schema, min = 1, max = Infinity } = rule;
  if (room <= 0) tooDeep();
  const matches: Unit[] = [];
  for (const [index, item] of (frame.value as readonly unknown[]).entries()) {
    reporter.run.step(room, index);
    if (!reporter.passes(schema, item, room - 1)) continue;
    if (rule.evaluates) frame.evaluated?.set(index, true);
    matches.push(
      reporter.exhaustive
        ? reporter.applyToPart(schema, item, index, room)
        : reporter.explainer.passed,
    );
  }
  const count = matches.length;
  if (count >= min && count <= max) {
    if (reporter.exhaustive) frame.add(keyword, true, matches, NO_UNITS);
    return;
  }
  const broken = count > max ? "maxContains" : rule.min === undefined ? keyword : "minContains";
  frame.conclude(
    broken,
    fault(broken, { limit: count > max ? max : min, count, schema: quoted(schema) }),
  );
}

export function reportUnevaluated(
  frame: Frame,
  keyword: string,
  { schema }: UnevaluatedRule,
): void {
  const { value, evaluated } = frame;
  const parts = new Parts(frame, keyword);
  const excused = new Set<Key | undefined>();
  for (const key of Array.isArray(value) ? value.keys() : memberNames(value as JsonObject)) {
    if (evaluated?.get(key)) continue;
    if (evaluated?.has(key)) excused.add(key);
    const faults = frame.reporter.faults;
    const goOn = parts.visit(schema, (value as JsonObject)[key], key);
    if (excused.has(key)) frame.reporter.faults = faults;
    if (!goOn) break;
  }
  const unit = parts.finish();
  if (unit !== undefined) unit.blamed = unit.blamed.filter(({ key }) => !excused.has(key));
}

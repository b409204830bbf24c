import { append } from "../../json/collections.js";
import { canonical } from "../../json/equality.js";
import { getMember, type JsonObject } from "../../json/members.js";
import { demandsOf } from "../../plans/facts.js";
import type { Plan } from "../../plans/plan.js";
import { tagFilterOf } from "../../plans/tags.js";
import type { Schema } from "../../program/rule.js";
import { type Candidates, choose, unlisted, untagged } from "./candidates.js";

/** What a branch says about the members of an object. */
interface Summary {
  /** The values that each tag may have. */
  tags: Map<string, Set<unknown>>;
  /** The members that may have any value but some, as the tag of a default branch may. */
  excepting: Set<string>;
  required: Set<string>;
  declared: Set<string>;
}

/** @param known The summaries made so far, since plans share their parts. */
function summarise(plan: Plan, known: Map<Plan, Summary>): Summary {
  if (known.has(plan)) return known.get(plan) as Summary;
  const summary: Summary = {
    tags: new Map(),
    excepting: new Set(),
    required: new Set(),
    declared: new Set(),
  };
  for (const part of demandsOf(plan)) {
    if (part.kind === "members") {
      for (const name of part.required) summary.required.add(name);
      for (const [name, slot] of part.named) {
        const filter = tagFilterOf(slot);
        summary.declared.add(name);
        if (!filter?.values.size) continue;
        if (filter.sense === "except") summary.excepting.add(name);
        else summary.tags.set(name, new Set(filter.values));
      }
    } else if (part.kind === "any" || part.kind === "one") {
      // A union inside the branch demands what all of its own branches demand.
      const inner = part.plans.map((each) => summarise(each, known));
      for (const name of new Set(inner.flatMap(({ declared }) => [...declared]))) {
        summary.declared.add(name);
        if (inner.every(({ required }) => required.has(name))) summary.required.add(name);
        if (inner.every(({ tags }) => tags.has(name))) {
          summary.tags.set(name, new Set(inner.flatMap(({ tags }) => [...(tags.get(name) ?? [])])));
        }
      }
    }
  }
  known.set(plan, summary);
  return summary;
}

/** The members that tell branches apart, the most telling first, with all the values they list. */
function bestTags(summaries: readonly Summary[]): { name: string; listed: Set<unknown> }[] {
  const lists = new Map<string, unknown[][]>();
  for (const { tags } of summaries) {
    for (const [name, values] of tags) append(lists, name, [...values]);
  }
  const tags = [...lists].map(([name, lists]) => ({
    name,
    listed: new Set(lists.flat()),
    variety: new Set(lists.map((values) => JSON.stringify(values))).size,
    // One value that only some branches ask for, as in a `const`, is telling too.
    single: lists.length < summaries.length && lists.some((values) => values.length === 1),
    hasDefault: summaries.some(({ excepting }) => excepting.has(name)),
    // An optional `enum` is no tag: the object's other names say more about the branch that was meant.
    isOptional:
      lists.every((values) => values.length > 1) &&
      !summaries.some(({ required }) => required.has(name)),
  }));
  return tags
    .filter(
      ({ variety, single, hasDefault, isOptional }) =>
        (variety > 1 || single || hasDefault) && !isOptional,
    )
    .sort((a, b) => b.variety - a.variety);
}

/** Stands for every value that no branch lists. */
const OTHER = Symbol();
/** Shortlists can multiply with each tag, and the data picks them, so only this many are kept. */
const MOST_KEPT = 200;

/** The branches that are left after some of the tags were read. */
interface Shortlist {
  readonly likely: readonly Schema[];
  readonly possible: readonly Schema[];
  /** What each value of the next tag leads to. */
  readonly next: Map<unknown, Shortlist | Mismatch>;
  candidates: Candidates | undefined;
}

/** For a tag whose value, or absence, leaves no branch to explain. */
type Mismatch = (value: unknown) => Candidates;

function shortlist(likely: readonly Schema[], possible: readonly Schema[]): Shortlist {
  return { likely, possible, next: new Map(), candidates: undefined };
}

/** Tells which branches an object was meant for, by the members whose values they list. */
export class Tags {
  readonly #summaries = new Map<Schema, Summary>();
  readonly #tags: readonly { name: string; listed: ReadonlySet<unknown> }[];
  readonly #start: Shortlist;
  #kept = 0;

  constructor(branches: readonly Schema[], planOf: (branch: Schema) => Plan) {
    const known = new Map<Plan, Summary>();
    for (const branch of branches) this.#summaries.set(branch, summarise(planOf(branch), known));
    this.#tags = bestTags([...this.#summaries.values()]);
    this.#start = shortlist(branches, branches);
  }

  candidates(object: JsonObject): Candidates {
    let list = this.#start;
    for (const { name, listed } of this.#tags) {
      if (list.likely.length < 2) break;
      const value = getMember(object, name);
      const given = canonical(value);
      const tag = given === undefined || listed.has(given) ? given : OTHER;
      let next = list.next.get(tag);
      if (next === undefined) {
        next = tag === undefined ? this.#without(name, list) : this.#with(name, tag, list);
        if (this.#kept++ < MOST_KEPT) list.next.set(tag, next);
      }
      if (typeof next === "function") return next(value);
      list = next;
    }
    list.candidates ??= choose(list.likely, list.possible);
    return list.candidates;
  }

  #summary(branch: Schema): Summary {
    return this.#summaries.get(branch) as Summary;
  }

  #without(name: string, { likely, possible }: Shortlist): Shortlist | Mismatch {
    const optional = likely.filter((each) => !this.#summary(each).required.has(name));
    if (optional.some((each) => this.#summary(each).excepting.has(name)))
      return shortlist(optional, possible);
    const demanded =
      likely === this.#start.likely &&
      likely.every((each) => this.#summary(each).required.has(name));
    if (!demanded) return shortlist(likely, possible);
    const values = likely.flatMap((each) => [...(this.#summary(each).tags.get(name) ?? [])]);
    return untagged([...new Set(values)], [], name);
  }

  #with(name: string, tag: unknown, { likely, possible }: Shortlist): Shortlist | Mismatch {
    const values = (branch: Schema): Set<unknown> | undefined =>
      this.#summary(branch).tags.get(name);
    const left = possible.filter((branch) => values(branch)?.has(tag) ?? true);
    const tagged = likely.filter(values);
    const matching = tagged.filter((branch) => values(branch)?.has(tag));
    if (matching.length > 0) return shortlist(matching, left);
    const hasDefault = likely.some((each) => this.#summary(each).excepting.has(name));
    if (tagged.length < 2 && !hasDefault) return shortlist(likely, left);
    const free = likely.filter((each) => !values(each) && this.#summary(each).declared.has(name));
    if (free.length > 0) return shortlist(free, left);
    const allowed = new Set(tagged.flatMap((each) => [...(values(each) ?? [])]));
    return unlisted([...allowed], left, name);
  }
}

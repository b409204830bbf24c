import { append } from "../../json/collections.js";
import { canonical } from "../../json/equality.js";
import { getMember, type JsonObject } from "../../json/members.js";
import type { TagFilter } from "../../plans/tags.js";
import { type Candidates, choose, unlisted, untagged } from "./candidates.js";

/** What a branch says about the members of an object. */
export interface ObjectSummary {
  /** The values that each tag may have. */
  tags: Map<string, ReadonlySet<unknown>>;
  /** The members that may have any value but some, as the tag of a default branch may. */
  excepting: Set<string>;
  required: Set<string>;
  declared: Set<string>;
}

/**
 * @param members Each member that the branch describes, with the values that it takes if those are listed.
 * @param unions For each union inside the branch, the summaries of its own branches.
 */
export function summaryOf(
  requiredNames: readonly string[],
  members: readonly (readonly [string, TagFilter | undefined])[],
  unions: readonly (readonly ObjectSummary[])[],
): ObjectSummary {
  const summary: ObjectSummary = {
    tags: new Map(),
    excepting: new Set(),
    required: new Set(requiredNames),
    declared: new Set(),
  };
  for (const [name, filter] of members) {
    summary.declared.add(name);
    if (!filter?.values.size) continue;
    if (filter.sense === "except") summary.excepting.add(name);
    else summary.tags.set(name, filter.values);
  }
  // A union demands what all of its branches demand.
  for (const inner of unions) {
    for (const name of new Set(inner.flatMap(({ declared }) => [...declared]))) {
      summary.declared.add(name);
      if (inner.every(({ required }) => required.has(name))) summary.required.add(name);
      if (inner.every(({ tags }) => tags.has(name)))
        summary.tags.set(name, new Set(inner.flatMap(({ tags }) => [...(tags.get(name) ?? [])])));
    }
  }
  return summary;
}

/** The members that tell branches apart, the most telling first, with all the values they list. */
function bestTags(summaries: readonly ObjectSummary[]): { name: string; listed: Set<unknown> }[] {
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
interface Shortlist<Branch> {
  readonly likely: readonly Branch[];
  readonly possible: readonly Branch[];
  /** What each value of the next tag leads to. */
  readonly next: Map<unknown, Shortlist<Branch> | Mismatch<Branch>>;
  candidates: Candidates<Branch> | undefined;
}

/** For a tag whose value, or absence, leaves no branch to explain. */
type Mismatch<Branch> = (value: unknown) => Candidates<Branch>;

function shortlist<Branch>(
  likely: readonly Branch[],
  possible: readonly Branch[],
): Shortlist<Branch> {
  return { likely, possible, next: new Map(), candidates: undefined };
}

/** Tells which branches an object was meant for, by the members whose values they list. */
export class Tags<Branch> {
  readonly #summaries = new Map<Branch, ObjectSummary>();
  readonly #tags: readonly { name: string; listed: ReadonlySet<unknown> }[];
  readonly #start: Shortlist<Branch>;
  #kept = 0;

  constructor(branches: readonly Branch[], summarise: (branch: Branch) => ObjectSummary) {
    for (const branch of branches) this.#summaries.set(branch, summarise(branch));
    this.#tags = bestTags([...this.#summaries.values()]);
    this.#start = shortlist(branches, branches);
  }

  candidates(object: JsonObject): Candidates<Branch> {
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

  #summary(branch: Branch): ObjectSummary {
    return this.#summaries.get(branch) as ObjectSummary;
  }

  #without(
    name: string,
    { likely, possible }: Shortlist<Branch>,
  ): Shortlist<Branch> | Mismatch<Branch> {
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

  #with(
    name: string,
    tag: unknown,
    { likely, possible }: Shortlist<Branch>,
  ): Shortlist<Branch> | Mismatch<Branch> {
    const values = (branch: Branch): ReadonlySet<unknown> | undefined =>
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

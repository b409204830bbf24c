import { fault } from "../../errors/unit.js";
import { canonical } from "../../json/equality.js";
import { getMember, type JsonObject } from "../../json/members.js";
import type { Plan } from "../../plans/plan.js";
import type { Schema } from "../../rules/rule.js";
import { type Aim, hit, missed, unlisted } from "./aim.js";
import { bestTags, type Outline, outlineOf } from "./outline.js";

/** Stands for every value that no branch lists. */
const OTHER = Symbol();
/** Shortlists can multiply with each tag, and the data picks them, so only this many are kept. */
const MOST_KEPT = 200;

/** The branches that are left after some of the tags were read. */
interface Shortlist {
  readonly aimed: readonly Schema[];
  readonly possible: readonly Schema[];
  /** What each value of the next tag leads to. */
  readonly next: Map<unknown, Shortlist | Miss>;
  aim: Aim | undefined;
}

/** For a tag whose value, or absence, leaves no branch to explain. */
type Miss = (value: unknown) => Aim;

function shortlist(aimed: readonly Schema[], possible: readonly Schema[]): Shortlist {
  return { aimed, possible, next: new Map(), aim: undefined };
}

/** Tells which branches an object was meant for, by the members whose values they list. */
export class Tags {
  readonly #outlines = new Map<Schema, Outline>();
  readonly #tags: readonly { name: string; listed: ReadonlySet<unknown> }[];
  readonly #start: Shortlist;
  #kept = 0;

  constructor(branches: readonly Schema[], planOf: (branch: Schema) => Plan) {
    const known = new Map<Plan, Outline>();
    for (const branch of branches) this.#outlines.set(branch, outlineOf(planOf(branch), known));
    this.#tags = bestTags([...this.#outlines.values()]);
    this.#start = shortlist(branches, branches);
  }

  aim(object: JsonObject): Aim {
    let list = this.#start;
    for (const { name, listed } of this.#tags) {
      if (list.aimed.length < 2) break;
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
    list.aim ??= hit(list.aimed, list.possible);
    return list.aim;
  }

  #outline(branch: Schema): Outline {
    return this.#outlines.get(branch) as Outline;
  }

  #without(name: string, { aimed, possible }: Shortlist): Shortlist | Miss {
    const demanded =
      aimed === this.#start.aimed && aimed.every((each) => this.#outline(each).required.has(name));
    if (demanded) return () => missed(fault("required", { missing: name }));
    return shortlist(aimed, possible);
  }

  #with(name: string, tag: unknown, { aimed, possible }: Shortlist): Shortlist | Miss {
    const values = (branch: Schema): Set<unknown> | undefined =>
      this.#outline(branch).tags.get(name);
    const left = possible.filter((branch) => values(branch)?.has(tag) ?? true);
    const tagged = aimed.filter(values);
    const matching = tagged.filter((branch) => values(branch)?.has(tag));
    if (matching.length > 0) return shortlist(matching, left);
    if (tagged.length < 2) return shortlist(aimed, left);
    const free = aimed.filter((each) => !values(each) && this.#outline(each).declared.has(name));
    if (free.length > 0) return shortlist(free, left);
    const allowed = new Set(tagged.flatMap((each) => [...(values(each) ?? [])]));
    return unlisted([...allowed], left, name);
  }
}

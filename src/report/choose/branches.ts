import type { Forms } from "../../errors/issue.js";
import { wrongType } from "../../errors/params.js";
import { hasType, type JsonType, KINDS, Kind, kindOf } from "../../json/kinds.js";
import { getMember, type JsonObject } from "../../json/members.js";
import type { Discriminator } from "../../program/evaluation.js";
import { violation } from "../unit.js";
import { type Candidates, choose, chooseNone, unlisted, untagged } from "./candidates.js";
import { joinForms } from "./forms.js";
import { type ObjectSummary, Tags } from "./tags.js";

/** What is known of a branch without a value. Every answer errs towards "it may pass". */
export interface BranchFacts<Branch> {
  types(branch: Branch): readonly JsonType[];
  mayTake(branch: Branch, kind: Kind): boolean;
  /** A list that holds every value of this kind that passes, if the branch has one. */
  listed(branch: Branch, kind: Kind): readonly unknown[] | undefined;
  /** The forms among which every value of this kind that passes must be. */
  forms(branch: Branch, kind: Kind): Forms[];
  summary(branch: Branch): ObjectSummary;
}

/** Finds the candidates for any value of one type. */
type Selector<Branch> = (value: unknown) => Candidates<Branch>;

/** Integers have a selector of their own, after those of the kinds. */
const INTEGER = Kind.NotJson + 1;
const JSON_KINDS = /* @__PURE__ */ KINDS.slice(0, Kind.RareNumber);

/** Tells which branches of a union a value was meant for: first by its type, then by its tags. */
export class Branches<Branch> {
  readonly #all: readonly Branch[];
  readonly #facts: BranchFacts<Branch>;
  readonly #discriminator: Discriminator | undefined;
  readonly #selectors: (Selector<Branch> | undefined)[] = [];

  constructor(all: readonly Branch[], facts: BranchFacts<Branch>, discriminator?: Discriminator) {
    this.#all = all;
    this.#facts = facts;
    this.#discriminator = discriminator;
  }

  candidates(value: unknown): Candidates<Branch> {
    const kind = kindOf(value);
    const index = Number.isInteger(value) ? INTEGER : kind;
    this.#selectors[index] ??= this.#selectorFor(value, kind);
    return this.#selectors[index](value);
  }

  #selectorFor(example: unknown, kind: Kind): Selector<Branch> {
    // `NaN` and the like have no type, yet pass a branch that asks for none.
    const typed = this.#all.filter((branch) =>
      kind < Kind.RareNumber
        ? hasType(example, this.#facts.types(branch))
        : this.#facts.mayTake(branch, kind),
    );
    if (typed.length === 0) return this.#wrongType();
    if (kind === Kind.Object) return this.#byDiscriminator(typed) ?? this.#byTags(typed);
    const candidates = choose(typed);
    if (kind > Kind.String) return () => candidates;
    const listed = this.#listed(typed, [kind]);
    if (listed === undefined) {
      const ranged = kind === Kind.Number && this.#byRanges(typed);
      if (ranged) return ranged;
      // If the text fails a pattern, the message also offers the numbers and booleans of other branches.
      const others =
        kind === Kind.String
          ? this.#forms([Kind.Boolean, Kind.Number], choose(typed, this.#all).others)
          : {};
      const withOthers =
        Object.keys(others).length > 0 ? { ...candidates, otherForms: others } : candidates;
      return () => withOthers;
    }
    const values = new Set(listed);
    let mismatch: Selector<Branch> | undefined;
    return (value) => {
      if (values.has(value)) return candidates;
      mismatch ??= this.#unlisted(listed);
      return mismatch(value);
    };
  }

  /** Beside listed values, a range is one more choice: a number outside it is told them all. */
  #byRanges(typed: readonly Branch[]): Selector<Branch> | undefined {
    const { ranges, types, values } = this.#forms([Kind.Number], typed);
    if (!ranges || types || values || !this.#forms(JSON_KINDS).values) return undefined;
    const [candidates, mismatch] = [choose(typed), this.#unlisted([], typed)];
    return (value) =>
      ranges.some(([low, high]) => (value as number) >= low && (value as number) <= high)
        ? candidates
        : mismatch(value);
  }

  /** For a value that is not among those listed for its type. The forms of other types are told too. */
  #unlisted(listed: readonly unknown[], others?: readonly Branch[]): Selector<Branch> {
    const accepted = this.#forms(JSON_KINDS);
    const all = this.#listed(this.#all, JSON_KINDS);
    const isPlain = all !== undefined && !accepted.types?.includes("boolean");
    const more = isPlain ? undefined : { accepted };
    return unlisted(all ?? accepted.values ?? listed, others, undefined, more);
  }

  #wrongType(): Selector<Branch> {
    const listed = this.#listed(this.#all, JSON_KINDS);
    if (listed?.length === 0) return () => choose(this.#all);
    if (listed !== undefined) return this.#unlisted(listed);
    const { types = [] } = joinForms(
      this.#all.map((branch) => ({ types: this.#facts.types(branch) })),
    );
    const accepted = this.#forms(JSON_KINDS);
    const more = Object.keys(accepted).join() === "types" ? undefined : { accepted };
    return (value) => chooseNone(violation("type", Object.assign(wrongType(types, value), more)));
  }

  #forms(kinds: readonly Kind[], branches = this.#all): Forms {
    return joinForms(
      branches.flatMap((branch) => kinds.flatMap((kind) => this.#facts.forms(branch, kind))),
    );
  }

  /** Every value of these kinds that these branches take, if they all list them. */
  #listed(branches: readonly Branch[], kinds: readonly Kind[]): unknown[] | undefined {
    const values = new Set<unknown>();
    for (const branch of branches) {
      for (const kind of kinds) {
        const listed = this.#facts.listed(branch, kind);
        if (listed === undefined) return undefined;
        for (const value of listed) values.add(value);
      }
    }
    return [...values];
  }

  #byTags(typed: readonly Branch[]): Selector<Branch> {
    const tags = new Tags(typed, this.#facts.summary);
    return (object) => tags.candidates(object as JsonObject);
  }

  #byDiscriminator(typed: readonly Branch[]): Selector<Branch> | undefined {
    if (this.#discriminator === undefined) return undefined;
    const { member, branches } = this.#discriminator;
    const mismatch = unlisted([...branches.keys()], typed, member);
    const absence = untagged([...branches.keys()], typed, member);
    return (object) => {
      const value = getMember(object as JsonObject, member);
      if (value === undefined) return absence();
      const branch = this.#all[branches.get(value) ?? -1];
      return branch === undefined ? mismatch(value) : choose([branch], typed);
    };
  }
}

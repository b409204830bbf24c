import type { Forms } from "../../errors/issue.js";
import { wrongType } from "../../errors/params.js";
import { hasType, type JsonType, KINDS, Kind, kindOf } from "../../json/kinds.js";
import { getMember, type JsonObject } from "../../json/members.js";
import { listedValues, typesOf } from "../../plans/facts.js";
import { FAIL, type Plan } from "../../plans/plan.js";
import type { Planner } from "../../plans/planner.js";
import type { Schema } from "../../program/rule.js";
import { violation } from "../unit.js";
import { type Candidates, choose, chooseNone, unlisted, untagged } from "./candidates.js";
import { formsOfPlan, joinForms } from "./forms.js";
import { Tags } from "./tags.js";

/** Finds the candidates for any value of one type. */
type Selector = (value: unknown) => Candidates;

/** Integers have a selector of their own, after those of the kinds. */
const INTEGER = KINDS.length;
const JSON_KINDS = KINDS.slice(0, Kind.RareNumber);

/** Tells which branches of a union a value was meant for: first by its type, then by its tags. */
export class Branches {
  readonly #owner: Schema;
  readonly #all: readonly Schema[];
  readonly #planner: Planner;
  readonly #selectors: (Selector | undefined)[] = [];

  constructor(owner: Schema, schemas: readonly Schema[], planner: Planner) {
    this.#owner = owner;
    this.#all = schemas;
    this.#planner = planner;
  }

  candidates(value: unknown): Candidates {
    const kind = kindOf(value);
    const index = Number.isInteger(value) ? INTEGER : kind;
    this.#selectors[index] ??= this.#selectorFor(value, kind);
    return this.#selectors[index](value);
  }

  #selectorFor(example: unknown, kind: Kind): Selector {
    // `NaN` and the like have no type, yet pass a branch that asks for none.
    const typed = this.#all.filter((schema) =>
      kind < Kind.RareNumber
        ? hasType(example, this.#types(schema))
        : this.#plan(schema, kind) !== FAIL,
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
    let mismatch: Selector | undefined;
    return (value) => {
      if (values.has(value)) return candidates;
      mismatch ??= this.#unlisted(listed);
      return mismatch(value);
    };
  }

  /** Beside listed values, a range is one more choice: a number outside it is told them all. */
  #byRanges(typed: readonly Schema[]): Selector | undefined {
    const { ranges, types, values } = this.#forms([Kind.Number], typed);
    if (!ranges || types || values || !this.#forms(JSON_KINDS).values) return undefined;
    const [candidates, mismatch] = [choose(typed), this.#unlisted([], typed)];
    return (value) =>
      ranges.some(([low, high]) => (value as number) >= low && (value as number) <= high)
        ? candidates
        : mismatch(value);
  }

  /** For a value that is not among those listed for its type. The forms of other types are told too. */
  #unlisted(listed: readonly unknown[], others?: readonly Schema[]): Selector {
    const accepted = this.#forms(JSON_KINDS);
    const all = this.#listed(this.#all, JSON_KINDS);
    const isPlain = all !== undefined && !accepted.types?.includes("boolean");
    const more = isPlain ? undefined : { accepted };
    return unlisted(all ?? accepted.values ?? listed, others, undefined, more);
  }

  #wrongType(): Selector {
    const listed = this.#listed(this.#all, JSON_KINDS);
    if (listed?.length === 0) return () => choose(this.#all);
    if (listed !== undefined) return this.#unlisted(listed);
    const { types = [] } = joinForms(this.#all.map((schema) => ({ types: this.#types(schema) })));
    const accepted = this.#forms(JSON_KINDS);
    const more = Object.keys(accepted).join() === "types" ? undefined : { accepted };
    return (value) => chooseNone(violation("type", Object.assign(wrongType(types, value), more)));
  }

  #forms(kinds: readonly Kind[], branches = this.#all): Forms {
    return joinForms(
      branches.flatMap((schema) =>
        kinds.flatMap((kind) => formsOfPlan(this.#plan(schema, kind), kind)),
      ),
    );
  }

  #types(schema: Schema): JsonType[] {
    return typesOf(this.#planner.builder.slot(schema));
  }

  #plan(schema: Schema, kind: Kind): Plan {
    return this.#planner.schema(schema, kind, false);
  }

  /** Every value of these kinds that these branches take, if they all list them. */
  #listed(branches: readonly Schema[], kinds: readonly Kind[]): unknown[] | undefined {
    const values = new Set<unknown>();
    for (const schema of branches) {
      for (const kind of kinds) {
        const listed = listedValues(this.#plan(schema, kind), kind);
        if (listed === undefined) return undefined;
        for (const value of listed) values.add(value);
      }
    }
    return [...values];
  }

  #byTags(typed: readonly Schema[]): Selector {
    const tags = new Tags(typed, (schema) => this.#plan(schema, Kind.Object));
    return (object) => tags.candidates(object as JsonObject);
  }

  #byDiscriminator(typed: readonly Schema[]): Selector | undefined {
    if (this.#owner.discriminator === undefined) return undefined;
    const { member, branches } = this.#owner.discriminator;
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

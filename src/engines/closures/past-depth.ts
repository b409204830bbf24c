// The engines test an object's members, and a schema's keywords, in whatever order is quickest. In
// data that is both invalid and too deep, that order would decide between `false` and a
// `LimitError`. So a run that meets the limit is repeated here, where a failure always wins.

import { isTooDeep, tooDeep } from "../../json/limits.js";
import { hasMember, type JsonObject, memberNames } from "../../json/members.js";
import type { Builder } from "../../plans/builder.js";
import { onlyAsksPresence } from "../../plans/facts.js";
import { ANYTHING, type Items, type Members, type Plan, type Slot } from "../../plans/plan.js";
import { schemasForMember } from "../../program/subschemas.js";
import type { Check, Run } from "../run.js";
import { Closures } from "./closures.js";
import { passes } from "./walks.js";

/** These neither look at the depth nor remember anything, so they are spared a frame of the stack. */
const MERE_LOGIC: readonly Plan["kind"][] = ["any", "one", "not", "conditional", "switch", "apply"];

/** Closures for one run. A check's answer counts only if `#undecided` did not grow meanwhile. */
export class PastDepth extends Closures {
  #undecided = 0;

  /** @throws {LimitError} if the verdict depends on what lies past the limit. */
  static verdict(
    builder: Builder,
    slot: Slot,
    value: unknown,
    depthLeft: number,
    run: Run,
  ): boolean {
    const closures = new PastDepth(builder, true);
    const valid = closures.slot(slot)(value, depthLeft, run);
    return closures.#undecided === 0 ? valid : tooDeep();
  }

  protected override build(plan: Plan): Check {
    if (plan.kind === "all") {
      return (value, depthLeft, run) =>
        this.#every(plan.plans, run, (part) => this.check(part)(value, depthLeft, run));
    }
    if (plan.kind === "items") return this.#items(plan);
    if (plan.kind === "members" && !onlyAsksPresence(plan)) return this.#members(plan);
    const check = super.build(plan);
    return MERE_LOGIC.includes(plan.kind) ? check : this.#bounded(check);
  }

  /** False as soon as one part fails for certain, whatever those before it left undecided. */
  #every<Part>(
    parts: readonly Part[],
    run: Run,
    test: (part: Part, index: number) => boolean,
  ): boolean {
    const atStart = this.#undecided;
    const { impurities } = run;
    for (let index = 0; index < parts.length; index++) {
      const before = this.#undecided;
      const earlierImpurities = run.impurities - impurities;
      if (test(parts[index] as Part, index) || this.#undecided > before) continue;
      this.#undecided = atStart;
      // The earlier parts have no bearing on this verdict, so they must not keep it from being remembered.
      run.impurities -= earlierImpurities;
      return false;
    }
    return true;
  }

  /** Turns the limit into an undecided answer. A value that had one keeps it, so cycles end soon. */
  #bounded(check: Check): Check {
    const known = new Set<unknown>();
    return (value, depthLeft, run) => {
      const before = this.#undecided;
      let valid = false;
      try {
        if (known.has(value)) this.#undecided++;
        else valid = check(value, depthLeft, run);
      } catch (error) {
        if (!isTooDeep(error)) throw error;
        this.#undecided++;
      }
      if (this.#undecided === before) return valid;
      known.add(value);
      run.impurities++;
      return false;
    };
  }

  #part(slot: Slot, value: unknown, key: string | number, depthLeft: number, run: Run): boolean {
    run.step(depthLeft, key);
    return slot === ANYTHING || passes(this.table(slot), value, depthLeft - 1, run);
  }

  #items({ prefix, rest }: Items): Check {
    return this.#bounded((array: readonly unknown[], depthLeft, run) => {
      if (depthLeft <= 0) tooDeep();
      return this.#every(array, run, (item, index) =>
        this.#part(prefix[index] ?? rest, item, index, depthLeft, run),
      );
    });
  }

  #members(plan: Members): Check {
    const { named, required } = plan;
    // The slot of a named member already includes the patterns that match it.
    const slotsOf = (name: string): Slot[] =>
      named.has(name) ? [named.get(name) as Slot] : schemasForMember(plan, name);
    return this.#bounded((object: JsonObject, depthLeft, run) => {
      if (depthLeft <= 0) tooDeep();
      if (![...required].every((name) => hasMember(object, name))) return false;
      const parts = memberNames(object).flatMap((name) =>
        slotsOf(name).map((slot) => ({ name, slot })),
      );
      return this.#every(parts, run, ({ name, slot }) =>
        this.#part(slot, object[name], name, depthLeft, run),
      );
    });
  }
}

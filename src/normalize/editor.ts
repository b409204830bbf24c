// At one place in the data, edits come in this order: all that applies for certain; then conditions
// and unions, which see those edits; then stripping.
//
// Each level of recursive data has several of these methods on the stack. They count their loops,
// since `for…of` makes a frame much larger, and data at the depth limit must fit.

import { mayLoseDigits } from "#long-numbers";
import { type Memo, Run, type Scope } from "../engines/run.js";
import { deepCopy } from "../json/copy.js";
import { withPart, writeBack } from "../json/editing.js";
import { equal } from "../json/equality.js";
import { LimitError, tooDeep } from "../json/limits.js";
import { isObject, type JsonObject, memberNames } from "../json/members.js";
import { parseJson } from "../json/parse.js";
import { type Key, valueAt } from "../json/pointer.js";
import { Attempts, type Circumstances } from "./attempts.js";
import { consequenceOf, editUnion } from "./branches.js";
import { readLoosely, readText, wantedContainer } from "./coerce.js";
import { type Editing, Losses } from "./losses.js";
import type { Choice, EditPlan, EditPlanner, Part, Remainder } from "./plan.js";
import { unevaluatedParts } from "./unevaluated.js";

/** One edit can change which branch applies, so choices are made again until nothing changes. */
export const MOST_ROUNDS = 8;

const ORDINARY: Circumstances = { inside: 0n, isWrapped: false, wantsAll: false, open: [] };

/** Applies plans to one piece of data. */
export class Editor implements Editing {
  /** How many values were changed or removed. Defaults do not count. */
  repairs = 0;
  defaultsLeft: number;
  /** Generated code may leave here an object that has the edited data's verdict, and gets it sooner. */
  twin: object | undefined = undefined;
  readonly #planner: EditPlanner;
  readonly #context: unknown;
  #state: Run | undefined;
  #now = ORDINARY;
  /** While a default is probed, the bits of those that were met inside themselves. */
  #repeated: bigint | undefined;
  /** The bit of the default that each filled-in container came from. */
  #origins: Map<unknown, bigint> | undefined;
  /** The arrays that coercion made. A later round must not wrap their items again. */
  #wrappers: Set<unknown> | undefined;
  #attempts: Attempts | undefined;
  #scopeMemos: Map<string, Memo | undefined> | undefined;
  #losses: Losses | undefined;

  constructor(planner: EditPlanner, maxDefaults: number, context: unknown) {
    this.#planner = planner;
    this.defaultsLeft = maxDefaults;
    this.#context = context;
  }

  get #run(): Run {
    this.#state ??= new Run(this.#planner.backend.maxDepth, this.#context);
    return this.#state;
  }

  get losses(): Losses {
    this.#losses ??= new Losses(this);
    return this.#losses;
  }

  passes({ roots }: EditPlan, value: unknown, depthLeft: number): boolean {
    for (const { schema, scope } of roots)
      if (!this.#planner.backend.passes(schema, value, depthLeft, this.runIn(scope))) return false;
    return true;
  }

  runIn(scope: Scope | undefined): Run {
    const run = this.#run;
    if (run.scope === scope) return run;
    // What was remembered holds only for the scope that it was found in.
    this.#scopeMemos = (this.#scopeMemos ?? new Map()).set(String(run.scope), run.memo);
    return Object.assign(run, { scope, memo: this.#scopeMemos.get(String(scope)) });
  }

  attempt(plan: EditPlan | undefined, value: unknown, depthLeft: number): unknown {
    const now = this.#now;
    if (plan === undefined || now.open.includes(plan)) return value;
    if (!plan.isCostly) return this.edit(plan, value, depthLeft, false);
    this.#attempts ??= new Attempts();
    const known = this.#attempts.find(plan, value, now);
    if (known !== undefined) return known.edited;
    const edited = this.edit(plan, value, depthLeft, false);
    this.#attempts.keep(plan, value, now, edited);
    return edited;
  }

  attemptPart(plan: EditPlan, part: unknown, depthLeft: number): unknown {
    const outer = this.#now;
    this.#now = { ...ORDINARY, inside: outer.inside };
    const edited = this.attempt(plan, part, depthLeft);
    this.#now = outer;
    return edited;
  }

  /** The edited value. Unless `inPlace`, each container that changes is a copy. */
  edit(plan: EditPlan, given: unknown, depthLeft: number, inPlace: boolean): unknown {
    if (plan.isIdle) return given;
    const { coerce } = this.#planner.edits;
    const arrays = coerce === "loose" && !(this.#now.isWrapped && plan.isCostly);
    const value =
      typeof coerce === "string"
        ? readLoosely(given, plan.types, arrays, this.#planner.readers)
        : given;
    if (typeof coerce !== "string" && typeof value !== "object")
      return coerce && typeof value === "string" ? this.#readText(plan, value, depthLeft) : value;
    const isMade = value !== given || (!this.#now.isWrapped && this.#wrappers?.has(value));
    if (isMade && Array.isArray(value)) return this.#wrapped(plan, value, depthLeft);
    return plan.isCertain
      ? this.#certain(plan, value, depthLeft, inPlace, true)
      : this.#whole(plan, value, depthLeft, inPlace);
  }

  #readText(plan: EditPlan, text: string, depthLeft: number): unknown {
    // A schema that names no type wants no other: bad text must not pass as a number, or in a list.
    if (plan.takesAnyType) return text;
    return readText(
      text,
      plan.possibleTypes,
      this.#planner.readers,
      (value) => this.passes(plan, value, depthLeft),
      () => this.#readContainer(plan, text, depthLeft),
    );
  }

  /** The array or object that the text holds as JSON; failing that, an array of the text alone. */
  #readContainer(plan: EditPlan, text: string, depthLeft: number): unknown {
    const parsed = wantedContainer(text, plan.possibleTypes);
    if (parsed === undefined) {
      const wraps = plan.possibleTypes.includes("array") && !this.#now.isWrapped;
      return wraps ? this.#wrapped(plan, [text], depthLeft) : undefined;
    }
    const exact = mayLoseDigits(text) ? parseJson(text) : parsed;
    const fits =
      this.#planner.edits.keepsDigits || exact === parsed || equal(parsed, exact, depthLeft);
    return fits ? this.attemptPart(plan, exact, depthLeft) : undefined;
  }

  #wrapped(plan: EditPlan, array: unknown, depthLeft: number): unknown {
    const outer = this.#now;
    this.#now = { ...outer, isWrapped: true };
    const edited = this.#whole(plan, array, depthLeft, false);
    this.#now = outer;
    this.#wrappers = (this.#wrappers ?? new Set()).add(edited);
    return edited;
  }

  #whole(plan: EditPlan, value: unknown, depthLeft: number, inPlace: boolean): unknown {
    const outer = this.#now;
    let current = this.#certain(plan, value, depthLeft, false, false);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = current;
      const wantsAll =
        outer.wantsAll || (plan.remainders.length > 0 && !this.passes(plan, current, depthLeft));
      this.#now = { ...outer, wantsAll, open: outer.open.concat(plan) };
      for (let index = 0; index < plan.choices.length; index++) {
        const choice = plan.choices[index] as Choice;
        if (choice.plans.every(({ isIdle }) => isIdle)) continue;
        current =
          choice.kind === "any" || choice.kind === "one"
            ? editUnion(choice, current, depthLeft, wantsAll, this)
            : this.attempt(consequenceOf(choice, current, depthLeft, this), current, depthLeft);
      }
      // What is unevaluated is known only once the choices have settled.
      const isSettled = current === before;
      for (let index = 0; isSettled && index < plan.remainders.length; index++)
        current = this.#remainder(plan.remainders[index] as Remainder, current, depthLeft);
      this.#now = outer;
      current =
        current === before
          ? this.#stripped(plan, current)
          : this.#certain(plan, current, depthLeft, false, true);
      if (current === before) break;
    }
    if (current !== value) this.repairs++;
    if (!inPlace || current === value) return current;
    this.forget();
    return writeBack(value, current);
  }

  /** What is remembered about a value does not hold once that is changed. */
  forget(): void {
    this.#attempts = undefined;
    this.#losses = undefined;
    this.#scopeMemos = undefined;
    this.#run.memo = undefined;
  }

  #certain(
    plan: EditPlan,
    value: unknown,
    depthLeft: number,
    inPlace: boolean,
    strips: boolean,
  ): unknown {
    if (typeof value !== "object") return value;
    if (depthLeft < 0) tooDeep();
    if (Array.isArray(value))
      return plan.items.length === 0 ? value : this.#items(plan, value, depthLeft, inPlace);
    return plan.members.length > 0 && isEditable(value)
      ? this.#members(plan, value, depthLeft, inPlace, strips)
      : value;
  }

  #items({ prefix }: EditPlan, array: unknown[], depthLeft: number, inPlace: boolean): unknown {
    const shared = inPlace ? undefined : array;
    const last = prefix.length - 1;
    let result = array;
    for (let index = 0; index < array.length || index < last; index++) {
      const item = array[index];
      const part = prefix[Math.min(index, last)] as Part;
      const edited = this.#part(part, item, index, depthLeft, inPlace);
      if (!Object.is(edited, item)) result = withPart(result, shared, index, edited);
      // A default cannot follow an item that is missing.
      else if (index >= array.length) break;
    }
    return result;
  }

  #members(
    plan: EditPlan,
    object: JsonObject,
    depthLeft: number,
    inPlace: boolean,
    strips: boolean,
  ): unknown {
    const shared = inPlace ? undefined : object;
    const { active } = plan;
    let result = plan.editsOthers ? this.#others(plan, object, depthLeft, inPlace, strips) : object;
    for (let index = 0; index < active.length; index++) {
      const { name, part } = active[index] as (typeof active)[number];
      let member = object[name];
      if (member !== undefined && !Object.hasOwn(object, name)) member = undefined;
      const edited = this.#part(part, member, name, depthLeft, inPlace);
      if (!Object.is(edited, member)) result = withPart(result, shared, name, edited);
    }
    return result;
  }

  /** The object without the members that are refused, and with the edits of those that have no name. */
  #others(
    plan: EditPlan,
    object: JsonObject,
    depthLeft: number,
    inPlace: boolean,
    strips: boolean,
  ): JsonObject {
    const names = Object.keys(object);
    let result = object;
    for (let index = 0; index < names.length; index++) {
      const name = names[index] as string;
      const part = plan.member(name);
      if (part.isRefused ? !strips : plan.named.has(name)) continue;
      const member = object[name];
      const edited = part.isRefused
        ? undefined
        : this.#part(part, member, name, depthLeft, inPlace);
      if (Object.is(edited, member)) continue;
      this.repairs++;
      result = withPart(result, inPlace ? undefined : object, name, edited);
    }
    return result;
  }

  #stripped(plan: EditPlan, value: unknown): unknown {
    if (!plan.editsOthers || !isObject(value)) return value;
    const refused = memberNames(value).filter((name) => plan.member(name).isRefused);
    return refused.reduce((result, name) => withPart(result, value, name, undefined), value);
  }

  /** The member or item with its edits, or its default if it is missing. */
  #part(part: Part, given: unknown, key: Key, depthLeft: number, inPlace: boolean): unknown {
    const { plan, fallback } = part;
    const outer = this.#now;
    let value = given;
    if (value === undefined) {
      if (fallback === undefined) return undefined;
      if (part.bit !== 0n && (outer.inside & part.bit) !== 0n) {
        if (this.#repeated !== undefined) this.#repeated |= part.bit;
        return undefined;
      }
      if (--this.defaultsLeft < 0) tooManyDefaults();
      value = deepCopy(fallback);
      if (part.bit !== 0n) this.#origins = (this.#origins ?? new Map()).set(value, part.bit);
    }
    if (plan.isIdle) return value;
    const { backend } = this.#planner;
    if (backend.tracksPath) this.#run.step(depthLeft, key);
    const mayBeDone =
      typeof value === "object" && !plan.fills && !backend.isDeepIn(plan, depthLeft);
    if (mayBeDone && this.passes(plan, value, depthLeft - 1)) return value;

    // Other plans will edit a filled-in default as data, so they must know which default it came from.
    const origin = given === undefined ? part.bit : (this.#origins?.get(given) ?? 0n);
    if (outer !== ORDINARY || origin !== 0n || part.mayRecur) {
      const inside = outer.inside | origin | (this.#isEndless(part) ? part.bit : 0n);
      const { isWrapped } = outer;
      this.#now = inside === 0n && !isWrapped ? ORDINARY : { ...ORDINARY, inside, isWrapped };
    }
    let edited = value;
    if (inPlace) edited = this.edit(plan, value, depthLeft - 1, true);
    // Edits that undo each other never settle, and each level of the data would multiply their rounds.
    else if (this.#attempts?.revisionsOf(value) !== MOST_ROUNDS) {
      edited = this.attempt(plan, value, depthLeft - 1);
      if (plan.isCostly) this.#attempts?.noteRevision(value, edited);
    }
    this.#now = outer;
    if (origin !== 0n) this.#origins?.set(edited, origin);
    if (edited !== value && !plan.fills) this.repairs++;
    return edited;
  }

  /** Whether filling in a default would come to that same default again. Such a one is filled only outermost. */
  #isEndless(part: Part): boolean {
    if (!part.mayRecur || this.#repeated !== undefined) return part.mayRecur;
    if (part.isEndless === undefined) {
      const probe = new Editor(this.#planner, this.defaultsLeft, this.#context);
      probe.#repeated = 0n;
      probe.#part(part, undefined, "", this.#planner.backend.maxDepth, false);
      part.isEndless = (probe.#repeated & part.bit) !== 0n;
    }
    return part.isEndless;
  }

  #remainder(remainder: Remainder, value: unknown, depthLeft: number): unknown {
    const { rest, strips } = remainder;
    const { keys, branches } = unevaluatedParts(remainder, value, depthLeft, this);
    const others = {
      plan: rest,
      isRefused: false,
      isDeclared: true,
      fallback: undefined,
      bit: 0n,
      mayRecur: false,
    };
    let result = value;
    for (const key of keys) {
      const part = valueAt(value, [key]);
      const isDropped = strips && !this.losses.isBadData(branches, key, part, depthLeft);
      const edited = isDropped ? undefined : this.#part(others, part, key, depthLeft, false);
      if (!Object.is(edited, part)) result = withPart(result, value, key, edited);
    }
    return result;
  }
}

export function tooManyDefaults(): never {
  throw new LimitError("maxOutputSize", "the schema has too many defaults");
}

/** A typed array has no members, and cannot be given any. */
function isEditable(value: unknown): value is JsonObject {
  return isObject(value) && !ArrayBuffer.isView(value);
}

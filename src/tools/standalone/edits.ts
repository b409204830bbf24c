// Writes a normaliser's plans as functions that call `standalone/edits.ts`, or says why it cannot.

import type { Backend } from "../../engines/backend.js";
import { type JsCode, join, js, type Module } from "../../engines/generated/module.js";
import { SchemaError } from "../../errors/schema-error.js";
import { getOrAdd } from "../../json/collections.js";
import { readingOf } from "../../normalize/coerce.js";
import { MOST_ROUNDS } from "../../normalize/editor.js";
import { type Choice, type EditPlan, EditPlanner, type Part } from "../../normalize/plan.js";
import { describesMembers } from "../../normalize/undeclared.js";
import { leadsTo, reachable } from "../../program/graph.js";
import { locationOf } from "../../program/place.js";
import type { Schema } from "../../program/rule.js";
import * as runtime from "../../runtime.js";
import { call, source } from "./calls.js";
import type { EditOptions } from "./options.js";

/** Plans can multiply, where `allOf` joins recursive schemas. */
const MOST_PLANS = 20_000;

const [VALUE, IS_WRAPPED] = [source(js`v`), source(js`d`)];
const DROP = source(js`()=>{}`);

/** In the source, `v` is the value, and `d` whether coercion has put it in an array. */
export class EditsWriter {
  readonly #module: Module;
  readonly #options: EditOptions;
  readonly #planner: EditPlanner;
  readonly #verdictOf: (schemas: readonly Schema[]) => JsCode;
  readonly #names = new Map<EditPlan, JsCode>();
  #plans = 0;

  /** @param verdictOf Gives the source of a function that says whether a value passes all these schemas. */
  constructor(
    module: Module,
    options: EditOptions,
    backend: Backend,
    root: Schema,
    verdictOf: (schemas: readonly Schema[]) => JsCode,
  ) {
    const { defaults = false, coerce = false, strip = false, numbers } = options;
    this.#module = module;
    this.#options = options;
    this.#verdictOf = verdictOf;
    this.#planner = new EditPlanner(backend, {
      ...readingOf(coerce, numbers === "exact"),
      defaults,
      strip,
      isRecursive: root.isCostly,
    });
    this.#nameOf(this.#planner.plan([this.#planner.enter(root, undefined)]));
  }

  /** Writes all the plans, and returns the source of a `Normalizing`. */
  write(): JsCode {
    const module = this.#module;
    for (const [plan, name] of this.#names) module.define(name, this.#body(plan));
    const [root] = this.#names.values();
    const edits = call(
      module,
      runtime.normalizing,
      source(root as JsCode),
      this.#options.inPlace || undefined,
    );
    return this.#options.coerce === "form"
      ? call(module, runtime.readingForms, source(edits), this.#planner.backend.maxDepth)
      : edits;
  }

  #nameOf(plan: EditPlan): JsCode {
    return getOrAdd(this.#names, plan, () => this.#module.newName());
  }

  #refuse(plan: EditPlan, what: string): never {
    const reason = `a standalone module cannot hold ${what}; change the schema there, leave out the option that asks for the edit, or use validator.normalizer`;
    throw new SchemaError(
      "not-expressible",
      plan.roots[0] ? locationOf(plan.roots[0].schema.place) : "",
      reason,
    );
  }

  #coerces(plan: EditPlan): boolean {
    const { coerce } = this.#planner.edits;
    if (coerce === true)
      return !plan.takesAnyType && plan.possibleTypes.some((type) => type !== "string");
    const all = coerce
      ? reachable([plan], ({ choices }) => choices.flatMap(({ plans }) => plans))
      : [];
    return all.some(({ types }) => types.flat().some((type) => type !== "object"));
  }

  #dropsUndeclared(plan: EditPlan): boolean {
    return this.#options.strip === "undeclared" && describesMembers(plan) && !plan.other.isDeclared;
  }

  #partsOf(plan: EditPlan): Part[] {
    return [...plan.named.values(), plan.other, ...plan.prefix];
  }

  /** The plans for the members that match a pattern, and for the parts that are unevaluated. */
  #variablePlans(plan: EditPlan): EditPlan[] {
    const matching = plan.members.flatMap(([{ patterns }, { scope }]) =>
      patterns.flatMap(([, schema]) =>
        schema ? this.#planner.plan([this.#planner.enter(schema, scope)]) : [],
      ),
    );
    return [...matching, ...plan.remainders.map(({ rest }) => rest)];
  }

  readonly #changes = (plan: EditPlan): boolean => this.#coerces(plan) || this.#changesParts(plan);

  /** Whether it can change anything inside an array or object. */
  readonly #changesParts: (plan: EditPlan) => boolean = leadsTo(
    (plan: EditPlan) => {
      if (++this.#plans > MOST_PLANS) this.#refuse(plan, "so many combinations of edits");
      const parts = this.#partsOf(plan);
      return (
        this.#dropsUndeclared(plan) ||
        plan.remainders.some(({ strips }) => strips) ||
        parts.some(({ isRefused, fallback }) => isRefused || fallback !== undefined) ||
        [...parts.map((part) => part.plan), ...this.#variablePlans(plan)].some((each) =>
          this.#coerces(each),
        )
      );
    },
    (plan) =>
      [
        ...this.#partsOf(plan).map((part) => part.plan),
        ...this.#variablePlans(plan),
        ...plan.choices.flatMap(({ plans }) => plans),
        // These make no edits, but their members count as declared.
        ...(this.#options.strip === "undeclared" ? [...plan.conditions, ...plan.contained] : []),
      ].filter(({ isIdle }) => !isIdle),
  );

  /** Exact coercion reads text by all that applies to it, and so needs no choice for that. */
  #hasEdits({ plans }: Choice): boolean {
    const isLoose = typeof this.#planner.edits.coerce === "string";
    return plans.some(isLoose ? this.#changes : this.#changesParts);
  }

  #check(plan: EditPlan): void {
    const hasPatterns = plan.members.some(([{ patterns }]) => patterns.length > 0);
    const { other } = plan;
    if (
      plan.choices.some(
        (choice) => (choice.kind === "any" || choice.kind === "one") && this.#hasEdits(choice),
      )
    )
      this.#refuse(plan, "edits inside the branches of anyOf or oneOf");
    if (
      plan.remainders.some(({ strips }) => strips) ||
      this.#variablePlans(plan).some(this.#changes) ||
      (hasPatterns && (other.isRefused || this.#dropsUndeclared(plan) || this.#changes(other.plan)))
    )
      this.#refuse(
        plan,
        "edits that depend on patternProperties, unevaluatedProperties or unevaluatedItems",
      );
    if (this.#partsOf(plan).some(({ mayRecur }) => mayRecur))
      this.#refuse(plan, "a default that may contain itself");
    const mayDeclare = plan.choices.length + plan.remainders.length + plan.marking.length > 0;
    if (this.#options.strip === "undeclared" && mayDeclare && this.#changesParts(plan))
      this.#refuse(plan, 'strip: "undeclared" where the data decides which schemas apply');
    if (
      plan.choices.some((choice) => this.#hasEdits(choice)) &&
      plan.schemas.some(({ schema, scope }) => scope || schema.height === Infinity)
    )
      this.#refuse(plan, "edits under a condition, beside a dynamic or circular reference");
  }

  #body(plan: EditPlan): JsCode {
    if (!this.#changes(plan)) return js`return v;`;
    this.#check(plan);
    const choices = plan.choices
      .filter((choice) => this.#hasEdits(choice))
      .map((choice) => this.#choice(choice));
    if (choices.length === 0)
      return js`${this.#coercion(plan)}${this.#certain(plan, true)}return v;`;
    // The members that a condition reads are stripped only after it has read them.
    const round = source(js`v=>{${join(choices)}${this.#certain(plan, true)}return v;}`);
    return js`${this.#coercion(plan)}${this.#certain(plan, false)}return ${call(this.#module, runtime.editInRounds, VALUE, MOST_ROUNDS, round)};`;
  }

  #coercion(plan: EditPlan): JsCode {
    const module = this.#module;
    const { coerce, numbers } = this.#options;
    const isExact = this.#planner.edits.coerce === true;
    if (!this.#coerces(plan)) return isExact ? js`if(typeof v!=="object")return v;` : js``;
    const readers = source(
      module.constant(
        call(module, runtime.coercionReaders, coerce, numbers === "exact" || undefined),
      ),
    );
    if (!isExact) {
      const arrays = coerce === "loose" && (!plan.isCostly || source(js`!d`));
      return js`const given=v;v=${call(module, runtime.coerceLoosely, VALUE, plan.types, arrays, readers)};d||=v!==given&&Array.isArray(v);`;
    }
    const types = plan.possibleTypes;
    const passes = types.length > 1 ? source(this.#passes(plan)) : undefined;
    const numbersIn = numbers === "exact" ? source(module.use(runtime.inExactNumbers)) : undefined;
    const read = call(
      module,
      runtime.coerceText,
      VALUE,
      IS_WRAPPED,
      types,
      readers,
      source(this.#nameOf(plan)),
      passes,
      numbersIn,
    );
    return js`if(typeof v!=="object")return typeof v==="string"?${read}:v;`;
  }

  #passes(plan: EditPlan): JsCode {
    return this.#verdictOf(plan.roots.map(({ schema }) => schema));
  }

  #choice(choice: Choice): JsCode {
    const [first, second] = choice.plans.map((plan) => js`${this.#nameOf(plan)}(v,d)`) as [
      JsCode,
      JsCode,
    ];
    if (choice.kind === "conditional")
      return js`v=(${this.#passes(choice.condition)})(v)?${first}:${second};`;
    const name = choice.kind === "dependent" && choice.name;
    return js`if(typeof v==="object"&&v&&!Array.isArray(v)&&${call(this.#module, runtime.hasMember, VALUE, name)})v=${first};`;
  }

  #certain(plan: EditPlan, strips: boolean): JsCode {
    const module = this.#module;
    const part = (each: Part): unknown =>
      each.isRefused ? (strips ? DROP : null) : this.#part(each);
    const drops = strips && this.#dropsUndeclared(plan);
    const other = drops ? DROP : part(plan.other);
    const kept =
      drops && !plan.other.isRefused ? [...plan.mentioned].map((name) => [name, null]) : [];
    const named = [...kept, ...[...plan.named].map(([name, each]) => [name, part(each)])].filter(
      ([, edit]) => edit || other,
    );
    const items = plan.prefix.map((each) => this.#part(each));
    return join([
      other || named.length > 0
        ? js`v=${call(module, runtime.editMembers, VALUE, IS_WRAPPED, Object.fromEntries(named), other ?? undefined)};`
        : js``,
      items.some(Boolean)
        ? js`v=${call(module, runtime.editItems, VALUE, IS_WRAPPED, items)};`
        : js``,
    ]);
  }

  /** The source of a part's edit, with its default; `null` if it has neither. */
  #part({ plan, fallback }: Part): unknown {
    const hasEdits = this.#changes(plan);
    if (fallback === undefined) return hasEdits ? source(this.#nameOf(plan)) : null;
    const value = this.#module.literal(fallback);
    return source(js`(v=${value},d)=>${hasEdits ? js`${this.#nameOf(plan)}(v,d)` : js`v`}`);
  }
}

import { KINDS, Kind } from "../../json/kinds.js";
import type { Builder } from "../../plans/builder.js";
import { onlyAsksPresence } from "../../plans/facts.js";
import { conjuncts, PASS, type Plan, partsOf, type Slot } from "../../plans/plan.js";
import { type Combination, combinationOf } from "../combination.js";
import type { Check } from "../run.js";
import { assertionCode } from "./assertions.js";
import { armsOf, kindCode, kindCodeBefore } from "./kinds.js";
import { type JsCode, join, js, type Module } from "./module.js";
import * as runtime from "./runtime.js";
import { type CheckWriter, itemsCode, membersCode, namesCode, switchCode } from "./walks.js";

/** A plan up to this size is written where it is used; a larger one gets a function. */
const SMALL = 6;
/** Functions are written depth first, so that equal ones can be shared; past this, from a queue. */
const DEEPEST = 40;
const V = js`v`;
const D = js`d`;

/** The function of a slot or plan, if that is in another module; and whether it needs a `Run`. */
export type Link = (subject: Slot | Plan) => { check: Check; usesRun: boolean } | undefined;

/** Writes plans as JavaScript: one small function for each, so that V8 optimises them all. */
export class Generator implements CheckWriter {
  readonly module: Module;
  readonly tracksPath: boolean;
  /** The function of each slot and plan that has one. */
  readonly functions = new Map<Slot | Plan, JsCode>();
  /** Whether the code needs a `Run`. */
  usesRun: boolean;
  /** False where it is known that no schema leads as deep as the limit. */
  mayBeDeep = true;
  /** Leaves out the code that keeps a loop quick on maps and on objects with many names. */
  isCompact = false;
  shapesOf: CheckWriter["shapesOf"] = () => [];
  readonly #builder: Builder;
  readonly #link: Link | undefined;
  readonly #byBody = new Map<JsCode, JsCode>();
  /** The functions being written, and whether something has already called each by its name. */
  readonly #open = new Map<Slot | Plan, boolean>();
  readonly #queue: (() => void)[] = [];

  constructor(builder: Builder, module: Module, tracksPath: boolean, link?: Link) {
    this.#link = link;
    this.module = module;
    this.tracksPath = tracksPath;
    this.#builder = builder;
    this.usesRun = tracksPath;
  }

  /**
   * Writes all that `root` needs, and returns the source of a function from data to a verdict.
   *
   * @param recover Gets what a check throws, and the data.
   */
  entry(
    root: Slot | Plan,
    maxDepth: number,
    recover: (error: unknown, data: unknown) => boolean = runtime.rethrow,
  ): JsCode {
    const check = this.functionOf(root);
    for (const write of this.#queue) write();
    this.#queue.length = 0;
    const run = this.usesRun ? js`new ${this.module.use(runtime.Run)}(${maxDepth})` : js`undefined`;
    const verdict = js`return ${check}(data,${maxDepth},${run});`;
    if (!this.mayBeDeep) return js`function is(data){${verdict}}`;
    return js`function is(data){try{${verdict}}catch(error){return ${this.module.use(recover)}(error,data);}}`;
  }

  functionOf(subject: Slot | Plan): JsCode {
    const known = this.functions.get(subject);
    if (known !== undefined) {
      if (this.#open.has(subject)) this.#open.set(subject, true);
      return known;
    }
    const linked = this.#link?.(subject);
    if (linked !== undefined) {
      this.usesRun ||= linked.usesRun;
      return this.module.use(linked.check);
    }
    const write = (): JsCode => (isSlot(subject) ? this.#slotBody(subject) : this.#body(subject));
    const name = this.module.newName();
    this.functions.set(subject, name);
    if (this.#open.size >= DEEPEST) {
      this.#queue.push(() => this.module.define(name, write()));
      return name;
    }
    this.#open.set(subject, false);
    const body = write();
    const twin = this.#open.get(subject) ? undefined : this.#byBody.get(body);
    this.#open.delete(subject);
    if (twin === undefined) this.module.define(name, body);
    this.#byBody.set(body, twin ?? name);
    this.functions.set(subject, twin ?? name);
    return twin ?? name;
  }

  apply(slot: Slot, value: JsCode, depthLeft: JsCode): JsCode {
    const arms = armsOf(slot);
    if (!arms.every(([kind, plan]) => kind >= Kind.RareNumber || isInline(plan)))
      return js`${this.functionOf(slot)}(${value},${depthLeft},r)`;
    const options = arms.map(([kind, plan]) => {
      const test = kindCodeBefore(plan, kind, value, this.module);
      if (plan === PASS) return test;
      // Rare kinds are checked out of line, which keeps hot functions small enough to be inlined.
      const rest =
        kind >= Kind.RareNumber
          ? js`${this.functionOf(plan)}(${value},${depthLeft},r)`
          : this.expression(plan, value, depthLeft);
      return js`${test}&&${rest}`;
    });
    return arms.length === KINDS.length && arms.every(([, plan]) => plan === PASS)
      ? js`true`
      : js`(${options.length === 0 ? js`false` : join(options, js`||`)})`;
  }

  /** Always safe to follow `!`. */
  expression(plan: Plan, value = V, depthLeft = D): JsCode {
    const combination = this.#combination(plan);
    if (combination !== undefined)
      return js`${this.#combine(plan, combination)}(${value},${depthLeft},r)`;
    if (plan.kind === "members" && onlyAsksPresence(plan)) {
      const has = this.module.use(runtime.hasMember);
      const tests = [...plan.required].map((name) => {
        const key = this.module.literal(name);
        return js`${value}[${key}]!==undefined&&${has}(${value},${key})`;
      });
      return js`(${join(tests, js`&&`)})`;
    }
    const inline = plan.size <= SMALL ? this.#logic(plan, value, depthLeft) : undefined;
    return inline ?? js`${this.functionOf(plan)}(${value},${depthLeft},r)`;
  }

  /** The expression for a plan that needs no statements. */
  #logic(plan: Plan, value: JsCode, depthLeft: JsCode): JsCode | undefined {
    const parts = (): JsCode[] =>
      partsOf(plan).map((part) => this.expression(part, value, depthLeft));
    switch (plan.kind) {
      case "pass":
        return js`true`;
      case "fail":
        return js`false`;
      case "assert":
        return js`(${assertionCode(plan.assertion, plan.of, value, depthLeft, this.module)})`;
      case "all":
        return js`(${join(parts(), js`&&`)})`;
      case "any":
        return js`(${join(parts(), js`||`)})`;
      case "one":
        return stopsEarly(plan) ? undefined : js`(${join(parts(), js`+`)}===1)`;
      case "not":
        return js`!${join(parts())}`;
      case "conditional": {
        const [condition, whenTrue, whenFalse] = parts() as [JsCode, JsCode, JsCode];
        return js`(${condition}?${whenTrue}:${whenFalse})`;
      }
      case "apply":
        return js`${this.functionOf(plan.slot)}(${value},${depthLeft},r)`;
      default:
        return undefined;
    }
  }

  #body(plan: Plan): JsCode {
    const statements = conjuncts(plan).map((part) => {
      if (part.kind === "members" && !onlyAsksPresence(part))
        return js`{${membersCode(part, this)}}`;
      if (part.kind === "names") return namesCode(part.slot, this);
      if (part.kind === "pass") return js``;
      if (part.kind === "items") return itemsCode(part, this);
      if (part.kind === "switch") return js`{${switchCode(part, this)}}`;
      if (part === plan && stopsEarly(plan)) {
        const counts = partsOf(plan).map(
          (branch) => js`if(${this.expression(branch)}&&n++)return false;`,
        );
        return js`let n=0;${join(counts)}if(n===0)return false;`;
      }
      const own =
        part === plan && this.#combination(part) === undefined
          ? this.#logic(part, V, D)
          : undefined;
      return js`if(!${own ?? this.expression(part)})return false;`;
    });
    return js`${join(statements)}return true;`;
  }

  #slotBody(slot: Slot): JsCode {
    const arms = armsOf(slot).map(
      ([kind, plan]) => js`if(${kindCode(kind, V, this.module)}){${this.#body(plan)}}`,
    );
    return js`${join(arms)}return false;`;
  }

  #combination(plan: Plan): Combination | undefined {
    // `literal` calls a function to get its source, so each pattern is written as the linker has it.
    return combinationOf(plan, this.#builder, (pattern) => () => this.module.pattern(pattern));
  }

  #combine(plan: Plan, { combinator, options, plans }: Combination): JsCode {
    const { module } = this;
    this.usesRun = true;
    const settings =
      plan.kind === "custom"
        ? module.use(options, "a custom keyword, or asserted content")
        : module.literal(options);
    const checks = plans.map((part) => this.functionOf(part.kind === "apply" ? part.slot : part));
    return module.constant(js`${module.use(combinator)}(${settings},[${join(checks, js`,`)}])`);
  }
}

export function isSlot(subject: Slot | Plan): subject is Slot {
  return Object.hasOwn(subject, "schemas");
}

/** Whether a `one` plan should stop at its second match, since a later branch may walk the data. */
function stopsEarly(plan: Plan): boolean {
  return plan.kind === "one" && !plan.marks && !plan.plans.slice(2).every(isScalarTest);
}

function isScalarTest(plan: Plan): boolean {
  return plan.kind === "assert" && plan.of <= Kind.String;
}

/** Whether a plan is a short expression with no walk in it. */
function isInline(plan: Plan): boolean {
  if (plan.size > SMALL || stopsEarly(plan)) return false;
  if (plan.kind === "pass" || plan.kind === "fail" || plan.kind === "assert") return true;
  return (
    ["all", "any", "one", "not", "conditional"].includes(plan.kind) && partsOf(plan).every(isInline)
  );
}

// Edits in place as JavaScript source, for the plans that need no choice: those are what a request
// usually meets. Any other plan, and any rare value, is handed to the editor.
// Package users reach this file as `#edits`; browsers and workers get `absent.ts` in its place.

import { evaluate } from "../engines/generated/index.js";
import { kindCode } from "../engines/generated/kinds.js";
import { type JsCode, join, js, type Module } from "../engines/generated/module.js";
import { deepCopy } from "../json/copy.js";
import { type JsonType, Kind } from "../json/kinds.js";
import { tooDeep } from "../json/limits.js";
import { canGrow } from "./defaults.js";
import { type Editor, tooManyDefaults } from "./editor.js";
import type { EditPlan, EditPlanner, Edits, Part } from "./plan.js";

export type Edit = (value: unknown, depthLeft: number, editor: Editor) => unknown;

/** Plans are made on demand and can multiply, so past this many the editor takes the rest. */
const MOST_FUNCTIONS = 500;
const MOST_NAMES = 200;
const FEW_NAMES = 32;
const ABOUT_MEMBERS = ["type", "members", "required", "all", "reference"];
const X = js`x`;
const GENERATED = new WeakMap<EditPlan, Edit>();

function isSimple(plan: EditPlan): boolean {
  return (
    plan.isCertain &&
    plan.named.size <= MOST_NAMES &&
    !plan.named.has("__proto__") &&
    plan.members.every(([{ patterns }]) => patterns.length === 0) &&
    [...plan.named.values(), ...plan.prefix].every(({ mayRecur }) => !mayRecur)
  );
}

/**
 * Whether an object that was stripped gets the same verdict as a literal with its named members.
 * Listing the names of a hash table, as the verdict must, takes longer than all the edits.
 */
function canHaveTwin({ other, named, active, schemas, planner }: EditPlan): boolean {
  const asksOnlyForMembers = schemas.every(({ schema }) =>
    schema.steps.every(({ rule }) => ABOUT_MEMBERS.includes(rule.kind)),
  );
  const hasOnlyActive = other.isRefused && active.length === named.size;
  return (
    planner.edits.strip === true && asksOnlyForMembers && hasOnlyActive && named.size <= FEW_NAMES
  );
}

/** In the source, `v` is a container, `x` one of its parts, `d` the depth left and `r` the editor. */
class EditWriter {
  readonly #module: Module;
  readonly #coerce: Edits["coerce"];
  readonly #planner: EditPlanner;
  readonly names = new Map<EditPlan, JsCode>();

  constructor(module: Module, planner: EditPlanner) {
    this.#module = module;
    this.#planner = planner;
    this.#coerce = planner.edits.coerce;
  }

  /** Writes all that `root` needs, and returns the source of a list of the functions in `names`. */
  write(root: EditPlan): JsCode {
    this.names.set(root, this.#module.newName());
    for (const [plan, name] of this.names) {
      const body = isSimple(plan)
        ? this.#body(plan)
        : js`return ${this.#byEditor(plan, js`v`, js`d`)};`;
      this.#module.define(name, body);
    }
    return js`[${join([...this.names.values()], js`,`)}]`;
  }

  #byEditor(plan: EditPlan, value: JsCode, depthLeft: JsCode): JsCode {
    return js`r.edit(${this.#module.use(plan)},${value},${depthLeft},true)`;
  }

  #call(plan: EditPlan, value: JsCode, depthLeft: JsCode): JsCode {
    // A shared plan gets a module of its own, which must hold on to nothing of one validator.
    const linked = plan.planner === this.#planner ? GENERATED.get(plan) : generateEdit(plan);
    if (linked !== undefined) return js`${this.#module.use(linked)}(${value},${depthLeft},r)`;
    if (!this.names.has(plan)) {
      if (this.names.size >= MOST_FUNCTIONS || !isSimple(plan))
        return this.#byEditor(plan, value, depthLeft);
      this.names.set(plan, this.#module.newName());
    }
    return js`${this.names.get(plan) as JsCode}(${value},${depthLeft},r)`;
  }

  #body(plan: EditPlan): JsCode {
    const module = this.#module;
    const takes = (type: JsonType): boolean => plan.types.every((types) => types.includes(type));
    const enter = js`if(d<0)${module.use(tooDeep)}();let x,y,hasDeleted,unlisted=0;`;
    const arms: JsCode[] = [];
    if (takes("array")) arms.push(js`if(Array.isArray(v)){${enter}${this.#items(plan)}return v;}`);
    if (takes("object")) {
      const test = kindCode(Kind.Object, js`v`, module);
      arms.push(js`if(${test}&&!ArrayBuffer.isView(v)){${enter}${this.#members(plan)}return v;}`);
    }
    return js`${join(arms)}return ${this.#byEditor(plan, js`v`, js`d`)};`;
  }

  #items(plan: EditPlan): JsCode {
    const last = plan.prefix.length - 1;
    const steps = plan.prefix.map((part, index) => {
      if (index < last)
        return js`if(v.length>=${index}){x=v[${index}];${this.#part(part, js`${index}`)}}`;
      return part.plan.isIdle
        ? js``
        : js`for(let i=${last};i<v.length;i++){x=v[i];${this.#part(part, js`i`)}}`;
    });
    return join(steps);
  }

  #members(plan: EditPlan): JsCode {
    const module = this.#module;
    const steps: JsCode[] = [];
    const other = plan.other;
    // A read by name also finds a member that is not enumerable, which a twin would turn into one that is.
    const hasTwin = canHaveTwin(plan);
    if (other.isRefused || !other.plan.isIdle) {
      const kept = [...plan.named].filter(([, { isRefused }]) => !isRefused);
      const skip = kept.map(([name]) => js`k===${module.literal(name)}||`);
      const owns = module.constant(js`Object.prototype.hasOwnProperty`);
      const action = other.isRefused
        ? js`if(v[k]!==undefined){hasDeleted=delete v[k];r.repairs++;}`
        : js`x=v[k];${this.#part(other, js`k`)}`;
      const count = hasTwin ? js`if(v[k]!==undefined)unlisted--;` : js``;
      const visit = js`if(${join(skip)}false){${count}}else{${action}}`;
      steps.push(js`for(const k in v)if(${owns}.call(v,k)){${visit}}`);
    }
    // The members are read first, since deleting one may turn the object into a slow hash table.
    const reads = plan.active.map(({ name, part }, index) => {
      const key = module.literal(name);
      // Asking whether a member is own is slow, and needless unless the prototype has that name.
      // Right after a read, V8 knows the object's shape, and so answers that at compile time.
      const inherited = js`x!==undefined&&(y=Object.getPrototypeOf(v))!==null&&${key} in y&&!Object.hasOwn(v,${key})`;
      steps.push(js`x=m${index};${this.#part(part, key)}m${index}=x;`);
      const count = hasTwin ? js`if(m${index}!==undefined)unlisted++;` : js``;
      return js`x=v[${key}];let m${index}=${inherited}?undefined:x;${count}`;
    });
    if (hasTwin) {
      const members = plan.active.map(({ name }, index) => js`${module.literal(name)}:m${index}`);
      const isRoot = js`d===${plan.planner.backend.maxDepth}`;
      steps.push(js`if(hasDeleted&&unlisted===0&&${isRoot})r.twin={${join(members, js`,`)}};`);
    }
    return join([...reads, ...steps]);
  }

  /** Statements that give `v[key]`, which is in `x`, its default and its edits. */
  #part({ plan, fallback }: Part, key: JsCode): JsCode {
    const module = this.#module;
    let fill = js``;
    if (fallback !== undefined) {
      const value = canGrow(fallback)
        ? js`${module.use(deepCopy)}(${module.use(fallback)})`
        : module.literal(fallback);
      fill = js`if(x===undefined){if(--r.defaultsLeft<0)${module.use(tooManyDefaults)}();x=v[${key}]=${value};}`;
    }
    if (plan.isIdle) return fill;
    const readings = this.#readingsOfText(plan).map((each) => js`(y=${each})===undefined`);
    const general = js`y=${this.#call(plan, X, js`d-1`)};`;
    const edit =
      readings.length === 0
        ? general
        : js`if(typeof x!=="string"||${join(readings, js`&&`)})${general}`;
    const store = js`if(!Object.is(y,x)){x=v[${key}]=y;r.repairs++;}`;
    return js`${fill}if(${this.#mayChange(plan)}){${edit}${store}}`;
  }

  /** A quick test that is false for the usual scalars that the plan leaves alone. */
  #mayChange({ types, choices }: EditPlan): JsCode {
    if (!this.#coerce) return js`typeof x==="object"`;
    const [first = []] = choices.length === 0 ? types : [];
    const tests = first
      .filter((type) => types.every((others) => others.includes(type)))
      // Exact coercion may still find a better reading for text that is allowed but not valid.
      .filter((type) => type !== "string" || this.#coerce !== true || first.length === 1)
      .flatMap((type) => SCALAR_TESTS[type] ?? []);
    return js`x!==undefined${join(tests.map((test) => js`&&!(${test})`))}`;
  }

  /** Source for what the text in `x` may stand for, where the first that is defined is the answer. */
  #readingsOfText(plan: EditPlan): JsCode[] {
    const coerce = this.#coerce;
    const [types = [], ...others] = coerce === true ? [plan.possibleTypes] : plan.types;
    // Exact coercion chooses between types by which reading is valid.
    const hasChoice = plan.choices.length > 0 || (coerce === true && types.length > 1);
    if (!coerce || hasChoice || others.length > 0 || types.includes("string")) return [];
    // The editor keeps a recursive schema from wrapping the item again.
    if (types.includes("array") && (coerce !== "loose" || plan.isCostly)) return [];
    return types.flatMap((type) => {
      if (type === "array") return this.#call(plan, js`[x]`, js`d-1`);
      const read = this.#planner.readers[type];
      return read ? js`${this.#module.use(read)}(x)` : [];
    });
  }
}

const SCALAR_TESTS: Partial<Record<JsonType, JsCode>> = {
  null: js`x===null`,
  boolean: js`typeof x==="boolean"`,
  integer: js`Number.isInteger(x)`,
  number: js`typeof x==="number"`,
  string: js`typeof x==="string"`,
};

/** `undefined` where the host refuses to run generated code. */
export function generateEdit(root: EditPlan): Edit | undefined {
  if (!GENERATED.has(root)) {
    let writer!: EditWriter;
    const edits = evaluate<Edit[]>((module) => {
      writer = new EditWriter(module, root.planner);
      return writer.write(root);
    });
    if (edits === undefined) return undefined;
    for (const [index, plan] of [...writer.names.keys()].entries())
      GENERATED.set(plan, edits[index] as Edit);
  }
  return GENERATED.get(root);
}

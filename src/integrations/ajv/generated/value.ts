import { type JsCode, js, type Module } from "../../../engines/generated/module.js";
import { type Key, pointerStep } from "../../../json/pointer.js";
import { assign } from "../members.js";
import { LocatedData } from "../walk.js";

/** How a part is found in the value around it. The last three hold the key in a variable. */
export type PartKey =
  | { readonly kind: "fixed"; readonly key: Key }
  | { readonly kind: "item" | "member" | "name"; readonly variable: JsCode };

/**
 * A value in generated code: the variable that holds it, and source for where it is in the data.
 * A `LocatedData` is made only where a closure or another function needs one.
 */
export class ValueInCode {
  readonly value: JsCode;
  readonly #module: Module;
  /** `undefined` for the value that the function was given, which is located by `l`. */
  readonly #within: { readonly parent: ValueInCode; readonly part: PartKey } | undefined;

  constructor(module: Module, value: JsCode, within?: { parent: ValueInCode; part: PartKey }) {
    this.value = value;
    this.#module = module;
    this.#within = within;
  }

  get isOutermost(): boolean {
    return this.#within === undefined;
  }

  get located(): JsCode {
    if (this.#within === undefined) return js`l`;
    const { parent, part } = this.#within;
    const isNamed = this.#module.literal(part.kind === "fixed" && typeof part.key === "string");
    return js`new ${this.#module.use(LocatedData)}(${this.value},${parent.located},${this.key},${isNamed})`;
  }

  /** The array or object that holds the value. */
  get holder(): JsCode {
    return this.#within?.parent.value ?? js`w.holderOf(l)`;
  }

  get key(): JsCode {
    const part = this.#within?.part;
    if (part === undefined) return js`w.keyOf(l)`;
    if (part.kind === "fixed") return this.#module.literal(part.key);
    return part.kind === "name" ? js`undefined` : part.variable;
  }

  /** The value, or the key, that is some levels further up, as `$data` reads it. */
  ancestor(levels: number, wanted: "value" | "key"): JsCode {
    if (this.#within === undefined)
      return js`l${"?.parent".repeat(levels) as JsCode}?.${wanted as JsCode}`;
    return levels === 0 ? this[wanted] : this.#within.parent.ancestor(levels - 1, wanted);
  }

  /** The JSON Pointer to the value, and then `rest`. Fixed steps are joined as it is written. */
  pointer(rest = ""): JsCode {
    const end = rest === "" ? js`` : js`+${this.#module.literal(rest)}`;
    if (this.#within === undefined) return js`w.instancePath(l)${end}`;
    const { parent, part } = this.#within;
    switch (part.kind) {
      case "fixed":
        return parent.pointer(pointerStep(part.key) + rest);
      case "item":
        return js`${parent.pointer("/")}+${part.variable}${end}`;
      case "member":
        return js`${parent.pointer()}+${this.#module.use(pointerStep)}(${part.variable})${end}`;
      case "name":
        return parent.pointer(rest);
    }
  }

  /** Statements that do as `Walk.replace`. */
  replace(value: JsCode): JsCode {
    if (this.#within === undefined) return js`w.replace(l,${value});${this.value}=l.value;`;
    const { parent, part } = this.#within;
    return js`${this.value}=${value};${parent.set(part, this.value)}${this.noteChange()}`;
  }

  /** A statement that assigns a part. The code is not in strict mode, so a frozen value stays as it is. */
  set(part: PartKey, value: JsCode): JsCode {
    if (part.kind === "name") return js``;
    const key = part.kind === "fixed" ? this.#module.literal(part.key) : part.variable;
    const mayBePrototype = part.kind === "fixed" ? part.key === "__proto__" : part.kind !== "item";
    return mayBePrototype
      ? js`${this.#module.use(assign)}(${this.value},${key},${value});`
      : js`${this.value}[${key}]=${value};`;
  }

  noteChange(): JsCode {
    return js`if(w.repeats!==undefined)w.noteChange(${this.located});`;
  }
}

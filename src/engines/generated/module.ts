import { getOrAdd } from "../../json/collections.js";
import { ExactNumber } from "../../json/exact-number.js";
import { escapeControls } from "../../json/strings.js";
import type { Pattern } from "../../patterns/pattern.js";
import * as runtime from "./runtime.js";

/** JavaScript source. The only way from a schema's text to this type is `Module.literal`. */
export type JsCode = string & { readonly code: unique symbol };

/** Joins pieces of source. A plain string is refused by the type checker, so none goes in unescaped. */
export function js(template: TemplateStringsArray, ...parts: (JsCode | number)[]): JsCode {
  let code = template[0] as string;
  for (let index = 0; index < parts.length; index++)
    code += `${parts[index]}${template[index + 1]}`;
  return code as JsCode;
}

export function join(parts: readonly JsCode[], separator: JsCode = js``): JsCode {
  return parts.join(separator) as JsCode;
}

/** How generated code reaches what cannot be written as source. */
interface Linker {
  /** The names by which values can be imported, if there are more than those of `runtime.ts`. */
  readonly names?: ReadonlyMap<unknown, JsCode>;
  /** Source for a value that lives outside, such as a user's function. */
  external(value: unknown, description: string): JsCode;
  pattern(pattern: Pattern, module: Module): JsCode;
}

/** Where each function's state starts: by this many calls, V8 has optimised it. */
const WARM_UP = 20_000;

export function namesOfExports(exports: object): Map<unknown, JsCode> {
  return new Map(Object.entries(exports).map(([name, value]) => [value, name as JsCode]));
}

const RUNTIME_NAMES = namesOfExports(runtime);

/** The top level of the generated source: its imports, constants and functions. */
export class Module {
  readonly imports = new Set<JsCode>();
  /** Stands for a counter of the function being written. `literal` never lets this character by. */
  readonly state = js`\0`;
  readonly #linker: Linker;
  readonly #constants = new Map<JsCode, JsCode>();
  readonly #definitions = new Map<JsCode, JsCode>();
  #names = 0;

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  get source(): JsCode {
    return join([...this.definitions.values()], js`\n`);
  }

  /** The source that defines each name. A constant comes after those that it needs. */
  get definitions(): ReadonlyMap<JsCode, JsCode> {
    return this.#definitions;
  }

  /** The one place where schema text becomes source. */
  literal(value: unknown): JsCode {
    if (typeof value === "string") return escapeControls(JSON.stringify(value)) as JsCode;
    if (typeof value === "bigint") return `${value}n` as JsCode;
    if (value instanceof ExactNumber)
      return js`new ${this.use(ExactNumber)}(${this.literal(value.text)})`;
    if (Array.isArray(value))
      return js`[${join(
        value.map((item) => this.literal(item)),
        js`,`,
      )}]`;
    if (typeof value === "function") return value();
    if (Object.is(value, -0)) return js`-0`;
    if (typeof value !== "object" || value === null) return String(value) as JsCode;
    // A plain `"__proto__":` would set the prototype. Any computed key makes the literal slow to build.
    const members = Object.entries(value).map(([name, part]) => {
      const key = name === "__proto__" ? js`["__proto__"]` : this.literal(name);
      return js`${key}:${this.literal(part)}`;
    });
    return js`{${join(members, js`,`)}}`;
  }

  /** A name for a function: an import if the runtime has it, and otherwise up to the linker. */
  use(value: unknown, description = "a function"): JsCode {
    const name = (this.#linker.names ?? RUNTIME_NAMES).get(value);
    if (name === undefined) return this.constant(this.#linker.external(value, description));
    this.imports.add(name);
    return name;
  }

  pattern(pattern: Pattern): JsCode {
    return this.constant(this.#linker.pattern(pattern, this));
  }

  constant(value: JsCode): JsCode {
    return getOrAdd(this.#constants, value, () =>
      this.declare(js`c${this.#constants.size}`, value),
    );
  }

  /** A bundler may drop the constant if nothing uses it. */
  declare(name: JsCode, value: JsCode): JsCode {
    const mark = /^(?:new )?\w+\(/.test(value) ? js`/*@__PURE__*/` : js``;
    this.#definitions.set(name, js`const ${name}=${mark}${value};`);
    return name;
  }

  newName(): JsCode {
    return js`f${this.#names++}`;
  }

  /** Every function is a `Check`: of the value `v`, with the depth left `d`, in the run `r`. */
  define(name: JsCode, body: JsCode): void {
    const state = js`${name}_`;
    const counter = body.includes(this.state) ? js`var ${state}=${WARM_UP};` : js``;
    this.#definitions.set(
      name,
      js`${counter}function ${name}(v,d,r){${body.replaceAll(this.state, state) as JsCode}}`,
    );
  }
}

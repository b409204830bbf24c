import { evaluate } from "#generator";
import { type JsCode, js, type Module } from "../../../engines/generated/module.js";
import { getOrAdd } from "../../../json/collections.js";
import type { InstanceOptions } from "../types/options.js";
import type { WalkCheck, WalkMode } from "../walk.js";
import { type SchemaStep, Site, type WalkFunction } from "./site.js";
import { ValueInCode } from "./value.js";

/** How many subschemas one function holds. V8 is slow to optimise a large one, or never does. */
const MOST_SCHEMAS = 80;
/** One that has no subschemas of its own is hardly longer than a call. */
const MOST_WITH_LEAVES = 300;

/** Holds a function that is generated when it is first called, so that only what data reaches is written. */
interface LazyFunction {
  check: WalkCheck;
}

/** The generated functions of one builder's schemas. Validators that share a schema share these. */
export class WalkFunctions {
  readonly #options: InstanceOptions;
  /** By the schema, then by the mode. */
  readonly #known = new WeakMap<SchemaStep, Map<string, LazyFunction>>();

  constructor(options: InstanceOptions) {
    this.#options = options;
  }

  /** The check of a schema at the root of a walk; `undefined` where the host allows no generated code. */
  forRoot(schema: SchemaStep): WalkCheck | undefined {
    const allErrors = Boolean(this.#options.allErrors);
    const mode = { isTrial: false, isSilent: false, allErrors, pathStart: "#" };
    return this.#generate(schema, mode, false);
  }

  #lazy(schema: SchemaStep, mode: WalkMode, hasMarks: boolean): LazyFunction {
    const key = [mode.isTrial, mode.isSilent, mode.allErrors, hasMarks, mode.pathStart].join();
    const byMode = getOrAdd(this.#known, schema, () => new Map<string, LazyFunction>());
    return getOrAdd(byMode, key, () => {
      const lazy: LazyFunction = {
        check: (located, walk) => {
          // Only generated code calls this, so the host allows it.
          lazy.check = this.#generate(schema, mode, hasMarks) as WalkCheck;
          return lazy.check(located, walk);
        },
      };
      return lazy;
    });
  }

  #generate(schema: SchemaStep, mode: WalkMode, hasMarks: boolean): WalkCheck | undefined {
    const write = (module: Module): JsCode => {
      const site = new Site(this.#newFunction(module), {
        place: new ValueInCode(module, js`v`),
        mode,
        fail: mode.allErrors ? js`valid=false;` : js`return false;`,
        marks: hasMarks ? { variable: js`m`, sureNames: new Set() } : undefined,
      });
      const [start, end] = hasMarks ? [js`let m=l.marks;`, js`l.marks=m;`] : [js``, js``];
      return js`function walk(l,w){let v=l.value,valid=true;${start}${site.write(schema)}${end}return valid;}`;
    };
    // Ajv's code is not in strict mode, and so puts up with frozen data.
    return evaluate<WalkCheck>(write, { isStrict: false });
  }

  #newFunction(module: Module): WalkFunction {
    let [variables, schemas] = [0, 0];
    return {
      module,
      options: this.#options,
      newVariable: () => js`x${variables++}`,
      makesRoomFor: ({ children }) =>
        ++schemas <= (children.length === 0 ? MOST_WITH_LEAVES : MOST_SCHEMAS),
      functionOf: (...which) => js`${module.use(this.#lazy(...which))}.check`,
    };
  }
}

// A hot validator's walk is written as JavaScript. Each function is a `WalkCheck`, of the located
// value `l` and the walk `w`. So generated code can leave any keyword to its closure.

import { type JsCode, join, js, type Module } from "../../../engines/generated/module.js";
import type { EvaluatedParts } from "../marks.js";
import { isReadAsIs, memberOf } from "../members.js";
import type { InstanceOptions } from "../types/options.js";
import type { ErrorOrigin, WalkCheck, WalkMode } from "../walk.js";
import { type PartKey, ValueInCode } from "./value.js";

/** A keyword or a schema, as a walk applies it. */
export interface WalkStep<Value = unknown> {
  readonly check: WalkCheck<Value>;
  /** Statements that do just as `check` does. Without this, generated code calls `check`. */
  readonly write?: ((at: Site) => JsCode) | undefined;
}

/** A schema's step, and the steps of the schemas that it holds or refers to. */
export interface SchemaStep extends WalkStep {
  readonly children: readonly unknown[];
}

/** The function that is being written. */
export interface WalkFunction {
  readonly module: Module;
  readonly options: InstanceOptions;
  newVariable(): JsCode;
  /** Whether a subschema is written in place. If not, it gets a function of its own. */
  makesRoomFor(schema: SchemaStep): boolean;
  /** Source for the function of a schema. */
  functionOf(schema: SchemaStep, mode: WalkMode, hasMarks: boolean): JsCode;
}

/** The variable with a value's `EvaluatedMarks`, and the names that are marked on every way to this point. */
interface MarksInCode {
  readonly variable: JsCode;
  readonly sureNames: Set<string>;
}

interface SiteState {
  readonly place: ValueInCode;
  /** It is known when the code is written, so the walk is told it only before a closure runs. */
  readonly mode: WalkMode;
  /** The statement that follows a reported failure. Without `allErrors`, it leaves the schema. */
  readonly fail: JsCode;
  readonly marks: MarksInCode | undefined;
}

/** A member of an error's `params` that only the running code knows. */
export class Computed {
  constructor(readonly code: JsCode) {}
}

/** A point in the function that is being written: which value is checked there, and how. */
export class Site implements SiteState {
  readonly place: ValueInCode;
  readonly mode: WalkMode;
  readonly fail: JsCode;
  readonly marks: MarksInCode | undefined;
  readonly #function: WalkFunction;

  constructor(within: WalkFunction, { place, mode, fail, marks }: SiteState) {
    this.#function = within;
    this.place = place;
    this.mode = mode;
    this.fail = fail;
    this.marks = marks;
  }

  get value(): JsCode {
    return this.place.value;
  }

  get module(): Module {
    return this.#function.module;
  }

  get instancePath(): JsCode {
    const { place } = this;
    return this.#function.options.jsPropertySyntax
      ? js`w.instancePath(${place.located})`
      : place.pointer();
  }

  with(changes: Partial<SiteState>): Site {
    return new Site(this.#function, { ...this, ...changes });
  }

  /** The site inside a block that may be skipped. */
  branch(): Site {
    const { marks } = this;
    return marks ? this.with({ marks: { ...marks, sureNames: new Set(marks.sureNames) } }) : this;
  }

  newVariable(): JsCode {
    return this.#function.newVariable();
  }

  /** Source for any value: the very same one, if it is an object or a function. */
  constant(value: unknown): JsCode {
    const isPlain = ["string", "boolean", "undefined"].includes(typeof value) || value === null;
    const isLiteral = isPlain || (typeof value === "number" && !Object.is(value, -0));
    return isLiteral ? js`(${this.module.literal(value)})` : this.module.use(value);
  }

  /** An expression that does as `memberOf`. */
  member(name: string): JsCode {
    const read = js`${this.value}[${this.module.literal(name)}]`;
    if (isReadAsIs(name, this.#function.options)) return read;
    return js`(${this.#owns(this.module.literal(name))}?${read}:undefined)`;
  }

  /** An expression that does as `memberOf`, for the key of a `for…in`. */
  listedMember(name: JsCode): JsCode {
    const inherited = js`${this.constant(memberOf)}(${this.value},${name},w.options)`;
    return js`(${this.#owns(name)}?${this.value}[${name}]:${inherited})`;
  }

  #owns(name: JsCode): JsCode {
    return js`${this.module.constant(js`Object.prototype.hasOwnProperty`)}.call(${this.value},${name})`;
  }

  /** The site of a member, an item or a name, which the variable `value` holds. */
  part(part: PartKey, value: JsCode): Site {
    const place = new ValueInCode(this.module, value, { parent: this.place, part });
    return this.with({ place, marks: undefined });
  }

  write(step: WalkStep<never>): JsCode {
    return step.write ? step.write(this) : this.run(step.check);
  }

  apply(schema: SchemaStep): JsCode {
    if (this.#function.makesRoomFor(schema)) return js`{${this.write(schema)}}`;
    return this.#call(this.functionOf(schema, this.mode));
  }

  functionOf(schema: SchemaStep, mode: WalkMode): JsCode {
    return this.#function.functionOf(schema, mode, this.marks !== undefined);
  }

  /** Leaves the value to a closure. */
  run(check: WalkCheck<never>): JsCode {
    return js`{w.enter(${this.constant(this.mode)});${this.#call(this.constant(check))}}`;
  }

  #call(check: JsCode): JsCode {
    const [located, valid] = [this.newVariable(), this.newVariable()];
    const marks = this.marks ? js`${this.marks.variable}=${located}.marks;` : js``;
    const call = js`const ${valid}=${check}(${located},w);${this.value}=${located}.value;${marks}`;
    return js`{${this.locate(located)}${call}if(!${valid}){${this.fail}}}`;
  }

  /** Declares a variable with the value's `LocatedData`. */
  locate(variable: JsCode): JsCode {
    const marks = this.marks?.variable ?? js`undefined`;
    const needsMarks = this.marks !== undefined || this.place.isOutermost;
    return js`const ${variable}=${this.place.located};${needsMarks ? js`${variable}.marks=${marks};` : js``}`;
  }

  /** As `Walk.marking`. It declares the variable `valid`, and goes on after a failure. */
  marking(schema: SchemaStep, valid: JsCode, changes?: Partial<WalkMode>): JsCode {
    const mode = { ...this.mode, ...changes };
    const fail = mode.allErrors ? js`${valid}=false;` : js`${valid}=false;break ${valid};`;
    const code = js`let ${valid}=true;${valid}:${this.branch().with({ mode, fail }).apply(schema)}`;
    if (this.marks === undefined) return code;
    const [{ variable }, before] = [this.marks, this.newVariable()];
    return js`const ${before}=${variable};${code}if(!${valid})${variable}=${before};`;
  }

  /** As `Walk.attempt`. */
  attempt(schema: SchemaStep, valid: JsCode): JsCode {
    return this.marking(schema, valid, { isTrial: true });
  }

  /** As `Walk.test`. */
  test(schema: SchemaStep, valid: JsCode): JsCode {
    return this.marking(schema, valid, { isTrial: true, isSilent: true, allErrors: false });
  }

  /** As `LocatedData.mark`. */
  mark(parts: EvaluatedParts): JsCode {
    if (this.marks === undefined) return js``;
    const { variable, sureNames } = this.marks;
    for (const name of parts instanceof Set ? parts : []) sureNames.add(name);
    return js`${variable}=${variable}.with(${this.constant(parts)});`;
  }

  /** A block that does as `Walk.fail`, and then as `fail` says. */
  error(origin: ErrorOrigin, params: object, message: string): JsCode {
    const { isTrial, isSilent, allErrors, pathStart } = this.mode;
    const end = isTrial || allErrors ? this.fail : js`w.hasEnded=true;${this.fail}`;
    if (isSilent) return js`{${end}}`;
    const members = Object.entries(params).map(
      ([name, value]) =>
        js`${this.module.literal(name)}:${value instanceof Computed ? value.code : this.constant(value)}`,
    );
    const parts = [
      this.constant(origin),
      this.value,
      this.instancePath,
      this.constant(`${pathStart}${origin.path}/${origin.keyword}`),
      js`{${join(members, js`,`)}}`,
      this.constant(message),
    ];
    return js`{w.report(${join(parts, js`,`)});${end}}`;
  }
}

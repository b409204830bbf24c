// The keywords that users define by `validate` or `compile`.

import { type JsCode, join, js } from "../../../engines/generated/module.js";
import { CHANGE_ELSEWHERE } from "../awaiting.js";
import { isValidationError, refuse } from "../errors.js";
import type { Site, WalkStep } from "../generated/site.js";
import type { KeywordUse } from "../keyword-use.js";
import { Effect } from "../node.js";
import type { ErrorObject } from "../types/errors.js";
import type { AddedKeywordDefinition, DataValidationCxt, SchemaObjCxt } from "../types/keywords.js";
import type { Untyped } from "../types/schemas.js";
import type { LocatedData, Walk, WalkCheck } from "../walk.js";
import { customFailure } from "./custom-error.js";
import { withValue } from "./keyword.js";

export function byFunction(
  use: KeywordUse,
  definition: AddedKeywordDefinition,
  context: SchemaObjCxt,
): WalkStep {
  const { keyword, host, schema } = use;
  const isCompiled = definition.compile !== undefined && use.fromData === undefined;
  const run = isCompiled
    ? definition.compile?.call(host.self, use.value, schema, context)
    : definition.validate;
  if (typeof run !== "function") throw new Error(`keyword "${keyword}" failed to compile`);
  // It may count its calls, read the data around it, or rely on the checks before it.
  use.addEffect(Effect.Ordered | Effect.Calls);
  if (definition.async) use.expectAsync("keyword");
  if (definition.async && definition.modifying)
    refuse(`the keyword "${keyword}", which is both "async" and "modifying"`, CHANGE_ELSEWHERE);
  const called = new KeywordFunction(use, definition, run, !isCompiled);
  const build = (value: unknown): WalkStep =>
    definition.async ? called.awaitedWith(value) : called.with(value);
  return withValue(use, definition.schemaType, build, definition.validateSchema);
}

/** A user's function, at one use of its keyword. */
class KeywordFunction {
  readonly #use: KeywordUse;
  readonly #definition: AddedKeywordDefinition;
  readonly #run: Untyped;
  readonly #takesValue: boolean;
  readonly #hasErrors: boolean;
  readonly #fail: ReturnType<typeof customFailure>;

  constructor(
    use: KeywordUse,
    definition: AddedKeywordDefinition,
    run: unknown,
    isValidate: boolean,
  ) {
    this.#use = use;
    this.#definition = definition;
    this.#run = run;
    this.#takesValue = isValidate && definition.schema !== false;
    this.#hasErrors = definition.errors !== false;
    this.#fail = customFailure(use, definition.error);
  }

  /** The step for one value of the keyword. */
  with(value: unknown): WalkStep {
    const { modifying, valid } = this.#definition;
    const report: WalkCheck = (located, walk) =>
      this.#report(this.#run.errors, located, walk, value);
    return {
      check: (located, walk) => {
        if (this.#hasErrors) this.#run.errors = null;
        const verdict = this.#call(value, located.value, walk.contextOf(located), walk);
        if (modifying) readAgain(located, walk);
        return Boolean(valid ?? verdict) || report(located, walk);
      },
      write: (at) => {
        const verdict = at.newVariable();
        const reset = this.#hasErrors ? js`${at.constant(this.#run)}.errors=null;` : js``;
        const call = js`${reset}const ${verdict}=${this.#writeCall(at, value)};`;
        const passes = valid === undefined ? verdict : at.constant(valid);
        return js`${call}${modifying ? at.run(readAgain) : js``}if(!${passes})${at.run(report)}`;
      },
    };
  }

  /** The same, for a function that is async. */
  awaitedWith(value: unknown): WalkStep {
    const { valid } = this.#definition;
    const check: WalkCheck = (located, walk) => {
      const [data, context] = [located.value, walk.contextOf(located)];
      const answer = walk.answer(this.#use, located, async () => {
        try {
          const verdict = await this.#call(value, data, context, walk);
          return valid ?? Boolean(verdict);
        } catch (error) {
          if (!this.#hasErrors || !isValidationError(error)) throw error;
          return valid || (error.errors as ErrorObject[]) || false;
        }
      });
      if (answer === true) return true;
      // Each walk gets copies, since reporting an error changes it.
      const errors = Array.isArray(answer) && answer.map((error) => ({ ...error }));
      return this.#report(errors, located, walk, value);
    };
    return { check };
  }

  #call(value: unknown, data: unknown, context: DataValidationCxt, walk: Walk): unknown {
    const { options, host, schema } = this.#use;
    const receiver = options.passContext ? walk.receiver : host.self;
    return this.#takesValue
      ? this.#run.call(receiver, value, data, schema, context)
      : this.#run.call(receiver, data, context);
  }

  #writeCall(at: Site, value: unknown): JsCode {
    const { options, host, schema } = this.#use;
    const { holder, key } = at.place;
    const receiver = options.passContext ? js`w.receiver` : at.constant(host.self);
    const given = this.#takesValue
      ? [at.constant(value), at.value, at.constant(schema)]
      : [at.value];
    const context = js`{instancePath:${at.instancePath},parentData:${holder},parentDataProperty:${key},rootData:w.rootData,dynamicAnchors:{}}`;
    return js`${at.constant(this.#run)}.call(${join([receiver, ...given, context], js`,`)})`;
  }

  /** Completes the errors that the function has left, or else reports the keyword's own. */
  #report(errors: unknown, located: LocatedData, walk: Walk, value: unknown): false {
    if (!this.#hasErrors || !Array.isArray(errors) || errors.length === 0)
      return this.#fail(located, walk, value);
    const use = this.#use;
    for (const error of walk.isSilent ? [] : errors) {
      error.instancePath ??= walk.instancePath(located);
      error.schemaPath = walk.schemaPath(use);
      if (walk.options.verbose) Object.assign(error, { schema: use.value, data: located.value });
      walk.errors.push(error);
    }
    return false;
  }
}

/** After a keyword that modifies, the value is what its holder has now. */
function readAgain(located: LocatedData, walk: Walk): true {
  const [given, holder, key] = [located.value, walk.holderOf(located), walk.keyOf(located)];
  if (holder && key !== undefined) located.value = (holder as Untyped)[key];
  if (located.value !== given || typeof given === "object") walk.repeats?.noteChange(undefined);
  return true;
}

// The keywords that users add.
import { parsePointer } from "../../../json/pointer.js";
import { Code } from "../code.js";
import { errorsText, isValidationError, refuse } from "../errors.js";
import { type KeywordUse, TRIED } from "../keyword-use.js";
import { Effect } from "../node.js";
import type { ErrorObject } from "../types/errors.js";
import type {
  DataValidationCxt as Context,
  AddedKeywordDefinition as Definition,
  SchemaObjCxt,
} from "../types/keywords.js";
import type { Schema, Untyped } from "../types/schemas.js";
import { accessor, type LocatedData, type Walk, type WalkCheck } from "../walk.js";
import { customFailure } from "./custom-error.js";
import { type AjvKeyword, withoutMarks, withValue } from "./keyword.js";
import { standardType } from "./type.js";

/** @param replacement Builds the check of a keyword that is defined by `code`, if we have our own. */
export function fromDefinition(
  definition: Definition,
  replacement: AjvKeyword["build"],
): AjvKeyword {
  const { type, schemaType, $data = false, post = false } = definition;
  function build(use: KeywordUse): WalkCheck<never> | undefined {
    const { keyword } = use;
    checkUse(use, definition);
    if (definition.code) {
      const cure =
        'define it by "validate", "compile" or "macro". If another package defines it, exempt that package from the override of "ajv" (see docs/from-ajv.md in jsonvet)';
      return replacement
        ? replacement(use)
        : refuse(`the keyword "${keyword}", which is defined by "code"`, cure);
    }
    if (definition.macro && use.fromData === undefined) return macro(use, definition);
    return definition.compile || definition.validate ? byFunction(use, definition) : undefined;
  }
  return { type, schemaType, $data, post, definition, build };
}

function checkUse(use: KeywordUse, definition: Definition): void {
  const { keyword, value, schema, options, host } = use;
  const { dependencies = [], validateSchema } = definition;
  if (dependencies.some((name) => !Object.hasOwn(schema, name)))
    throw new Error(`parent schema must have dependencies of ${keyword}: ${dependencies.join()}`);
  if (use.fromData !== undefined || validateSchema === undefined || validateSchema(value)) return;
  const problem = `keyword "${keyword}" value is invalid at path "${use.publicContext.errSchemaPath}": ${errorsText(validateSchema.errors)}`;
  if (options.validateSchema !== "log") throw new Error(problem);
  host.logger.error(problem);
}

/** `schemaPath` is the way to the schema as JavaScript, such as `.allOf[0].properties.id`. */
function contextOf({ publicContext, path }: KeywordUse): SchemaObjCxt & { schemaPath: Code } {
  const steps = (parsePointer(decodeURIComponent(path)) ?? []).map((step) =>
    /^\d+$/.test(step) ? `[${step}]` : accessor(step, true),
  );
  return { ...publicContext, schemaPath: new Code(steps.join("")) };
}

function macro(use: KeywordUse, definition: Definition): WalkCheck {
  const { host, value } = use;
  const schema = definition.macro?.call(host.self, value, use.schema, contextOf(use)) as Schema;
  if (use.options.validateSchema !== false) host.validateSchema(schema, true);
  const node = use.subschema(schema, TRIED, use.keyword);
  const fail = customFailure(use, definition.error);
  const { type = [] } = definition;
  // The keyword's type is only tested, so nothing is coerced to it.
  const applies = type.length > 0 ? standardType(type, { ...use.options, coerceTypes: false }) : {};
  // As in Ajv, `unevaluated*` must not see what a macro evaluates. The double `not` hides it.
  use.emitItem("allOf", { not: { ...applies, not: node.standard } });
  return withoutMarks(
    (located, walk) => walk.attempt(node.check, located) || fail(located, walk, value),
  );
}

function byFunction(use: KeywordUse, definition: Definition): WalkCheck {
  const { host, schema, options, fromData } = use;
  const isCompiled = definition.compile !== undefined && fromData === undefined;
  const run: Untyped = isCompiled
    ? definition.compile?.call(host.self, use.value, schema, contextOf(use))
    : definition.validate;
  if (typeof run !== "function") throw new Error(`keyword "${use.keyword}" failed to compile`);
  const takesValue = !isCompiled && definition.schema !== false;
  const hasErrors = definition.errors !== false;
  const fail = customFailure(use, definition.error);
  // It may count its calls, read the data around it, or rely on the checks before it.
  use.addEffect(Effect.Ordered | Effect.Calls);
  if (definition.async) use.expectAsync("keyword");
  if (definition.async && definition.modifying)
    refuse(
      `the keyword "${use.keyword}", which is both "async" and "modifying"`,
      "change the data in a keyword that is not async, or after validation",
    );

  const call = (value: unknown, data: unknown, context: Context, walk: Walk): unknown => {
    const receiver = options.passContext ? walk.receiver : host.self;
    return takesValue
      ? run.call(receiver, value, data, schema, context)
      : run.call(receiver, data, context);
  };
  const report = (errors: unknown, located: LocatedData, walk: Walk, value: unknown): false =>
    hasErrors && Array.isArray(errors) && errors.length > 0
      ? reportOwnErrors(errors, use, located, walk)
      : fail(located, walk, value);

  const awaitWith =
    (value: unknown): WalkCheck =>
    (located, walk) => {
      const [data, context] = [located.value, walk.contextOf(located)];
      const answer = walk.answer(use, located, async () => {
        try {
          const verdict = await call(value, data, context, walk);
          return definition.valid ?? Boolean(verdict);
        } catch (error) {
          if (!hasErrors || !isValidationError(error)) throw error;
          return definition.valid || (error.errors as ErrorObject[]) || false;
        }
      });
      if (answer === true) return true;
      // Each walk gets copies, since reporting an error changes it.
      const errors = Array.isArray(answer) && answer.map((error) => ({ ...error }));
      return report(errors, located, walk, value);
    };
  const checkWith =
    (value: unknown): WalkCheck =>
    (located, walk) => {
      const context = walk.contextOf(located);
      if (hasErrors) run.errors = null;
      const verdict = call(value, located.value, context, walk);
      if (definition.modifying) {
        const { parentData, parentDataProperty: key } = context;
        const given = located.value;
        if (parentData && key !== undefined) located.value = parentData[key];
        if (located.value !== given || typeof given === "object")
          walk.repeats?.noteChange(undefined);
      }
      return Boolean(definition.valid ?? verdict) || report(run.errors, located, walk, value);
    };
  const { schemaType, validateSchema } = definition;
  return withValue(use, schemaType, definition.async ? awaitWith : checkWith, validateSchema);
}

/** Completes the errors that a keyword's function has left. */
function reportOwnErrors(
  errors: ErrorObject[],
  use: KeywordUse,
  located: LocatedData,
  walk: Walk,
): false {
  for (const error of walk.isSilent ? [] : errors) {
    error.instancePath ??= walk.instancePath(located);
    error.schemaPath = walk.schemaPath(use);
    if (walk.options.verbose) Object.assign(error, { schema: use.value, data: located.value });
    walk.errors.push(error);
  }
  return false;
}

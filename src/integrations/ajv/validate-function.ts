import { rethrow } from "../../json/limits.js";
import { Answers, checkpoint } from "./awaiting.js";
import type { NodeBuilder } from "./builder.js";
import { isAsyncSchema, type Location } from "./document.js";
import { ValidationError } from "./errors.js";
import { assign, isClassInstance } from "./members.js";
import { Effect } from "./node.js";
import type { DataValidationCxt, ValidateFunction } from "./types/keywords.js";
import { Walk } from "./walk.js";

type Context = Partial<DataValidationCxt> | undefined;
type Call = (this: unknown, data: unknown, context: Context) => unknown;

/** Compiles a schema into the function that Ajv's users get. */
export function validateFunction(location: Location, builder: NodeBuilder): ValidateFunction {
  const { engines, options } = builder;
  const root = builder.build(location);
  // A metaschema validates only a few schemas, too few to be worth starting an engine.
  const asksEngine = !location.document.meta;
  const isOrdered = Boolean(root.effects & Effect.Ordered);

  /** Whatever an engine refuses is walked too, so that `false` always comes with errors. */
  function walkData(receiver: unknown, data: unknown, context: Context): boolean {
    const walk = new Walk(options, data, context, receiver);
    walk.mayAskEngine = asksEngine && isOrdered;
    try {
      const valid = root.check(walk.root, walk);
      validate.errors = valid ? null : walk.errors;
      return valid;
    } catch (error) {
      return rethrow(error);
    }
  }

  function byVerdict(): Call {
    let validator: { is(data: unknown): boolean } | undefined;
    return function (data, context) {
      validator ??= engines.validator(root) ?? { is: () => false };
      if (isClassInstance(data) || !validator.is(data)) return walkData(this, data, context);
      validate.errors = null;
      return true;
    };
  }

  function byNormalizer(): Call {
    let normalize: ReturnType<typeof engines.normalizer> | undefined;
    return function (data, context) {
      if (isClassInstance(data)) return walkData(this, data, context);
      normalize ??= engines.normalizer(root);
      const result = normalize(data);
      if (!result.valid) return walkData(this, data, context);
      if (result.value !== data && context?.parentData && context.parentDataProperty !== undefined)
        assign(context.parentData, context.parentDataProperty, result.value);
      validate.errors = null;
      return true;
    };
  }

  function byWalk(): Call {
    return function (data, context) {
      return walkData(this, data, context);
    };
  }

  function byPromise(): Call {
    return async function (data, context) {
      const answers = root.effects & Effect.Awaits ? new Answers() : undefined;
      const undoChanges = answers && checkpoint(data);
      for (;;) {
        const walk = new Walk(options, data, context, this);
        walk.answers = answers;
        let valid: boolean;
        try {
          valid = root.check(walk.root, walk);
        } catch (error) {
          return rethrow(error);
        }
        if (answers === undefined || (await answers.confirm())) {
          if (valid) return walk.root.value;
          throw new ValidationError(walk.errors);
        }
        undoChanges?.();
      }
    };
  }

  const isAsync = isAsyncSchema(location.schema);
  const makeCall = isAsync
    ? byPromise
    : isOrdered || !asksEngine
      ? byWalk
      : root.effects
        ? byNormalizer
        : byVerdict;
  const validate = makeCall() as ValidateFunction;
  if (isAsync) Object.assign(validate, { $async: true });
  validate.errors = null;
  validate.schema = location.schema;
  // Fastify passes the second argument only to a function that has this.
  validate.schemaEnv = { schema: location.schema, baseId: location.base };
  return validate;
}

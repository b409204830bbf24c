import { rethrow } from "../../json/limits.js";
import { Answers } from "./awaiting.js";
import type { NodeBuilder } from "./builder.js";
import { Checkpoint } from "./checkpoint.js";
import { isAsyncSchema, type Location } from "./document.js";
import { ValidationError } from "./errors.js";
import { isClassInstance } from "./members.js";
import { type AjvNode, Effect } from "./node.js";
import type { DataValidationCxt, ValidateFunction } from "./types/keywords.js";
import { Walk, type WalkCheck } from "./walk.js";

type Context = Partial<DataValidationCxt> | undefined;
type Call = (this: unknown, data: unknown, context: Context) => unknown;

/** A walk is generated after this many steps. Each walk counts as a few more than it takes. */
const HOT = 10_000;
const STEPS_OF_A_WALK = 20;

/** Walks one schema: on closures at first, and on generated code once that pays. */
class Walker {
  #check: WalkCheck;

  constructor(root: AjvNode, { functions }: NodeBuilder) {
    let stepsLeft = HOT;
    this.#check = (located, walk) => {
      if (stepsLeft <= 0) {
        this.#check = functions.forRoot(root) ?? root.check;
        return this.#check(located, walk);
      }
      const valid = root.check(located, walk);
      stepsLeft -= STEPS_OF_A_WALK + walk.steps;
      return valid;
    };
  }

  passes(walk: Walk): boolean {
    try {
      return this.#check(walk.root, walk);
    } catch (error) {
      return rethrow(error);
    }
  }
}

/** Compiles a schema into the function that Ajv's users get. */
export function validateFunction(location: Location, builder: NodeBuilder): ValidateFunction {
  const { engines, options } = builder;
  const root = builder.build(location);
  const walker = new Walker(root, builder);

  function byWalk(this: unknown, data: unknown, context: Context): boolean {
    const walk = new Walk(options, data, context, this);
    const valid = walker.passes(walk);
    validate.errors = valid ? null : walk.errors;
    return valid;
  }

  /** Whatever an engine refuses is walked too, so that `false` always comes with errors. */
  function byVerdict(): Call {
    let validator: { is(data: unknown): boolean } | undefined;
    return function (data, context) {
      validator ??= engines.validator(root) ?? { is: () => false };
      if (isClassInstance(data) || !validator.is(data)) return byWalk.call(this, data, context);
      validate.errors = null;
      return true;
    };
  }

  async function settle(walk: Walk): Promise<unknown> {
    if (walker.passes(walk)) return walk.root.value;
    throw new ValidationError(walk.errors);
  }

  function byPromise(): Call {
    const call: Call = async function (data, context) {
      const answers = root.effects & Effect.Awaits ? new Answers() : undefined;
      const start = answers && new Checkpoint(data);
      for (;;) {
        const walk = new Walk(options, data, context, this);
        walk.answers = answers;
        const outcome = settle(walk);
        // After a wrong guess even an exception may be one that Ajv would not have come to.
        outcome.catch(() => {});
        if (answers === undefined || (await answers.confirm(data))) return outcome;
        start?.restore();
      }
    };
    return Object.assign(call, { $async: true });
  }

  // A metaschema validates only a few schemas, too few to be worth starting an engine.
  const asksEngine = root.effects === Effect.None && !location.document.meta;
  const call = isAsyncSchema(location.schema) ? byPromise() : asksEngine ? byVerdict() : byWalk;
  const validate = call as ValidateFunction;
  validate.errors = null;
  validate.schema = location.schema;
  // Fastify passes the second argument only to a function that has this.
  validate.schemaEnv = { schema: location.schema, baseId: location.base };
  return validate;
}

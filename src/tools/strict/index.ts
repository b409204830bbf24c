// Language models' strict structured output takes a subset of JSON Schema: every object closed,
// `anyOf` as the only combination, and an object at the root.

import { optionsOf } from "../../errors/arguments.js";
import { isStackOverflow, LimitError } from "../../json/limits.js";
import type { ResolvedSchema } from "../../validator.js";
import { type ToolInput, validatorOf } from "../input.js";
import { constOrEnum } from "../reading.js";
import { usedBy } from "../walk.js";
import { needsWrapping } from "./constraints.js";
import type { StrictLoss, StrictLosses } from "./losses.js";
import { type Budget, OverBudget, Rewriting } from "./rewriting.js";
import { isPossible, type Shape } from "./shape.js";
import { GENERAL, type Provider, TARGETS } from "./targets.js";
import { write } from "./writing.js";

/** The options of `strict`. */
export interface StrictOptions {
  /** The provider whose subset to keep to, and whose limits to check. */
  target?: "openai" | "anthropic" | undefined;
}

/** A schema in the strict subset, and what it no longer says. */
export interface StrictSchema {
  schema: Record<string, unknown>;
  losses: StrictLoss[];
  /** Whether the original is the member `value` of the schema, because it is not one plain object. */
  wrapped: boolean;
  /** The target's limits that the schema is over, in words. A provider refuses such a schema. */
  exceeded: string[];
}

/** Unions multiply a schema, so each try lets them repeat less, until the result is of a size with the original. */
function budgetsFor(root: ResolvedSchema): Budget[] {
  const size = usedBy([root]).reduce((sum, each) => sum + 1 + (constOrEnum(each)?.length ?? 0), 0);
  const total = 100 + 2 * size;
  return [
    ...[Infinity, 100, 30, 10].map((repeated) => ({ repeated, total })),
    { repeated: 0, total: 100_000 + total },
  ];
}

function rewrite(root: ResolvedSchema, target: Provider): [Shape, StrictLosses] {
  for (const budget of budgetsFor(root)) {
    const rewriting = new Rewriting(target, budget);
    try {
      return [rewriting.referred(root), rewriting.losses];
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
    }
  }
  throw new LimitError("maxOutputSize", "the strict schema is too large");
}

/** Rewriting and writing follow references by recursion, so a chain of hundreds can fill the stack. */
function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw new LimitError("stack", "the schema's references lead too deep to make it strict");
  }
}

/** Rewrites a schema for strict structured output, and lists what that subset cannot say. */
export function strict(input: ToolInput, options: StrictOptions | number = {}): StrictSchema {
  const expected = { target: [undefined, ...Object.keys(TARGETS)] };
  const name = optionsOf(options, expected, "strict").target;
  const target = name === undefined ? GENERAL : TARGETS[name];
  const source = validatorOf(input).schema;
  const [shape, losses] = withinStack(() => rewrite(source, target));
  const wrapped = needsWrapping(source);
  if (!isPossible(shape))
    losses.add(source, "no value is valid here, which cannot be expressed; the object is empty");
  shape.isReferred = false;
  const value = { shape, isRequired: true };
  const members = new Map(isPossible(shape) ? [["value", value]] : []);
  const root: Shape =
    wrapped || !isPossible(shape)
      ? { source, typed: [{ type: "object", keywords: {}, members }] }
      : shape;
  const schema = withinStack(() => write(root, target));
  const exceeded = target
    .limits(schema)
    .filter(([, most, count]) => count > most)
    .map(([what, most, count]) => `${name} allows ${most} ${what}, and this schema has ${count}`);
  return { schema, losses: losses.list(), wrapped, exceeded };
}

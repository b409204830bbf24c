// Facts about the whole graph of schemas, worked out once the references are resolved.
import { LimitError, type Limits } from "../json/limits.js";
import { append } from "../json/multimap.js";
import { type ReferenceRule, type Rule, Schema } from "../program/rule.js";

/** A schema that unfolds into more schemas than this is treated like a recursive one. */
const COSTLY = 5000;

function targetsOf(rule: ReferenceRule): readonly Schema[] {
  return rule.dynamic === undefined ? [rule.target] : [rule.target, ...rule.dynamic.targets];
}

/** The subschemas that a rule may apply to the value itself. */
export function appliedInPlace(rule: Rule): readonly unknown[] {
  switch (rule.kind) {
    case "all":
    case "any":
    case "one":
    case "custom":
      return rule.schemas;
    case "not":
      return [rule.schema];
    case "conditional":
      return [rule.condition, rule.whenTrue, rule.whenFalse];
    case "reference":
      return targetsOf(rule);
    case "dependent":
      return rule.demands.map(([, demand]) => demand);
    default:
      return NONE;
  }
}

/** The subschemas that a rule may apply to the value or to its parts. */
export function applied(rule: Rule): readonly unknown[] {
  switch (rule.kind) {
    case "members":
      return [...rule.named.values(), ...rule.patterns.map(([, schema]) => schema), rule.rest];
    case "items":
      return [...rule.prefix, rule.rest];
    case "names":
    case "contains":
    case "unevaluated":
      return [rule.schema];
    default:
      return appliedInPlace(rule);
  }
}

const NONE: readonly never[] = [];

type Edges = (rule: Rule) => readonly unknown[];

function successors(schema: Schema, edges: Edges): Schema[] {
  const next: Schema[] = [];
  for (const { rule } of schema.steps) {
    for (const other of edges(rule)) if (other instanceof Schema) next.push(other);
  }
  return next;
}

/** The root, and every schema that it may apply. */
export function reachable(root: Schema, edges: Edges = applied): Set<Schema> {
  const reached = new Set([root]);
  for (const schema of reached) for (const next of successors(schema, edges)) reached.add(next);
  return reached;
}

/** Those of `schemas` that pass the test, or lead to a schema that does. */
export function leadingTo(
  schemas: Iterable<Schema>,
  test: (schema: Schema) => boolean,
  edges: Edges = applied,
): Set<Schema> {
  const found = new Set<Schema>();
  const predecessors = new Map<Schema, Schema[]>();
  for (const schema of schemas) {
    if (test(schema)) found.add(schema);
    else {
      for (const next of successors(schema, edges)) {
        if (test(next)) found.add(schema);
        append(predecessors, next, schema);
      }
    }
  }
  for (const schema of found) for (const each of predecessors.get(schema) ?? NONE) found.add(each);
  return found;
}

/**
 * Builds a test of whether a schema passes `test`, or leads to one that does. Each schema is looked
 * at once, however many validators share it.
 */
export function searchFor(
  test: (schema: Schema) => boolean,
  edges: Edges = applied,
): (start: Schema) => boolean {
  const known = new WeakMap<Schema, boolean>();
  return (start) => {
    const answer = known.get(start);
    if (answer !== undefined) return answer;
    const fresh = new Set([start]);
    for (const schema of fresh)
      for (const next of successors(schema, edges)) if (!known.has(next)) fresh.add(next);
    const found = leadingTo(fresh, (schema) => known.get(schema) ?? test(schema), edges);
    for (const schema of fresh) known.set(schema, found.has(schema));
    return found.has(start);
  };
}

/**
 * Sets `fact`, for each schema, to 1 plus its successors' values folded by `combine`; `Infinity` if
 * it leads to a cycle. The walk keeps its own stack, since a chain of references can be of any length.
 */
function measure(
  schemas: readonly Schema[],
  fact: "height" | "size",
  edges: Edges,
  combine: (a: number, b: number) => number,
): void {
  const entered: (Schema[] | undefined)[] = new Array(schemas.length);
  const stack = [...schemas];
  for (let schema = stack.pop(); schema !== undefined; schema = stack.pop()) {
    let next = entered[schema.id];
    if (next === undefined) {
      next = successors(schema, edges);
      entered[schema.id] = next;
      // Whatever meets this schema before it is finished has found a cycle.
      schema[fact] = Infinity;
      stack.push(schema);
      for (const other of next) if (!other.isShared && !entered[other.id]) stack.push(other);
    } else if (schema[fact] === Infinity) {
      let value = 0;
      for (const other of next) value = combine(value, other[fact]);
      schema[fact] = Math.min(value + 1, value === Infinity ? value : Number.MAX_SAFE_INTEGER);
    }
  }
}

/**
 * Marks the costly schemas, and the references that need a guard against cycles.
 *
 * @param schemas Those that are new, each at the index of its id. Shared ones were measured before.
 */
export function analyse(
  schemas: readonly Schema[],
  references: readonly ReferenceRule[],
  limits: Limits,
): void {
  measure(schemas, "height", appliedInPlace, Math.max);
  measure(schemas, "size", applied, (a, b) => a + b);
  for (const schema of schemas) {
    if (schema.height > limits.maxSchemaDepth && schema.height !== Infinity) {
      throw new LimitError("maxSchemaDepth", "the schema has too long a chain of references");
    }
    schema.isCostly = schema.size > COSTLY;
  }
  for (const rule of references) {
    rule.mayCycle = targetsOf(rule).some(({ height }) => height === Infinity);
  }
}

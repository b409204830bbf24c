// Facts about the whole graph of schemas, worked out once the references are resolved.
import { LimitError, type Limits } from "../json/limits.js";
import { type ReferenceRule, type Rule, Schema } from "../rules/rule.js";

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

/**
 * For each schema, 1 plus its successors' values folded by `combine`; `Infinity` if it leads to a
 * cycle. The walk keeps its own stack, since a chain of references can be of any length.
 */
function measure(
  schemas: readonly Schema[],
  edges: (rule: Rule) => readonly unknown[],
  combine: (a: number, b: number) => number,
): Float64Array {
  const values = new Float64Array(schemas.length);
  const successors: (Schema[] | undefined)[] = new Array(schemas.length);
  const stack = [...schemas];
  for (let schema = stack.pop(); schema !== undefined; schema = stack.pop()) {
    let next = successors[schema.id];
    if (next === undefined) {
      next = [];
      for (const { rule } of schema.steps) {
        for (const other of edges(rule)) if (other instanceof Schema) next.push(other);
      }
      successors[schema.id] = next;
      // Whatever meets this schema before it is finished has found a cycle.
      values[schema.id] = Infinity;
      stack.push(schema);
      for (const other of next) if (successors[other.id] === undefined) stack.push(other);
    } else if (values[schema.id] === Infinity) {
      let value = 0;
      for (const other of next) value = combine(value, values[other.id] as number);
      values[schema.id] = Math.min(value + 1, value === Infinity ? value : Number.MAX_SAFE_INTEGER);
    }
  }
  return values;
}

/** Marks the costly schemas, and the references that need a guard against cycles. */
export function analyse(
  schemas: readonly Schema[],
  references: readonly ReferenceRule[],
  limits: Limits,
): void {
  if (references.length === 0) return;
  const heights = measure(schemas, appliedInPlace, Math.max);
  const sizes = measure(schemas, applied, (a, b) => a + b);
  for (const schema of schemas) {
    const height = heights[schema.id] as number;
    if (height > limits.maxSchemaDepth && height !== Infinity) {
      throw new LimitError("maxSchemaDepth", "the schema has too long a chain of references");
    }
    schema.isCostly = (sizes[schema.id] as number) > COSTLY;
  }
  for (const rule of references) {
    rule.mayCycle = targetsOf(rule).some(({ id }) => heights[id] === Infinity);
  }
}

// Facts about the whole graph of schemas, worked out once the references are resolved.
import { LimitError, type Limits } from "../json/limits.js";
import { Role } from "../program/role.js";
import type { ReferenceRule, Schema } from "../program/rule.js";
import { subschemasIn, targetsOf } from "../program/subschemas.js";

/** A schema that unfolds into more schemas than this is treated like a recursive one. */
const COSTLY = 5000;

/**
 * Sets `fact`, for each schema, to 1 plus its successors' values folded by `combine`; `Infinity` if
 * it leads to a cycle. The walk keeps its own stack, since a chain of references can be of any length.
 */
function measure(
  schemas: readonly Schema[],
  fact: "height" | "size",
  roles: Role,
  combine: (a: number, b: number) => number,
): void {
  const entered: (Schema[] | undefined)[] = new Array(schemas.length);
  // A schema that applies no other, as most do, has no height to measure.
  const stack = schemas.filter(({ size }) => fact === "size" || size > 1);
  for (let schema = stack.pop(); schema !== undefined; schema = stack.pop()) {
    let next = entered[schema.id];
    if (next === undefined) {
      next = subschemasIn(schema.steps, roles);
      entered[schema.id] = next;
      if (next.length === 0) continue;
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
  measure(schemas, "size", Role.Applied, (a, b) => a + b);
  measure(schemas, "height", Role.InPlace, Math.max);
  for (const schema of schemas) {
    if (schema.height > limits.maxSchemaDepth && schema.height !== Infinity) {
      throw new LimitError("maxSchemaDepth", "the schema has too long a chain of references");
    }
    schema.isCostly = schema.size > COSTLY;
  }
  for (const rule of references)
    rule.mayCycle = targetsOf(rule).some(({ height }) => height === Infinity);
}

/** The `next` of a search that does not enter shared schemas, whose facts are already known. */
export function withinCompilation({ isShared, steps }: Schema): Schema[] {
  return isShared ? [] : subschemasIn(steps, Role.Applied);
}

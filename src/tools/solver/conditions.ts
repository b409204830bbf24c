// The subschemas that apply to a value itself, each with the condition under which it does.
import { append } from "../../json/collections.js";
import { isSchema, type Rule, type Schema } from "../../program/rule.js";
import { all, any, FALSE, type Formula, not, present, TRUE } from "./formula.js";

export type ConditionalPart = readonly [part: Schema | undefined, condition: Formula];
export type Conditions = ReadonlyMap<Schema, Formula>;

/** What `allOf`, `then`, `else` and `dependentSchemas` demand. */
export function demandedBy(rule: Rule, passing: (schema: Schema) => Formula): ConditionalPart[] {
  switch (rule.kind) {
    case "all":
      return rule.schemas.map((each) => [each, TRUE]);
    case "conditional":
      return [
        [rule.whenTrue, passing(rule.condition)],
        [rule.whenFalse, not(passing(rule.condition))],
      ];
    case "dependent":
      return rule.demands.map(([name, demand]) => [
        isSchema(demand) ? demand : undefined,
        present(name),
      ]);
    default:
      return [];
  }
}

/** A schema, its parts, and all that `under` gives for those. */
export function conditionsUnder(
  schema: Schema,
  parts: readonly ConditionalPart[],
  under: (part: Schema) => Conditions,
): Conditions {
  const ways = new Map<Schema, Formula[]>([[schema, [TRUE]]]);
  for (const [part, outer] of parts) {
    if (part === undefined || outer === FALSE) continue;
    for (const [each, inner] of under(part)) append(ways, each, all([outer, inner]));
  }
  return new Map([...ways].map(([each, conditions]) => [each, any(conditions)]));
}

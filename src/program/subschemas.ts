// What a compiled schema applies, to the value itself or to its parts.

import type { Key } from "../json/pointer.js";
import { matcherOf } from "../patterns/pattern.js";
import { reachable } from "./graph.js";
import { Role } from "./role.js";
import {
  isSchema,
  type MemberSchemas,
  type ReferenceRule,
  type Rule,
  type Schema,
  type Step,
} from "./rule.js";

function held(rule: Rule, roles: Role): readonly (Schema | undefined)[] {
  switch (rule.kind) {
    case "conditional":
      return [
        ...(roles & Role.Condition ? [rule.condition] : []),
        ...(roles & Role.Consequence ? [rule.whenTrue, rule.whenFalse] : []),
      ];
    case "reference":
      return targetsOf(rule);
    case "dependent":
      return rule.demands.flatMap(([, demand]) => (isSchema(demand) ? demand : []));
    case "members":
      return [...rule.named.values(), ...rule.patterns.map(([, schema]) => schema), rule.rest];
    case "items":
      return [...rule.prefix, rule.rest];
    case "all":
    case "any":
    case "one":
    case "custom":
      return rule.schemas;
    case "not":
    case "names":
    case "contains":
    case "unevaluated":
      return [rule.schema];
    default:
      return [];
  }
}

/** Every schema that a reference may lead to. Only a dynamic one has several. */
export function targetsOf({ target, dynamic }: ReferenceRule): readonly Schema[] {
  return dynamic === undefined ? [target] : [target, ...dynamic.targets];
}

/** The subschemas of these steps that have one of the roles. */
export function subschemasIn(steps: readonly Step[], roles: Role): Schema[] {
  const schemas: Schema[] = [];
  for (const { rule, role } of steps) {
    // A user's keyword may stand in for a standard one, and `if` also holds `then` and `else`.
    const own = rule.kind === "custom" ? Role.Custom : role;
    if (own & roles || rule.kind === "conditional")
      for (const schema of held(rule, roles)) if (schema !== undefined) schemas.push(schema);
  }
  return schemas;
}

/** Builds the `next` of a search that follows the subschemas with these roles. */
export function following(roles: Role): (schema: Schema) => Schema[] {
  return ({ steps }) => subschemasIn(steps, roles);
}

/** The schema for the name and that of each pattern that it matches; failing those, the rest. */
export function schemasForMember<S>(
  { named, patterns, rest }: MemberSchemas<S>,
  name: string,
): S[] {
  const matching = patterns.filter(([pattern]) => matcherOf(pattern).test(name));
  const isListed = named.has(name) || matching.length > 0;
  const found = isListed ? [named.get(name), ...matching.map(([, schema]) => schema)] : [rest];
  return found.filter((schema) => schema !== undefined);
}

/** The schemas that these steps give a member by its name, or an item by its index. */
export function schemasForPart(steps: readonly Step[], key: Key): Schema[] {
  return steps.flatMap(({ rule }) => {
    if (typeof key === "string") return rule.kind === "members" ? schemasForMember(rule, key) : [];
    return (rule.kind === "items" && (rule.prefix[key] ?? rule.rest)) || [];
  });
}

/** The schemas for the part of the data at `path`, and at each level those that they apply with these roles. */
export function schemasAt(root: Schema, path: readonly Key[], roles: Role): Schema[] {
  let schemas = reachable([root], following(roles));
  for (const key of path) {
    const own = schemas.flatMap(({ steps }) => schemasForPart(steps, key));
    schemas = reachable(own, following(roles));
  }
  return schemas;
}

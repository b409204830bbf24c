import type { JsonObject } from "../json/members.js";
import { Role } from "../program/role.js";
import type { MembersRule, Schema } from "../program/rule.js";
import { type Keyword, keyword, type Lowering, sizeKeyword } from "./definition.js";

const type = "object";
const NO_NAMES: MembersRule["named"] = new Map();
const NO_PATTERNS: MembersRule["patterns"] = [];

export const maxProperties = sizeKeyword(type, "max");
export const minProperties = sizeKeyword(type, "min");

export const required = keyword({
  type,
  lower: (names: string[]) => ({ kind: "required", names }),
});

function byName(lowering: Lowering): Map<string, Schema> {
  const named = new Map<string, Schema>();
  for (const schema of lowering.subschemas()) named.set(schema.place.steps[1] as string, schema);
  return named;
}

export const properties = keyword({
  type,
  role: Role.Member,
  subschemas: "map",
  lower: (_, lowering) => ({
    kind: "members",
    named: byName(lowering),
    patterns: NO_PATTERNS,
    rest: undefined,
  }),
});

export const patternProperties = keyword({
  type,
  role: Role.Member,
  subschemas: "map",
  lower: (_, lowering) => ({
    kind: "members",
    named: NO_NAMES,
    patterns: [...byName(lowering)].map(([source, schema]) => [
      lowering.pattern(source, "patternProperties", source),
      schema,
    ]),
    rest: undefined,
  }),
});

export const additionalProperties = keyword({
  type,
  role: Role.Member,
  subschemas: "schema",
  lower(_, lowering) {
    const named = new Map<string, undefined>();
    for (const name of Object.keys(lowering.sibling("properties") ?? {}))
      named.set(name, undefined);
    const patterns = Object.keys(lowering.sibling("patternProperties") ?? {}).map(
      (source) => [lowering.pattern(source, "patternProperties", source), undefined] as const,
    );
    return { kind: "members", named, patterns, rest: lowering.subschema() };
  },
});

export const propertyNames = keyword({
  type,
  role: Role.Name,
  subschemas: "schema",
  lower: (_, lowering) => ({ kind: "names", schema: lowering.subschema() }),
});

/** Also `dependentSchemas`, whose metaschema allows only the schemas. */
export const dependencies = keyword({
  type,
  role: Role.Dependent,
  subschemas: "map",
  lower: (demands: JsonObject, lowering) => ({
    kind: "dependent",
    demands: Object.entries(demands).map(([name, demand]) => [
      name,
      Array.isArray(demand) ? demand : lowering.at([name]),
    ]),
  }),
});

/** Its metaschema allows only the lists of names. */
export const dependentRequired: Keyword = { ...dependencies, role: Role.None };

export const unevaluatedProperties = keyword({
  type,
  role: Role.UnevaluatedMember,
  subschemas: "schema",
  lower: (_, lowering) => ({ kind: "unevaluated", type, schema: lowering.subschema() }),
});

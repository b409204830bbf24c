import { Role } from "../program/role.js";
import type { Rule } from "../program/rule.js";
import { assert, type Keyword, keyword, type Lowering, sizeKeyword } from "./definition.js";

const type = "array";

export const maxItems = sizeKeyword(type, "max");
export const minItems = sizeKeyword(type, "min");

export const uniqueItems = keyword({
  type,
  lower: (unique: boolean) => (unique ? assert(type, { test: "unique" }) : undefined),
});

function tuple(lowering: Lowering): Rule {
  const prefix = lowering.subschemas();
  return { kind: "items", prefix, from: prefix.length, rest: undefined };
}

function itemsAfter(prefix: unknown, lowering: Lowering): Rule {
  const from = Array.isArray(prefix) ? prefix.length : 0;
  return { kind: "items", prefix: [], from, rest: lowering.subschema() };
}

export const prefixItems = keyword({
  type,
  role: Role.Item,
  subschemas: "list",
  lower: (_, lowering) => tuple(lowering),
});

export const items = keyword({
  type,
  role: Role.Item,
  subschemas: "schema",
  lower: (_, lowering) => itemsAfter(lowering.sibling("prefixItems"), lowering),
});

/** `items` before 2020-12: one schema for every item, or a list with one for each place. */
export const itemsOrTuple = keyword({
  type,
  role: Role.Item,
  subschemas: (value) => (Array.isArray(value) ? value.map((_, index) => [index]) : [[]]),
  lower: (value, lowering) => (Array.isArray(value) ? tuple(lowering) : itemsAfter([], lowering)),
});

export const additionalItems = keyword({
  type,
  role: Role.Item,
  subschemas: "schema",
  lower(_, lowering) {
    const prefix = lowering.sibling("items");
    return Array.isArray(prefix) ? itemsAfter(prefix, lowering) : undefined;
  },
});

function containsKeyword(evaluates: boolean): Keyword {
  return keyword({
    type,
    role: Role.Contained,
    subschemas: "schema",
    lower(_, lowering) {
      const [min, max] = ["minContains", "maxContains"].map((name) => {
        const count = lowering.sibling(name);
        return count === undefined ? count : Number(count);
      });
      return { kind: "contains", schema: lowering.subschema(), min, max, evaluates };
    },
  });
}

export const contains = containsKeyword(false);
export const evaluatingContains = containsKeyword(true);

export const unevaluatedItems = keyword({
  type,
  role: Role.UnevaluatedItem,
  subschemas: "schema",
  lower: (_, lowering) => ({ kind: "unevaluated", type, schema: lowering.subschema() }),
});

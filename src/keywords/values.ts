import type { JsonType } from "../json/kinds.js";
import type { Rule } from "../program/rule.js";
import { assert, keyword } from "./definition.js";

/** Most schemas name a single type, and share its rule. */
const SINGLE = new Map<unknown, Rule>(
  (["null", "boolean", "integer", "number", "string", "array", "object"] as const).map((name) => [
    name,
    { kind: "type", types: [name] },
  ]),
);

export const type = keyword({
  lower: (types: JsonType | JsonType[]) =>
    SINGLE.get(types) ?? { kind: "type", types: [types].flat() },
});

export const enumeration = keyword({
  lower: (values: unknown[]) => assert(undefined, { test: "values", values, isConstant: false }),
});

export const constant = keyword({
  lower: (value) => assert(undefined, { test: "values", values: [value], isConstant: true }),
});

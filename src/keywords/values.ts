import { notAmong, plain, withFound } from "../errors/params.js";
import { freeze } from "../json/copy.js";
import type { JsonType } from "../json/kinds.js";
import type { Rule } from "../program/rule.js";
import { keyword } from "./definition.js";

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
  lower: (values: unknown[]) => ({
    kind: "assert",
    type: undefined,
    assertion: { test: "values", values },
    params: notAmong(values),
  }),
});

export const constant = keyword({
  lower: (value: unknown) => ({
    kind: "assert",
    type: undefined,
    assertion: { test: "values", values: [value] },
    params: (instance) => withFound({ expected: plain(freeze(value)) }, instance),
  }),
});

import { notAmong, plain, withFound } from "../errors/params.js";
import type { JsonType } from "../json/kinds.js";
import { freeze } from "../json/members.js";
import { keyword } from "./definition.js";

export const type = keyword({
  lower: (types: JsonType | JsonType[]) => ({
    kind: "type",
    types: typeof types === "string" ? [types] : types,
  }),
});

export const enumeration = keyword({
  lower: (values: unknown[]) => ({
    kind: "assert",
    type: undefined,
    assertion: { test: "values", values },
    params: (instance) => notAmong(freeze(values), instance),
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

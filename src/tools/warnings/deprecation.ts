// What warnings need to know of the schemas that are deprecated.
import { cut, visible } from "../../errors/display.js";
import { valueAt } from "../../json/pointer.js";
import { deprecatingKeyword } from "../../program/deprecation.js";
import { leadsTo } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { Schema } from "../../program/rule.js";
import { following } from "../../program/subschemas.js";

const LONGEST_MESSAGE = 200;

/** What the author says to do instead, as one short line. Some write it as the value of `deprecated`. */
export function deprecationMessageOf({ value }: Schema): string | undefined {
  const text = valueAt(value, ["deprecationMessage"]) ?? valueAt(value, ["deprecated"]);
  if (typeof text !== "string") return undefined;
  return visible(cut(text.replace(/\s+/g, " ").trim(), LONGEST_MESSAGE)) || undefined;
}

export const leadsToDeprecated = /* @__PURE__ */ leadsTo(
  (schema: Schema) => deprecatingKeyword(schema) !== undefined,
  following(Role.Applied & ~(Role.Condition | Role.Negation)),
);

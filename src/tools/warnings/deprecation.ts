// How schemas say that something is deprecated. The marks count in every draft, and beside a `$ref`
// that hides its siblings, since editors read them there and their author meant them.
import { cut, visible } from "../../errors/display.js";
import { valueAt } from "../../json/pointer.js";
import { leadsTo } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { Schema } from "../../program/rule.js";
import { following } from "../../program/subschemas.js";

const LONGEST_MESSAGE = 200;

/** The keyword by which a schema says that it is deprecated, if it does. */
export function deprecatingKeyword({ value }: Schema): string | undefined {
  const deprecated = valueAt(value, ["deprecated"]);
  if (deprecated === true || typeof deprecated === "string") return "deprecated";
  const hasMessage = typeof valueAt(value, ["deprecationMessage"]) === "string";
  return hasMessage && deprecated !== false ? "deprecationMessage" : undefined;
}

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

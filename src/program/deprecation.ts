// How schemas say that something is deprecated. The marks count in every draft, and beside a `$ref`
// that hides its siblings, since editors read them there and their author meant them.
import { valueAt } from "../json/pointer.js";
import type { Schema } from "./rule.js";

/** The keyword by which a schema says that it is deprecated, if it does. */
export function deprecatingKeyword({ value }: Schema): string | undefined {
  const deprecated = valueAt(value, ["deprecated"]);
  if (deprecated === true || typeof deprecated === "string") return "deprecated";
  const hasMessage = typeof valueAt(value, ["deprecationMessage"]) === "string";
  return hasMessage && deprecated !== false ? "deprecationMessage" : undefined;
}

import type { JsonType } from "../../json/kinds.js";
import { compare, type JsonNumber } from "../../json/numbers.js";
import type { ResolvedSchema } from "../../validator.js";
import { boundKeyword } from "../reading.js";
import type { StrictLosses } from "./losses.js";
import type { Output, Provider } from "./targets.js";

const NUMBERS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"];

/** The keywords that a target may take as they are, by the type that they are for. */
export const BOUNDS: Partial<Record<JsonType, readonly string[]>> = {
  number: NUMBERS,
  integer: NUMBERS,
  string: ["minLength", "maxLength", "pattern", "format"],
  array: ["minItems", "maxItems"],
};

/** The bounds, patterns and formats of all the schemas together: of two bounds, the tighter. */
export function boundsOf(
  schemas: readonly ResolvedSchema[],
  type: JsonType,
  target: Provider,
  losses: StrictLosses,
): Output {
  const kept = new Map<string, { schema: ResolvedSchema; written: string; value: unknown }>();
  for (const schema of schemas) {
    for (const [written, value] of Object.entries(schema.keywords)) {
      if (!BOUNDS[type]?.includes(written) || typeof value === "boolean") continue;
      const keyword = boundKeyword(schema, written);
      const takes = target.keywords[keyword];
      const other = kept.get(keyword)?.value;
      const direction = /min/i.test(keyword) ? 1 : /max/i.test(keyword) ? -1 : 0;
      // The metaschema has checked the value, so it has the type that its keyword's test takes.
      if (takes !== true && !takes?.(value as never)) {
        const what = keyword === "format" ? `the format "${value}"` : `this ${keyword}`;
        losses.addAt(schema, written, `${what} is left out`);
      } else if (
        other === undefined ||
        (direction !== 0 && direction * compare(value as JsonNumber, other as JsonNumber) > 0)
      )
        kept.set(keyword, { schema, written, value });
      else if (direction === 0 && other !== value)
        losses.addAt(schema, keyword, `a second ${keyword} is left out`);
    }
  }
  const output: Output = {};
  for (const [keyword, { schema, written, value }] of kept)
    output[keyword] = losses.rounded(schema, written, value);
  return output;
}

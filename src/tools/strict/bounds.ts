import type { JsonType } from "../../json/kinds.js";
import { compare, type JsonNumber } from "../../json/numbers.js";
import type { ResolvedSchema } from "../../validator.js";
import { boundKeyword, commonTypes } from "../reading.js";

/** The keywords that strict output takes as they are, and the type that each is for. */
const KEPT: Readonly<Record<string, JsonType>> = {
  minimum: "number",
  maximum: "number",
  exclusiveMinimum: "number",
  exclusiveMaximum: "number",
  multipleOf: "number",
  minLength: "string",
  maxLength: "string",
  pattern: "string",
  format: "string",
  minItems: "array",
  maxItems: "array",
};

const FORMATS = [
  "date-time",
  "time",
  "date",
  "duration",
  "email",
  "hostname",
  "ipv4",
  "ipv6",
  "uuid",
];

/** The bounds, patterns and formats of all the schemas together: of two bounds, the tighter. */
export function boundsOf(
  schemas: readonly ResolvedSchema[],
  types: readonly JsonType[],
  lose: (schema: ResolvedSchema, keyword: string, message: string) => void,
): Record<string, unknown> {
  const output: Record<string, unknown> = {};
  for (const schema of schemas) {
    for (const [written, value] of Object.entries(schema.keywords)) {
      const type = Object.hasOwn(KEPT, written) ? KEPT[written] : undefined;
      if (
        type === undefined ||
        typeof value === "boolean" ||
        commonTypes([type], types)?.length === 0
      )
        continue;
      const keyword = boundKeyword(schema, written);
      const other = output[keyword];
      const direction = /min/i.test(keyword) ? 1 : /max/i.test(keyword) ? -1 : 0;
      if (keyword === "format" && !FORMATS.includes(value as string))
        lose(schema, keyword, `the format "${value}" is left out`);
      else if (
        other === undefined ||
        (direction !== 0 && direction * compare(value as JsonNumber, other as JsonNumber) > 0)
      )
        output[keyword] = value;
      else if (direction === 0 && other !== value)
        lose(schema, keyword, `a second ${keyword} is left out`);
    }
  }
  return output;
}

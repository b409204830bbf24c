// Schemas that refuse what they seem to allow.
import { display } from "../../errors/display.js";
import { compilePattern, patternFault, type RegExpEngine } from "../../formats/pattern.js";
import { hasType } from "../../json/kinds.js";
import { compare, type JsonNumber } from "../../json/numbers.js";
import type { Key } from "../../json/pointer.js";
import type { ResolvedSchema } from "../../validator.js";
import { boundKeyword, declaredTypes, entries, listedValues, requiredNames } from "../reading.js";
import { conjunction } from "../walk.js";
import { type Finding, finding } from "./finding.js";

const RANGES = [
  ...["minimum", "exclusiveMinimum"].flatMap((low) =>
    ["maximum", "exclusiveMaximum"].map((high) => [low, high]),
  ),
  ...["Length", "Items", "Properties", "Contains"].map((what) => [`min${what}`, `max${what}`]),
] as [string, string][];

export function* emptyRanges(schema: ResolvedSchema): Generator<Finding> {
  const { keywords } = schema;
  const types = declaredTypes(schema);
  const isOpen = (name: string): boolean => boundKeyword(schema, name).startsWith("exclusive");
  for (const [low, high] of RANGES) {
    const [min, max] = [keywords[low], keywords[high]] as JsonNumber[];
    if (
      min === undefined ||
      max === undefined ||
      typeof min === "boolean" ||
      typeof max === "boolean"
    )
      continue;
    const order = compare(min, max);
    const first = isOpen(low) ? Math.floor(Number(min)) + 1 : Math.ceil(Number(min));
    const noInteger =
      types?.join() === "integer" &&
      low.endsWith("mum") &&
      Number.isSafeInteger(first) &&
      (isOpen(high) ? compare(first, max) >= 0 : compare(first, max) > 0);
    if (order > 0 || (order === 0 && (isOpen(low) || isOpen(high))) || noInteger) {
      yield finding(
        "unsatisfiable",
        schema,
        [low],
        `nothing satisfies both "${low}": ${min} and "${high}": ${max}`,
      );
    }
  }
  if (requiredNames(schema).length > Number(keywords.maxProperties)) {
    yield finding(
      "unsatisfiable",
      schema,
      ["maxProperties"],
      `"required" names more properties than "maxProperties" allows`,
    );
  }
  const values = listedValues(schema);
  if (types && values && !values.some((value) => hasType(value, types))) {
    yield finding(
      "unsatisfiable",
      schema,
      ["type"],
      `none of the allowed values has the type ${types.join(" or ")}`,
    );
  }
}

function forbids(schema: ResolvedSchema, name: string, regExp: RegExpEngine): boolean {
  const own = entries(schema, "properties").find(([key]) => key === name);
  if (own !== undefined) return own[1].value === false;
  const matches = ([source]: [Key, ResolvedSchema]): boolean =>
    patternFault(String(source), regExp) !== undefined ||
    compilePattern(String(source), regExp).matcher.test(name);
  return (
    schema.keywords.additionalProperties === false &&
    !entries(schema, "patternProperties").some(matches)
  );
}

export function* forbiddenRequired(
  schema: ResolvedSchema,
  regExp: RegExpEngine,
): Generator<Finding> {
  const all = conjunction([schema]);
  // A conflict inside one part is reported at that part.
  const parts = all.slice(1).map((part) => conjunction([part]));
  for (const demander of all) {
    for (const [index, name] of requiredNames(demander).entries()) {
      const closed = all.find((each) => forbids(each, name, regExp));
      if (
        !closed ||
        parts.some(
          (part) => !part.includes(schema) && part.includes(closed) && part.includes(demander),
        )
      )
        continue;
      const steps = demander === schema ? ["required", index] : [];
      yield finding(
        "forbidden-required",
        schema,
        steps,
        `${display.value(name)} is required, but the object does not allow it`,
      );
    }
  }
}

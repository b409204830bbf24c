// Schemas that refuse what they seem to allow.
import { display } from "../../errors/display.js";
import { SchemaError } from "../../errors/schema-error.js";
import { hasType } from "../../json/kinds.js";
import { compare, type JsonNumber } from "../../json/numbers.js";
import type { Key } from "../../json/pointer.js";
import type { ResolvedSchema } from "../../resolved-schema.js";
import { compilePattern } from "../../rules/pattern.js";
import type { Validator } from "../../validator.js";
import {
  brokenReferences,
  conjunction,
  declaredTypes,
  entries,
  listedValues,
  note,
  requiredNames,
} from "../walk.js";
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
  const isOpen = (name: string): boolean =>
    name.startsWith("exclusive") || keywords[name.replace(/^m(?=..imum)/, "exclusiveM")] === true;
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

function forbids(schema: ResolvedSchema, name: string): boolean {
  const own = entries(schema, "properties").find(([key]) => key === name);
  if (own !== undefined) return own[1].value === false;
  const matches = ([source]: [Key, ResolvedSchema]): boolean =>
    compilePattern(String(source), undefined).matcher.test(name);
  return (
    schema.keywords.additionalProperties === false &&
    !entries(schema, "patternProperties").some(matches)
  );
}

export function* forbiddenRequired(schema: ResolvedSchema): Generator<Finding> {
  const all = conjunction([schema]);
  // A conflict inside one part is reported at that part.
  const parts = all.slice(1).map((part) => conjunction([part]));
  for (const demander of all) {
    for (const [index, name] of requiredNames(demander).entries()) {
      const closed = all.find((each) => forbids(each, name));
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

export function* failingSamples(schema: ResolvedSchema): Generator<Finding> {
  const examples = note(schema, "examples");
  const samples: [Key[], unknown][] = Array.isArray(examples)
    ? examples.map((each, index) => [["examples", index], each])
    : [];
  // `null` is how authors write that there is no default.
  if ((note(schema, "default") ?? null) !== null)
    samples.unshift([["default"], note(schema, "default")]);
  const [broken] = brokenReferences(schema);
  if (broken)
    yield finding(
      "broken-definition",
      schema,
      [broken],
      `${display.value(schema.keywords[broken])} leads nowhere`,
    );
  const validator = samples.length > 0 ? compiled(schema) : undefined;
  for (const [steps, sample] of samples) {
    const result = validator?.validate(sample);
    const issue = result?.valid === false ? result.issues[0] : undefined;
    if (issue === undefined) continue;
    const what = steps[0] === "default" ? "default" : "example";
    const place = issue.instanceLocation && ` at ${display.value(issue.instanceLocation)}`;
    yield finding(
      `invalid-${what}`,
      schema,
      steps,
      `the ${what} fails its own schema${place}: ${issue.message}`,
    );
  }
}

/** An unused definition may be broken, which is a finding of its own. */
function compiled(schema: ResolvedSchema): Validator | undefined {
  try {
    return schema.compile();
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

// Schemas that refuse what they seem to allow.
import { display } from "../../errors/display.js";
import { hasType, isNumber } from "../../json/kinds.js";
import { compare } from "../../json/numbers.js";
import type { RegExpEngine } from "../../patterns/pattern.js";
import { commonTypes, either } from "../../program/possible.js";
import type { ResolvedSchema } from "../../validator.js";
import { possibleTypes } from "../possible.js";
import {
  boundKeyword,
  constOrEnum,
  declaredTypes,
  entriesUnder,
  includedBy,
  mayMatchPattern,
  requiredNames,
  unionsOf,
} from "../reading.js";
import { conjunction, isNegated } from "../walk.js";
import { type Finding, finding, type LintRule } from "./finding.js";
import { meantName } from "./likely-mistakes.js";

type Range = readonly [low: string, high: string];

const RANGES = [
  ...["minimum", "exclusiveMinimum"].flatMap((low) =>
    ["maximum", "exclusiveMaximum"].map((high): Range => [low, high]),
  ),
  ...["Length", "Items", "Properties", "Contains"].map(
    (what): Range => [`min${what}`, `max${what}`],
  ),
];

export function* emptyRanges(schema: ResolvedSchema): Generator<Finding> {
  const { keywords } = schema;
  const types = declaredTypes(schema);
  const isOpen = (name: string): boolean => boundKeyword(schema, name).startsWith("exclusive");
  for (const [low, high] of RANGES) {
    // The metaschema has checked these. In draft 4, the exclusive ones are flags.
    const [min, max] = [keywords[low], keywords[high]];
    if (!isNumber(min) || !isNumber(max)) continue;
    const order = compare(min, max);
    const first = isOpen(low) ? Math.floor(Number(min)) + 1 : Math.ceil(Number(min));
    const noInteger =
      types?.join() === "integer" &&
      low.endsWith("mum") &&
      Number.isSafeInteger(first) &&
      (isOpen(high) ? compare(first, max) >= 0 : compare(first, max) > 0);
    if (order > 0 || (order === 0 && (isOpen(low) || isOpen(high))) || noInteger) {
      const message = `nothing satisfies both "${low}": ${min} and "${high}": ${max}`;
      yield finding("unsatisfiable", schema, [low], message);
    }
  }
  if (requiredNames(schema).length > Number(keywords.maxProperties)) {
    const message = `"required" names more properties than "maxProperties" allows`;
    yield finding("unsatisfiable", schema, ["maxProperties"], message);
  }
}

export function* emptyLists(schema: ResolvedSchema): Generator<Finding> {
  const { keywords } = schema;
  if (!Array.isArray(keywords.enum) || isNegated(schema)) return;
  if (keywords.enum.length === 0)
    yield finding("unsatisfiable", schema, ["enum"], '"enum" is empty, so nothing is valid');
  else if (constOrEnum(schema)?.length === 0) {
    const message = 'the "const" is not in the "enum", so nothing is valid';
    yield finding("unsatisfiable", schema, ["const"], message);
  }
}

/** A `type` that names what the keywords beside it refuse. */
export function* unmetTypes(schema: ResolvedSchema): Generator<Finding> {
  const types = declaredTypes(schema);
  const values = constOrEnum(schema);
  if (types === undefined || values?.length === 0) return;
  const at = (rule: LintRule, message: string): Finding => finding(rule, schema, ["type"], message);
  if (values && !values.some((value) => hasType(value, types))) {
    const message = `none of the allowed values has the type ${types.join(" or ")}`;
    return yield at("unsatisfiable", message);
  }
  if (values && types.includes("null") && !values.includes(null))
    return yield at("unreachable-type", "the type allows null, but the allowed values lack it");
  const parts = includedBy(schema);
  for (const branches of [...unionsOf(schema), ...parts.map((part) => [part])]) {
    const met = either(branches.map(possibleTypes));
    // A branch that takes nothing is at fault itself.
    if (branches.some((branch) => possibleTypes(branch)?.length === 0)) continue;
    const unmet = types.filter((type) => commonTypes([type], met)?.length === 0);
    if (unmet.length === 0) continue;
    const who = branches.length > 1 ? "no branch takes" : "a schema that it includes refuses";
    const message = `${who} the type ${unmet.join(" or ")}`;
    return yield at(unmet.length === types.length ? "unsatisfiable" : "unreachable-type", message);
  }
}

function forbids(schema: ResolvedSchema, name: string, regExp: RegExpEngine): boolean {
  const own = entriesUnder(schema, "properties").find(([key]) => key === name);
  if (own !== undefined) return own[1].value === false;
  return schema.keywords.additionalProperties === false && !mayMatchPattern(schema, name, regExp);
}

export function* forbiddenRequired(
  schema: ResolvedSchema,
  regExp: RegExpEngine,
): Generator<Finding> {
  const all = conjunction([schema]);
  // A conflict inside one part is reported at that part.
  const parts = all.slice(1).map((part) => conjunction([part]));
  for (const requiring of all) {
    for (const [index, name] of requiredNames(requiring).entries()) {
      const closed = all.find((each) => forbids(each, name, regExp));
      if (closed === undefined) continue;
      const holdsBoth = (part: ResolvedSchema[]): boolean =>
        !part.includes(schema) && part.includes(closed) && part.includes(requiring);
      if (parts.some(holdsBoth)) continue;
      const meant = meantName(requiring, name);
      const hint = meant === undefined ? "" : `; did you mean ${display.value(meant)}?`;
      const steps = requiring === schema ? ["required", index] : [];
      const message = `${display.value(name)} is required, but the object does not allow it${hint}`;
      yield finding("forbidden-required", schema, steps, message);
    }
  }
}

// Keywords that have no effect where they stand.
import { STANDARD_DIALECTS, standardDialect } from "../../dialects/drafts.js";
import { closest } from "../../errors/closest.js";
import { display } from "../../errors/display.js";
import { builtInFormatNames } from "../../formats/table.js";
import { equal } from "../../json/equality.js";
import { hasType, type JsonType } from "../../json/kinds.js";
import { isObject, type JsonObject } from "../../json/members.js";
import { commonTypes } from "../../program/possible.js";
import type { ResolvedSchema } from "../../validator.js";
import { constOrEnum, declaredTypes, hasAny, targets, unionsOf } from "../reading.js";
import { conjunction } from "../walk.js";
import { type Finding, finding } from "./finding.js";

/** Annotations that editors, generators and OpenAPI read. */
const CUSTOMARY =
  /^x-|^(?:markdown|enum[A-Z]|deprecat|default[A-Z]|suggest)|^(?:errorMessage|patternErrorMessage|doNotSuggest|allowComments|allowTrailingCommas|tsType|example|discriminator|externalDocs|xml|\$?comment)$/;
/** The sizes of numbers that code generators write as formats. */
export const NUMBER_FORMAT = /^(?:u?int\d*|float\d*|decimal)$/;
/** A keyword that does nothing without one of these beside it. */
const NEEDED_BESIDE: Readonly<Record<string, readonly string[]>> = {
  then: ["if"],
  else: ["if"],
  if: ["then", "else"],
  minContains: ["contains"],
  maxContains: ["contains"],
};

/** How many unions deep a target is searched, since they may lead in a circle. */
const DEEPEST_UNION = 5;

function asserts(name: string): boolean {
  return STANDARD_DIALECTS.some(
    ({ keywords }) => keywords.get(name)?.lower !== undefined && !name.startsWith("content"),
  );
}

function members({ value }: ResolvedSchema): JsonObject {
  return typeof value === "object" ? value : {};
}

/** @param referred The members of the schema that references point into. */
export function* unknownKeywords(
  schema: ResolvedSchema,
  referred: ReadonlySet<string>,
): Generator<Finding> {
  // An OpenAPI description holds schemas, but its own fields are no keywords.
  if (schema.path.length === 0 && typeof members(schema).openapi === "string") return;
  const { keywords } = standardDialect(schema.draft);
  for (const [name, value] of Object.entries(members(schema))) {
    const isKnown = keywords.has(name) || Object.hasOwn(schema.keywords, name);
    if (isKnown || CUSTOMARY.test(name) || referred.has(name)) continue;
    const others = STANDARD_DIALECTS.filter((dialect) => dialect.keywords.has(name));
    const shown = display.value(name);
    if (others.length === 0) {
      const near = closest(name, [...keywords.keys()]);
      const isSchema = isObject(value) && ("type" in value || "$ref" in value);
      const hint = near
        ? `; did you mean "${near}"?`
        : isSchema
          ? '; does it belong in "properties"?'
          : "";
      const message = `unknown keyword ${shown} checks nothing${hint}`;
      yield finding("unknown-keyword", schema, [name], message);
    } else if (asserts(name) || /nchor$|Contains$/.test(name)) {
      // An annotation or an id of another draft loses no check.
      const drafts = others.map(({ draft }) => draft.name).join(", ");
      const message = `${shown} is ignored in ${schema.draft}; it is a keyword of ${drafts}`;
      yield finding("other-draft", schema, [name], message);
    }
  }
}

export function* unknownFormat(
  schema: ResolvedSchema,
  registered: readonly string[],
): Generator<Finding> {
  const { format } = schema.keywords;
  const known = [...builtInFormatNames(), ...registered];
  if (typeof format !== "string" || known.includes(format) || NUMBER_FORMAT.test(format)) return;
  const near = closest(format, known);
  const message = `unknown format ${display.value(format)} checks nothing${near ? `; did you mean "${near}"?` : ""}`;
  yield finding("unknown-format", schema, ["format"], message);
}

export function* ignoredSiblings(schema: ResolvedSchema): Generator<Finding> {
  const { keywords } = standardDialect(schema.draft);
  for (const [name, value] of Object.entries(members(schema))) {
    const isHidden = "$ref" in schema.keywords && keywords.has(name) && !(name in schema.keywords);
    if (isHidden && asserts(name) && !isRepeated(name, value, schema)) {
      const message = `"${name}" is ignored beside "$ref" in ${schema.draft}; put the "$ref" in an "allOf"`;
      yield finding("ignored-sibling", schema, [name], message);
    }
  }
}

/** Whether the target of the reference checks as much anyway. */
function isRepeated(name: string, value: unknown, schema: ResolvedSchema): boolean {
  const says = (target: ResolvedSchema, depth: number): boolean =>
    conjunction([target]).some((each) => {
      if (name !== "type") return equal(each.keywords[name], value, Infinity);
      // Beside a `$ref` that hides it, a malformed `type` may be here; it then matches nothing.
      const wanted = [value].flat() as JsonType[];
      const values = constOrEnum(each);
      const own = declaredTypes(each);
      const branches = unionsOf(each).flat();
      if (
        values?.every((listed) => hasType(listed, wanted)) ||
        own?.every((type) => commonTypes([type], wanted)?.includes(type))
      )
        return true;
      return (
        depth < DEEPEST_UNION &&
        branches.length > 0 &&
        branches.every((branch) => says(branch, depth + 1))
      );
    });
  const checksNothing = value === true && name !== "uniqueItems";
  return checksNothing || targets(schema).some((target) => says(target, 0));
}

/** Whether a keyword would check nothing in the right place, and so loses nothing in the wrong one. */
function isVacuous(name: string, value: unknown): boolean {
  if (name === "uniqueItems") return !value;
  const isEmpty = equal(value, {}, 1) || equal(value, [], 1);
  return value === true || isEmpty || (value === 0 && /^min[A-Z]/.test(name));
}

function whyIdle(schema: ResolvedSchema, name: string): string | undefined {
  const { keywords } = schema;
  const types = declaredTypes(schema);
  const wanted = standardDialect(schema.draft).keywords.get(name)?.type;
  // Generators close every schema, whatever its type; that misses no check.
  const closes = keywords[name] === false && name.startsWith("additional");
  if (wanted && types && commonTypes([wanted], types)?.length === 0 && !closes)
    return `applies only to ${wanted}s, but the type is ${types.join(" or ")}`;
  const needed = Object.hasOwn(NEEDED_BESIDE, name) ? NEEDED_BESIDE[name] : undefined;
  if (needed && !hasAny(schema, needed)) return `checks nothing without "${needed.join('" or "')}"`;
  const lacksTuple = !Array.isArray(keywords.items) && !(closes && "items" in keywords);
  return name === "additionalItems" && lacksTuple && types?.includes("array")
    ? 'checks nothing unless "items" is a list'
    : undefined;
}

export function* idleKeywords(schema: ResolvedSchema): Generator<Finding> {
  for (const [name, value] of Object.entries(schema.keywords)) {
    const reason = isVacuous(name, value) ? undefined : whyIdle(schema, name);
    if (reason !== undefined) yield finding("idle-keyword", schema, [name], `"${name}" ${reason}`);
  }
}

// Keywords that have no effect where they stand.
import { STANDARD_DIALECTS, standardDialect } from "../../dialects/drafts.js";
import { closest } from "../../errors/closest.js";
import { display } from "../../errors/display.js";
import { builtInFormatNames } from "../../formats/table.js";
import { equal } from "../../json/equality.js";
import { hasType } from "../../json/kinds.js";
import { isObject, type JsonObject } from "../../json/members.js";
import type { ResolvedSchema } from "../../validator.js";
import { commonTypes, declaredTypes, list, listedValues, targets } from "../reading.js";
import { conjunction } from "../walk.js";
import { type Finding, finding } from "./finding.js";

/** Annotations that editors, generators and OpenAPI read. */
const CUSTOMARY =
  /^x-|^(?:markdown|enum[A-Z]|deprecat|default[A-Z]|suggest)|^(?:errorMessage|patternErrorMessage|doNotSuggest|allowComments|allowTrailingCommas|tsType|example|discriminator|externalDocs|xml|\$?comment)$/;
/** The sizes of numbers that code generators write as formats. */
const NUMBER_FORMAT = /^(?:u?int\d*|float\d*|decimal)$/;
/** A keyword that does nothing without one of these beside it. */
const PARTNERS: Readonly<Record<string, readonly string[]>> = {
  then: ["if"],
  else: ["if"],
  if: ["then", "else"],
  minContains: ["contains"],
  maxContains: ["contains"],
};

function asserts(name: string): boolean {
  return STANDARD_DIALECTS.some(
    ({ keywords }) => keywords.get(name)?.lower !== undefined && !name.startsWith("content"),
  );
}

function members({ value }: ResolvedSchema): JsonObject {
  return typeof value === "object" ? value : {};
}

/** @param referred The members of each schema that references point into. */
export function* unknownKeywords(
  schema: ResolvedSchema,
  referred: ReadonlySet<unknown>,
): Generator<Finding> {
  const { keywords } = standardDialect(schema.draft);
  for (const [name, value] of Object.entries(members(schema))) {
    if (keywords.has(name) || name in schema.keywords || CUSTOMARY.test(name) || referred.has(name))
      continue;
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
      yield finding(
        "unknown-keyword",
        schema,
        [name],
        `unknown keyword ${shown} checks nothing${hint}`,
      );
    } else if (asserts(name) || /nchor$|Contains$/.test(name)) {
      // An annotation or an id of another draft loses no check.
      const drafts = others.map(({ draft }) => draft.name).join(", ");
      yield finding(
        "other-draft",
        schema,
        [name],
        `${shown} is ignored in ${schema.draft}; it is a keyword of ${drafts}`,
      );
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
  yield finding(
    "unknown-format",
    schema,
    ["format"],
    `unknown format ${display.value(format)} checks nothing${near ? `; did you mean "${near}"?` : ""}`,
  );
}

export function* ignoredSiblings(schema: ResolvedSchema): Generator<Finding> {
  const { keywords } = standardDialect(schema.draft);
  for (const [name, value] of Object.entries(members(schema))) {
    if (
      name in schema.keywords ||
      !keywords.has(name) ||
      !asserts(name) ||
      !("$ref" in schema.keywords)
    )
      continue;
    if (!isRepeated(name, value, schema)) {
      yield finding(
        "ignored-sibling",
        schema,
        [name],
        `"${name}" is ignored beside "$ref" in ${schema.draft}; put the "$ref" in an "allOf"`,
      );
    }
  }
}

/** Whether the target of the reference checks as much anyway. */
function isRepeated(name: string, value: unknown, schema: ResolvedSchema): boolean {
  const says = (target: ResolvedSchema, depth: number): boolean =>
    conjunction([target]).some((each) => {
      if (name !== "type") return equal(each.keywords[name], value, Infinity);
      const wanted = [value].flat() as never;
      const values = listedValues(each);
      const own = declaredTypes(each);
      const branches = [...list(each, "anyOf"), ...list(each, "oneOf")];
      if (
        values?.every((listed) => hasType(listed, wanted)) ||
        own?.every((type) => commonTypes([type], wanted)?.includes(type))
      )
        return true;
      return (
        depth < 5 && branches.length > 0 && branches.every((branch) => says(branch, depth + 1))
      );
    });
  return value === true && name !== "uniqueItems"
    ? true
    : targets(schema).some((target) => says(target, 0));
}

export function* idleKeywords(schema: ResolvedSchema): Generator<Finding> {
  const { keywords } = standardDialect(schema.draft);
  const types = declaredTypes(schema);
  for (const [name, value] of Object.entries(schema.keywords)) {
    const wanted = keywords.get(name)?.type;
    const partners = Object.hasOwn(PARTNERS, name) ? PARTNERS[name] : undefined;
    // What would check nothing in the right place loses nothing in the wrong one.
    const vacuous =
      name === "uniqueItems"
        ? !value
        : value === true ||
          equal(value, {}, 1) ||
          equal(value, [], 1) ||
          (value === 0 && /^min[A-Z]/.test(name));
    if (vacuous) continue;
    // Generators close every schema, whatever its type; that misses no check.
    const habit = value === false && /^additional/.test(name);
    if (wanted && types && commonTypes([wanted], types)?.length === 0 && !habit) {
      yield finding(
        "idle-keyword",
        schema,
        [name],
        `"${name}" applies only to ${wanted}s, but the type is ${types.join(" or ")}`,
      );
    } else if (partners && !partners.some((partner) => partner in schema.keywords)) {
      yield finding(
        "idle-keyword",
        schema,
        [name],
        `"${name}" checks nothing without "${partners.join('" or "')}"`,
      );
    } else if (
      name === "additionalItems" &&
      !Array.isArray(schema.keywords.items) &&
      !(habit && "items" in schema.keywords) &&
      types?.includes("array")
    ) {
      yield finding(
        "idle-keyword",
        schema,
        [name],
        '"additionalItems" checks nothing unless "items" is a list',
      );
    }
  }
}

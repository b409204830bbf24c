// Our own checks for the keywords that well-known packages define by `code`.
import { FORMAT_LIMITS, formatLimit } from "../../ajv-formats.js";
import { comparisonOf } from "../../ajv-params.js";
import { asText } from "../data-pointer.js";
import { refuse } from "../errors.js";
import { assertion } from "../keywords/assertion.js";
import type { AjvKeyword } from "../keywords/keyword.js";
import type { AddedKeywordDefinition } from "../types/keywords.js";
import { errorMessage } from "./ajv-errors.js";
import * as stock from "./ajv-keywords.js";
import { isOfPlugin } from "./recognize.js";

/** `formatMinimum` and its kin, of `ajv-formats`. */
const limitOfFormat = assertion({
  type: ["string"],
  schemaType: ["string"],
  test(limit: string, { keyword, schema: { format }, host, options }) {
    if (!options.validateFormats) return undefined;
    if (typeof format !== "string")
      refuse(`"${keyword}" beside a format from $data`, "name the format in the schema");
    const isWithin = formatLimit(keyword, host.formats.get(format));
    return isWithin && ((text: string) => isWithin(text, limit));
  },
  params: (limit, use) => ({ comparison: comparisonOf(use.keyword), limit }),
  message: (limit, use) => `should be ${comparisonOf(use.keyword)} ${asText(limit)}`,
  standard: () => undefined,
});

const REPLACEMENTS: Record<string, AjvKeyword> = {
  ...Object.fromEntries(FORMAT_LIMITS.map((name) => [name, limitOfFormat])),
  typeof: stock.typeofKeyword,
  regexp: stock.regexp,
  deepRequired: stock.deepRequired,
  patternRequired: stock.patternRequired,
  select: stock.select,
  transform: stock.transform,
  // fast-json-stringify lets an object with `toJSON` stand where a string is wanted.
  fjs_type: stock.plainAssertion(
    ["object"],
    [],
    () => (value: { toJSON?: unknown }) => typeof value.toJSON === "function",
  ),
};

function replacement(name: string, definition: AddedKeywordDefinition): AjvKeyword | undefined {
  const own = Object.hasOwn(REPLACEMENTS, name) ? REPLACEMENTS[name] : undefined;
  const keyword = name === "errorMessage" ? errorMessage(definition) : own;
  const signature = ({ type = [], schemaType = [], post = false }: AjvKeyword): string =>
    JSON.stringify([type, schemaType, post]);
  // A user's keyword may have a known name too, and then its own code must run.
  const isKnown = keyword && signature(keyword) === signature(definition);
  return isKnown && isOfPlugin(definition, name) ? keyword : undefined;
}

/** Most of a plugin's keywords are never used, so each is examined only when it first is. */
export function replacementFor(
  name: string,
  definition: AddedKeywordDefinition,
): () => AjvKeyword | undefined {
  let found: { keyword: AjvKeyword | undefined } | undefined;
  return () => {
    found ??= { keyword: replacement(name, definition) };
    return found.keyword;
  };
}

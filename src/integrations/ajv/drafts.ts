// Each of Ajv's classes as a table. Keywords of one type are checked in the order that they have here.
import type { DraftName } from "../../dialects/dialect.js";
import * as arrays from "./keywords/arrays.js";
import * as assertions from "./keywords/assertions.js";
import * as core from "./keywords/core.js";
import { type AjvKeywords, SCHEMA_TYPES } from "./keywords/keyword.js";
import * as logic from "./keywords/logic.js";
import * as objects from "./keywords/objects.js";
import { properties } from "./keywords/properties.js";
import { dependencies, required } from "./keywords/required.js";

export interface AjvDraft {
  /** The draft of the standard forms. */
  readonly standard: DraftName;
  readonly schemaId: "id" | "$id";
  /** The URIs of its metaschemas, the main one first. */
  readonly metaschemas: readonly [string, ...string[]];
  readonly keywords: AjvKeywords;
  /** The keywords that strict mode knows, and that check nothing. */
  readonly uncheckedKeywords: readonly string[];
}

const forAll: AjvKeywords = {
  $async: core.$async,
  $comment: {},
  id: core.id,
  $ref: core.$ref,
  type: { schemaType: ["string", "array"] },
  nullable: { schemaType: ["boolean"] },
  const: assertions.constant,
  enum: assertions.enumeration,
  not: logic.not,
  anyOf: logic.anyOf,
  oneOf: logic.oneOf,
  allOf: logic.allOf,
  if: logic.condition,
  then: logic.companionOf("if", { schemaType: SCHEMA_TYPES }),
  else: logic.companionOf("if", { schemaType: SCHEMA_TYPES }),
};

const forScalars: AjvKeywords = {
  ...assertions.bounds,
  multipleOf: assertions.multipleOf,
  maxLength: assertions.size("string", "more"),
  minLength: assertions.size("string", "fewer"),
  pattern: assertions.pattern,
  format: assertions.format,
};

function forArrays(items: AjvKeywords, containsEvaluates: boolean): AjvKeywords {
  return {
    maxItems: assertions.size("array", "more"),
    minItems: assertions.size("array", "fewer"),
    ...items,
    contains: arrays.contains(containsEvaluates),
    uniqueItems: arrays.uniqueItems,
  };
}

const forObjects: AjvKeywords = {
  maxProperties: assertions.size("object", "more"),
  minProperties: assertions.size("object", "fewer"),
  required,
  propertyNames: objects.propertyNames,
  additionalProperties: objects.additionalProperties,
  dependencies,
  properties,
  patternProperties: objects.patternProperties,
};

const tuples: AjvKeywords = { additionalItems: arrays.additionalItems, items: arrays.itemsOrTuple };
const keywords7: AjvKeywords = {
  ...forAll,
  ...forScalars,
  ...forArrays(tuples, false),
  ...forObjects,
};

const unchecked4 = ["$schema", "$defs", "definitions", "title", "description", "default"];
const unchecked7 = [
  ...unchecked4,
  ...["$id", "$vocabulary", "deprecated", "readOnly", "writeOnly", "examples"],
  ...["contentMediaType", "contentEncoding", "contentSchema"],
];

export const DRAFT_7: AjvDraft = {
  standard: "draft-07",
  schemaId: "$id",
  metaschemas: ["http://json-schema.org/draft-07/schema"],
  keywords: keywords7,
  uncheckedKeywords: unchecked7,
};

export const DRAFT_4: AjvDraft = {
  standard: "draft-07",
  schemaId: "id",
  metaschemas: ["http://json-schema.org/draft-04/schema"],
  keywords: { ...keywords7, ...assertions.flaggedBounds },
  uncheckedKeywords: unchecked4,
};

function draftSince2019(name: DraftName, items: AjvKeywords, vocabularies: string[]): AjvDraft {
  const base = `https://json-schema.org/draft/${name}`;
  const shared = ["core", "applicator", "validation", "meta-data", "content"];
  const count = logic.companionOf("contains", { type: ["array"], schemaType: ["number"] });
  return {
    standard: name,
    schemaId: "$id",
    metaschemas: [
      `${base}/schema`,
      ...[...shared, ...vocabularies].map((each) => `${base}/meta/${each}`),
    ],
    keywords: {
      $dynamicRef: core.$dynamicRef,
      $recursiveRef: core.$dynamicRef,
      ...forAll,
      ...forScalars,
      ...items,
      maxContains: count,
      minContains: count,
      unevaluatedItems: arrays.unevaluatedItems,
      ...forObjects,
      dependentRequired: dependencies,
      dependentSchemas: dependencies,
      unevaluatedProperties: objects.unevaluatedProperties,
    },
    uncheckedKeywords: [...unchecked7, "$dynamicAnchor", "$recursiveAnchor"],
  };
}

export const DRAFT_2019 = draftSince2019("2019-09", forArrays(tuples, false), ["format"]);
export const DRAFT_2020 = draftSince2019(
  "2020-12",
  forArrays({ prefixItems: arrays.prefixItems, items: arrays.items }, true),
  ["unevaluated", "format-annotation"],
);

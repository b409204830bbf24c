import {
  annotation,
  comment,
  container,
  examples,
  inert,
  looseContainer,
} from "../keywords/annotations.js";
import * as arrays from "../keywords/arrays.js";
import * as content from "../keywords/content.js";
import { format, format2020 } from "../keywords/format.js";
import * as logic from "../keywords/logic.js";
import * as numbers from "../keywords/numbers.js";
import * as objects from "../keywords/objects.js";
import * as strings from "../keywords/strings.js";
import * as values from "../keywords/values.js";
import type { Dialect, Draft, DraftName, KeywordTable } from "./dialect.js";

const core4: KeywordTable = {
  $schema: inert,
  $ref: logic.$ref,
  definitions: container,
  // Not of these drafts, but real schemas use it there, with ids inside.
  $defs: looseContainer,
};

const validation4: KeywordTable = {
  type: values.type,
  enum: values.enumeration,
  multipleOf: numbers.multipleOf,
  maxLength: strings.maxLength,
  minLength: strings.minLength,
  pattern: strings.pattern,
  maxItems: arrays.maxItems,
  minItems: arrays.minItems,
  uniqueItems: arrays.uniqueItems,
  maxProperties: objects.maxProperties,
  minProperties: objects.minProperties,
  required: objects.required,
};

const applicator4: KeywordTable = {
  allOf: logic.allOf,
  anyOf: logic.anyOf,
  oneOf: logic.oneOf,
  not: logic.not,
  items: arrays.itemsOrTuple,
  additionalItems: arrays.additionalItems,
  properties: objects.properties,
  patternProperties: objects.patternProperties,
  additionalProperties: objects.additionalProperties,
  // Split in two by 2019-09, which still reserves it and lets it keep its meaning.
  dependencies: objects.dependencies,
};

const metadata4: KeywordTable = { title: annotation, description: annotation, default: annotation };

const bounds4: KeywordTable = {
  maximum: numbers.maximumWithFlag,
  minimum: numbers.minimumWithFlag,
  exclusiveMaximum: inert,
  exclusiveMinimum: inert,
};

const validation6: KeywordTable = {
  ...validation4,
  const: values.constant,
  maximum: numbers.maximum,
  minimum: numbers.minimum,
  exclusiveMaximum: numbers.exclusiveMaximum,
  exclusiveMinimum: numbers.exclusiveMinimum,
};

const core6: KeywordTable = { ...core4, $id: inert };
const metadata6: KeywordTable = { ...metadata4, examples };
const applicator6: KeywordTable = {
  ...applicator4,
  contains: arrays.contains,
  propertyNames: objects.propertyNames,
};

const core7: KeywordTable = { ...core6, $comment: comment };
const metadata7: KeywordTable = { ...metadata6, readOnly: annotation, writeOnly: annotation };
const applicator7: KeywordTable = {
  ...applicator6,
  if: logic.condition,
  then: logic.consequence,
  else: logic.consequence,
};

const content7: KeywordTable = content.encodingAndMediaType(true);

const core2019: KeywordTable = {
  ...core7,
  $defs: container,
  $anchor: inert,
  $vocabulary: inert,
};

const applicator2019: KeywordTable = { dependentSchemas: objects.dependencies, ...applicator7 };
const unevaluated: KeywordTable = {
  unevaluatedItems: arrays.unevaluatedItems,
  unevaluatedProperties: objects.unevaluatedProperties,
};

const common2019: Record<string, KeywordTable> = {
  validation: {
    ...validation6,
    maxContains: inert,
    minContains: inert,
    dependentRequired: objects.dependentRequired,
  },
  "meta-data": { ...metadata7, deprecated: annotation },
  content: { ...content.encodingAndMediaType(false), contentSchema: content.contentSchema },
};

const { additionalItems: _, ...applicator2020 } = applicator2019;

function early(name: DraftName, idKeyword: Draft["idKeyword"], ...tables: KeywordTable[]): Draft {
  return {
    name,
    metaschema: `http://json-schema.org/${name}/schema`,
    idKeyword,
    anchorsInId: true,
    refHidesSiblings: true,
    core: Object.assign({ format, [idKeyword]: inert }, ...tables),
    vocabularies: new Map(),
  };
}

function modern(name: DraftName, core: KeywordTable, others: Record<string, KeywordTable>): Draft {
  const base = `https://json-schema.org/draft/${name}`;
  const named = Object.entries({ core, ...common2019, ...others });
  return {
    name,
    metaschema: `${base}/schema`,
    idKeyword: "$id",
    anchorsInId: false,
    refHidesSiblings: false,
    core,
    vocabularies: new Map(named.map(([key, table]) => [`${base}/vocab/${key}`, table])),
  };
}

const DRAFTS: readonly Draft[] = [
  early("draft-04", "id", core4, validation4, bounds4, applicator4, metadata4),
  early("draft-06", "$id", core6, validation6, applicator6, metadata6),
  early("draft-07", "$id", core7, validation6, applicator7, metadata7, content7),
  modern(
    "2019-09",
    { ...core2019, $recursiveRef: logic.$recursiveRef, $recursiveAnchor: inert },
    { applicator: { ...applicator2019, ...unevaluated }, format: { format } },
  ),
  modern(
    "2020-12",
    { ...core2019, $dynamicRef: logic.$dynamicRef, $dynamicAnchor: inert },
    {
      applicator: {
        ...applicator2020,
        prefixItems: arrays.prefixItems,
        items: arrays.items,
        contains: arrays.evaluatingContains,
      },
      unevaluated,
      "format-annotation": { format: format2020 },
      "format-assertion": { format: format2020 },
    },
  ),
];

/** The dialect of each draft's own metaschema. */
export const STANDARD_DIALECTS: readonly Dialect[] = DRAFTS.map((draft) => ({
  draft,
  keywords: new Map([draft.core, ...draft.vocabularies.values()].flatMap(Object.entries)),
  formats: draft.vocabularies.size === 0 ? "assert" : "annotate",
  isLenient: false,
  metaschema: undefined,
  extensions: [],
}));

export const DRAFT_NAMES: readonly DraftName[] = DRAFTS.map(({ name }) => name);

export function standardDialect(name: DraftName): Dialect {
  return STANDARD_DIALECTS.find(({ draft }) => draft.name === name) as Dialect;
}

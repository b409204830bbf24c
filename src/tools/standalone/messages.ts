// A module's messages: the sentences that its issues can need, and their phrases in one language.

import { type JsCode, join, js, type Module } from "../../engines/generated/module.js";
import { en, type Messages } from "../../locales/catalogue.js";
import { de, GERMAN } from "../../locales/de.js";
import { ENGLISH, type Phrases } from "../../locales/english.js";
import { es, SPANISH } from "../../locales/es.js";
import * as formDe from "../../locales/form/de.js";
import * as formEn from "../../locales/form/en.js";
import * as formEs from "../../locales/form/es.js";
import * as formFr from "../../locales/form/fr.js";
import * as formZh from "../../locales/form/zh.js";
import { FRENCH, fr } from "../../locales/fr.js";
import { SENTENCES } from "../../locales/sentence-table.js";
import { CHINESE, zh } from "../../locales/zh.js";
import * as runtime from "../../runtime.js";
import { call, source } from "./calls.js";
import type { Needs } from "./needs.js";

/** Each locale's catalogue, and the phrases that it was made from. */
export const LOCALES = {
  en: [en, ENGLISH],
  de: [de, GERMAN],
  es: [es, SPANISH],
  fr: [fr, FRENCH],
  zh: [zh, CHINESE],
  "form/en": [formEn.en, formEn.ENGLISH],
  "form/de": [formDe.de, formDe.GERMAN],
  "form/es": [formEs.es, formEs.SPANISH],
  "form/fr": [formFr.fr, formFr.FRENCH],
  "form/zh": [formZh.zh, formZh.CHINESE],
} satisfies Record<string, [Messages, object]>;

export type LocaleName = keyof typeof LOCALES;

type Names = readonly (keyof Phrases)[];

const FOUND: Names = ["expected", "found", "instance", "array", "object"];
const SCALARS: Names = ["null", "boolean", "integer", "number", "string"];
const FORMS: Names = [
  ...FOUND,
  ...SCALARS,
  "or",
  "range",
  "format",
  "pattern",
  "otherText",
  "nothing",
];
const LIMITS: Names = ["atLeast", "atMost", "moreThan", "lessThan", "multiple", "characters"];
const UNKNOWN: Names = ["unknownName", "suggestion", "renamed"];

/** The phrases that come with each need. */
const PHRASES: Record<string, Names> = {
  type: [...FOUND, "notJson", "unquote"],
  ...Object.fromEntries(SCALARS.map((type) => [type, [type]])),
  types: ["or"],
  // A value that is left out is told by its type.
  secret: SCALARS,
  nothing: ["nothing"],
  coercion: ["tooLong"],
  enum: [...FOUND, "oneOfValues", "suggestion", "unquote"],
  const: [...FOUND, "unquote"],
  array: ["wrap"],
  maximum: [...FOUND, "atMost", "lessThan"],
  exclusiveMaximum: [...FOUND, "lessThan"],
  minimum: [...FOUND, "atLeast", "moreThan"],
  exclusiveMinimum: [...FOUND, "moreThan"],
  multipleOf: [...FOUND, "multiple"],
  maxLength: ["expected", "found", "atMost", "characters"],
  minLength: ["expected", "found", "atLeast", "characters"],
  maxItems: ["expected", "found", "atMost", "items"],
  minItems: ["expected", "found", "atLeast", "items"],
  maxProperties: ["expected", "found", "atMost", "properties"],
  minProperties: ["expected", "found", "atLeast", "properties"],
  pattern: ["expected", "found", "pattern"],
  examples: ["suchAs", "otherText"],
  format: [...FOUND, "format", "because"],
  uniqueItems: ["duplicate"],
  contains: [...FORMS, ...LIMITS, "items", "matching"],
  items: ["extraItem"],
  additionalItems: ["extraItem"],
  unevaluatedItems: ["extraItem"],
  required: ["missing", "misspelling"],
  dependencies: ["dependency"],
  dependentRequired: ["dependency"],
  additionalProperties: UNKNOWN,
  unevaluatedProperties: [...UNKNOWN, "forbiddenName", "forbiddenWith"],
  patternProperties: ["otherNames", "or"],
  propertyNames: ["invalidName"],
  not: [
    ...FORMS,
    "forbiddenName",
    "forbiddenTogether",
    "forbiddenValues",
    "notMatching",
    "thisValue",
    "forbidden",
    "forbiddenItem",
  ],
  false: ["noValue", "forbiddenName"],
  refCycle: ["refCycle"],
  levels: ["inside", "outside", "knownOutside", "foundInside", "foundOutside"],
  choice: [...FORMS, "tagValues", "onlyValue", "notJson", "unquote"],
  union: [
    "orElse",
    "noBranch",
    "missingOneOf",
    "forbiddenTogether",
    "forbiddenName",
    "forbiddenWith",
  ],
  oneOf: [...LIMITS, "manyBranches"],
};

const PLAIN_SENTENCES: Record<string, unknown> = {
  type: runtime.sayPlainType,
  enum: runtime.sayPlainEnum,
  const: runtime.sayPlainConst,
  required: runtime.sayPlainRequired,
  additionalProperties: runtime.sayPlainUnknownName,
};

/** A phrase as a function, so that the module needs no code to read it. */
function phraseCode(text: string, module: Module): JsCode {
  const [one, many] = text.split("|").map((form) => {
    const parts = form
      .split(/\{(\d)\}/)
      .map((part, index) => (index % 2 ? (part === "0" ? js`a` : js`b`) : module.literal(part)));
    return join(
      parts.filter((part) => part !== '""'),
      js`+`,
    );
  }) as [JsCode, JsCode?];
  const parameters = text.includes("{1}") ? js`a,b` : text.includes("{0}") ? js`a` : js``;
  return js`(${parameters})=>${many ? js`a===1?${one}:${many}` : one}`;
}

export function messagesCode(locale: LocaleName, needs: Needs, module: Module): JsCode {
  const phrases: Record<string, string> = LOCALES[locale][1];
  if (locale.startsWith("form/"))
    return module.constant(call(module, runtime.formCatalogue, phrases));
  const published: unknown[] = Object.values(runtime);
  const pattern = needs("patternWords") ? runtime.sayPattern : runtime.sayPlainPattern;
  const sentences = Object.entries({
    ...SENTENCES,
    ...(needs("plain") && PLAIN_SENTENCES),
    pattern,
  })
    .filter(([keyword, sentence]) => needs(keyword) && published.includes(sentence))
    .map(([keyword, sentence]) => [keyword, source(module.use(sentence))]);
  const names = new Set<string>(
    Object.entries(PHRASES).flatMap(([need, used]) => (needs(need) ? used : [])),
  );
  const needed = Object.entries(phrases)
    .filter(([name]) => names.has(name))
    .map(([name, text]) => [name, source(phraseCode(text, module))]);
  // A larger module needs most of the phrases, and one list then serves all such modules in a bundle.
  const say =
    locale === "en" && (needs("strays") || !needs("small"))
      ? call(module, runtime.englishPhrases)
      : module.literal(Object.fromEntries(needed));
  return call(module, runtime.messagesOf, Object.fromEntries(sentences), source(say));
}

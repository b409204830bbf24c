import type { StandardParams } from "../errors/issue.js";
import { because, expected } from "./clauses.js";
import * as sentences from "./sentences.js";

type Params = StandardParams & { group: object };

/** The sentence for each keyword. Those that no standalone module can need are written here. */
export const SENTENCES: { [Keyword in keyof Params]: sentences.Sentence<Params[Keyword]> } = {
  type: sentences.sayType,
  enum: sentences.sayEnum,
  const: sentences.sayConst,
  maximum: sentences.sayMaximum,
  exclusiveMaximum: sentences.sayMaximum,
  minimum: sentences.sayMinimum,
  exclusiveMinimum: sentences.sayMinimum,
  multipleOf: sentences.sayMultipleOf,
  maxLength: sentences.sayMaxLength,
  minLength: sentences.sayMinLength,
  pattern: sentences.sayPattern,
  format: sentences.sayFormat,
  contentEncoding: (params, show, say) =>
    expected(say.encoding(show.value(params.encoding)), params, show, say) +
    because(params.reason, say),
  contentMediaType: ({ mediaType, reason }, show, say) =>
    say.expected(say.mediaType(show.value(mediaType))) + because(reason, say),
  contentSchema: (_params, _show, say) => say.contentSchema(),
  maxItems: sentences.sayMaxItems,
  minItems: sentences.sayMinItems,
  uniqueItems: sentences.sayUniqueItems,
  contains: sentences.sayMinContains,
  minContains: sentences.sayMinContains,
  maxContains: sentences.sayMaxContains,
  items: sentences.sayExtraItem,
  additionalItems: sentences.sayExtraItem,
  unevaluatedItems: sentences.sayExtraItem,
  maxProperties: sentences.sayMaxProperties,
  minProperties: sentences.sayMinProperties,
  required: sentences.sayRequired,
  dependentRequired: sentences.sayDependency,
  dependencies: sentences.sayDependency,
  additionalProperties: sentences.sayUnknownName,
  unevaluatedProperties: sentences.sayUnknownName,
  propertyNames: sentences.sayPropertyNames,
  not: sentences.sayNot,
  anyOf: sentences.sayUnion,
  oneOf: sentences.sayUnion,
  false: sentences.sayFalse,
  refCycle: sentences.sayRefCycle,
  syntax: ({ reason }, _, say) => say.syntax() + because(reason, say),
  group: (_params, _show, say) => say.group(),
};

// What standalone modules import. Those modules outlive the release that wrote them, so a name
// here keeps its signature and its meaning for good: add new ones, and never change these.
export * from "./engines/generated/runtime.js";

// Format 2 adds these, for issues and edits.
export type { Issue } from "./errors/issue.js";
export type { Coercible, WithExactNumbers } from "./inference/normalized.js";
export { englishPhrases, messagesOf } from "./locales/catalogue.js";
export { formCatalogue } from "./locales/form/catalogue.js";
export {
  sayConst,
  sayDependency,
  sayEnum,
  sayExtraItem,
  sayFalse,
  sayFormat,
  sayMaxContains,
  sayMaxItems,
  sayMaximum,
  sayMaxLength,
  sayMaxProperties,
  sayMinContains,
  sayMinItems,
  sayMinimum,
  sayMinLength,
  sayMinProperties,
  sayMultipleOf,
  sayNot,
  sayPattern,
  sayPlainConst,
  sayPlainEnum,
  sayPlainPattern,
  sayPlainRequired,
  sayPlainType,
  sayPlainUnknownName,
  sayPropertyNames,
  sayRefCycle,
  sayRequired,
  sayType,
  sayUnion,
  sayUniqueItems,
  sayUnknownName,
} from "./locales/sentences.js";
export { dropAmbiguityBesideMissing, tellValueOnce } from "./report/choose/overlaps.js";
export { ValidationError } from "./result.js";
export * from "./standalone/assertions.js";
export {
  coerceLoosely,
  coerceText,
  coercionReaders,
  editInRounds,
  editItems,
  editMembers,
  inExactNumbers,
  normalizing,
  readingForms,
  tellGivenPath,
  tellTooLong,
} from "./standalone/edits.js";
export * from "./standalone/error-messages.js";
export * from "./standalone/guesses.js";
export * from "./standalone/hints.js";
export { boundLocations, encodeLocation, tellReasons } from "./standalone/issues.js";
export * from "./standalone/logic.js";
export { guessNames, mergeMoved } from "./standalone/misplaced.js";
export {
  additionalPropertiesClause,
  closedClause,
  containsClause,
  itemsClause,
  patternPropertiesClause,
  propertiesClause,
  propertyNamesClause,
  trackingClause,
  tupleClause,
  unevaluatedClause,
} from "./standalone/parts.js";
export * from "./standalone/plain.js";
export {
  costlyReferenceClause,
  otherReferenceClause,
  referenceClause,
  resourceClause,
} from "./standalone/references.js";
export { omitsAll, omitsSecrets, omitValues } from "./standalone/secrets.js";
export { askForTag, moveToMember, tellTagAlone } from "./standalone/tags.js";
export * from "./standalone/unions.js";
export {
  type StandaloneCallOptions,
  type StandaloneResult,
  type StandaloneValidator,
  standaloneValidator,
  withLimitAsIssue,
} from "./standalone-validator.js";

export type { CompilerOptions } from "./compilation/settings.js";
export { compile } from "./compile.js";
export { Compiler } from "./compiler.js";
export type { ContentEncoding, ContentMediaType } from "./content/content.js";
export type { DraftName } from "./dialects/dialect.js";
export type { Display } from "./errors/display.js";
export type { Issue, KeywordParams, Refinement } from "./errors/issue.js";
export { SchemaError, type SchemaErrorCode } from "./errors/schema-error.js";
export type { Format } from "./formats/table.js";
export type { Infer } from "./inference/infer.js";
export type { JsonSchema } from "./inference/json-schema.js";
export type { WithExactNumbers } from "./inference/normalized.js";
export { ExactNumber } from "./json/exact-number.js";
export type { JsonType } from "./json/kinds.js";
export { LimitError, type Limits } from "./json/limits.js";
export type { JsonNumber } from "./json/numbers.js";
export { parseJson } from "./json/parse.js";
export { JsonSyntaxError } from "./json/reader.js";
export type { KeywordContext, KeywordDefinition, Vocabulary } from "./keywords/custom.js";
export type { MessageField, Messages } from "./locales/catalogue.js";
export type { NormalizeOptions } from "./normalize/options.js";
export type { Normalizer, NormalizerFactory } from "./normalizer.js";
export type {
  Discriminator,
  Evaluation,
  KeywordFailure,
  KeywordValidator,
  Subschema,
} from "./program/evaluation.js";
export type { FlagOutput, OutputFormat, OutputUnit } from "./report/output.js";
export type { ErrorNode } from "./report/tree.js";
export type { Loader } from "./resources/loading.js";
export { type Result, type ValidateOptions, ValidationError } from "./result.js";
export { type StringifyOptions, stringifyJson } from "./stringify-json.js";
export type { ValidateJsonOptions } from "./validate-json.js";
export type { ResolvedSchema, Validator } from "./validator.js";

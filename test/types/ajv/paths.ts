// The paths below "ajv" that packages take types from.

export type { Code, CodeGen, Name, SafeExpr } from "ajv/dist/compile/codegen/index.js";
export type { SchemaEnv, SchemaObjCxt } from "ajv/dist/compile/index.js";
export type { JSONType } from "ajv/dist/compile/rules.js";
export type { KeywordCxt } from "ajv/dist/compile/validate/index.js";
export type { AnyValidateFunction, CurrentOptions } from "ajv/dist/core.js";
export type { JTDDataType, JTDOptions, JTDParser } from "ajv/dist/jtd.js";
export type {
  AddedFormat,
  DataValidateFunction,
  DataValidationCxt,
  FormatValidator,
  KeywordErrorCxt,
  RegExpEngine,
  SchemaMap,
  UriResolver,
} from "ajv/dist/types/index.js";
export type { JTDSchemaType } from "ajv/dist/types/jtd-schema.js";
export type { DefinedError } from "ajv/dist/vocabularies/errors.js";

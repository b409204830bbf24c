// What each of the four entry points exports beside its class.
export { _, Code, KeywordCxt, Name, nil, str, stringify } from "./code.js";
export { AjvCore } from "./core.js";
export { MissingRefError, ValidationError } from "./errors.js";
export type { Plugin } from "./types/classes.js";
export type * from "./types/errors.js";
export type * from "./types/keywords.js";
export type * from "./types/options.js";
export type {
  AnySchema,
  AnySchemaObject,
  JSONSchemaType,
  JSONType,
  Schema,
  SchemaObject,
} from "./types/schemas.js";

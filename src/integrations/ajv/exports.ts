// What each of the four entry points exports beside its class.
export { _, and, Code, KeywordCxt, Name, nil, not, or, str, stringify } from "./code.js";
export { AjvCore } from "./core.js";
export { MissingRefError, ValidationError } from "./errors.js";
export type * from "./types/classes.js";
export type * from "./types/code.js";
export type * from "./types/errors.js";
export type * from "./types/keywords.js";
export type * from "./types/options.js";
export type {
  AnySchema,
  AnySchemaObject,
  AsyncSchema,
  JSONSchemaType,
  JSONType,
  Schema,
  SchemaObject,
  SchemaOf,
  SyncSchemaOf,
} from "./types/schemas.js";

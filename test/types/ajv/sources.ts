// Only under the override. In Ajv, these paths are sources, which need Ajv's own compiler options.
export type { DataValidationCxt, ErrorObject } from "ajv/lib/types/index.js";
export type { JSONSchemaType, SomeJSONSchema } from "ajv/lib/types/json-schema.js";
export type { JTDDataType, SomeJTDSchemaType } from "ajv/lib/types/jtd-schema.js";

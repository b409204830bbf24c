import type { AnySchemaObject, Untyped } from "./schemas.js";

/** One failure, as Ajv describes it. */
export interface ErrorObject<
  Keyword extends string = string,
  Params = Record<string, Untyped>,
  Value = unknown,
> {
  keyword: Keyword;
  instancePath: string;
  schemaPath: string;
  params: Params;
  /** The name at fault, inside `propertyNames`. */
  propertyName?: string;
  /** Absent under `messages: false`. */
  message?: string;
  /** The keyword's value. Like the next two, it is there under `verbose`. */
  schema?: Value;
  parentSchema?: AnySchemaObject;
  data?: unknown;
}

/** An error with nothing in its `params`. */
export type ErrorNoParams<Keyword extends string, Value = unknown> = ErrorObject<
  Keyword,
  Record<string, never>,
  Value
>;

type Sized = `${"min" | "max"}${"Length" | "Items" | "Properties"}`;

/** The errors of the standard keywords. A test of `keyword` narrows `params`. */
export type DefinedError =
  | ErrorObject<"type", { type: string }>
  | ErrorObject<"const", { allowedValue: Untyped }>
  | ErrorObject<"enum", { allowedValues: Untyped[] }>
  | ErrorObject<
      "maximum" | "minimum" | "exclusiveMaximum" | "exclusiveMinimum",
      { limit: number; comparison: "<=" | ">=" | "<" | ">" }
    >
  | ErrorObject<"multipleOf", { multipleOf: number }>
  | ErrorObject<Sized | "items" | "additionalItems" | "unevaluatedItems", { limit: number }>
  | ErrorObject<"pattern", { pattern: string }>
  | ErrorObject<"format", { format: string }>
  | ErrorObject<"uniqueItems", { i: number; j: number }>
  | ErrorObject<"contains", { minContains: number; maxContains?: number }>
  | ErrorObject<"required", { missingProperty: string }>
  | ErrorObject<
      "dependencies" | "dependentRequired",
      { property: string; missingProperty: string; depsCount: number; deps: string }
    >
  | ErrorObject<"additionalProperties", { additionalProperty: string }>
  | ErrorObject<"unevaluatedProperties", { unevaluatedProperty: string }>
  | ErrorObject<"propertyNames", { propertyName: string }>
  | ErrorObject<"oneOf", { passingSchemas: [number, number] | null }>
  | ErrorObject<"if", { failingKeyword: string }>
  | ErrorObject<"discriminator", { error: "tag" | "mapping"; tag: string; tagValue: unknown }>
  | ErrorNoParams<"anyOf" | "not" | "false schema">;

/** The second argument of `errorsText`. */
export interface ErrorsTextOptions {
  separator?: string;
  dataVar?: string;
}

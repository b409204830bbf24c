import type { JsonType } from "../json/kinds.js";
import type { JsonNumber } from "../json/numbers.js";

type Schemas = readonly JsonSchema[];
type SchemaMap = { readonly [name: string]: JsonSchema };
/** Offers its literals to an editor without refusing other strings. */
type Open<Known extends string> = Known | (string & {});

/** A schema of any supported draft, for an editor's completion. Unknown keywords are allowed. */
export type JsonSchema = boolean | JsonSchemaObject;

// An alias, and not exported, so that TypeScript can write it out in a user's declarations.
type JsonSchemaObject = {
  readonly $schema?: Open<
    | "https://json-schema.org/draft/2020-12/schema"
    | "https://json-schema.org/draft/2019-09/schema"
    | "http://json-schema.org/draft-07/schema#"
    | "http://json-schema.org/draft-06/schema#"
    | "http://json-schema.org/draft-04/schema#"
  >;
  readonly $id?: string;
  readonly $ref?: string;
  readonly $anchor?: string;
  readonly $dynamicRef?: string;
  readonly $dynamicAnchor?: string;
  readonly $recursiveRef?: string;
  readonly $recursiveAnchor?: boolean;
  readonly $vocabulary?: { readonly [uri: string]: boolean };
  readonly $comment?: string;
  readonly $defs?: SchemaMap;
  readonly definitions?: SchemaMap;

  readonly type?: JsonType | readonly JsonType[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;

  readonly allOf?: Schemas;
  readonly anyOf?: Schemas;
  readonly oneOf?: Schemas;
  readonly not?: JsonSchema;
  readonly if?: JsonSchema;
  readonly then?: JsonSchema;
  readonly else?: JsonSchema;

  readonly multipleOf?: JsonNumber;
  readonly maximum?: JsonNumber;
  readonly minimum?: JsonNumber;
  readonly exclusiveMaximum?: JsonNumber | boolean;
  readonly exclusiveMinimum?: JsonNumber | boolean;

  readonly maxLength?: number;
  readonly minLength?: number;
  readonly pattern?: string;
  readonly format?: Open<
    | "date"
    | "time"
    | "date-time"
    | "duration"
    | "email"
    | "hostname"
    | "ipv4"
    | "ipv6"
    | "uri"
    | "uri-reference"
    | "uuid"
    | "regex"
  >;
  readonly contentEncoding?: Open<"base64">;
  readonly contentMediaType?: Open<"application/json">;
  readonly contentSchema?: JsonSchema;

  readonly prefixItems?: Schemas;
  // With `type` to tell the two apart, TypeScript points at a mistake inside `items`, and not at all of it.
  readonly items?: JsonSchema | (Schemas & { readonly type?: undefined });
  readonly additionalItems?: JsonSchema;
  readonly unevaluatedItems?: JsonSchema;
  readonly contains?: JsonSchema;
  readonly maxContains?: number;
  readonly minContains?: number;
  readonly maxItems?: number;
  readonly minItems?: number;
  readonly uniqueItems?: boolean;

  readonly properties?: SchemaMap;
  readonly patternProperties?: SchemaMap;
  readonly additionalProperties?: JsonSchema;
  readonly unevaluatedProperties?: JsonSchema;
  readonly propertyNames?: JsonSchema;
  readonly required?: readonly string[];
  readonly dependentRequired?: { readonly [name: string]: readonly string[] };
  readonly dependentSchemas?: SchemaMap;
  readonly dependencies?: { readonly [name: string]: JsonSchema | readonly string[] };
  readonly maxProperties?: number;
  readonly minProperties?: number;

  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly examples?: readonly unknown[];
  readonly deprecated?: boolean;
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly errorMessage?: string | { readonly [keyword: string]: unknown };

  readonly [keyword: string]: unknown;
};

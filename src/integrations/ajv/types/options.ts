import type { Format, Vocabulary } from "./keywords.js";
import type { AnySchema, AnySchemaObject, Untyped } from "./schemas.js";

/** Where warnings go. */
export interface Logger {
  log(...parts: unknown[]): unknown;
  warn(...parts: unknown[]): unknown;
  error(...parts: unknown[]): unknown;
}

/** What the option `code.regExp` makes. */
export interface RegExpLike {
  test(text: string): boolean;
}

/** The option `code.regExp`. Its `code` is for Ajv's standalone modules, and is not read here. */
export interface RegExpEngine {
  (pattern: string, flags: string): RegExpLike;
  code: string;
}

/** The option `uriResolver`. Only `resolve` is called. */
export interface UriResolver {
  resolve(base: string, reference: string): string;
  parse?(uri: string): Untyped;
  serialize?(parts: Untyped): string;
}

/** The option `code`. All but `regExp` only tune Ajv's code, and change nothing here. */
export interface CodeOptions {
  regExp?: (pattern: string, flags: string) => { test(text: string): boolean };
  es5?: boolean;
  esm?: boolean;
  lines?: boolean;
  optimize?: boolean | number;
  formats?: unknown;
  source?: boolean;
  process?: (code: string, schema?: Untyped) => string;
}

type Strictness = boolean | "log";

/** Ajv's options, with the same defaults. */
export interface Options {
  strict?: Strictness;
  strictSchema?: Strictness;
  strictNumbers?: Strictness;
  strictTypes?: Strictness;
  strictTuples?: Strictness;
  strictRequired?: Strictness;
  allowMatchingProperties?: boolean;
  allowUnionTypes?: boolean;
  validateFormats?: boolean;
  validateSchema?: Strictness;
  $data?: boolean;
  $comment?: boolean | ((comment: string, schemaPath: string, root: AnySchemaObject) => unknown);
  allErrors?: boolean;
  verbose?: boolean;
  messages?: boolean;
  discriminator?: boolean;
  unicodeRegExp?: boolean;
  multipleOfPrecision?: number;
  formats?: Record<string, Format | undefined>;
  keywords?: Vocabulary;
  schemas?: AnySchema[] | Record<string, AnySchema | undefined>;
  logger?: Logger | false;
  loadSchema?: (uri: string) => Promise<AnySchemaObject>;
  removeAdditional?: boolean | "all" | "failing";
  useDefaults?: boolean | "empty";
  coerceTypes?: boolean | "array";
  meta?: AnySchemaObject | boolean;
  defaultMeta?: string | AnySchemaObject;
  schemaId?: "id" | "$id";
  addUsedSchema?: boolean;
  /** As in Ajv, it decides where the `schemaPath` of an error behind a `$ref` starts. */
  inlineRefs?: boolean | number;
  passContext?: boolean;
  uriResolver?: UriResolver;
  code?: CodeOptions;
  ownProperties?: boolean;
  loopRequired?: number;
  loopEnum?: number;
  next?: boolean;
  unevaluated?: boolean;
  dynamicRef?: boolean;
  jtd?: boolean;
  specialNumbers?: "fast" | "null";
  timestamp?: "string" | "date";
  parseDate?: boolean;
  allowDate?: boolean;
  int32range?: boolean;
  ignoreKeywordsWithRef?: boolean;
  jsPropertySyntax?: boolean;
  unicode?: boolean;
}

type Defaulted =
  | `strict${"Schema" | "Numbers" | "Types" | "Tuples" | "Required"}`
  | `validate${"Schema" | "Formats"}`
  | "code"
  | "meta"
  | "messages"
  | "inlineRefs"
  | "schemaId"
  | "addUsedSchema"
  | "unicodeRegExp"
  | "uriResolver";

/** `ajv.opts`: the options, with their defaults filled in. */
export type InstanceOptions = Options & Required<Pick<Options, Defaulted>>;

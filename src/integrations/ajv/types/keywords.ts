import type { ErrorObject } from "./errors.js";
import type { AnySchema, AnySchemaObject, JSONType, Untyped } from "./schemas.js";

/** Where a value is: the second argument of a validate function, and the last of a keyword's. */
export interface DataValidationCxt<Key extends string | number = string | number> {
  instancePath: string;
  parentData: { [Each in Key]: Untyped };
  parentDataProperty: Key;
  rootData: Record<string, Untyped> | Untyped[];
  dynamicAnchors: Record<string, unknown>;
}

/** A compiled schema. */
export interface ValidateFunction<T = unknown> {
  (this: Untyped, data: Untyped, context?: Partial<DataValidationCxt>): data is T;
  /** The errors of the last call; `null` if it passed. */
  errors?: ErrorObject[] | null;
  schema: AnySchema;
  schemaEnv: { schema: AnySchema; baseId: string };
}
/** The same as `ValidateFunction`: none is asynchronous here. */
export type AnyValidateFunction<T = Untyped> = ValidateFunction<T>;

/** Ajv's type for a compiled `$async` schema. Such a schema is refused here. */
export interface AsyncValidateFunction<T = unknown> extends ValidateFunction<T> {
  (...given: Parameters<ValidateFunction<T>>): Promise<T>;
  $async: true;
}

/** A keyword's `validate`. It may leave its own `errors` on itself. */
export interface SchemaValidateFunction {
  (
    schema: Untyped,
    data: Untyped,
    parentSchema?: AnySchemaObject,
    context?: DataValidationCxt,
  ): boolean | Promise<Untyped>;
  errors?: Partial<ErrorObject>[];
}

/** What a keyword's `compile` returns. It may leave its own `errors` on itself. */
export interface DataValidateFunction {
  (data: Untyped, context?: DataValidationCxt): boolean | Promise<Untyped>;
  errors?: Partial<ErrorObject>[];
}

/** The last argument of a keyword's `compile` and `macro`. */
export interface SchemaObjCxt {
  readonly schema: AnySchemaObject;
  readonly baseId: string;
  readonly errSchemaPath: string;
  /** Whether the schema is only tried, as the branches of `anyOf` are. */
  readonly compositeRule: boolean;
  readonly opts: Untyped;
  readonly self: Untyped;
}
/** The same as `SchemaObjCxt`. */
export type SchemaCxt = SchemaObjCxt;

/** What the functions of a keyword's `error` are given. */
export interface KeywordErrorCxt {
  keyword: string;
  schema: Untyped;
  parentSchema: AnySchemaObject;
  /** Stands for the keyword's value inside a `str` or `_` template, as `schemaValue` does. */
  schemaCode: Untyped;
  schemaValue: Untyped;
  /** Stands for the data inside such a template. */
  data: Untyped;
  params: Record<string, Untyped>;
  it: SchemaObjCxt;
}

/** The error of a keyword that leaves none of its own. */
export interface KeywordErrorDefinition {
  message: string | object | ((context: KeywordErrorCxt) => string | object);
  params?: object | ((context: KeywordErrorCxt) => object);
}

interface CommonDefinition {
  keyword: string | string[];
  /** Data of other types passes. */
  type?: JSONType | JSONType[];
  schemaType?: JSONType | JSONType[];
  metaSchema?: AnySchemaObject;
  validateSchema?: ((value: unknown) => boolean) & { errors?: ErrorObject[] | null };
  /** The keywords that must stand beside it. */
  dependencies?: string[];
  /** Other names that it makes known. */
  implements?: string[];
  before?: string;
  post?: boolean;
  $data?: boolean;
  error?: KeywordErrorDefinition;
}

/** A keyword that a function checks. */
export interface FuncKeywordDefinition extends CommonDefinition {
  validate?: SchemaValidateFunction | DataValidateFunction;
  compile?: (value: Untyped, parent: AnySchemaObject, it: SchemaObjCxt) => DataValidateFunction;
  /** `false` leaves the keyword's value out of the arguments of `validate`. */
  schema?: boolean;
  modifying?: boolean;
  /** Refused when a schema uses the keyword. */
  async?: boolean;
  /** The verdict, whatever the function returns. */
  valid?: boolean;
  errors?: boolean | "full";
}

/** A keyword that stands for a schema. */
export interface MacroKeywordDefinition extends FuncKeywordDefinition {
  macro: (value: Untyped, parent: AnySchemaObject, it: SchemaObjCxt) => AnySchema;
}

/** What Ajv gives to a keyword's `code`, which is never run here. */
export type KeywordCxt = Untyped;

/** A keyword that writes code. Those of the stock plugins work; any other is refused when used. */
export interface CodeKeywordDefinition extends CommonDefinition {
  code: (context: Untyped) => void;
  trackErrors?: boolean;
}

/** What `addKeyword` takes. */
export type KeywordDefinition =
  CodeKeywordDefinition | FuncKeywordDefinition | MacroKeywordDefinition;

/** What `addVocabulary` takes. */
export type Vocabulary = (KeywordDefinition | string)[];

/** A definition as `getKeyword` returns it, with its types as lists. */
export type AddedKeywordDefinition = Partial<MacroKeywordDefinition & CodeKeywordDefinition> & {
  keyword: string | string[];
  type: JSONType[];
  schemaType: JSONType[];
};

/** The long form of a format. */
export interface FormatDefinition<T extends string | number> {
  type?: T extends string ? "string" | undefined : "number";
  validate: ((data: T) => boolean) | (T extends string ? string | RegExp : never);
  async?: false | undefined;
  compare?: (a: T, b: T) => number | undefined;
}

/** What `addFormat` takes. An asynchronous format is refused when a schema uses it. */
export type Format =
  | true
  | string
  | RegExp
  | ((data: string) => boolean)
  | FormatDefinition<string>
  | FormatDefinition<number>
  | { async: true; type?: string; validate: (data: never) => Promise<boolean> };

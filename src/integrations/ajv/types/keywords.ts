import type { ErrorObject } from "./errors.js";
import type { AnySchema, AnySchemaObject, JSONType, Untyped } from "./schemas.js";

/** Where a value is: the second argument of a validate function, and the last of a keyword's. */
export interface DataValidationCxt<Key extends string | number = string | number> {
  instancePath: string;
  parentData: { [Each in Key]: Untyped };
  parentDataProperty: Key;
  rootData: Record<string, Untyped> | Untyped[];
  dynamicAnchors: Record<string, Untyped>;
}

/** The type of a method, so that Ajv's function, which asks for a whole context, fits too. */
type ValidateCall<T> = {
  call(this: Untyped, data: Untyped, context?: Partial<DataValidationCxt>): data is T;
}["call"];

/** A compiled schema. */
export interface ValidateFunction<T = unknown> extends ValidateCall<T> {
  /** The errors of the last call; `null` if it passed. */
  errors?: ErrorObject[] | null;
  schema: AnySchema;
  /** It has `schema` and `baseId`. It is untyped so that the function passes for one of Ajv's. */
  schemaEnv: Untyped;
}

/** A compiled `$async` schema. Its promise gives the data, or rejects with a `ValidationError`. */
export interface AsyncValidateFunction<T = unknown> extends ValidateFunction<T> {
  (...given: Parameters<ValidateFunction<T>>): Promise<T>;
  $async: true;
}

/** The same as `ValidateFunction`, which takes in the `$async` ones. A union would not narrow. */
export type AnyValidateFunction<T = Untyped> = ValidateFunction<T>;

/**
 * `Async`, where a schema's `$async` is `true`. Written as a condition, it lets a subclass override
 * an overloaded method with one that returns only `Sync`.
 */
export type IfAsync<Flag, Async, Sync> = Flag extends true ? Async : Sync;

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
  /** The schema object. It and `compositeRule` are untyped so that Ajv's context passes for this. */
  readonly schema: Untyped;
  readonly baseId: string;
  readonly errSchemaPath: string;
  /** Whether the schema is only tried, as the branches of `anyOf` are. */
  readonly compositeRule?: Untyped;
  readonly opts: Untyped;
  readonly self: Untyped;
  [member: string]: Untyped;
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
  [member: string]: Untyped;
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
  /** The error for a `$data` value that the keyword cannot take. */
  $dataError?: KeywordErrorDefinition;
  /** Whether its value may be `undefined`, whatever `schemaType` says. */
  allowUndefined?: boolean;
}

/** A keyword's `compile`. */
export type CompileKeywordFunc = NonNullable<FuncKeywordDefinition["compile"]>;

/** A keyword's `macro`. */
export type MacroKeywordFunc = MacroKeywordDefinition["macro"];

/** A keyword that a function checks. */
export interface FuncKeywordDefinition extends CommonDefinition {
  validate?: SchemaValidateFunction | DataValidateFunction;
  // This and `macro` are methods, so that a function that takes Ajv's own context fits too.
  compile?(value: Untyped, parent: AnySchemaObject, it: SchemaObjCxt): DataValidateFunction;
  /** `false` leaves the keyword's value out of the arguments of `validate`. */
  schema?: boolean;
  modifying?: boolean;
  /** The function gives a promise. Only an `$async` schema can use such a keyword. */
  async?: boolean;
  /** The verdict, whatever the function returns. */
  valid?: boolean;
  errors?: boolean | "full";
}

/** A keyword that stands for a schema. */
export interface MacroKeywordDefinition extends FuncKeywordDefinition {
  macro(value: Untyped, parent: AnySchemaObject, it: SchemaObjCxt): AnySchema;
}

/** What a keyword's `code` is given. Its `gen` is a `CodeGen`. */
export type KeywordCxt = Untyped;

/** A keyword that writes code. */
export interface CodeKeywordDefinition extends CommonDefinition {
  code: (context: Untyped, ruleType?: string) => void;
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

/** A format's test. */
export type FormatValidator<T extends string | number> = (data: T) => boolean;

/** An asynchronous format's test. */
export type AsyncFormatValidator<T extends string | number> = (data: T) => Promise<boolean>;

/** Orders two values of a format, for `formatMinimum` and the like. */
export type FormatCompare<T extends string | number> = (a: T, b: T) => number | undefined;

/** The long form of a format. */
export interface FormatDefinition<T extends string | number> {
  type?: T extends string ? "string" | undefined : "number";
  validate: ((data: T) => boolean) | (T extends string ? string | RegExp : never);
  async?: false | undefined;
  compare?: (a: T, b: T) => number | undefined;
}

/** A format whose test gives a promise. Only an `$async` schema can use it. */
export interface AsyncFormatDefinition<T extends string | number> {
  type?: T extends string ? "string" | undefined : "number";
  validate: AsyncFormatValidator<T>;
  async: true;
  compare?: FormatCompare<T>;
}

/** What `addFormat` takes. */
export type Format =
  | true
  | string
  | RegExp
  | ((data: string) => boolean)
  | FormatDefinition<string>
  | FormatDefinition<number>
  | AsyncFormatDefinition<string>
  // A call signature here would leave the parameter of the others without a type.
  | { async: true; type?: string; validate: CallableFunction; compare?: CallableFunction };

/** A format as `ajv.formats` holds it. */
export type AddedFormat = Exclude<Format, string>;

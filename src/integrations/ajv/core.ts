import { trimId } from "../ajv-ids.js";
import { AsyncCompiler } from "./async-compiler.js";
import { NodeBuilder } from "./builder.js";
import { type AjvDocument, isSchemaObject, type Location } from "./document.js";
import { type AjvDraft, DRAFT_7 } from "./drafts.js";
import { errorsText, MissingRefError, refuse, ValidationError } from "./errors.js";
import { checkNames, completed } from "./keyword-definition.js";
import { AjvKeywordTable } from "./keyword-table.js";
import { fromDefinition } from "./keywords/custom.js";
import { discriminator } from "./keywords/discriminator.js";
import { addOfficialMetaschemas } from "./metaschemas.js";
import { loggerFrom, withDefaults } from "./options.js";
import { replacementFor } from "./plugins/index.js";
import { AjvRegistry } from "./registry.js";
import type { ErrorObject, ErrorsTextOptions } from "./types/errors.js";
import type {
  AddedKeywordDefinition,
  AsyncFormatDefinition,
  AsyncValidateFunction,
  Format,
  IfAsync,
  KeywordDefinition,
  ValidateFunction,
  Vocabulary,
} from "./types/keywords.js";
import type { InstanceOptions, Logger, Options } from "./types/options.js";
import type { Schema, SchemaObject, SchemaOf, SyncSchemaOf, Untyped } from "./types/schemas.js";
import { validateFunction } from "./validate-function.js";

/** What the classes of all the drafts share: Ajv 8's interface. By itself it is for draft 7. */
export class AjvCore {
  static readonly ValidationError = ValidationError;
  static readonly MissingRefError = MissingRefError;
  /** @internal */
  static readonly draft: AjvDraft = DRAFT_7;

  opts: InstanceOptions;
  /** The errors of the last `validate` or `validateSchema`. */
  errors?: ErrorObject[] | null;
  logger: Logger;
  readonly formats: Record<string, Format | undefined> = {};
  /** The schemas that were added, by key. */
  readonly schemas: Record<string, { readonly schema: Schema } | undefined>;
  /** The schemas that have an id, by that. */
  readonly refs: Record<string, Untyped>;
  readonly #draft: AjvDraft;
  readonly #table: AjvKeywordTable;
  readonly #registry: AjvRegistry;
  readonly #asyncCompiler = new AsyncCompiler(this);
  /** Dropped whenever what it has compiled may be out of date. */
  #builder: NodeBuilder | undefined;

  constructor(options: Options = {}) {
    const { draft } = new.target;
    this.opts = withDefaults({ ...options, ...(draft.schemaId === "id" && { schemaId: "id" }) });
    this.logger = loggerFrom(options);
    this.#draft = draft;
    this.#table = new AjvKeywordTable(draft);
    this.#registry = new AjvRegistry(this.opts);
    this.schemas = this.#registry.keys;
    this.refs = this.#registry.ids;
    const { formats = {}, keywords = [], meta, schemas = {} } = this.opts;
    if (options.discriminator) this.#table.add("discriminator", discriminator);
    for (const [name, format] of Object.entries(formats)) if (format) this.addFormat(name, format);
    if (meta)
      addOfficialMetaschemas(this.#registry, draft, options.$data ? this.#table : undefined);
    if (Array.isArray(keywords)) this.addVocabulary(keywords);
    else for (const [name, each] of Object.entries<object>(keywords)) this.addKeyword(name, each);
    if (typeof meta === "object") this.addMetaSchema(meta);
    if (Array.isArray(schemas)) this.addSchema(schemas);
    else for (const [key, schema] of Object.entries(schemas)) this.addSchema(schema as Schema, key);
  }

  /** @internal Keeps Vue from wrapping an instance in a proxy, through which its private members fail. */
  get [Symbol.toStringTag](): string {
    return "Ajv";
  }

  /** @internal Ajv's `standaloneCode` starts by reading the options of this. */
  get scope(): object {
    return {
      get opts() {
        return refuse("standalone code", 'write the module with "jv compile"');
      },
    };
  }

  /** Validates data against a schema, or the one with a key or an id. The errors go to `errors`. */
  validate<T = unknown>(schema: SyncSchemaOf<T> | boolean | string, data: unknown): data is T;
  validate<T = unknown, Flag extends true = true>(
    schema: SchemaOf<T> & { $async: Flag },
    data: unknown,
  ): IfAsync<Flag, Promise<T>, boolean>;
  validate<T = unknown>(schema: SchemaOf<T> | boolean | string, data: unknown): data is T;
  validate(schema: Schema | string, data: unknown): boolean | Promise<unknown> {
    const validate = typeof schema === "string" ? this.getSchema(schema) : this.compile(schema);
    if (validate === undefined) throw new Error(`no schema with key or ref "${schema}"`);
    const valid = validate(data);
    if (!("$async" in validate)) this.errors = validate.errors ?? null;
    return valid;
  }

  /** Compiles a schema. The same object gives the same function again. */
  compile<T = unknown>(schema: SyncSchemaOf<T> | boolean, meta?: boolean): ValidateFunction<T>;
  compile<T = unknown, Flag extends true = true>(
    schema: SchemaOf<T> & { $async: Flag },
    meta?: boolean,
  ): IfAsync<Flag, AsyncValidateFunction<T>, ValidateFunction<T>>;
  compile<T = unknown>(schema: SchemaOf<T> | boolean, meta?: boolean): ValidateFunction<T>;
  compile<T = unknown>(schema: SchemaOf<T> | boolean, meta = false): ValidateFunction<T> {
    const document =
      this.#registry.documentOf(schema) ?? this.#read(schema, "", meta, this.opts.addUsedSchema);
    return this.#functionFor(document) as ValidateFunction<T>;
  }

  /** Like `compile`, with the option `loadSchema` getting the schemas that are not known. */
  compileAsync<T = unknown>(schema: SyncSchemaOf<T>, meta?: boolean): Promise<ValidateFunction<T>>;
  compileAsync<T = unknown, Flag extends true = true>(
    schema: SchemaOf<T> & { $async: Flag },
    meta?: boolean,
  ): Promise<IfAsync<Flag, AsyncValidateFunction<T>, ValidateFunction<T>>>;
  compileAsync<T = unknown>(schema: SchemaOf<T>, meta?: boolean): Promise<ValidateFunction<T>>;
  compileAsync<T = unknown>(schema: SchemaOf<T>, meta = false): Promise<ValidateFunction<T>> {
    const { loadSchema } = this.opts;
    if (typeof loadSchema !== "function")
      throw new Error("options.loadSchema should be a function");
    return this.#asyncCompiler.compile(schema, meta, loadSchema) as Promise<ValidateFunction<T>>;
  }

  /** Makes schemas known by their ids, or one by a key. Each is compiled when it is first used. */
  addSchema(
    schema: Schema | Schema[],
    key?: string,
    meta = false,
    check = this.opts.validateSchema,
  ): this {
    if (Array.isArray(schema)) {
      for (const each of schema) this.addSchema(each, undefined, meta, check);
      return this;
    }
    const name = trimId(key) || this.#registry.idOf(schema);
    this.#registry.expectFree(name);
    const document =
      this.#registry.documentOf(schema) ?? this.#read(schema, name, meta, true, check);
    document.isShared = true;
    this.#registry.keys[name] = document;
    return this;
  }

  /** Adds a schema that others can name in `$schema`. */
  addMetaSchema(schema: SchemaObject, key?: string, check = this.opts.validateSchema): this {
    return this.addSchema(schema, key, true, check);
  }

  /**
   * Validates a schema against its metaschema. The errors go to `errors`. The result is a boolean,
   * but is untyped because Ajv declares that its own may be a promise.
   */
  validateSchema(schema: Schema, throwOrLog = false): Untyped {
    if (typeof schema === "boolean") return true;
    if (schema.$schema !== undefined && typeof schema.$schema !== "string")
      throw new Error("$schema must be a string");
    const metaschema = schema.$schema || this.defaultMeta();
    if (metaschema === undefined) {
      this.logger.warn("meta-schema not available");
      this.errors = null;
      return true;
    }
    if (this.validate(metaschema, schema as unknown)) return true;
    const problem = `schema is invalid: ${this.errorsText()}`;
    if (throwOrLog && this.opts.validateSchema !== "log") throw new Error(problem);
    if (throwOrLog) this.logger.error(problem);
    return false;
  }

  /** The metaschema of the schemas that have no `$schema`, or its id. */
  defaultMeta(): string | SchemaObject | undefined {
    const { defaultMeta, meta, schemaId } = this.opts;
    if (defaultMeta) return defaultMeta;
    if (typeof meta === "object") return meta[schemaId] || meta;
    const [main] = this.#draft.metaschemas;
    return main in this.refs ? main : undefined;
  }

  /** The compiled schema with a key or an id, or at a reference into one. */
  getSchema<T = unknown>(key: string): ValidateFunction<T> | undefined {
    const location = this.#registry.get(key);
    return location && (this.#functionFor(location) as ValidateFunction<T>);
  }

  /** Forgets a schema; those whose key or id matches a pattern; or all but the metaschemas. */
  removeSchema(which?: Schema | string | RegExp): this {
    const registry = this.#registry;
    if (which === undefined || which instanceof RegExp) registry.removeAll(which);
    else if (typeof which === "string") registry.removeNamed(trimId(which));
    else if (isSchemaObject(which)) {
      const [document, id] = [registry.documentOf(which), registry.idOf(which)];
      if (document) registry.remove(document);
      if (id !== "") registry.removeNamed(id);
      else if (!document?.isShared) return this;
    } else throw new Error("ajv.removeSchema: invalid parameter");
    this.#builder = undefined;
    return this;
  }

  /** Adds each of several keywords. */
  addVocabulary(definitions: Vocabulary): this {
    for (const definition of definitions) this.addKeyword(definition);
    return this;
  }

  /** Adds a keyword; a name alone makes one that checks nothing. */
  addKeyword(keyword: string | KeywordDefinition, older?: Partial<KeywordDefinition>): this {
    if (typeof keyword !== "string" && (!isSchemaObject(keyword) || older !== undefined))
      throw new Error("invalid addKeywords parameters");
    const given = typeof keyword === "string" ? older && { ...older, keyword } : keyword;
    const names = [typeof keyword === "string" ? keyword : keyword.keyword].flat();
    checkNames(names, this.#table);
    // An older definition lacks only its name, which it has been given above.
    const definition = given && completed(given as KeywordDefinition);
    if (definition?.metaSchema !== undefined)
      definition.validateSchema = this.compile(definition.metaSchema, true);
    for (const name of names) {
      const added = definition && fromDefinition(definition, replacementFor(name, definition));
      this.#table.add(name, added, definition?.before);
    }
    this.#builder = undefined;
    return this.addVocabulary(definition?.implements ?? []);
  }

  /** A keyword's definition, or whether it is built in. */
  getKeyword(name: string): AddedKeywordDefinition | boolean {
    const keyword = this.#table.get(name);
    if (keyword === undefined) return false;
    const { type = [], schemaType = [], definition } = keyword;
    return definition ?? { keyword: name, type: [...type], schemaType: [...schemaType] };
  }

  /** Removes a keyword, even a standard one, from the schemas that are compiled later. */
  removeKeyword(name: string): this {
    this.#table.remove(name);
    this.#builder = undefined;
    return this;
  }

  /** Adds or replaces a format, for the schemas that are compiled later. */
  addFormat(name: string, format: AsyncFormatDefinition<number> & { type: "number" }): this;
  addFormat(name: string, format: Format): this;
  addFormat(name: string, format: Format): this {
    this.formats[name] = typeof format === "string" ? new RegExp(format) : format;
    this.#builder = undefined;
    return this;
  }

  /** The errors as one line. */
  errorsText(errors = this.errors, options?: ErrorsTextOptions): string {
    return errorsText(errors, options);
  }

  #read(
    schema: Schema,
    key: string,
    meta: boolean,
    publishes: boolean,
    check = this.opts.validateSchema,
  ): AjvDocument {
    const document = this.#registry.read(schema, key, meta);
    try {
      // First, since a metaschema may name itself.
      if (publishes) this.#registry.publish(document);
      if (check) this.validateSchema(schema, true);
    } catch (error) {
      this.#registry.remove(document);
      throw error;
    }
    return document;
  }

  #functionFor(location: Location): ValidateFunction {
    if (location.validate !== undefined) return location.validate;
    // A builder that throws cannot be reused, and a keyword that compiles meanwhile needs another.
    const builder = this.#currentBuilder();
    this.#builder = undefined;
    location.validate = validateFunction(location, builder);
    this.#builder = builder;
    return location.validate;
  }

  /** Programs change `opts`, `formats` and `logger` between one schema and the next. */
  #currentBuilder(): NodeBuilder {
    if (this.#builder?.isFor(this.opts, this.formats, this.logger)) return this.#builder;
    return new NodeBuilder(this.#draft, { ...this.opts }, this.#table, this.#registry, {
      self: this,
      logger: this.logger,
      formats: new Map(Object.entries(this.formats)),
      validateSchema: (schema, throwOrLog) => this.validateSchema(schema, throwOrLog),
    });
  }
}

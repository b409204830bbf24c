import type { CompilerOptions } from "./compilation/settings.js";
import type { Workspace } from "./compilation/workspace.js";
import { compileIn, isUrl, newWorkspace, sourceOf } from "./compile.js";
import { type ContentEncoding, type ContentMediaType, contentName } from "./content/content.js";
import type { DraftName } from "./dialects/dialect.js";
import { STANDARD_DIALECTS } from "./dialects/drafts.js";
import { checkTypes, type Expected } from "./errors/arguments.js";
import { DEFAULT_BASE } from "./errors/locations.js";
import { SchemaError } from "./errors/schema-error.js";
import type { Format } from "./formats/table.js";
import type { Infer, InferFilled, SchemaSource } from "./inference/infer.js";
import { rethrow } from "./json/limits.js";
import { extensionOf, type Vocabulary } from "./keywords/custom.js";
import { AsyncLoading } from "./resources/async-loading.js";
import { resolveUri } from "./resources/uri.js";
import type { Validator } from "./validator.js";

// `_NotByHand` keeps `compile<T>(…)`, with its one type argument, out of the overloads that infer.

/** Compiles schemas that share options, resources and extensions. */
export class Compiler<Default extends DraftName = "2020-12"> {
  readonly #workspace: Workspace<Validator>;
  readonly #asyncLoading: AsyncLoading;
  #hasCompiled = false;

  constructor(options: CompilerOptions<Default> = {}) {
    this.#workspace = newWorkspace(options);
    this.#asyncLoading = new AsyncLoading(this.#workspace.loading);
  }

  /** Makes a document known under a URL. It is checked when a compilation first reaches it. */
  addResource(url: string | URL, document: unknown): this {
    const address =
      typeof url === "string" || isUrl(url) ? resolveUri(DEFAULT_BASE, String(url)) : undefined;
    if (address?.fragment !== "" || address.uri === DEFAULT_BASE) {
      const reason = "a resource needs a URL, with no fragment, as its first argument";
      throw new SchemaError("invalid-url", String(url), reason);
    }
    this.#workspace.add(address, document);
    return this;
  }

  /** Adds a format, or replaces a built-in one. */
  registerFormat(format: Format): this {
    const types = [undefined, "string", "number", "array", "object"];
    this.#expect("registerFormat", format, { name: "string", type: types, validate: "function" });
    const known = { type: format.type ?? "string", check: format.validate.bind(format), format };
    return this.#register(this.#workspace.settings.formats, format.name, known);
  }

  /** Adds a `contentEncoding`, for `assertContent`. */
  registerContentEncoding(encoding: ContentEncoding): this {
    this.#expect("registerContentEncoding", encoding, { name: "string", decode: "function" });
    return this.#register(this.#workspace.settings.encodings, contentName(encoding.name), encoding);
  }

  /** Adds a `contentMediaType`, for `assertContent`. */
  registerContentMediaType(mediaType: ContentMediaType): this {
    this.#expect("registerContentMediaType", mediaType, {
      name: "string",
      validate: "function",
      parse: "function?",
    });
    return this.#register(
      this.#workspace.settings.mediaTypes,
      contentName(mediaType.name),
      mediaType,
    );
  }

  /** Adds keywords. They apply where a `$vocabulary` lists the URI, or under `assertVocabularies`. */
  registerVocabulary(vocabulary: Vocabulary): this {
    this.#expect("registerVocabulary", vocabulary, { uri: "string", keywords: "object" });
    const { uri, metaschema, keywords } = vocabulary;
    if (
      !/^[a-z][\w+.-]*:/i.test(uri) ||
      STANDARD_DIALECTS.some(({ draft }) => draft.vocabularies.has(uri))
    ) {
      throw new TypeError('registerVocabulary: "uri" must be an absolute URI of your own');
    }
    if (typeof metaschema !== "boolean")
      checkTypes(vocabulary, { metaschema: "object?" }, "registerVocabulary");
    for (const [name, definition] of Object.entries(keywords)) {
      const shapes =
        typeof definition?.subschemas === "function"
          ? "function"
          : [undefined, "schema", "list", "map"];
      checkTypes(definition, { compile: "function", subschemas: shapes }, `the keyword "${name}"`);
      if (/^\$(?:schema|id|anchor|vocabulary|dynamicAnchor|recursiveAnchor)$/.test(name)) {
        throw new TypeError(`the keyword "${name}" identifies schemas, and cannot be replaced`);
      }
    }
    return this.#register(this.#workspace.settings.vocabularies, uri, extensionOf(vocabulary));
  }

  /**
   * Compiles a schema, or the one at a URL, which may have a fragment.
   *
   * @throws {SchemaError} if the schema, or one that it refers to, is wrong.
   */
  compile<const Schema extends SchemaSource, _NotByHand>(
    schema: Schema,
  ): Validator<Infer<Schema, Default>, InferFilled<Schema, Default>>;
  compile<T = unknown>(schema: unknown): Validator<T>;
  compile(schema: unknown): Validator {
    return this.#compiled(compileIn(this.#workspace, schema));
  }

  /** Like `compile`, for a loader that returns promises. Documents load in parallel. */
  compileAsync<const Schema extends SchemaSource, _NotByHand>(
    schema: Schema,
  ): Promise<Validator<Infer<Schema, Default>, InferFilled<Schema, Default>>>;
  compileAsync<T = unknown>(schema: unknown): Promise<Validator<T>>;
  async compileAsync(schema: unknown): Promise<Validator> {
    return this.#compiled(
      await this.#asyncLoading.run(this.#workspace.compile(sourceOf(schema))).catch(rethrow),
    );
  }

  #compiled(validator: Validator): Validator {
    this.#hasCompiled = true;
    return validator;
  }

  #expect(method: string, given: object, expected: Expected): void {
    checkTypes(given, expected, method);
    if (this.#hasCompiled) {
      throw new Error(
        `${method} comes too late for the schemas already compiled; call it before the first compile`,
      );
    }
  }

  #register<Entry>(entries: Map<string, Entry>, name: string, entry: Entry): this {
    if (name === "") throw new TypeError("a registration needs a name that is not empty");
    if (entries.has(name)) throw new TypeError(`"${name}" is already registered`);
    entries.set(name, entry);
    this.#workspace.reset();
    return this;
  }
}

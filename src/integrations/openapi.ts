import { HOST, type Host } from "../compilation/host.js";
import { checkTypes } from "../errors/arguments.js";
import { DEFAULT_BASE } from "../errors/locations.js";
import {
  Compiler,
  type CompilerOptions,
  type DraftName,
  SchemaError,
  type Validator,
} from "../index.js";
import { defaultLimits } from "../json/limits.js";
import { isObject } from "../json/members.js";
import { parsePointer } from "../json/pointer.js";
import { resolveUri } from "../resources/uri.js";
import { asSchemaDocument, DIALECT, DIALECT_URL, dialectsIn } from "./openapi/dialects.js";
import { Documents, documentUri } from "./openapi/documents.js";
import { schemaUrl } from "./openapi/pointers.js";
import { preload } from "./openapi/preloading.js";
import { rewriterFor, type TranslationOptions } from "./openapi/translation.js";
import { vocabularyFor } from "./openapi/vocabulary.js";

/** A compiler's options, without those that the document's version decides. */
export interface OpenApiOptions
  extends Omit<CompilerOptions, "defaultDraft" | "assertVocabularies">,
    TranslationOptions {
  /** Where the document lives, for its references to other documents. */
  url?: string | undefined;
}

const TRANSLATION_OPTIONS = {
  direction: [undefined, "request", "response"],
  discriminator: [undefined, "hint", "select"],
  nullable: [undefined, "strict", "loose"],
};

/** A `Compiler` for the schemas in one OpenAPI 3.0, 3.1 or 3.2 document. */
export class OpenApiCompiler extends Compiler<DraftName> {
  readonly #url: string;
  readonly #documents: Documents;
  /** Set if compiling the whole description loads all its documents: how many it may. */
  readonly #maxPreloaded: number | undefined;

  constructor(document: unknown, { url = "openapi.json", ...options }: OpenApiOptions = {}) {
    if (!isObject(document) || !/^3\.[012](?:\.|$)/.test(String(document.openapi))) {
      const reason = 'expected an OpenAPI document whose "openapi" is 3.0.x, 3.1.x or 3.2.x';
      throw new SchemaError("unsupported-draft", `${url}#/openapi`, reason);
    }
    const { direction, discriminator, nullable, loader, ...others } = options;
    const reading = { direction, discriminator, nullable, regExp: others.regExp };
    checkTypes(options, { ...TRANSLATION_OPTIONS, loader: "function?" }, "options");
    const isVersion30 = String(document.openapi).startsWith("3.0");
    // A parent's children are listed once, so one that loaded only at a second try would be missed.
    const documents = new Documents(loader, discriminator !== "select");
    const rewriter = rewriterFor(reading, url, documents);
    const settings: CompilerOptions & { [HOST]: Host } = {
      ...others,
      // 3.0 took its boolean exclusive bounds, and a `$ref` that hides its siblings, from draft 4.
      defaultDraft: isVersion30 ? "draft-04" : "2020-12",
      assertVocabularies: true,
      loader: loader && documents.load,
      [HOST]: { embedsDialects: !isVersion30, rewriter },
    };
    super(settings);
    this.#url = url;
    this.#documents = documents;
    const { maxDocuments = defaultLimits.maxDocuments } = options.limits ?? {};
    this.#maxPreloaded = rewriter && loader && maxDocuments;
    this.registerVocabulary(vocabularyFor(isVersion30));
    this.addResource(url, document);
  }

  /** Compiles the schema at a JSON Pointer, such as `"#/components/schemas/Pet"`. */
  compileAt<T = unknown>(pointer: string): Validator<T> {
    return this.compile(this.urlOf(pointer));
  }

  /** The URL of the schema at a JSON Pointer, for `compileAsync` or a `$ref`. */
  urlOf(pointer: string): string {
    if (typeof pointer !== "string")
      throw new TypeError('name the schema by a pointer, such as "#/components/schemas/Pet"');
    const fragment = pointer.startsWith("#") ? pointer : `#${pointer.replaceAll("%", "%25")}`;
    const address = resolveUri(DEFAULT_BASE, this.#url + fragment);
    const path = address && parsePointer(address.fragment);
    if (address !== undefined && path !== undefined)
      return schemaUrl({ url: address.withCredentials, path }, this.#documents);
    const reason = 'there is no schema here; a pointer starts with "#/", and writes "~" as "~0"';
    throw new SchemaError("pointer-not-found", this.#url + fragment, reason);
  }

  /** @internal */
  override addResource(url: string | URL, given: unknown): this {
    const document = DIALECT_URL.test(String(url)) ? DIALECT : asSchemaDocument(given);
    this.#addDialects(document);
    super.addResource(url, document);
    this.#documents.add(String(url), document);
    return this;
  }

  // These two keep the inherited signatures: `never` fits each, and is left out of the declarations.

  /** @internal */
  override compile(schema: unknown): never {
    this.#addDialects(schema);
    return super.compile(schema) as never;
  }

  /** @internal */
  override async compileAsync(schema: unknown): Promise<never> {
    this.#addDialects(schema);
    const url = documentUri(this.#url);
    const isUrl = typeof schema === "string" || schema instanceof URL;
    const address = isUrl ? resolveUri(DEFAULT_BASE, String(schema)) : undefined;
    if (this.#maxPreloaded && address?.uri === url && address.fragment === "")
      await preload(url, this.#documents, this.#maxPreloaded, (each) => super.compileAsync(each));
    return super.compileAsync(schema) as never;
  }

  #addDialects(document: unknown): void {
    for (const url of dialectsIn(document)) super.addResource(url, DIALECT);
  }
}

/** Compiles one schema: short for `new OpenApiCompiler(document, options).compileAt(pointer)`. */
export function compileOpenApi<T = unknown>(
  document: unknown,
  pointer: string,
  options?: OpenApiOptions,
): Validator<T> {
  return new OpenApiCompiler(document, options).compileAt<T>(pointer);
}

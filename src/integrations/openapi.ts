import {
  Compiler,
  type CompilerOptions,
  type DraftName,
  SchemaError,
  type Validator,
} from "../index.js";
import { isObject } from "../json/members.js";
import { schemaPointers, vocabularyFor } from "./openapi-vocabulary.js";

const DIALECT = "https://spec.openapis.org/oas/3.1/dialect/base";

/** A compiler's options, without those that the document's version decides. */
export interface OpenApiOptions
  extends Omit<CompilerOptions, "defaultDraft" | "assertVocabularies"> {
  /** Where the document lives, for its references to other documents. */
  url?: string | undefined;
}

/** A `Compiler` for the schemas in one OpenAPI 3.0 or 3.1 document. */
export class OpenApiCompiler extends Compiler<DraftName> {
  readonly #url: string;
  /** The pointers to its Schema Objects. */
  readonly #schemas: string[];

  constructor(document: unknown, { url = "openapi.json", ...options }: OpenApiOptions = {}) {
    if (!isObject(document) || !/^3\.[01](?:\.|$)/.test(String(document.openapi))) {
      throw new SchemaError(
        "unsupported-draft",
        `${url}#/openapi`,
        'expected an OpenAPI document whose "openapi" is 3.0.x or 3.1.x',
      );
    }
    const isOld = String(document.openapi).startsWith("3.0");
    // 3.0 took its boolean exclusive bounds, and a `$ref` that hides its siblings, from draft 4.
    super({ ...options, defaultDraft: isOld ? "draft-04" : "2020-12", assertVocabularies: true });
    this.#url = url;
    this.#schemas = schemaPointers(document);
    this.registerVocabulary(vocabularyFor(isOld));
    this.addResource(DIALECT, { $schema: "https://json-schema.org/draft/2020-12/schema" });
    const dialect = String(document.jsonSchemaDialect ?? DIALECT);
    const $schema =
      isOld || dialect.startsWith("https://spec.openapis.org/oas/3.1/dialect/")
        ? undefined
        : dialect;
    this.addResource(url, { ...document, $schema });
  }

  /** Compiles the schema at a JSON Pointer, such as `"#/components/schemas/Pet"`. */
  compileAt<T = unknown>(pointer: string): Validator<T> {
    return this.compile<T>(this.urlOf(pointer));
  }

  /** The URL of the schema at a JSON Pointer, for `compileAsync` or a `$ref`. */
  urlOf(pointer: string): string {
    const fragment = pointer.startsWith("#") ? pointer.slice(1) : pointer.replaceAll("%", "%25");
    const url = `${this.#url}#${fragment}`;
    const plain = fragment.replace(
      /(?:%[\da-f]{2})+/gi,
      (escapes) => new URLSearchParams(`_=${escapes}`).get("_") ?? "",
    );
    if (this.#schemas.some((schema) => `${plain}/`.startsWith(`${schema}/`))) return url;
    // Any other object would compile too, and accept everything.
    const inside = this.#schemas.find((schema) => schema.startsWith(`${plain}/`));
    throw new SchemaError(
      "pointer-not-found",
      url,
      `there is no schema here; ${inside ? `did you mean "#${inside}"?` : "correct the pointer"}`,
    );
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

// Everything here uses only the public interface for vocabularies and dialects.
import {
  Compiler,
  type CompilerOptions,
  type DraftName,
  type KeywordDefinition,
  SchemaError,
  type Validator,
  type Vocabulary,
} from "../index.js";
import { nullableType } from "./nullable.js";

type Path = (string | number)[];

const VOCABULARY = "https://spec.openapis.org/oas/3.1/vocab/base";
const DIALECT = "https://spec.openapis.org/oas/3.1/dialect/base";
/** The members that hold schemas somewhere inside them. */
const SECTIONS = ["components", "paths", "webhooks"];
/** Members whose own keys are names, which may well be "schema" or "example". */
const MAPS = [
  "headers",
  "parameters",
  "responses",
  "requestBodies",
  "callbacks",
  "encoding",
  "pathItems",
];

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** The places of the Schema Objects in a section of a document. */
function* schemaPaths(value: unknown, path: Path = [], isMap = false): Generator<Path> {
  for (const [key, part] of isObject(value) ? Object.entries(value) : []) {
    if (!isMap && /^(?:examples?$|x-)/.test(key)) continue;
    if (!isMap && key === "schema") yield [...path, key];
    else if (key === "schemas" && path.length === 0)
      yield* Object.keys(part ?? {}).map((name) => [key, name]);
    else yield* schemaPaths(part, [...path, key], !isMap && MAPS.includes(key));
  }
}

const discriminator: KeywordDefinition<{ propertyName: string; mapping?: Record<string, string> }> =
  {
    compile({ propertyName, mapping = {} }, context) {
      const union = context.schema.oneOf ?? context.schema.anyOf;
      const references: unknown[] = Array.isArray(union) ? union.map((branch) => branch.$ref) : [];
      const branches = new Map<string, number>();
      for (const [value, target] of Object.entries(mapping)) {
        const index = references.findIndex(
          (uri) => uri === target || uri === `#/components/schemas/${target}`,
        );
        if (index >= 0) branches.set(value, index);
      }
      const mapped = new Set(branches.values());
      for (const [index, uri] of references.entries()) {
        if (typeof uri === "string" && !mapped.has(index))
          branches.set(uri.slice(uri.lastIndexOf("/") + 1), index);
      }
      // An inline branch has no name to be picked by, so its own tag must tell.
      if (references.length > 0 && !references.includes(undefined))
        context.discriminate({ member: propertyName, branches });
    },
  };

function vocabularyFor(isOld: boolean): Vocabulary {
  const section: KeywordDefinition = { subschemas: (value) => schemaPaths(value), compile() {} };
  const text = { type: "string" };
  return {
    uri: VOCABULARY,
    metaschema: {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      properties: {
        ...(isOld && { nullable: { type: "boolean" } }),
        discriminator: {
          type: "object",
          required: ["propertyName"],
          properties: {
            propertyName: text,
            mapping: { type: "object", additionalProperties: text },
          },
        },
      },
    },
    keywords: {
      ...Object.fromEntries(SECTIONS.map((name) => [name, section])),
      discriminator,
      ...(isOld && { type: nullableType }),
    },
  };
}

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
    this.#schemas = SECTIONS.flatMap((name) =>
      [...schemaPaths(document[name], [])].map((path) => [name, ...path]),
    ).map((path) =>
      path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join(""),
    );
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

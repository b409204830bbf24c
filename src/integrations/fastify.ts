// Fastify's own types are not imported, so that it stays a dependency of the application alone.
import { Compiler, type CompilerOptions, type Issue, LimitError } from "../index.js";
import { nullableType } from "./nullable.js";

/** A compiler's options, and what may be changed in a request before it is validated. */
export interface FastifyOptions extends CompilerOptions {
  /** Fill in defaults. Like the next two, it is on unless set to `false`, as with Fastify's own. */
  defaults?: boolean | undefined;
  coerce?: boolean | undefined;
  strip?: boolean | undefined;
  /** Called with each new compiler, to register formats and vocabularies on it. */
  setup?: ((compiler: Compiler) => unknown) | undefined;
  /** Shared schemas by id, for `validatorCompiler`. The plugin takes those of `addSchema`. */
  schemas?: Readonly<Record<string, unknown>> | undefined;
}

/** An issue with the members that Fastify's error formatter, and handlers written for Ajv, read. */
export type FastifyIssue = Issue & {
  instancePath: string;
  schemaPath: string;
  params: Record<string, unknown>;
};

/** What Fastify's `setValidatorCompiler` takes. */
export type ValidatorCompiler = (route: {
  schema: unknown;
  httpPart?: string | undefined;
}) => (data: unknown) => { value?: unknown; error?: Error | FastifyIssue[] };

/** Node.js gives header names in lower case, so a schema's must be too. */
function forHeaders(
  schema: unknown,
  shared: Readonly<Record<string, unknown>>,
  depth = 0,
): unknown {
  if (typeof schema !== "object" || schema === null || depth > 20) return schema;
  const copy: Record<string, unknown> = { ...schema };
  const { $ref, properties, required } = copy;
  const target = typeof $ref === "string" ? shared[$ref.replace(/#$/, "")] : undefined;
  if (target !== undefined) return forHeaders(target, shared, depth + 1);
  if (Array.isArray(required)) copy.required = required.map((name) => String(name).toLowerCase());
  if (typeof properties === "object" && properties !== null) {
    copy.properties = Object.fromEntries(
      Object.entries(properties).map(([name, member]) => [name.toLowerCase(), member]),
    );
  }
  for (const keyword of ["allOf", "anyOf", "oneOf"]) {
    const branches = copy[keyword];
    if (Array.isArray(branches))
      copy[keyword] = branches.map((branch) => forHeaders(branch, shared, depth + 1));
  }
  return copy;
}

/** A function for Fastify's `setValidatorCompiler`. */
export function validatorCompiler(options: FastifyOptions = {}): ValidatorCompiler {
  const { defaults = true, coerce = true, strip = true, setup, schemas = {}, ...rest } = options;
  const compiler = new Compiler({
    defaultDraft: "draft-07",
    assertFormat: true,
    assertVocabularies: true,
    ...rest,
  });
  compiler.registerVocabulary({ uri: "urn:jsonvet:fastify", keywords: { type: nullableType } });
  setup?.(compiler);
  for (const [id, schema] of Object.entries(schemas)) compiler.addResource(id, schema);

  return ({ schema, httpPart }) => {
    const validator = compiler.compile(
      httpPart === "headers" ? forHeaders(schema, schemas) : schema,
    );
    return (data) => {
      try {
        const result = validator.normalize(data, { defaults, coerce, strip });
        if (result.valid) return { value: result.value };
        const located = (issue: Issue) => ({
          ...issue,
          instancePath: issue.instanceLocation,
          schemaPath: `#${issue.keywordLocation}`,
        });
        return { error: result.issues.map(located) as FastifyIssue[] };
      } catch (error) {
        // Data that is too deep is the client's fault too, so it also gets a 400.
        if (error instanceof LimitError) return { error };
        throw error;
      }
    };
  };
}

/** The part of a Fastify instance that the plugin uses. */
export interface SchemaHost {
  setSchemaController(controller: never): unknown;
}

/** A Fastify plugin that validates every route with jsonvet: `await app.register(jsonvet, options)`. */
export async function jsonvet(app: SchemaHost, options: FastifyOptions): Promise<void> {
  const buildValidator = (shared: Record<string, unknown>): ValidatorCompiler =>
    validatorCompiler({ ...options, schemas: { ...options.schemas, ...shared } });
  app.setSchemaController({ compilersFactory: { buildValidator } } as never);
}

// Without this mark, Fastify would keep the plugin's effect inside a scope of its own.
Object.defineProperty(jsonvet, Symbol.for("skip-override"), { value: true });

export default jsonvet;

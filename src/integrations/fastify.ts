// Fastify's own types are not imported, so that it stays a dependency of the application alone.

import {
  Compiler,
  type CompilerOptions,
  LimitError,
  type NormalizeOptions,
  type Result,
} from "../index.js";
import type { InferAs, InferFilled } from "../types/infer.js";
import { fromAjvFormat } from "./ajv-formats.js";
import type { FastifyIssue } from "./fastify/issues.js";
import { fastifyIssue, placedAsAjvDoes } from "./fastify/issues.js";
import {
  closeObject,
  lowerHeaderNames,
  resourceName,
  typeListedValues,
  withGlobalNames,
} from "./fastify/schemas.js";
import type { ServerOptions } from "./fastify/server-options.js";
import { translate } from "./fastify/server-options.js";
import { fastifyVocabulary, warnOfUnknown } from "./fastify/vocabulary.js";
import { rewritten } from "./rewriting.js";

export type { FastifyIssue } from "./fastify/issues.js";

/** A compiler's options, and what may be changed in a request before it is validated. */
export interface FastifyOptions extends CompilerOptions {
  /** Fill in defaults. Like the next two, it follows the server's `ajv` option unless it is set. */
  defaults?: boolean | undefined;
  coerce?: NormalizeOptions["coerce"] | undefined;
  strip?: NormalizeOptions["strip"] | undefined;
  /** Called with each new compiler, to register formats and vocabularies on it. */
  setup?: ((compiler: Compiler) => unknown) | undefined;
  /** Shared schemas by id, for `validatorCompiler`. The plugin takes those of `addSchema`. */
  schemas?: Readonly<Record<string, unknown>> | undefined;
}

/** Infers the types of a request's parts from its route's schemas: `app.withTypeProvider<TypeProvider>()`. */
export interface TypeProvider {
  readonly schema: unknown;
  readonly validator: InferFilled<this["schema"], "draft-07", { nullable: true }>;
  readonly serializer: InferAs<this["schema"], "draft-07", { nullable: true }>;
}

/** What Fastify's `setValidatorCompiler` takes. */
export type ValidatorCompiler = (route: {
  schema: unknown;
  httpPart?: string | undefined;
}) => (data: unknown) => { value?: unknown; error?: Error | FastifyIssue[] };

type Route = Parameters<ValidatorCompiler>[0];
type Normalize = (data: unknown) => Result<unknown>;

/** A reply lists its issues, so by default a request cannot earn a long one. */
const FEW_ISSUES = 3;

function routeCompiler(
  options: FastifyOptions,
  server: ServerOptions,
  warn?: (message: string) => void,
): (route: Route, inPlace: boolean) => Normalize {
  const translation = translate(server);
  const {
    defaults = translation.edits.defaults,
    coerce = translation.edits.coerce,
    strip = translation.edits.strip,
    setup,
    schemas,
    ...rest
  } = options;
  const shared = { ...translation.schemas, ...schemas };
  const closes = options.strip === undefined && strip === "undeclared";
  const seen = new Set<string>();

  const adapted = (schema: unknown, part: Route["httpPart"]): unknown =>
    rewritten(withGlobalNames(schema, shared), (each, keywords) => {
      if (part === "headers") lowerHeaderNames(each, keywords);
      if (part && part !== "body") typeListedValues(each);
      if (closes) closeObject(each, keywords);
    });

  function newCompiler(part: Route["httpPart"]): Compiler {
    const compiler = new Compiler({
      defaultDraft: "draft-07",
      compat: "ajv",
      assertVocabularies: true,
      omitValues: true,
      loader() {
        throw new Error("no shared schema has that id; add it with the server's addSchema");
      },
      ...translation.compiler,
      ...rest,
      limits: { ...(!translation.allErrors && { maxErrors: FEW_ISSUES }), ...rest.limits },
    } as CompilerOptions<"2020-12">);
    compiler.registerVocabulary(fastifyVocabulary(translation));
    setup?.(compiler);
    for (const [name, format] of translation.formats) {
      const converted = fromAjvFormat(name, format);
      try {
        compiler.registerFormat(converted);
      } catch {
        // `setup` has registered its own.
      }
    }
    for (const [id, schema] of Object.entries(shared))
      compiler.addResource(resourceName(id), adapted(schema, part));
    return compiler;
  }

  // Shared schemas are adapted to the part that they are used for, so each kind of part has a compiler.
  const compilers = new Map<Route["httpPart"], Compiler>([["body", newCompiler("body")]]);
  return ({ schema, httpPart }, inPlace) => {
    const part = httpPart === "params" ? "querystring" : (httpPart ?? "body");
    const compiler = compilers.get(part) ?? newCompiler(part);
    compilers.set(part, compiler);
    const validator = compiler.compile(adapted(schema, part));
    if (warn) warnOfUnknown(validator, translation, seen, warn);
    return validator.normalizer({ defaults, coerce, strip, inPlace } as NormalizeOptions);
  };
}

/** Data that is too deep is the client's fault too, so it also gets a 400. */
function asClientError(error: unknown): LimitError {
  if (error instanceof LimitError) return error;
  throw error;
}

/** A function for Fastify's `setValidatorCompiler`. Its validators answer `{ value }` or `{ error }`. */
export function validatorCompiler(options: FastifyOptions = {}): ValidatorCompiler {
  const compile = routeCompiler(options, {});
  return (route) => {
    const normalize = compile(route, Boolean(route.httpPart));
    return (data) => {
      try {
        const result = normalize(data);
        if (!result.valid) return { error: result.issues.map(fastifyIssue) };
        // Fastify passes `null` for a body that is absent, and it should stay absent.
        return data === null && result.value === null && route.httpPart === "body"
          ? {}
          : { value: result.value };
      } catch (error) {
        return { error: asClientError(error) };
      }
    };
  };
}

/** Where Fastify keeps the value, for a validator that replaces it as a whole. */
interface Parent {
  parentData: Record<string, unknown>;
  parentDataProperty: string;
}

/** A validator that answers as Fastify's own do: with a boolean, and its `errors` beside it. */
function likeAjv(
  normalize: Normalize,
  schema: unknown,
): (data: unknown, parent?: Parent) => boolean {
  function validate(data: unknown, parent?: Parent): boolean {
    try {
      const result = normalize(data);
      validate.errors = result.valid ? null : result.issues.map(fastifyIssue).map(placedAsAjvDoes);
      if (result.valid && result.value !== data && parent?.parentData)
        parent.parentData[parent.parentDataProperty] = result.value;
      return result.valid;
    } catch (error) {
      const { message, limit } = asClientError(error);
      validate.errors = [
        { keyword: "limit", instancePath: "", schemaPath: "#", params: { limit }, message },
      ];
      return false;
    }
  }
  validate.errors = null as object[] | null;
  validate.schema = schema;
  // Fastify passes the parent only to a validator that has this.
  validate.schemaEnv = { schema };
  return validate;
}

/** The part of a Fastify instance that the plugin uses. */
export interface SchemaHost {
  setSchemaController(controller: never): unknown;
  log?: { warn(message: string): void };
}

/** A Fastify plugin that validates every route with jsonvet: `await app.register(jsonvet, options)`. */
export async function jsonvet(app: SchemaHost, options: FastifyOptions): Promise<void> {
  const buildValidator = (shared: Record<string, unknown>, server: ServerOptions = {}) => {
    const schemas = { ...options.schemas, ...shared };
    const compile = routeCompiler({ ...options, schemas }, server, (message) =>
      app.log?.warn(`jsonvet: ${message}`),
    );
    return (route: Route) => likeAjv(compile(route, true), route.schema);
  };
  app.setSchemaController({ compilersFactory: { buildValidator } } as never);
}

// Without this mark, Fastify would keep the plugin's effect inside a scope of its own.
Object.defineProperty(jsonvet, Symbol.for("skip-override"), { value: true });

export default jsonvet;

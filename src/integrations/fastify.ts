// Fastify's own types are not imported, so that it stays a dependency of the application alone.

import { LimitError } from "../index.js";
import type { InferAs, InferFilled } from "../inference/infer.js";
import { type FastifyIssue, fastifyIssue, placedAsAjvDoes } from "./fastify/issues.js";
import {
  type FastifyOptions,
  type Normalize,
  type Route,
  routeCompiler,
} from "./fastify/route-compiler.js";
import type { ServerOptions } from "./fastify/server-options.js";

export type { FastifyIssue, FastifyOptions };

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
  // `SchemaHost` takes `never`, so that the signature of any version of Fastify fits it.
  app.setSchemaController({ compilersFactory: { buildValidator } } as never);
}

// Without this mark, Fastify would keep the plugin's effect inside a scope of its own.
Object.defineProperty(jsonvet, Symbol.for("skip-override"), { value: true });

export default jsonvet;

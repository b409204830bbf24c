// Compiles the schema of one part of a request, as the server's options and the plugin's ask.
import { Compiler, type CompilerOptions, type NormalizeOptions, type Result } from "../../index.js";
import { getOrAdd } from "../../json/collections.js";
import { fromAjvFormat } from "../ajv-formats.js";
import { rewritten } from "../rewriting.js";
import {
  closeObject,
  lowerHeaderNames,
  resourceName,
  typeListedValues,
  withGlobalNames,
} from "./schemas.js";
import { type ServerOptions, serverSettings } from "./server-options.js";
import { fastifyVocabulary } from "./vocabulary.js";
import { warnOfUnknown } from "./warnings.js";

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

export interface Route {
  schema: unknown;
  httpPart?: string | undefined;
}

export type Normalize = (data: unknown) => Result<unknown>;

/** A reply lists the issues, so their number is limited by default to keep it short. */
const FEW_ISSUES = 3;

export function routeCompiler(
  options: FastifyOptions,
  server: ServerOptions,
  warn?: (message: string) => void,
): (route: Route, inPlace: boolean) => Normalize {
  const settings = serverSettings(server);
  const {
    defaults = settings.edits.defaults,
    coerce = settings.edits.coerce,
    strip = settings.edits.strip,
    setup,
    schemas,
    ...rest
  } = options;
  const shared = { ...settings.schemas, ...schemas };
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
      ...settings.compiler,
      ...rest,
      limits: { ...(!settings.allErrors && { maxErrors: FEW_ISSUES }), ...rest.limits },
    } as CompilerOptions<"2020-12">);
    compiler.registerVocabulary(fastifyVocabulary(settings));
    setup?.(compiler);
    for (const [name, format] of settings.formats) {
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
    const compiler = getOrAdd(compilers, part, () => newCompiler(part));
    const validator = compiler.compile(adapted(schema, part));
    if (warn) warnOfUnknown(validator, settings, seen, warn);
    return validator.normalizer({ defaults, coerce, strip, inPlace } as NormalizeOptions);
  };
}

// What both plugins do: find the schema behind an import, and compile it.

import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import type { CompilerOptions } from "../compilation/settings.js";
import { messageOf, SchemaError } from "../errors/schema-error.js";
import { parsePointer } from "../json/pointer.js";
import { compileReading, readFile } from "../node/files.js";
import { declarationsPath, save, textOf } from "../node/generated-files.js";
import { excerptAt, type Problem, problemIn, problemOf } from "../node/problem.js";
import { DocumentError, type ParsedDocument } from "../parsers/document.js";
import { uncheckedFormats } from "../tools/standalone/formats.js";
import { isGenerated, standalone } from "../tools/standalone/index.js";
import type { StandaloneOptions } from "../tools/standalone/options.js";

/** The options of the bundler plugins: those of `compile`, with those of `standalone`. */
export interface BundlerOptions
  extends Omit<CompilerOptions, "messages" | "engine" | "regExp">,
    StandaloneOptions {
  /** `false` writes no `NAME.schema.d.ts`. Default `true`. */
  declarations?: boolean | undefined;
}

/** The options for all schemas, or a function that gives those for the schema at a path. */
export type BundlerSetup =
  BundlerOptions | ((schemaPath: string) => MaybePromise<BundlerOptions | undefined>);

type MaybePromise<T> = T | Promise<T>;

export const SCHEMA_IMPORT = /\.schema\.js$/;
const EXTENSIONS = ["json", "yaml", "yml", "jsonc", "json5", "toml"];

/**
 * The path of the module that a specifier stands for, and that of its schema. There is none if someone
 * wrote a module of that name, or a package came with one.
 *
 * @param resolve The bundler's own resolution, so that its aliases hold.
 */
export async function findSchema(
  specifier: string,
  resolve: (specifier: string) => Promise<string | undefined>,
): Promise<[module: string, schema: string] | undefined> {
  for (const extension of EXTENSIONS) {
    const schema = await resolve(withExtension(specifier, extension));
    if (!schema?.endsWith(extension) || textOf(schema) === undefined) continue;
    const stem = schema.slice(0, -extension.length);
    const written = textOf(`${stem}js`) ?? textOf(`${stem}ts`);
    const isOurs = schema.includes("node_modules") ? written === undefined : isGenerated(written);
    return isOurs ? [`${stem}js`, schema] : undefined;
  }
  return undefined;
}

interface SchemaModule {
  /** `undefined` if there are errors. */
  readonly code: string | undefined;
  /** Every file that was read or looked for. */
  readonly files: string[];
  readonly errors: Problem[];
  readonly warnings: Problem[];
}

/** Compiles a schema into the module at this path, and writes its declarations beside it. */
export async function compileModule(
  module: string,
  schema: string,
  setup: BundlerSetup = {},
): Promise<SchemaModule> {
  const {
    normalize,
    messages,
    declarations = true,
    ...options
  } = (typeof setup === "function" ? await setup(schema) : setup) ?? {};
  const documents = new Map<string, ParsedDocument | undefined>();
  const read = (file: string): ParsedDocument =>
    documents.set(file, undefined).set(file, readFile(file)).get(file) as ParsedDocument;
  try {
    const validator = compileReading(schema, options, read);
    const made = standalone(validator, { normalize, messages });
    const warnings = uncheckedFormats([validator], "the option assertFormat: true").map(
      ([{ document, path }, message]): Problem => {
        const file = fileIn(document) ?? schema;
        return { file, message, excerpt: excerptAt(documents.get(file), [...path, "format"]) };
      },
    );
    const refusal =
      declarations &&
      !schema.includes("node_modules") &&
      saveDeclarations(declarationsPath(module), made.declarations);
    if (refusal) warnings.push(refusal);
    warnings.push(...hiddenBy(schema, module));
    return { code: made.code, files: [...documents.keys()], errors: [], warnings };
  } catch (error) {
    return {
      code: undefined,
      files: [...documents.keys()],
      errors: problemsOf(error, schema, documents),
      warnings: [],
    };
  }
}

/** The schemas with the same name as this one and a later extension. An edit to them would do nothing. */
function hiddenBy(schema: string, module: string): Problem[] {
  return EXTENSIONS.map((extension) => withExtension(module, extension))
    .filter((file) => file !== schema && textOf(file) !== undefined)
    .map((file) => ({
      file,
      message: `this schema is not used, since ${basename(schema)} comes first`,
    }));
}

function withExtension(module: string, extension: string): string {
  return module.slice(0, -"js".length) + extension;
}

/** The module is of use without its types, so a file that cannot be written is only a warning. */
function saveDeclarations(file: string, text: string): Problem | undefined {
  try {
    if (!isGenerated(textOf(file)))
      return { file, message: "this file was not generated by jsonvet, so it is left as it is" };
    save(file, text);
    return undefined;
  } catch (error) {
    return { file, message: messageOf(error) };
  }
}

function fileIn(url: string): string | undefined {
  return url.startsWith("file:") ? fileURLToPath(url) : undefined;
}

function problemsOf(
  error: unknown,
  schema: string,
  documents: ReadonlyMap<string, ParsedDocument | undefined>,
): Problem[] {
  if (!(error instanceof SchemaError)) return [problemOf(schema, error)];
  // A file with a syntax error is the last one that was read.
  if (error.cause instanceof DocumentError && error.cause.position)
    return [problemOf([...documents.keys()].at(-1) ?? schema, error.cause)];
  const file = fileIn(error.url);
  if (file === undefined) return [{ file: schema, message: error.message }];
  if (error.issues.length > 0)
    return error.issues.map((issue) => problemIn(file, documents.get(file), issue));
  const path = parsePointer(decodeURIComponent(new URL(error.url).hash.slice(1))) ?? [];
  return [{ file, message: error.reason, excerpt: excerptAt(documents.get(file), path) }];
}

import { pathToFileURL } from "node:url";
import type { CompilerOptions } from "../compilation/settings.js";
import { Compiler } from "../compiler.js";
import { DEFAULT_BASE } from "../errors/locations.js";
import { messageOf, SchemaError } from "../errors/schema-error.js";
import { parsePointer } from "../json/pointer.js";
import { isStream } from "../node/bytes.js";
import { pathOf, readNamedFile } from "../node/files.js";
import { excerptAt, type Problem, problemIn, problemOf } from "../node/problem.js";
import { idOf, Siblings } from "../node/siblings.js";
import { DocumentError, type ParsedDocument } from "../parsers/document.js";
import { withSchemaAdvice } from "../parsers/json.js";
import { parseDocument } from "../parsers/parse.js";
import { resolveUri } from "../resources/uri.js";
import type { Validator } from "../validator.js";
import { expand } from "./each-file.js";
import { type Input, readInput, stat } from "./inputs.js";
import type { ValidatorDefinition } from "./lines/definition.js";
import type { CliOptions } from "./options.js";
import { type CompilerPlugin, loadPlugin } from "./plugins.js";
import { type FileSource, nameOf, Sources, uriOf, urlOf } from "./sources.js";
import { isStandardInput } from "./standard-input.js";
import { UsageError } from "./usage-error.js";

/** Compiles the schemas of one run, and says what is wrong with those that fail. */
export class Schemas {
  readonly #options: CliOptions;
  readonly #plugins: readonly CompilerPlugin[];
  readonly #sources: Sources;
  readonly #files: FileSource | undefined;
  /** The documents of `--resolve`, by their URLs. */
  readonly #resolved = new Map<string, unknown>();
  readonly #compilerDefinitions = new WeakMap<Compiler, Omit<ValidatorDefinition, "url">>();
  readonly #definitions = new WeakMap<Validator, ValidatorDefinition>();

  private constructor(options: CliOptions, plugins: readonly CompilerPlugin[], files?: FileSource) {
    this.#options = options;
    this.#plugins = plugins;
    this.#sources = new Sources(options, files?.read);
    this.#files = files;
  }

  /** @param given The options of the command line alone, without a configuration's. */
  static async open(options: CliOptions, given = options): Promise<Schemas> {
    const schemas = new Schemas(options, await Promise.all(options.plugins.map(loadPlugin)));
    for (const input of await expand(options.resolve))
      schemas.#resolve(input, given.resolve.includes(input.name));
    return schemas;
  }

  /** The same, with each file's content from another source, such as an old commit. */
  reading(files: FileSource): Schemas {
    const schemas = new Schemas(this.#options, this.#plugins, files);
    for (const url of this.#resolved.keys()) {
      try {
        schemas.#resolved.set(url, schemas.load(url, false));
      } catch {
        // The file is newer than that source, so nothing there can need it.
      }
    }
    return schemas;
  }

  #resolve({ name, wasNamed, fault }: Input, mayBePipe: boolean): void {
    const url = uriOf(pathToFileURL(name).href);
    let document: unknown;
    try {
      if (fault !== undefined) throw new Error(fault);
      document = this.load(url, mayBePipe);
    } catch (error) {
      throw new UsageError(`--resolve: ${name}: ${messageOf(error)}`);
    }
    if (idOf(document, url) !== undefined) this.#resolved.set(url, document);
    else if (wasNamed) throw new UsageError(`--resolve: ${name} has no $id`);
  }

  async compiler(overrides: CompilerOptions = {}): Promise<Compiler> {
    const { draft, compat, assertFormat, assertContent, maxDepth, maxErrors } = this.#options;
    const options = {
      defaultDraft: draft,
      compat,
      assertFormat: assertFormat || undefined,
      assertContent,
      assertVocabularies: this.#plugins.length > 0,
      limits: { ...(maxDepth && { maxDepth }), ...(maxErrors && { maxErrors }) },
      ...overrides,
    };
    const siblings = new Siblings((url) => this.#sources.load(url), this.#files?.list);
    const loaded = new Map<string, unknown>();
    const loader = (url: string): unknown => {
      const keep = (document: unknown): unknown => loaded.set(url, document).get(url);
      const sibling = this.#sources.isMapped(url) ? undefined : siblings.find(url);
      const found = sibling ?? siblings.note(url, this.#sources.load(url));
      return found instanceof Promise ? found.then(keep) : keep(found);
    };
    const compiler = new Compiler({ ...options, loader });
    this.#compilerDefinitions.set(compiler, { options, added: this.#resolved, loaded });
    for (const plugin of this.#plugins) await plugin(compiler);
    for (const [url, document] of this.#resolved)
      compiler.addResource(url, siblings.note(url, document));
    return compiler;
  }

  /** Compiles a schema that the user named, which may be a pipe. */
  async compile(
    name: string,
    compiler?: Compiler,
    readStandardInput = (): Buffer => readInput("-"),
  ): Promise<Validator> {
    const url = urlOf(name);
    if (isStandardInput(name))
      this.#sources.documents.set(uriOf(url), parseDocument(readStandardInput(), undefined));
    else this.#readIfPipe(url);
    return this.compileUrl(url, compiler ?? (await this.compiler()));
  }

  async compileUrl(url: string, compiler: Compiler): Promise<Validator> {
    const validator = await compiler.compileAsync(url);
    this.#sources.warnOfOpenApi(url);
    const shared = this.#compilerDefinitions.get(compiler);
    // A plugin's keywords may keep state from line to line, which threads would not share.
    if (shared && this.#plugins.length === 0) this.#definitions.set(validator, { ...shared, url });
    return validator;
  }

  /** What another thread needs to compile the same validator, if it can. */
  definitionOf(validator: Validator): ValidatorDefinition | undefined {
    return this.#definitions.get(validator);
  }

  /** Any document, loaded as a schema would be. It may be a promise. */
  load(url: string, mayBePipe: boolean): unknown {
    if (mayBePipe) this.#readIfPipe(url);
    return this.#sources.load(url);
  }

  /** The loader refuses pipes, so one that the user named is read for it beforehand. */
  #readIfPipe(url: string): void {
    if (!url.startsWith("file:///")) return;
    const [path, { documents }] = [pathOf(url), this.#sources];
    const found = stat(path);
    if (found && isStream(found) && !documents.has(uriOf(url)))
      documents.set(uriOf(url), readNamedFile(path));
  }

  document(url: string): ParsedDocument | undefined {
    return this.#sources.documents.get(url);
  }

  /** The problems of a schema that failed to compile, located in the file that is at fault. */
  problems(name: string, error: unknown): Problem[] {
    if (!(error instanceof SchemaError)) return [problemOf(name, withSchemaAdvice(error))];
    const { uri = "", fragment = "" } = resolveUri(DEFAULT_BASE, error.url) ?? {};
    const document = this.#sources.documents.get(uri);
    const isRoot = document === undefined || uriOf(urlOf(name)) === uri;
    const file = isRoot ? name.replace(/#\/.*/s, "") : nameOf(uri);
    if (error.issues.length > 0)
      return error.issues.map((issue) =>
        problemIn(file, document, {
          ...issue,
          message: issue.message.replace(" or defaultDraft ", " or --draft "),
        }),
      );
    if (error.cause instanceof DocumentError && (document === undefined || error.cause.position)) {
      return [
        problemOf(this.#sources.failed.get(error.cause) ?? file, withSchemaAdvice(error.cause)),
      ];
    }
    const message = error.reason
      .replace(
        /add it with addResource.*/,
        "use --map to load it from a folder, or --resolve to find it by its $$id",
      )
      .replace(/add it with register\w+/, "add it with --plugin");
    const isPlaced = document !== undefined && error.url !== urlOf(name);
    const excerpt = isPlaced ? excerptAt(document, parsePointer(fragment) ?? []) : undefined;
    return [{ file, message, pointer: isPlaced ? fragment : undefined, excerpt }];
  }
}

import { createRequire } from "node:module";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Compiler } from "../compiler.js";
import { messageOf, SchemaError } from "../errors/schema-error.js";
import { parsePointer } from "../json/pointer.js";
import { type Document, DocumentError } from "../node/document.js";
import { pathOf, readBytes, readFile } from "../node/files.js";
import { fetchDocument } from "../node/http.js";
import { parseDocument } from "../node/parse.js";
import { DEFAULT_BASE, resolveUri } from "../resources/uri.js";
import type { CompilerOptions } from "../settings.js";
import type { Validator } from "../validator.js";
import { readInput, stat } from "./inputs.js";
import { type Options, UsageError } from "./options.js";
import { Locator, type Problem, problemOf } from "./problem.js";

type Plugin = (compiler: Compiler) => unknown;

async function loadPlugin(name: string): Promise<Plugin> {
  try {
    const path = stat(name) ? resolve(name) : createRequire(resolve("_")).resolve(name);
    const plugin = (await import(pathToFileURL(path).href)).default;
    if (typeof plugin === "function") return plugin;
    throw new Error("its default export must be a function that takes the compiler");
  } catch (error) {
    throw new UsageError(
      `cannot load the plugin ${name}: ${messageOf(error).replace(/\n.*/s, "")}`,
    );
  }
}

/** The URL for a schema as the user named it. A `#` starts a fragment unless it is in a file's name. */
export function urlOf(name: string, folder = "."): string {
  if (/^[a-z][\w+.-]+:/i.test(name) && !stat(resolve(folder, name))) return name;
  const cuts = [name.length, ...[...name.matchAll(/#/g)].map(({ index }) => index)];
  const cut =
    cuts.find((end) => stat(resolve(folder, name.slice(0, end)))?.isFile()) ?? cuts.at(-1);
  const path = name.startsWith("-#") ? "-" : name.slice(0, cut);
  return pathToFileURL(resolve(folder, path)).href + name.slice(path.length);
}

/** Loads and compiles the schemas of one run, and remembers their text for reports. */
export class Schemas {
  readonly #options: Options;
  readonly #plugins: readonly Plugin[];
  readonly #ca: string | undefined;
  readonly #documents = new Map<string, Document>();
  /** The file that each read error came from. */
  readonly #failed = new WeakMap<Error, string>();
  readonly #locator = new Locator();

  private constructor(options: Options, plugins: readonly Plugin[]) {
    this.#options = options;
    this.#plugins = plugins;
    for (const [, folder] of options.maps) {
      if (!stat(folder)?.isDirectory()) throw new UsageError(`--map: ${folder} is not a folder`);
    }
    if (options.cacert === undefined) return;
    this.#ca = stat(options.cacert)?.isFile() ? readBytes(options.cacert).toString() : "";
    if (!this.#ca.includes("-----BEGIN"))
      throw new UsageError(`--cacert: ${options.cacert} is not a file of PEM certificates`);
  }

  static async open(options: Options): Promise<Schemas> {
    return new Schemas(options, await Promise.all(options.plugins.map(loadPlugin)));
  }

  async compiler(overrides: CompilerOptions = {}): Promise<Compiler> {
    const { draft, assertFormat, assertContent, maxDepth, maxErrors } = this.#options;
    const compiler = new Compiler({
      defaultDraft: draft,
      assertFormat: assertFormat || undefined,
      assertContent,
      assertVocabularies: this.#plugins.length > 0,
      limits: { ...(maxDepth && { maxDepth }), ...(maxErrors && { maxErrors }) },
      loader: (url) => this.#load(url),
      ...overrides,
    });
    for (const plugin of this.#plugins) await plugin(compiler);
    return compiler;
  }

  async compile(name: string, compiler?: Compiler): Promise<Validator> {
    const url = urlOf(name);
    if (/^-(?:#|$)/.test(name))
      this.#keep(
        resolveUri(DEFAULT_BASE, url)?.uri ?? url,
        parseDocument(readInput("-"), undefined),
      );
    return (compiler ?? (await this.compiler())).compileAsync(url);
  }

  document(url: string): Document | undefined {
    return this.#documents.get(url);
  }

  /** A document's URL as a path from here, if it is a file. */
  nameOf(url: string): string {
    if (!url.startsWith("file:")) return url;
    const path = fileURLToPath(url);
    const near = relative(".", path);
    return near.startsWith(`..${sep}..`) ? path : near;
  }

  /** What to tell about a schema that failed to compile, placed in the file that is at fault. */
  problems(name: string, error: unknown): Problem[] {
    if (!(error instanceof SchemaError)) return [problemOf(name, error)];
    const { uri = "", fragment = "" } = resolveUri(DEFAULT_BASE, error.url) ?? {};
    const document = this.#documents.get(uri);
    const isRoot = document === undefined || resolveUri(DEFAULT_BASE, urlOf(name))?.uri === uri;
    const file = isRoot ? name.replace(/#\/.*/s, "") : this.nameOf(uri);
    if (error.issues.length > 0)
      return error.issues.map((issue) => this.#locator.problem(file, document, issue));
    if (error.cause instanceof DocumentError && (document === undefined || error.cause.position)) {
      return [problemOf(this.#failed.get(error.cause) ?? file, error.cause)];
    }
    const message = error.reason
      .replace(/add it with addResource.*/, "use --map to load it from a folder")
      .replace(/add it with register\w+/, "add it with --plugin");
    const isPlaced = document !== undefined && error.url !== urlOf(name);
    const excerpt = isPlaced
      ? this.#locator.excerpt(document, parsePointer(fragment) ?? [])
      : undefined;
    return [{ file, message, pointer: isPlaced ? fragment : undefined, excerpt, issue: undefined }];
  }

  #keep(url: string, document: Document): unknown {
    this.#documents.set(url, document);
    return document.value;
  }

  #load(url: string): unknown {
    const known = this.#documents.get(url);
    if (known !== undefined) return known.value;
    const blame = (error: unknown): never => {
      if (error instanceof DocumentError) this.#failed.set(error, this.nameOf(url));
      throw error;
    };
    const { offline, insecure } = this.#options;
    const mapped = this.#mapped(url);
    if (mapped === undefined && /^https?:/.test(url)) {
      if (offline)
        throw new Error("--offline forbids the network; use --map to load it from a folder");
      return fetchDocument(url, { ca: this.#ca, insecure }).then(
        (document) => this.#keep(url, document),
        blame,
      );
    }
    try {
      return this.#keep(url, readFile(mapped ?? pathOf(url)));
    } catch (error) {
      return blame(error);
    }
  }

  #mapped(url: string): string | undefined {
    const [prefix, folder] = this.#options.maps.find(([start]) => url.startsWith(start)) ?? [];
    if (prefix === undefined || folder === undefined) return undefined;
    const path = join(folder, decodeURIComponent(url.slice(prefix.length)));
    const inside = relative(folder, path);
    if (inside.split(sep)[0] === ".." || isAbsolute(inside))
      throw new Error(`it leads out of the mapped folder ${folder}`);
    return path;
  }
}

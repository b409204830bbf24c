import { join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { DEFAULT_BASE, displayUri } from "../errors/locations.js";
import { valueAt } from "../json/pointer.js";
import { readNamed } from "../node/bytes.js";
import { escapeCredentials } from "../node/credentials.js";
import { pathOf, readFile } from "../node/files.js";
import { checkUrl, downloadOf } from "../node/http.js";
import { DocumentError, type ParsedDocument } from "../parsers/document.js";
import { resolveUri } from "../resources/uri.js";
import { stat } from "./inputs.js";
import type { CliOptions } from "./options.js";
import { relativeInside } from "./repository.js";
import { warn } from "./streams.js";
import { UsageError } from "./usage-error.js";

/** The URL for a schema as the user named it. A `#` starts a fragment unless it is in a file's name. */
export function urlOf(name: string, folder = "."): string {
  if (/^[a-z][\w+.-]+:/i.test(name) && !stat(resolve(folder, name))) return escapeCredentials(name);
  const cuts = [name.length, ...[...name.matchAll(/#/g)].map(({ index }) => index)];
  const cut =
    cuts.find((end) => stat(resolve(folder, name.slice(0, end)))?.isFile()) ?? cuts.at(-1);
  const path = name.startsWith("-#") ? "-" : name.slice(0, cut);
  return pathToFileURL(resolve(folder, path)).href + name.slice(path.length);
}

/** A document's URL as a path from here, if it is a file. */
export function nameOf(url: string): string {
  if (!url.startsWith("file:")) return url;
  const path = fileURLToPath(url);
  const near = relative(".", path);
  return near.startsWith(`..${sep}..`) ? path : near;
}

/** The URL by which the compiler knows a document: without credentials, or a fragment. */
export function uriOf(url: string): string {
  return displayUri(resolveUri(DEFAULT_BASE, url)?.uri ?? url);
}

/** Stands in for the disk, as an old commit does. */
export interface FileSource {
  read(path: string): ParsedDocument;
  list(folder: string): string[];
}

/** Loads schema documents as the flags say, and remembers their text for reports. */
export class Sources {
  readonly documents = new Map<string, ParsedDocument>();
  /** The file that each read error came from. */
  readonly failed = new WeakMap<Error, string>();
  readonly #downloads = new Map<string, Promise<unknown>>();
  readonly #warnings = new Set<string>();
  readonly #options: CliOptions;
  readonly #read: FileSource["read"];
  readonly #ca: string | undefined;

  constructor(options: CliOptions, read: FileSource["read"] = readFile) {
    this.#read = read;
    this.#options = options;
    for (const [, folder] of options.maps) {
      if (!stat(folder)?.isDirectory()) throw new UsageError(`--map: ${folder} is not a folder`);
    }
    if (options.cacert === undefined) return;
    this.#ca = stat(options.cacert)?.isFile() ? readNamed(options.cacert).toString() : "";
    if (!this.#ca.includes("-----BEGIN"))
      throw new UsageError(`--cacert: ${options.cacert} is not a file of PEM certificates`);
  }

  load(given: string): unknown {
    const url = uriOf(given);
    const known = this.documents.get(url);
    if (known !== undefined) return known.value;
    const fail = (error: unknown): never => {
      if (error instanceof DocumentError) this.failed.set(error, nameOf(url));
      throw error;
    };
    const mapped = this.#mapped(url);
    if (mapped === undefined && /^https?:/.test(url)) {
      if (!this.#downloads.has(url)) this.#downloads.set(url, this.#download(given).catch(fail));
      return this.#downloads.get(url);
    }
    try {
      return this.#keep(url, this.#read(mapped ?? pathOf(url)));
    } catch (error) {
      return fail(error);
    }
  }

  async #download(given: string): Promise<unknown> {
    checkUrl(given);
    const { download } = await import("./network/client.js");
    const settings = { ...this.#options, ca: this.#ca, warn: this.#warnOnce };
    const { document, url } = await download(given, settings, downloadOf);
    this.documents.set(uriOf(url), document);
    return this.#keep(uriOf(given), document);
  }

  readonly #warnOnce = (message: string): void => {
    if (this.#warnings.size < this.#warnings.add(message).size) warn(message);
  };

  /** An OpenAPI document is not a schema, and before 3.1 the schemas in it are not JSON Schema. */
  warnOfOpenApi(url: string): void {
    const version = valueAt(this.documents.get(uriOf(url))?.value, ["openapi"]);
    if (typeof version !== "string" || (/#./.test(url) && !version.startsWith("3.0"))) return;
    const loss = /#./.test(url) ? "so nullable is ignored" : "so it accepts anything";
    this.#warnOnce(
      `${nameOf(uriOf(url))} is OpenAPI ${version}, but is read as JSON Schema, ${loss}; use jsonvet/openapi`,
    );
  }

  isMapped(url: string): boolean {
    return this.#options.maps.some(([prefix]) => url.startsWith(prefix));
  }

  #keep(url: string, document: ParsedDocument): unknown {
    this.documents.set(url, document);
    return document.value;
  }

  #mapped(url: string): string | undefined {
    const [prefix, folder] = this.#options.maps.find(([start]) => url.startsWith(start)) ?? [];
    if (prefix === undefined || folder === undefined) return undefined;
    const path = join(folder, decodeURIComponent(url.slice(prefix.length)));
    if (relativeInside(folder, path) === undefined)
      throw new Error(`it leads out of the mapped folder ${folder}`);
    // Servers such as SchemaStore's answer to a schema's name without its extension too.
    return !stat(path) && stat(`${path}.json`) ? `${path}.json` : path;
  }
}

import { fileURLToPath, pathToFileURL } from "node:url";
import type { CompilerOptions } from "../compilation/settings.js";
import { compile } from "../compile.js";
import { SchemaError } from "../errors/schema-error.js";
import type { ParsedDocument, Syntax } from "../parsers/document.js";
import { parseDocument } from "../parsers/parse.js";
import { SYNTAXES, syntaxOf } from "../parsers/syntaxes.js";
import { resolveUri } from "../resources/uri.js";
import type { Validator } from "../validator.js";
import { readBytes, readNamed } from "./bytes.js";
import { Siblings } from "./siblings.js";

/** The document in a regular file. */
export function readFile(path: string, syntax?: Syntax): ParsedDocument {
  return parseDocument(readBytes(path), syntax ?? syntaxOf(path));
}

/** The document in a file or a pipe that the user named. */
export function readNamedFile(path: string, syntax?: Syntax): ParsedDocument {
  return parseDocument(readNamed(path), syntax ?? syntaxOf(path));
}

/** How `readDocument` and `fileLoader` read a file. */
export interface ReadOptions {
  /** Overrides the guess from the file's name. */
  syntax?: Syntax | undefined;
}

/**
 * The value in a JSON, JSONC, JSON5, YAML or TOML file, in UTF-8 or UTF-16, with its numbers exact.
 *
 * @throws {DocumentError} if the file cannot be read, or does not hold exactly one document.
 */
export function readDocument(path: string | URL, { syntax }: ReadOptions = {}): unknown {
  return readNamedFile(isPath(path) ? path : fileURLToPath(String(path)), known(syntax)).value;
}

function known(syntax: Syntax | undefined): Syntax | undefined {
  if (syntax === undefined || SYNTAXES.includes(syntax)) return syntax;
  throw new TypeError(`syntax must be one of ${SYNTAXES.join(", ")}`);
}

/** Under jsdom there are two `URL` classes, so `instanceof` alone would miss one. */
function isPath(given: string | URL): given is string {
  return !(given instanceof URL || String(given).startsWith("file:"));
}

/** The path for a `file:` URL, or for a reference relative to the working directory. */
export function pathOf(url: string): string {
  const resolved = new URL(url, pathToFileURL("./"));
  if (resolved.protocol === "file:") return fileURLToPath(resolved);
  const reason = `"${url}" is not a file; add it with addResource, or use a loader for ${resolved.protocol}`;
  throw new SchemaError("unsupported-scheme", url, reason);
}

/**
 * A loader for `file:` URLs, which refuses pipes and devices. Like `httpLoader`, given options it
 * returns such a loader.
 */
export function fileLoader(url: string): unknown;
export function fileLoader(options?: ReadOptions): (url: string) => unknown;
export function fileLoader(given: string | ReadOptions = {}): unknown {
  if (typeof given === "string") return readFile(pathOf(given)).value;
  return (url: string) => readFile(pathOf(url), known(given.syntax)).value;
}

/**
 * Compiles the schema in a file. Its relative references lead to the files beside it; if its `$id`
 * is a web address, to those of them that have the matching id.
 */
export function compileFile<T = unknown>(
  path: string | URL,
  options: CompilerOptions = {},
): Validator<T> {
  const { loader = fileLoader } = options;
  const url = String(isPath(path) ? pathToFileURL(path) : path);
  const siblings = new Siblings(fileLoader);
  // The file that the caller named may be a pipe.
  const read = (each: string): unknown =>
    each === resolveUri(url, url)?.uri ? readDocument(pathOf(each)) : fileLoader(each);
  return compile<T>(url, {
    ...options,
    loader: (each) =>
      each.startsWith("file:")
        ? siblings.note(each, read(each))
        : (siblings.find(each) ?? loader(each)),
  });
}

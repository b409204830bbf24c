import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { CompilerOptions } from "../compilation/settings.js";
import { compile } from "../compiler.js";
import { messageOf, SchemaError } from "../errors/schema-error.js";
import type { Validator } from "../validator.js";
import { checkLength } from "./decode.js";
import { type Document, DocumentError, type Syntax } from "./document.js";
import { codeOf } from "./error-code.js";
import { parseDocument, SYNTAXES, syntaxOf } from "./parse.js";
import { Siblings } from "./siblings.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission to read it is denied",
};

/** Says in plain words why the system could not read a file. */
export function unreadable(error: unknown): DocumentError {
  if (error instanceof DocumentError) return error;
  const failure = new DocumentError(CAUSES[codeOf(error)] ?? messageOf(error));
  failure.cause = error;
  return failure;
}

export function readBytes(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    checkLength(fstatSync(descriptor).size);
    return readFileSync(descriptor);
  } catch (error) {
    throw unreadable(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readFile(path: string, syntax?: Syntax): Document {
  return parseDocument(readBytes(path), syntax ?? syntaxOf(path));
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
  if (syntax !== undefined && !SYNTAXES.includes(syntax))
    throw new TypeError(`syntax must be one of ${SYNTAXES.join(", ")}`);
  return readFile(isPath(path) ? path : fileURLToPath(String(path)), syntax).value;
}

/** Under jsdom there are two classes of URL, so either is told by its text. */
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

/** A loader for `file:` URLs. Like `httpLoader`, given options it returns such a loader. */
export function fileLoader(url: string): unknown;
export function fileLoader(options?: ReadOptions): (url: string) => unknown;
export function fileLoader(given: string | ReadOptions = {}): unknown {
  if (typeof given === "string") return readDocument(pathOf(given));
  return (url: string) => readDocument(pathOf(url), given);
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
  return compile<T>(url, {
    ...options,
    loader: (each) =>
      each.startsWith("file:")
        ? siblings.note(each, fileLoader(each))
        : (siblings.find(each) ?? loader(each)),
  });
}

import { fileURLToPath, pathToFileURL } from "node:url";
import type { CompilerOptions } from "../compilation/settings.js";
import { compile } from "../compile.js";
import { checkTypes } from "../errors/arguments.js";
import { SchemaError } from "../errors/schema-error.js";
import { roundedInPlace } from "../json/editing.js";
import { DocumentError, type ParsedDocument, type Syntax } from "../parsers/document.js";
import { withoutFlags } from "../parsers/json.js";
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

/** How `readDocument`, `validateFile` and `fileLoader` read a file. */
export interface ReadOptions {
  /** Overrides the guess from the file's name. */
  syntax?: Syntax | undefined;
  /**
   * `"exact"`, the default, gives a `bigint` or an `ExactNumber` where a double would change a number.
   * `"double"` gives only numbers, as `JSON.parse` does.
   */
  numbers?: "exact" | "double" | undefined;
}

export const READ_OPTIONS = {
  syntax: [undefined, ...SYNTAXES],
  numbers: [undefined, "exact", "double"],
};

/** The value of a document, which is changed in place if its numbers are to be doubles. */
export function valueAsAsked({ value }: ParsedDocument, { numbers }: ReadOptions): unknown {
  return numbers === "double" ? roundedInPlace(value) : value;
}

function valueIn(read: typeof readFile, path: string, { syntax, numbers }: ReadOptions): unknown {
  if (syntax !== undefined && !SYNTAXES.includes(syntax))
    throw new TypeError(`syntax must be one of ${SYNTAXES.join(", ")}`);
  checkTypes({ numbers }, { numbers: READ_OPTIONS.numbers }, "options");
  return valueAsAsked(read(path, syntax), { numbers });
}

/** The same error, with the file's name, and with advice that needs no flags of `jv`. */
export function inFile(error: unknown, file: string): unknown {
  if (!(error instanceof DocumentError)) return error;
  const { text, offset, firstLine } = error.source ?? {};
  const named = new DocumentError(withoutFlags(error.reason), text, offset, firstLine, file);
  return error.cause === undefined ? named : Object.assign(named, { cause: error.cause });
}

/**
 * The value in a JSON, JSONC, JSON5, YAML or TOML file, in UTF-8 or UTF-16.
 *
 * @throws {DocumentError} if the file cannot be read, or does not hold exactly one document.
 */
export function readDocument(path: string | URL, options: ReadOptions = {}): unknown {
  const file = fileOf(path);
  try {
    return valueIn(readNamedFile, file, options);
  } catch (error) {
    throw inFile(error, file);
  }
}

export function fileOf(path: string | URL): string {
  return isPath(path) ? path : fileURLToPath(String(path));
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
  return (url: string) => valueIn(readFile, pathOf(url), given);
}

/**
 * Compiles the schema in a file. Its relative references lead to the files beside it; if its `$id`
 * is a web address, to those of them that have the matching id.
 */
export function compileFile<T = unknown>(
  path: string | URL,
  options: CompilerOptions = {},
): Validator<T> {
  return compileReading(path, options, (file, isNamed) =>
    (isNamed ? readNamedFile : readFile)(file),
  );
}

/** @param read Reads each file that is needed. The one that the caller named may be a pipe. */
export function compileReading<T>(
  path: string | URL,
  options: CompilerOptions,
  read: (file: string, isNamed: boolean) => ParsedDocument,
): Validator<T> {
  const { loader = fileLoader } = options;
  const url = String(isPath(path) ? pathToFileURL(path) : path);
  const load = (each: string): unknown =>
    read(pathOf(each), each === resolveUri(url, url)?.uri).value;
  const siblings = new Siblings((each) => read(pathOf(each), false).value);
  return compile<T>(url, {
    ...options,
    loader: (each) =>
      each.startsWith("file:")
        ? siblings.note(each, load(each))
        : (siblings.find(each) ?? loader(each)),
  });
}

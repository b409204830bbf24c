import type { Issue } from "../errors/issue.js";
import { messageOf } from "../errors/schema-error.js";
import { LimitError } from "../json/limits.js";
import type { Key } from "../json/pointer.js";
import { type Position, positionFinder } from "../json/position.js";
import { escapeControls } from "../json/strings.js";
import { isShownAtName } from "../parsers/advice.js";
import { DocumentError, type ParsedDocument, type Range } from "../parsers/document.js";

/** A stretch of a file, with the text around it. */
export interface Excerpt extends Range, Position {
  text: string;
}

/** One thing to tell the user about a file. */
export interface Problem {
  file: string;
  /** One line, safe to print. */
  message: string;
  /** A JSON Pointer, if the problem is about a value. */
  pointer: string | undefined;
  excerpt: Excerpt | undefined;
  issue: Issue | undefined;
}

/** Finds excerpts in documents. Those of one file share a text, which is indexed once. */
export class Locator {
  #text: string | undefined;
  #positionAt: (offset: number) => Position = positionFinder("");

  excerpt(
    document: ParsedDocument | undefined,
    path: readonly Key[],
    name = false,
  ): Excerpt | undefined {
    const range = document?.locate(path, name);
    if (document === undefined || range === undefined) return undefined;
    const { text, firstLine } = document;
    if (text !== this.#text) [this.#text, this.#positionAt] = [text, positionFinder(text)];
    const { line, column } = this.#positionAt(range.start);
    return { ...range, text, line: line + firstLine - 1, column };
  }

  problem(file: string, document: ParsedDocument | undefined, issue: Issue): Problem {
    const excerpt = this.excerpt(document, issue.path, isShownAtName(issue));
    return { file, message: issue.message, pointer: issue.instanceLocation, excerpt, issue };
  }
}

/** A file that could not be read or validated. */
export function problemOf(file: string, error: unknown): Problem {
  const problem = { file, pointer: undefined, excerpt: undefined, issue: undefined };
  if (error instanceof DocumentError && error.source && error.position) {
    const { text, offset } = error.source;
    const excerpt = { text, start: offset, end: offset + 1, ...error.position };
    return { ...problem, message: escapeControls(error.reason), excerpt };
  }
  const message =
    error instanceof LimitError
      ? error.message.replace("limits.maxDepth", "--max-depth")
      : messageOf(error);
  return { ...problem, message: escapeControls(message) };
}

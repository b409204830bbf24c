import type { Issue } from "../errors/issue.js";
import { messageOf } from "../errors/schema-error.js";
import { LimitError } from "../json/limits.js";
import type { Key } from "../json/pointer.js";
import type { Position } from "../json/position.js";
import { escapeControls } from "../json/strings.js";
import { placesOf } from "../parsers/advice.js";
import { DocumentError, type ParsedDocument, type Range } from "../parsers/document.js";
import { adviceForFile } from "../parsers/json.js";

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
  pointer?: string;
  excerpt?: Excerpt;
  issue?: Issue;
}

/** Where the value at `path`, or its name, is written. */
export function excerptAt(
  document: ParsedDocument | undefined,
  path: readonly Key[],
  name = false,
): Excerpt | undefined {
  const range = document?.locate(path, name);
  if (document === undefined || range === undefined) return undefined;
  return { ...range, text: document.text, ...document.positionAt(range.start) };
}

export function problemIn(
  file: string,
  document: ParsedDocument | undefined,
  issue: Issue,
): Problem & { issue: Issue } {
  const { paths, isName } = placesOf(issue);
  // Of several, the last in the file is most likely the one that was added.
  const excerpt = paths
    .map((path) => excerptAt(document, path, isName))
    .reduce((last, next) => ((next?.start ?? 0) > (last?.start ?? -1) ? next : last));
  return { file, message: issue.message, pointer: issue.instanceLocation, excerpt, issue };
}

/** An error's message, with the flag of `jv` in place of the option for a limit. */
export function messageWithFlags(error: unknown): string {
  return error instanceof LimitError
    ? error.message.replace("limits.maxDepth", "--max-depth")
    : messageOf(error);
}

/** A file that could not be read or validated. */
export function problemOf(file: string, error: unknown): Problem {
  if (error instanceof DocumentError && error.source && error.position) {
    const { text, offset } = error.source;
    const excerpt = { text, start: offset, end: offset + 1, ...error.position };
    return { file, message: escapeControls(adviceForFile(error.reason, file)), excerpt };
  }
  return { file, message: escapeControls(messageWithFlags(error)) };
}

/** An issue that was found in a file. */
export type FileIssue = Issue & { file: string; line: number; column: number };

/** Not enumerable, so that the file's text is neither logged nor sent with the issue. */
const EXCERPT = Symbol("excerpt");

/** @param start The line at which the document starts, for an issue that has no place of its own. */
export function fileIssue(
  issue: Issue,
  { file, excerpt }: Problem,
  start: number,
  keepsText: boolean,
): FileIssue {
  const located = { ...issue, file, line: excerpt?.line ?? start, column: excerpt?.column ?? 1 };
  return keepsText ? Object.defineProperty(located, EXCERPT, { value: excerpt }) : located;
}

export function excerptOf(issue: object): Excerpt | undefined {
  return Reflect.get(issue, EXCERPT);
}

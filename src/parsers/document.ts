import type { Issue } from "../errors/issue.js";
import type { Key } from "../json/pointer.js";
import { type Position, positionFinder } from "../json/position.js";
import type { RepeatedName } from "../json/repeated-names.js";

/** The ways that a file can be written. */
export type Syntax = "json" | "jsonc" | "json5" | "jsonl" | "yaml" | "toml";

/** Offsets in a text; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** One value read from a file, and the way back to its text. */
export interface ParsedDocument {
  readonly value: unknown;
  /** The text that ranges count in. */
  readonly text: string;
  /** The line of the file at which `text` starts, if that is not the first. */
  readonly firstLine?: number;
  /** The line and column in the file of an offset in `text`. */
  positionAt(offset: number): Position;
  /** Where the value at `path`, or its name, is written. */
  locate(path: readonly Key[], name: boolean): Range | undefined;
  /** Tells which paths `locate` will get, so that a large text is searched for those alone. */
  expect?(paths: readonly (readonly Key[])[]): void;
  /** The first `limit` members that repeat a name, in a syntax that allows it. */
  repeatedNames?(limit: number): RepeatedName[];
  /** Adds advice that is particular to the syntax, such as "put it in quotes", to the issues. */
  advise?(issues: readonly Issue[], retry: Retry): Issue[];
  /** Where the file's `#` comments are, in a syntax that has them. */
  comments?(): readonly Range[];
}

/** The issues that the document would have with another value at `path`; `undefined` if there is no telling. */
export type Retry = (path: readonly Key[], value: unknown) => readonly Issue[] | undefined;

/** Like `positionFinder`, for a text that starts at `firstLine` of its file. */
export function positionsInFile(text: string, firstLine: number): (offset: number) => Position {
  const positionAt = positionFinder(text);
  return (offset) => {
    const { line, column } = positionAt(offset);
    return { line: line + firstLine - 1, column };
  };
}

/** A file that cannot be read as a document. The message names the cause and, if known, the file and the place. */
export class DocumentError extends Error {
  override readonly name = "DocumentError";
  /** The message without the position. */
  readonly reason: string;
  readonly position: Position | undefined;
  /** The path as it was given. A loader leaves it out, since its `SchemaError` has the URL. */
  readonly file: string | undefined;
  /** @internal */
  readonly source: { text: string; offset: number; firstLine: number } | undefined;

  /** @internal */
  constructor(reason: string, text?: string, offset = 0, firstLine = 1, file?: string) {
    const position = text === undefined ? undefined : positionsInFile(text, firstLine)(offset);
    const place = position && `line ${position.line}, column ${position.column}`;
    super([file, place, reason].filter(Boolean).join(": "));
    this.file = file;
    this.reason = reason;
    this.position = position;
    this.source = text === undefined ? undefined : { text, offset, firstLine };
  }
}

export const EMPTY = "the file is empty";

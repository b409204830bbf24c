import { createReadStream } from "node:fs";
import { checked } from "../errors/arguments.js";
import { refuseWholeJson } from "../parsers/json.js";
import { blockReader, linesOf } from "../parsers/json-lines.js";
import { parseLine } from "../parsers/parse.js";
import type { Validator } from "../validator.js";
import { unreadable } from "./bytes.js";
import { fileOf, inFile } from "./files.js";
import {
  documentValidator,
  type FileOptions,
  type FileResult,
  LINE_OPTIONS,
} from "./validate-file.js";

/** The result for one line of JSON Lines. Lines are counted from 1, blank ones too. */
export type LineResult<T> = FileResult<T> & { line: number };

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;
type LineOptions = Omit<FileOptions, "syntax">;

async function* fileChunks(path: string): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw unreadable(error);
  }
}

/** Runs of whole lines, as UTF-8. */
async function* blocksIn(chunks: Chunks): AsyncGenerator<Buffer> {
  const read = blockReader();
  // Text may be cut between the two halves of a character.
  let half = "";
  for await (const chunk of chunks) {
    if (typeof chunk === "string") {
      const text = half + chunk;
      half = /[\ud800-\udbff]/.exec(text.slice(-1))?.[0] ?? "";
      yield read(Buffer.from(half ? text.slice(0, -1) : text));
    } else if (ArrayBuffer.isView(chunk))
      yield read(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength));
    else throw new TypeError("validateLines: the source must give bytes or text");
  }
  yield Buffer.concat([read(Buffer.from(half)), read()]);
}

/**
 * Validates JSON Lines of any size, in flat memory. It yields a result for each line that is not blank;
 * a line that is not JSON gives one issue, and the next follows.
 *
 * @param source A path, or a stream or other iterable of bytes or text, cut anywhere.
 * @throws {DocumentError} if the file cannot be read, or is one JSON value over many lines.
 */
export function validateLines<T, Filled>(
  validator: Validator<T, Filled>,
  source: string | URL | Chunks,
  options: LineOptions & { normalize: { defaults: true } },
): AsyncGenerator<LineResult<Filled>, void>;
export function validateLines<T>(
  validator: Validator<T, unknown>,
  source: string | URL | Chunks,
  options?: LineOptions,
): AsyncGenerator<LineResult<T>, void>;
export async function* validateLines(
  validator: Validator,
  source: string | URL | Chunks,
  options: LineOptions = {},
): AsyncGenerator<LineResult<unknown>, void> {
  if (ArrayBuffer.isView(source))
    throw new TypeError("validateLines: for bytes that are all in memory, pass [bytes]");
  const isNamed = typeof source === "string" || "href" in source;
  const file = isNamed ? fileOf(source) : "-";
  const validate = documentValidator(
    validator,
    file,
    checked(options, LINE_OPTIONS, "validateLines"),
  );
  let line = 0;
  try {
    for await (const block of blocksIn(isNamed ? fileChunks(file) : source)) {
      for (const text of linesOf(block).lines) {
        line++;
        if (typeof text === "string" && text.trim() === "") continue;
        if (line === 1 && typeof text === "string") refuseWholeJson(text);
        yield Object.assign(
          validate(() => parseLine(text, line), line),
          { line },
        );
      }
    }
  } catch (error) {
    throw inFile(error, file);
  }
}

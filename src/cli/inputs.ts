import { closeSync, fstatSync, openSync, type Stats, statSync } from "node:fs";
import { checkLength } from "../node/decode.js";
import { readBytes, unreadable } from "../node/files.js";
import { chunksOf } from "./streams.js";

/** A file that the operands stand for. */
export interface Input {
  name: string;
  /** Whether it is an operand itself, and was not found in a folder or by a glob. */
  wasNamed: boolean;
  /** Whether a glob matched it. */
  byGlob?: boolean;
  /** The other names by which it was found, through links. */
  aliases?: string[];
  /** Why it cannot be read, if that is known already. */
  fault?: string | undefined;
}

export function stat(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether an operand stands for itself, and is no folder or glob. */
export function isOneFile(operand: string): boolean {
  const found = stat(operand);
  if (found !== undefined) return !found.isDirectory();
  return /^https?:/.test(operand) || !/^!|[*?[{]/.test(operand);
}

/** A file's bytes, piece by piece; `-` is standard input. */
export function* readChunks(name: string): Generator<Buffer> {
  let descriptor = 0;
  try {
    if (name !== "-") descriptor = openSync(name, "r");
    yield* chunksOf(descriptor);
  } catch (error) {
    throw unreadable(error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

export function readInput(name: string): Buffer {
  if (name !== "-") return readBytes(name);
  checkLength(fstatSync(0).size);
  const chunks: Buffer[] = [];
  let length = 0;
  for (const chunk of readChunks(name)) {
    length += chunk.length;
    checkLength(length);
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

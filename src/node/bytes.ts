// The bytes of files and pipes. A pipe or a device may never end, so one is read only where the
// user named it, and never because a schema or a repository did.
import {
  closeSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { messageOf } from "../errors/schema-error.js";
import { checkLength } from "../parsers/decode.js";
import { DocumentError } from "../parsers/document.js";
import { codeOf } from "./error-code.js";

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

/** Runs a read or write, waiting whenever a descriptor that does not block is not ready. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const code = codeOf(error);
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw unreadable(error);
  }
}

/** True for a pipe, a socket or a device. */
export function isStream(found: Stats): boolean {
  return !found.isFile() && !found.isDirectory();
}

/** An empty file is not opened, since those under `/proc` seem empty and some of them never end. */
function isEmpty(found: Stats): boolean {
  return found.isFile() && found.size === 0;
}

/** The bytes of a file, a pipe or standard input (0). Each chunk is overwritten by the next. */
export function* chunksOf(source: string | 0): Generator<Buffer> {
  if (source !== 0 && isEmpty(statOf(source))) return;
  const buffer = Buffer.allocUnsafe(64 * 1024);
  let descriptor = 0;
  try {
    if (source !== 0) descriptor = openSync(source, "r");
    for (;;) {
      const length = whenReady(() => readSync(descriptor, buffer));
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw unreadable(error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** The bytes of a regular file. */
export function readBytes(path: string): Buffer {
  const found = statOf(path);
  if (isStream(found)) throw new DocumentError("it is a pipe or a device, not a file");
  checkLength(found.size);
  try {
    // By its path: under Yarn's Plug'n'Play, `readFileSync` takes no descriptor of a package's file.
    return isEmpty(found) ? Buffer.alloc(0) : readFileSync(path);
  } catch (error) {
    throw unreadable(error);
  }
}

/** The bytes of what the user named: a file, a pipe or standard input (0). */
export function readNamed(source: string | 0): Buffer {
  if (source === 0) checkLength(fstatSync(0).size);
  else if (!isStream(statOf(source))) return readBytes(source);
  const chunks: Buffer[] = [];
  let length = 0;
  for (const chunk of chunksOf(source)) {
    length += chunk.length;
    checkLength(length);
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

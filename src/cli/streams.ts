// The standard streams. Files and pipes are written directly, which keeps memory flat under a slow
// reader and spares the start-up cost of Node's stream classes.
import { fstatSync, readSync, writeSync } from "node:fs";
import { harmless } from "./harmless.js";

export function isTerminal(descriptor: 1 | 2): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice() && Boolean(stream(descriptor).isTTY);
  } catch {
    return false;
  }
}

function stream(descriptor: 1 | 2): NodeJS.WriteStream {
  return descriptor === 1 ? process.stdout : process.stderr;
}

/** Runs a read or write, waiting whenever a descriptor that does not block is not ready. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** The bytes of an open file. Each chunk is overwritten by the next. */
export function* chunksOf(descriptor: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(64 * 1024);
  for (;;) {
    const length = patiently(() => readSync(descriptor, buffer));
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

export class Output {
  /** Whether the reader has gone, as `head` does. */
  closed = false;
  readonly isTerminal: boolean;
  readonly #descriptor: 1 | 2;

  constructor(descriptor: 1 | 2) {
    this.#descriptor = descriptor;
    this.isTerminal = isTerminal(descriptor);
  }

  write(text: string): void {
    if (this.isTerminal) {
      stream(this.#descriptor).write(text);
      return;
    }
    const bytes = Buffer.from(text);
    try {
      for (let done = 0; done < bytes.length && !this.closed; ) {
        done += patiently(() => writeSync(this.#descriptor, bytes, done));
      }
    } catch (error) {
      if (!["EPIPE", "ECONNRESET"].includes((error as NodeJS.ErrnoException).code ?? ""))
        throw error;
      this.closed = true;
    }
  }

  line(text = ""): void {
    this.write(`${text}\n`);
  }
}

const ERASE_LINE = "\r\x1b[K";

/** Says on standard error what is worth knowing, and changes no verdict. */
export function warn(message: string): void {
  const errors = new Output(2);
  errors.line(`${errors.isTerminal ? ERASE_LINE : ""}jv: ${harmless(message)}`);
}

const INTERVAL = 200;

/** A line on a terminal's standard error that counts the lines read. Elsewhere it writes nothing. */
export class Progress {
  readonly #output = new Output(2);
  readonly #size: number | undefined;
  #due = Date.now() + INTERVAL;
  #shown = false;

  constructor(size: number | undefined) {
    this.#size = size;
  }

  update(lines: number, bytes: number): void {
    if (!this.#output.isTerminal || Date.now() < this.#due) return;
    this.#due = Date.now() + INTERVAL;
    this.#shown = true;
    const share = this.#size ? ` (${Math.floor((100 * bytes) / this.#size)}%)` : "";
    this.#output.write(`\r\x1b[K${lines.toLocaleString("en")} lines${share}`);
  }

  clear(): void {
    if (this.#shown) this.#output.write("\r\x1b[K");
    this.#shown = false;
  }
}

// The standard streams. Files and pipes are written directly, which keeps memory flat under a slow
// reader and spares the start-up cost of Node's stream classes.
import { fstatSync, writeSync } from "node:fs";
import { whenReady } from "../node/bytes.js";
import { codeOf } from "../node/error-code.js";
import { sanitize } from "../node/sanitize.js";

function isTerminal(descriptor: 1 | 2): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice() && Boolean(stream(descriptor).isTTY);
  } catch {
    return false;
  }
}

function stream(descriptor: 1 | 2): NodeJS.WriteStream {
  return descriptor === 1 ? process.stdout : process.stderr;
}

const ERASE_LINE = "\r\x1b[K";
/** The milliseconds between two showings of progress, and before the first. */
const INTERVAL = 200;

export class Printer {
  /** Whether the reader has gone, as `head` does. */
  closed = false;
  readonly isTerminal: boolean;
  readonly #descriptor: 1 | 2;
  #progressDue = Date.now() + INTERVAL;
  #showsProgress = false;

  constructor(descriptor: 1 | 2) {
    this.#descriptor = descriptor;
    this.isTerminal = isTerminal(descriptor);
  }

  /** Shows how far the work is on standard error, if that is a terminal, until the next write. */
  progress(describe: () => string): void {
    if (Date.now() < this.#progressDue) return;
    this.#showsProgress = isTerminal(2) && process.env.TERM !== "dumb";
    this.#progressDue = this.#showsProgress ? Date.now() + INTERVAL : Infinity;
    if (this.#showsProgress) process.stderr.write(ERASE_LINE + describe());
  }

  endProgress(): void {
    if (this.#showsProgress) process.stderr.write(ERASE_LINE);
    this.#showsProgress = false;
  }

  write(text: string): void {
    this.endProgress();
    if (this.isTerminal) {
      stream(this.#descriptor).write(text);
      return;
    }
    const bytes = Buffer.from(text);
    try {
      for (let done = 0; done < bytes.length && !this.closed; ) {
        done += whenReady(() => writeSync(this.#descriptor, bytes, done));
      }
    } catch (error) {
      if (!["EPIPE", "ECONNRESET"].includes(codeOf(error))) throw error;
      this.closed = true;
    }
  }

  line(text: string): void {
    this.write(`${text}\n`);
  }
}

/** Prints a warning on standard error. It does not change the exit code. */
export function warn(message: string): void {
  const errors = new Printer(2);
  errors.line(`${errors.isTerminal ? ERASE_LINE : ""}jv: ${sanitize(message)}`);
}

import { Output } from "./streams.js";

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

import { sanitize } from "../../node/sanitize.js";
import { compatHints } from "../compat-hint.js";
import type { CliOptions, Style } from "../options.js";
import { Printer } from "../streams.js";
import { githubReport } from "./github.js";
import { jsonReport } from "./json.js";
import { junitReport } from "./junit.js";
import { repeatRemover, withPlaces } from "./locations.js";
import { plainReport } from "./plain.js";
import { prettyReport } from "./pretty.js";
import { type Outcome, plural, type Report } from "./report.js";
import { sarifReport } from "./sarif.js";

/** The styles that show each problem at a place in a file, and not under a status line. */
const PLACING: readonly Style[] = ["pretty", "github", "sarif"];

function reportIn(style: Style, output: Printer, quiet: boolean, onlySchemas: boolean): Report {
  switch (style) {
    case "pretty":
      return prettyReport(output, quiet, onlySchemas ? "schema" : "document");
    case "json":
      return jsonReport(output, quiet, onlySchemas);
    case "junit":
      return junitReport(output, quiet, onlySchemas);
    case "sarif":
      return sarifReport(output);
    case "github":
      return githubReport(output, quiet);
    default:
      return plainReport(output, style, quiet);
  }
}

/** The report in the style that the user chose, and whether all in it was valid. */
export class Verdicts {
  readonly output: Printer;
  readonly #style: Style;
  readonly #report: Report;
  readonly #hint: ((outcome: Outcome) => string | undefined) | undefined;
  /** Where a note goes: never into output that a program reads. */
  readonly #noteOutput: Printer | undefined;
  readonly #withoutRepeats = repeatRemover();
  readonly #skipped = { file: 0, document: 0 };
  allValid = true;

  /** @param onlySchemas Whether schemas are all that this run is about. */
  constructor(
    { style: chosen, quiet = false, compat }: CliOptions,
    output: Printer,
    onlySchemas: boolean,
  ) {
    this.output = output;
    const style = chosen ?? (output.isTerminal ? "pretty" : "simple");
    this.#style = style;
    this.#hint = quiet || compat !== undefined ? undefined : compatHints();
    this.#noteOutput = ["pretty", "simple", "alt"].includes(style) ? output : undefined;
    this.#report = reportIn(style, output, quiet, onlySchemas);
  }

  /** True if the output is closed and something has failed, so more work would change nothing. */
  get isSettled(): boolean {
    return this.output.closed && !this.allValid;
  }

  add(outcome: Outcome): void {
    this.allValid &&= outcome.valid;
    const isPlaced = !outcome.valid && PLACING.includes(this.#style);
    const isPretty = this.#style === "pretty";
    const placed = isPlaced ? withPlaces(outcome, isPretty) : outcome;
    this.#report.add(isPlaced && !isPretty ? this.#withoutRepeats(placed) : placed);
    const hint = this.#hint?.(outcome);
    if (hint !== undefined) this.#note(hint);
  }

  skip(name: string): void {
    this.#skipped.file++;
    this.#report.skip?.(name);
  }

  /** Counts the documents that were skipped in a file that was checked. */
  skipDocuments(count: number): void {
    this.#skipped.document += count;
  }

  #note(text: string): void {
    this.output.endProgress();
    (this.#noteOutput ?? new Printer(2)).line(sanitize(text));
  }

  /** Ends the report, and returns the exit code. */
  end(): number {
    this.#report.end?.();
    for (const [noun, count] of Object.entries(this.#skipped))
      if (count > 0) this.#note(`${plural(count, noun)} skipped: no schema`);
    return this.allValid ? 0 : 1;
  }
}

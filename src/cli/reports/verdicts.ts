import type { Problem } from "../../node/problem.js";
import { sanitize } from "../../node/sanitize.js";
import { compatHints } from "../compat-hint.js";
import type { CliOptions, Style } from "../options.js";
import { Printer, warn } from "../streams.js";
import { githubReport } from "./github.js";
import { jsonReport } from "./json.js";
import { junitReport } from "./junit.js";
import { repeatRemover, withPlaces } from "./locations.js";
import { plainReport } from "./plain.js";
import { prettyReport } from "./pretty.js";
import { type Outcome, plural, type Report } from "./report.js";
import { sarifReport } from "./sarif.js";
import { Totals } from "./totals.js";

/** The styles that show each problem at a place in a file, and not under a status line. */
const PLACING: readonly Style[] = ["pretty", "github", "sarif"];

export function styleOf({ style }: CliOptions, output: Printer): Style {
  return style ?? (output.isTerminal ? "pretty" : "simple");
}

/** The report in the style that the user chose, and whether all in it was valid. */
export class Verdicts {
  readonly output: Printer;
  /** Takes out of each outcome the problems that are not to count. */
  excuse = (outcome: Outcome): Outcome => outcome;
  allValid = true;
  readonly #options: CliOptions;
  readonly #style: Style;
  readonly #totals: Totals;
  readonly #report: Report;
  readonly #hint: ((outcome: Outcome) => string | undefined) | undefined;
  readonly #withoutRepeats = repeatRemover();
  readonly #skipped = { file: 0, document: 0 };

  /** @param noun What this run is about. */
  constructor(options: CliOptions, output: Printer, noun: "document" | "schema" | "test") {
    this.output = output;
    this.#totals = new Totals(noun);
    this.#options = options;
    this.#style = styleOf(options, output);
    this.#hint = options.quiet || options.compat !== undefined ? undefined : compatHints();
    this.#report = this.#reportIn(this.#style, options.quiet ?? false, noun === "schema");
  }

  #reportIn(style: Style, quiet: boolean, onlySchemas: boolean): Report {
    const { output } = this;
    switch (style) {
      case "pretty":
        return prettyReport(output, quiet, this.#totals);
      case "json":
        return jsonReport(output, quiet, onlySchemas);
      case "junit":
        return junitReport(output, quiet, onlySchemas);
      case "sarif":
        return sarifReport(output);
      case "github":
        return githubReport(output, quiet);
      default:
        return plainReport(output, style, quiet, this.#isLog);
    }
  }

  /** Whether this is `jv check` as a CI log shows it, which needs positions and a total. */
  get #isLog(): boolean {
    const { command, list } = this.#options;
    return command === "check" && !list && this.#style === "simple";
  }

  /** True if the run would pass, only because it checked nothing but this many documents. */
  isEmptyBesides(count: number): boolean {
    return this.allValid && this.#totals.checked <= count;
  }

  /** True if the output is closed and something has failed, so more work would change nothing. */
  get isSettled(): boolean {
    return this.output.closed && !this.allValid;
  }

  /**
   * Reports an outcome, and says whether it passes.
   *
   * @param evenIfClean Whether to list it if it has neither a problem nor a warning.
   */
  add(given: Outcome, evenIfClean = true): boolean {
    const outcome = this.excuse(given);
    if (!evenIfClean && outcome.valid && !outcome.warnings?.length) return true;
    this.allValid &&= outcome.valid;
    this.#totals.add(outcome);
    const isPlaced = !outcome.valid && PLACING.includes(this.#style);
    const isPretty = this.#style === "pretty";
    const placed = isPlaced ? withPlaces(outcome, isPretty) : outcome;
    this.#report.add(isPlaced && !isPretty ? this.#withoutRepeats(placed) : placed);
    const notes = [this.#options.quiet ? undefined : outcome.note, this.#hint?.(outcome)];
    for (const note of notes) if (note !== undefined) this.note(`note: ${note}`);
    return outcome.valid;
  }

  /** Warns of something that is wrong with the run itself. The `file` is "" if none is at fault. */
  warn(warning: Problem): void {
    this.#totals.warnings++;
    this.#report.warn(warning);
  }

  skip(name: string): void {
    this.#skipped.file++;
    this.#report.skip?.(name);
  }

  /** Counts the documents that were skipped in a file that was checked. */
  skipDocuments(count: number): void {
    this.#skipped.document += count;
  }

  /** Prints a line for a person, but never into output that a program reads. */
  note(text: string): void {
    this.output.endProgress();
    const isForPeople = ["pretty", "simple", "alt"].includes(this.#style);
    (isForPeople ? this.output : new Printer(2)).line(sanitize(text));
  }

  /** Ends the report with these notes, and returns the exit code. */
  end(notes: readonly string[] = []): number {
    this.#report.end?.();
    for (const [noun, count] of Object.entries(this.#skipped))
      if (count > 0) this.note(`${plural(count, noun)} skipped: no schema`);
    for (const note of notes) this.note(note);
    if (this.#isLog) warn(String(this.#totals));
    const { maxWarnings = Infinity } = this.#options;
    if (this.#totals.warnings <= maxWarnings) return this.allValid ? 0 : 1;
    warn(`${plural(this.#totals.warnings, "warning")}, and --max-warnings allows ${maxWarnings}`);
    return 1;
  }
}

// Lets the problems that a baseline records pass, so that a repository can refuse new ones.
import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { getOrAdd } from "../../json/collections.js";
import { pointerStep, valueAt } from "../../json/pointer.js";
import { type Problem, problemOf } from "../../node/problem.js";
import { stat } from "../inputs.js";
import { type Outcome, plural } from "../reports/report.js";
import { pathFrom, pathInside } from "../repository.js";
import { UsageError } from "../usage-error.js";
import { type ProblemCounts, readBaseline, writeBaseline } from "./baseline-file.js";
import { type KeywordFault, keywordFaults } from "./faults.js";

/** With a baseline, a document is searched for this many problems, since a new one may come last. */
export const MOST_COMPARED = 100_000;
/** How many of the documents that used up an entry are named. */
const MOST_NAMED = 10;

/** The kinds of the problems that are no keyword's. */
const [SYNTAX, DUPLICATE_KEY] = ["syntax", "duplicate key"];

const sum = (numbers: Iterable<number>): number => [...numbers].reduce((a, b) => a + b, 0);

/** What one run found in a file. */
interface Findings {
  counts: ProblemCounts;
  /** For each kind, the lines of the first documents that have it, in a file of several. */
  lines: Map<string, Set<number>>;
  /** `"whole"` once it is certain that the file has no other problems. */
  extent: "open" | "partial" | "whole";
}

/** As a fault has it; "" for a problem that is no keyword's. */
function placeOf({ issue }: Problem): string {
  const missing = issue?.keyword.endsWith("Properties") || valueAt(issue?.params, ["missing"]);
  return (
    (issue?.instanceLocation ?? "") + (typeof missing === "string" ? pointerStep(missing) : "")
  );
}

/** The problems that tell of these faults. One problem may stand for faults at other places, so in doubt all do. */
function problemsFor(faults: readonly KeywordFault[], { problems }: Outcome): Problem[] {
  const places = new Set(faults.map(({ place }) => place));
  const telling = problems.filter((problem) => places.has(placeOf(problem)));
  return telling.length > 0 ? telling : problems;
}

function faultsOf({ problems, judgedBy, truncated, judged }: Outcome): KeywordFault[] | undefined {
  const kind = judgedBy === "parser" ? SYNTAX : DUPLICATE_KEY;
  const inText = problems.flatMap(({ issue }) => (issue ? [] : { kind, place: "" }));
  if (truncated) return undefined;
  if (judged === undefined || inText.length === problems.length) return inText;
  return keywordFaults(judged.validator, judged.data)?.concat(inText);
}

interface BaselineOptions {
  isUpdating: boolean;
  /** Whether the run is of files that were named, as a Git hook's is. It says nothing of others. */
  isOfNamedFiles: boolean;
  /** How many of a document's new problems are reported. */
  mostShown: number;
}

export class Baseline {
  readonly #path: string;
  readonly #options: BaselineOptions;
  readonly #known: Map<string, ProblemCounts>;
  readonly #found = new Map<string, Findings>();
  /** Each line of JSON Lines may have an outcome, and finding its file's entry reads the disk. */
  readonly #entryNames = new Map<string, string>();
  #excused = 0;
  #unparsed = 0;

  constructor(path: string, options: BaselineOptions) {
    this.#path = path;
    this.#options = options;
    if (!stat(path) && !options.isUpdating)
      throw new UsageError(`there is no baseline ${path}; add --update-baseline to write it`);
    this.#known = stat(path) ? readBaseline(path) : new Map();
  }

  /** The outcome without the problems that the baseline knows. */
  readonly excuse = (outcome: Outcome): Outcome => {
    const { role, name, scope, judgedBy } = outcome;
    const file =
      role === "instance" && getOrAdd(this.#entryNames, name, () => this.#entryName(name));
    if (!file) return this.#shortened(outcome);
    const found = getOrAdd(
      this.#found,
      file,
      (): Findings => ({ counts: new Map(), lines: new Map(), extent: "open" }),
    );
    const faults = outcome.valid || judgedBy === undefined ? [] : faultsOf(outcome);
    // Behind a syntax error, or a schema that did not load, the old problems may all still be there.
    const isPartial = scope === "single" ? judgedBy !== "schema" : scope === "part" && !judgedBy;
    if (isPartial || faults === undefined) found.extent = "partial";
    if (scope !== "part" && found.extent === "open") found.extent = "whole";
    if (faults !== undefined)
      return this.#shortened(
        faults.length > 0 ? this.#compare(outcome, faults, file, found) : outcome,
      );
    const problems = [problemOf(name, "it has too many problems to compare with the baseline")];
    return { ...outcome, problems, truncated: false, validation: undefined };
  };

  /** A file has one entry, by whichever link it is named. What is no file, such as a pipe, has "". */
  #entryName(name: string): string {
    if (!stat(name)?.isFile()) return "";
    const folder = dirname(this.#path);
    return pathInside(folder, realpathSync(name)) ?? pathFrom(folder, name);
  }

  #compare(outcome: Outcome, faults: KeywordFault[], file: string, found: Findings): Outcome {
    const { counts, lines } = found;
    for (const { kind } of faults) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    const allowed = (kind: string): number => this.#known.get(file)?.get(kind) ?? 0;
    // Nothing tells which of several alike is the new one, so they are all shown.
    const grown = faults.filter(
      ({ kind }) => !this.#options.isUpdating && Number(counts.get(kind)) > allowed(kind),
    );
    this.#excused += faults.length - grown.length;
    if (grown.length === 0) {
      if (outcome.judgedBy === "parser") this.#unparsed++;
      for (const { kind } of faults) {
        const earlier = getOrAdd(lines, kind, () => new Set());
        if (outcome.line !== undefined && earlier.size < MOST_NAMED) earlier.add(outcome.line);
      }
      return { ...outcome, valid: true, problems: [], note: undefined };
    }
    const old = [...new Set(grown.map(({ kind }) => kind))].filter(allowed).map((kind) => {
      const earlier = [...(lines.get(kind) ?? [])].join(", ");
      return `${allowed(kind)} of ${kind}${earlier && ` (the new one may be in the document at line ${earlier})`}`;
    });
    const notes = [
      outcome.note,
      old.length > 0 && `the baseline allows ${outcome.name} only ${old.join(", ")}`,
    ];
    const note = notes.filter(Boolean).join("; ") || undefined;
    return { ...outcome, problems: problemsFor(grown, outcome), note };
  }

  #shortened(outcome: Outcome): Outcome {
    const { problems, truncated = false } = outcome;
    const most = this.#options.mostShown;
    return {
      ...outcome,
      problems: problems.slice(0, most),
      truncated: truncated || problems.length > most,
    };
  }

  /** What the baseline would hold if it were written now. */
  #current(): Map<string, ProblemCounts> {
    const stays = (file: string): boolean =>
      this.#options.isOfNamedFiles || stat(join(dirname(this.#path), file)) !== undefined;
    const current = new Map([...this.#known].filter(([file]) => stays(file)));
    for (const [file, { counts, extent }] of this.#found) {
      const kept = extent === "whole" ? [] : [...(current.get(file) ?? [])];
      const more = kept.filter(([kind, count]) => count > (counts.get(kind) ?? 0));
      current.set(file, new Map([...counts, ...more]));
    }
    return current;
  }

  /** Writes the baseline if that was asked for, and gives the notes that end the report. */
  end(): string[] {
    const current = this.#current();
    const cured = surplus(this.#known, current).map(
      ([entry, fewer, count]) => `cured: ${entry}${count > 1 ? ` (${fewer} of ${count})` : ""}`,
    );
    if (this.#options.isUpdating) {
      writeBaseline(this.#path, current);
      const all = sum([...current.values()].map((counts) => sum(counts.values())));
      const added = sum(surplus(current, this.#known).map(([, more]) => more));
      const news = added > 0 && added < all ? `, ${added} of them new` : "";
      return [...cured, `${this.#path} now records ${plural(all, "problem")}${news}`];
    }
    if (cured.length > 0) cured.push(`--update-baseline takes what is cured out of ${this.#path}`);
    const unchecked =
      this.#unparsed > 0
        ? `; ${plural(this.#unparsed, "document")} cannot be parsed or checked`
        : "";
    const excused = `${plural(this.#excused, "known problem")} let through by ${this.#path}${unchecked}`;
    return this.#excused > 0 ? [excused, ...cured] : cured;
  }
}

/** The entries that count more in one baseline than in another. */
function surplus(
  one: ReadonlyMap<string, ProblemCounts>,
  other: ReadonlyMap<string, ProblemCounts>,
): [entry: string, more: number, count: number][] {
  return [...one].flatMap(([file, counts]) =>
    [...counts]
      .map(([kind, count]): [string, number, number] => [
        `${file}: ${kind}`,
        count - (other.get(file)?.get(kind) ?? 0),
        count,
      ])
      .filter(([, more]) => more > 0),
  );
}

// Lets the problems that a baseline records pass, so that a repository can refuse new ones.
import { dirname, join } from "node:path";
import { getOrAdd } from "../../json/collections.js";
import { problemOf } from "../../node/problem.js";
import { stat } from "../inputs.js";
import { type Outcome, plural } from "../reports/report.js";
import { pathFrom } from "../repository.js";
import { UsageError } from "../usage-error.js";
import { kindOfProblem, type ProblemCounts, readBaseline, writeBaseline } from "./baseline-file.js";

/** With a baseline, a document is searched for this many problems, since a new one may come last. */
export const MOST_COMPARED = 100_000;

const sum = (numbers: Iterable<number>): number => [...numbers].reduce((a, b) => a + b, 0);

/** What one run found in a file. */
interface Findings {
  counts: ProblemCounts;
  /** `"whole"` once it is certain that the file has no other problems. */
  extent: "open" | "partial" | "whole";
}

export class Baseline {
  readonly #path: string;
  readonly #isUpdating: boolean;
  readonly #mostShown: number;
  readonly #known: Map<string, ProblemCounts>;
  readonly #found = new Map<string, Findings>();
  #excused = 0;

  /** @param mostShown How many of a document's new problems are reported. */
  constructor(path: string, isUpdating: boolean, mostShown: number) {
    this.#path = path;
    this.#isUpdating = isUpdating;
    this.#mostShown = mostShown;
    if (!stat(path) && !isUpdating)
      throw new UsageError(`there is no baseline ${path}; add --update-baseline to write it`);
    this.#known = stat(path) ? readBaseline(path) : new Map();
  }

  /** The outcome without the problems that the baseline knows. */
  readonly excuse = (outcome: Outcome): Outcome => {
    const { role, name, scope, judgedBy, truncated } = outcome;
    if (role !== "instance" || !stat(name)?.isFile()) return this.#shortened(outcome);
    const file = pathFrom(dirname(this.#path), name);
    const found = getOrAdd(
      this.#found,
      file,
      (): Findings => ({ counts: new Map(), extent: "open" }),
    );
    // Behind a syntax error, or a schema that did not load, the old problems may all still be there.
    const isPartial = scope === "single" ? judgedBy !== "schema" : scope === "part" && !judgedBy;
    if (isPartial || truncated) found.extent = "partial";
    if (scope !== "part" && found.extent === "open") found.extent = "whole";
    if (outcome.valid || judgedBy === undefined) return this.#shortened(outcome);
    if (!truncated) return this.#shortened(this.#compare(outcome, file, found.counts));
    const problems = [problemOf(name, "it has too many problems to compare with the baseline")];
    return { ...outcome, problems, truncated: false, validation: undefined };
  };

  #compare(outcome: Outcome, file: string, counts: ProblemCounts): Outcome {
    const kinds = outcome.problems.map(kindOfProblem);
    for (const kind of kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    const allowed = (kind: string): number => this.#known.get(file)?.get(kind) ?? 0;
    // Nothing tells which of several alike is the new one, so they are all shown.
    const grown = new Set(
      kinds.filter((kind) => !this.#isUpdating && Number(counts.get(kind)) > allowed(kind)),
    );
    const problems = outcome.problems.filter((_, index) => grown.has(kinds[index] ?? ""));
    this.#excused += kinds.length - problems.length;
    if (problems.length === 0) return { ...outcome, valid: true, problems, note: undefined };
    const old = [...grown].filter(allowed).map((kind) => `${allowed(kind)} of ${kind}`);
    const notes = [
      outcome.note,
      old.length > 0 && `the baseline allows ${outcome.name} only ${old.join(", ")}`,
    ];
    return { ...outcome, problems, note: notes.filter(Boolean).join("; ") || undefined };
  }

  #shortened(outcome: Outcome): Outcome {
    const { problems, warnings, truncated = false } = outcome;
    const most = this.#mostShown;
    return {
      ...outcome,
      problems: problems.slice(0, most),
      warnings: warnings?.slice(0, most),
      truncated: truncated || problems.length > most,
    };
  }

  /** What the baseline would hold if it were written now. */
  #current(): Map<string, ProblemCounts> {
    const exists = (file: string): boolean => stat(join(dirname(this.#path), file)) !== undefined;
    const current = new Map([...this.#known].filter(([file]) => exists(file)));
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
    const cured = [...this.#known].flatMap(([file, counts]) =>
      [...counts].flatMap(([kind, count]) => {
        const left = current.get(file)?.get(kind) ?? 0;
        const share = count > 1 ? ` (${count - left} of ${count})` : "";
        return left < count ? `cured: ${file}: ${kind}${share}` : [];
      }),
    );
    if (this.#isUpdating) {
      writeBaseline(this.#path, current);
      const all = sum([...current.values()].map((counts) => sum(counts.values())));
      return [...cured, `${this.#path} now records ${plural(all, "problem")}`];
    }
    if (cured.length > 0) cured.push(`--update-baseline takes what is cured out of ${this.#path}`);
    const excused = `${plural(this.#excused, "known problem")} let through by ${this.#path}`;
    return this.#excused > 0 ? [excused, ...cured] : cured;
  }
}

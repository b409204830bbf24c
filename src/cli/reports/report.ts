import { codeOf } from "../../node/error-code.js";
import { type Problem, problemOf } from "../../node/problem.js";
import { DocumentError } from "../../parsers/document.js";
import type { ErrorNode } from "../../report/tree.js";
import type { Warning } from "../../tools/warnings/warning.js";
import type { Validator } from "../../validator.js";

/** A warning at its place. One about the run itself, and not about a value, has no `warning`. */
export interface PlacedWarning extends Problem {
  warning?: Warning;
}

/** What came of one schema, one file, or one of several documents in a file. */
export interface Outcome {
  role: "schema" | "instance" | "test" | "diff";
  name: string;
  valid: boolean;
  /** `"part"` is one of several documents; `"whole"` then sums them up. */
  scope: "single" | "part" | "whole";
  /** The line at which a part starts. */
  line?: number | undefined;
  /** How many documents a whole holds, and how many of them failed. */
  counts?: { documents: number; failed: number };
  problems: Problem[];
  warnings?: PlacedWarning[] | undefined;
  /** Whether there are more problems than these. */
  truncated?: boolean;
  /** Set if the document itself was judged, and no missing file or schema kept it from that. */
  judgedBy?: "parser" | "schema" | undefined;
  /** What was validated. Unlike `validation`, it stays when other problems are added. */
  judged?: { validator: Validator; data: unknown } | undefined;
  /** What a person needs to know to make sense of the problems. */
  note?: string | undefined;
  /** For a document that was validated. */
  validation?: { validator: Validator; data: unknown; tree: ErrorNode | undefined } | undefined;
}

/** One style of output. */
export interface Report {
  add(outcome: Outcome): void;
  /** A file that has no schema, and need not have one. */
  skip?(name: string): void;
  /** A warning about the run. */
  warn(warning: PlacedWarning): void;
  end?(): void;
}

export function failed(role: Outcome["role"], name: string, problems: Problem[]): Outcome {
  return { role, name, valid: false, scope: "single", problems };
}

/** For a file that could not be read or validated. */
export function failedWith(role: Outcome["role"], name: string, error: unknown): Outcome {
  // An error of the file system is a cause with a code.
  const isSyntax = error instanceof DocumentError && codeOf(error.cause) === "";
  return {
    ...failed(role, name, [problemOf(name, error)]),
    judgedBy: isSyntax ? "parser" : undefined,
  };
}

export function schemaOutcome(name: string, problems: Problem[] = []): Outcome {
  return { role: "schema", name, valid: problems.length === 0, scope: "single", problems };
}

/** Whether a problem is in the file of its outcome, whose name may end in a fragment. */
export function isInFile({ file }: Problem, name: string): boolean {
  return name === file || name.startsWith(`${file}#`);
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export const TRUNCATED = "… and more; --max-errors raises the limit";

/** What stands for the keyword of a warning about the run. */
export const SETUP = "setup";

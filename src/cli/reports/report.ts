import { type Problem, problemOf } from "../../node/problem.js";
import type { ErrorNode } from "../../report/tree.js";
import type { Validator } from "../../validator.js";

/** What came of one schema, one file, or one of several documents in a file. */
export interface Outcome {
  role: "schema" | "instance";
  name: string;
  valid: boolean;
  /** `"part"` is one of several documents; `"whole"` then sums them up. */
  scope: "single" | "part" | "whole";
  /** The line at which a part starts. */
  line?: number | undefined;
  /** How many documents a whole holds, and how many of them failed. */
  counts?: { documents: number; failed: number };
  problems: Problem[];
  /** For a document that was validated. */
  validation?: {
    validator: Validator;
    data: unknown;
    tree: ErrorNode | undefined;
    truncated: boolean;
  };
}

/** One style of output. */
export interface Report {
  add(outcome: Outcome): void;
  /** A file that has no schema, and need not have one. */
  skip?(name: string): void;
  end?(): void;
}

export function failed(role: Outcome["role"], name: string, problems: Problem[]): Outcome {
  return { role, name, valid: false, scope: "single", problems };
}

/** For a file that could not be read or validated. */
export function failedWith(role: Outcome["role"], name: string, error: unknown): Outcome {
  return failed(role, name, [problemOf(name, error)]);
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

import type { ErrorNode } from "../../report/tree.js";
import type { Validator } from "../../validator.js";
import type { Problem } from "../problem.js";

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

export const TRUNCATED = "… and more; --max-errors raises the limit";

// What a validator's methods take, return and throw.
import { type Issue, listIssues } from "./errors/issue.js";
import type { Messages } from "./locales/catalogue.js";
import type { ErrorNode } from "./report/tree.js";

/** The second argument of `validate` and its kin. */
export interface ValidateOptions {
  /** Reaches custom keywords as `evaluation.context`. */
  context?: unknown;
  /** This call's language. Keywords that it leaves out keep the compiler's messages. */
  messages?: Partial<Messages> | undefined;
}

/** What `validate` returns: the data, or what is wrong with it. */
export type Result<T> =
  | { valid: true; value: T }
  | { valid: false; issues: Issue[]; tree: ErrorNode; truncated: boolean };

/** What `assert` throws for data that does not match the schema. */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  readonly issues: Issue[];
  readonly tree: ErrorNode;
  readonly truncated: boolean;

  constructor(failure: { issues: Issue[]; tree: ErrorNode; truncated: boolean }) {
    super(`the data does not match the schema${listIssues(failure.issues)}`);
    this.issues = failure.issues;
    this.tree = failure.tree;
    this.truncated = failure.truncated;
  }
}

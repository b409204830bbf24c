import type { Issue } from "./issue.js";
import { listIssues } from "./lines.js";
import type { ErrorNode } from "./tree.js";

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

import type { Issue } from "./issue.js";
import { type ErrorNode, issueLine } from "./tree.js";

/** How many issues a message lists. */
const LISTED = 10;

export function listIssues(issues: readonly Issue[]): string {
  const lines = issues.slice(0, LISTED).map((issue) => `\n${issueLine(issue)}`);
  return lines.join("") + (issues.length > LISTED ? `\n… and ${issues.length - LISTED} more` : "");
}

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

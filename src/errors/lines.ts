// Failures as lines of text.
import { escapeControls } from "../json/strings.js";
import type { Failure, Issue } from "./issue.js";

export function issueLine(
  { instanceLocation, message }: Failure,
  keywordLocation?: string,
): string {
  const keyword = keywordLocation === undefined ? "" : ` [${keywordLocation}]`;
  return `${escapeControls(`- at '${instanceLocation}'${keyword}`)}: ${message}`;
}

/** How many issues a message lists. */
const LISTED = 10;

export function listIssues(issues: readonly Issue[]): string {
  const lines = issues.slice(0, LISTED).map((issue) => `\n${issueLine(issue)}`);
  return lines.join("") + (issues.length > LISTED ? `\n… and ${issues.length - LISTED} more` : "");
}

// Validates a parsed document, and gives each issue its place and the advice of the file's syntax.
import type { Issue } from "../errors/issue.js";
import { withPartAt } from "../json/editing.js";
import { placesOf } from "../parsers/advice.js";
import type { ParsedDocument, Retry } from "../parsers/document.js";
import type { Result } from "../result.js";
import { type Problem, problemIn } from "./problem.js";

/** A trial validates the whole document again, so one report makes only this many. */
const MOST_TRIALS = 40;

function retryOf(validate: (data: unknown) => Result<unknown>, data: unknown): Retry {
  let trialsLeft = MOST_TRIALS;
  return (path, value) => {
    if (trialsLeft-- <= 0) return undefined;
    try {
      const result = validate(withPartAt(data, path, value));
      return result.valid ? [] : result.issues;
    } catch {
      // A plugin's keyword may throw for a value that is not in the data.
      return undefined;
    }
  };
}

export function findProblems<T>(
  validate: (data: unknown) => Result<T>,
  file: string,
  document: ParsedDocument,
): { result: Result<T>; problems: (Problem & { issue: Issue })[] } {
  const result = validate(document.value);
  if (result.valid) return { result, problems: [] };
  const told = document.advise?.(result.issues, retryOf(validate, document.value)) ?? result.issues;
  document.expect?.(told.flatMap((issue) => placesOf(issue).paths));
  return { result, problems: told.map((issue) => problemIn(file, document, issue)) };
}

// How the reports for CI name files: as the repository does, wherever in it the command runs.
import type { Problem } from "../../node/problem.js";
import { pathInside, repositoryOf } from "../repository.js";
import { isInFile, type Outcome } from "./report.js";

export function isLocalFile(name: string): boolean {
  return name !== "-" && !/^[a-z][\w+.-]+:\/\//i.test(name);
}

/** Builds a function from a file's name to its path from the repository's root, if it is inside. */
export function repositoryPaths(): (name: string) => string | undefined {
  const root = repositoryOf(".") ?? (process.env.GITHUB_WORKSPACE || ".");
  return (name) => (isLocalFile(name) ? pathInside(root, name) : undefined);
}

export function sentenceOf({ pointer, message }: Problem): string {
  return pointer === undefined ? message : `at '${pointer}': ${message}`;
}

/** As editors and CI logs link it: `file:line:column`. */
export function positionOf({ file, excerpt }: Problem): string {
  return excerpt ? `${file}:${excerpt.line}:${excerpt.column}` : file;
}

/** A problem that stands alone on its line. */
export function placedSentence(problem: Problem): string {
  return [positionOf(problem), sentenceOf(problem)].filter(Boolean).join(": ");
}

/**
 * The outcome with the problems of its schema moved to the file that uses the schema, where they
 * would otherwise point at nothing: the schema is missing, or is on the web.
 *
 * @param canShowRemote Whether the style can point into a schema on the web.
 */
export function withPlaces(outcome: Outcome, canShowRemote: boolean): Outcome {
  const { name } = outcome;
  const problems = outcome.problems.map((problem) => {
    const { file, excerpt } = problem;
    if (isInFile(problem, name) || (excerpt && (canShowRemote || isLocalFile(file))))
      return problem;
    const message = `the schema ${file}: ${sentenceOf(problem)}`;
    return { ...problem, file: name, message, pointer: undefined, excerpt: undefined };
  });
  return { ...outcome, problems };
}

/** Builds a filter that lets a fault in a schema's file through once, however many files use it. */
export function repeatRemover(): (outcome: Outcome) => Outcome {
  const seen = new Set<string>();
  return (outcome) => {
    const problems = outcome.problems.filter(({ file, excerpt, pointer, message }) => {
      if (outcome.role !== "schema" && file === outcome.name) return true;
      return seen.size < seen.add(JSON.stringify([file, excerpt?.start, pointer, message])).size;
    });
    return { ...outcome, problems };
  };
}

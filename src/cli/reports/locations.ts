// How the reports for CI name files: as the repository does, wherever in it the command runs.
import type { Problem } from "../problem.js";
import { pathInside, repositoryOf } from "../repository.js";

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

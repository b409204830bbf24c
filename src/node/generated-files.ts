// Files that are made from schemas.

import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** The text of a regular file, with its line ends as they were generated; `undefined` if there is none. */
export function textOf(path: string): string | undefined {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  return isFile ? readFileSync(path, "utf8").replaceAll("\r\n", "\n") : undefined;
}

/** Leaves a file alone if it has this text already, so that no watcher sees a change. */
export function save(path: string, text: string): void {
  if (textOf(path) === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** The declaration file that TypeScript looks for beside a module. */
export function declarationsPath(module: string): string {
  return module.replace(/\.(m?)js$/, ".d.$1ts");
}

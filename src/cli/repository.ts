import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** A folder and those around it, up to the root of its repository or else of the disk. */
export function foldersUpFrom(start: string): string[] {
  const folder = resolve(start);
  const isLast = isRepository(folder) || dirname(folder) === folder;
  return isLast ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

export function isRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}

/** The root of the Git repository that a folder is in, if any. */
export function repositoryOf(folder: string): string | undefined {
  const top = foldersUpFrom(folder).at(-1);
  return top !== undefined && isRepository(top) ? top : undefined;
}

/** The path from a folder to a file, with slashes, unless it leads out. It follows no link. */
export function relativeInside(folder: string, path: string): string | undefined {
  const inside = relative(folder, path);
  return inside.split(sep)[0] === ".." || isAbsolute(inside)
    ? undefined
    : inside.replaceAll(sep, "/");
}

/** The path from a folder to a file inside it, with slashes. Either may be named through a link. */
export function pathInside(folder: string, path: string): string | undefined {
  try {
    return (
      relativeInside(folder, path) ??
      relativeInside(realpathSync(folder), join(realpathSync(dirname(path)), basename(path)))
    );
  } catch {
    return undefined;
  }
}

/** The path from a folder to any file, with slashes. */
export function pathFrom(folder: string, path: string): string {
  return pathInside(folder, path) ?? relative(folder, path).replaceAll(sep, "/");
}

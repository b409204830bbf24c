import {
  type BigIntStats,
  type Dirent,
  lstatSync,
  readdirSync,
  realpathSync,
  statSync,
} from "node:fs";
import { join, sep } from "node:path";
import type { GitIgnore } from "./gitignore.js";

/** A file in a folder, or something there that cannot be reached. */
export interface FolderEntry {
  name: string;
  /** Whether a symbolic link is on the way to it. */
  isLinked: boolean;
  fault?: { kind: "link" | "folder"; error: unknown };
}

interface Bounds {
  /** How many folders deep to go. */
  depth: number;
  /** Whether to leave out a folder, given what is in it. */
  skips(folder: string, names: readonly string[]): boolean;
}

/** What is the same for all names of a file, hard links included. */
export function identityOf(name: string): string | undefined {
  let found: BigIntStats;
  try {
    found =
      statSync(name, { bigint: true, throwIfNoEntry: false }) ?? lstatSync(name, { bigint: true });
  } catch {
    return undefined;
  }
  // Some file systems number no files.
  return found.ino === 0n ? realpathSync(name) : `${found.dev}:${found.ino}`;
}

/** The files under a folder, through links too. */
export function walk(
  root: string,
  rootRules: GitIgnore | undefined,
  bounds: Bounds,
): FolderEntry[] {
  const entries: FolderEntry[] = [];
  const followed = new Set<string>();

  /** Each link is followed once, and none to a folder that it is in, so that the walk ends. */
  const shouldFollow = (folder: string, link: Dirent): boolean => {
    const [here, target] = [realpathSync(folder), realpathSync(join(folder, link.name))];
    const isNew = followed.size < followed.add(join(here, link.name)).size;
    return isNew && !join(here, sep).startsWith(join(target, sep));
  };

  const visit = (
    folder: string,
    rules: GitIgnore | undefined,
    depth: number,
    inLink: boolean,
  ): void => {
    let children: Dirent[];
    try {
      children = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      entries.push({ name: folder, isLinked: inLink, fault: { kind: "folder", error } });
      return;
    }
    const names = children.map(({ name }) => name);
    if (depth > 0 && bounds.skips(folder, names)) return;
    for (const child of children) {
      const name = join(folder, child.name);
      const isLink = child.isSymbolicLink();
      const isLinked = inLink || isLink;
      if (rules?.ignores(child.isDirectory() ? `${child.name}/` : child.name)) continue;
      let target: Pick<Dirent, "isFile" | "isDirectory">;
      try {
        target = isLink ? statSync(name) : child;
      } catch (error) {
        entries.push({ name, isLinked, fault: { kind: "link", error } });
        continue;
      }
      if (target.isFile()) entries.push({ name, isLinked });
      if (!target.isDirectory() || depth >= bounds.depth) continue;
      if (isLink && (rules?.ignores(`${child.name}/`) || !shouldFollow(folder, child))) continue;
      visit(name, rules?.inside(name), depth + 1, isLinked);
    }
  };

  visit(root, rootRules, 0, false);
  return entries;
}

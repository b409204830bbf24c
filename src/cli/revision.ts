// Reads files as they were in a Git commit.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { readFile } from "../node/files.js";
import { DocumentError, type ParsedDocument } from "../parsers/document.js";
import { parseDocument } from "../parsers/parse.js";
import { syntaxOf } from "../parsers/syntaxes.js";
import { withoutFragment } from "../resources/uri.js";
import { pathInside, repositoryOf } from "./repository.js";
import type { FileSource } from "./sources.js";

/** A schema in a commit. */
interface Revision extends FileSource {
  /** The schema's name, as if it were in the working tree. */
  readonly name: string;
}

/** Git's output, or `undefined` if it fails. */
function git(folder: string, args: string[], input = ""): Buffer | undefined {
  const { status, stdout, error } = spawnSync("git", args, {
    cwd: folder,
    input,
    maxBuffer: 2 ** 30,
  });
  if (error) throw new Error(`git could not be run: ${error.message}`);
  return status === 0 ? stdout : undefined;
}

/**
 * Reads `REVISION:PATH`, or a bare revision. `undefined` if the repository has no such revision.
 *
 * @param usual The schema that a bare revision means.
 */
export function revisionNamed(operand: string, usual: string): Revision | undefined {
  // A colon in braces belongs to the revision, as in `main@{2026-01-01 12:00}`.
  const [, revision = "", path] = /^((?:\{[^}]*\}|[^:])+)(?::(.+))?$/s.exec(operand) ?? [];
  const root = repositoryOf(path === undefined ? dirname(withoutFragment(usual)) : ".");
  if (root === undefined) return undefined;
  const verify = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{tree}`];
  const tree = git(root, verify)?.toString().trim();
  if (tree === undefined) return undefined;

  const bytesOf = (inside: string): Buffer | undefined => {
    const output = git(root, ["cat-file", "--batch", "--follow-symlinks"], `${tree}:${inside}\n`);
    const start = (output?.indexOf("\n") ?? 0) + 1;
    return /^\w+ blob /.test(String(output?.subarray(0, start)))
      ? output?.subarray(start, -1)
      : undefined;
  };
  const read = (file: string): ParsedDocument => {
    const inside = pathInside(root, resolve(file));
    const bytes = inside === undefined ? undefined : bytesOf(inside);
    if (bytes !== undefined) return parseDocument(bytes, syntaxOf(file));
    // Git has no history of a file elsewhere, or of one that it ignores, as in node_modules.
    const isUntracked =
      inside === undefined || git(root, ["check-ignore", "--quiet", "--", inside]);
    if (isUntracked && existsSync(file)) return readFile(file);
    throw new DocumentError(`${revision} has no such file`);
  };
  const list = (folder: string): string[] => {
    const inside = pathInside(root, resolve(folder));
    const names =
      inside === undefined
        ? undefined
        : git(root, ["ls-tree", "-z", "--name-only", `${tree}:${inside}`]);
    return names?.toString().split("\0") ?? readdirSync(folder);
  };
  if (path === undefined) return { name: usual, read, list };
  // Git reads the path from the repository's root, unless it starts with a dot.
  const isFromRoot = !/^\.\.?\//.test(path) && bytesOf(withoutFragment(path)) !== undefined;
  return { name: isFromRoot ? relative(".", join(root, path)) : path, read, list };
}

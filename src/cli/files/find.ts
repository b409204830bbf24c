// From operands to files: folders, globs, and `!` globs that take files away.
import { readlinkSync } from "node:fs";
import { basename, isAbsolute, join, relative, resolve } from "node:path";
import picomatch from "picomatch";
import { append } from "../../json/collections.js";
import { unreadable } from "../../node/bytes.js";
import { EXTENSIONS, hasDataExtension } from "../../parsers/syntaxes.js";
import { type Input, isOneFile, stat } from "../inputs.js";
import { isRepository } from "../repository.js";
import { GitIgnore } from "./gitignore.js";
import { exclusionMatcher, globMatcher, isExclusion, withSlashes } from "./globs.js";
import { type FolderEntry, identityOf, walk } from "./walk.js";

interface Search {
  /** Take every file of a folder, whatever its name, but none that Git ignores. */
  asRepository?: boolean;
  /** Builds a test for the files and folders to leave out of a walk from `root`. */
  ignoresIn?(root: string): (path: string) => boolean;
}

type Found = Input & { isLinked?: boolean };

function faultOf({ name, fault }: FolderEntry): string | undefined {
  if (fault?.kind === "link") return `it is a link to ${readlinkSync(name)}, which leads nowhere`;
  return fault && unreadable(fault.error).message;
}

/** A file that is called `-` must not be taken for standard input. */
function apartFromStandardInput(entry: FolderEntry): FolderEntry {
  return entry.name === "-" ? { ...entry, name: "./-" } : entry;
}

function entriesOf(
  operand: string,
  search: Search,
  excludes: (path: string) => boolean,
): FolderEntry[] {
  const isFolder = stat(operand)?.isDirectory() ?? false;
  const { base, glob } = isFolder
    ? { base: operand, glob: "**" }
    : picomatch.scan(withSlashes(operand), { nonegate: true, unescape: false });
  const root = (isFolder ? base : base.replace(/\\(.)/g, "$1")) || ".";
  if (glob === "" && stat(root)?.isFile()) return [{ name: root, isLinked: false }];
  if (glob === "" || !stat(root)?.isDirectory()) return [];
  const ignores = search.ignoresIn?.(root);
  const isLeftOut = (path: string): boolean => excludes(path) || ignores?.(path) === true;
  const entries = walk(root, search.asRepository ? GitIgnore.at(root) : undefined, {
    depth: glob.includes("**") ? Infinity : glob.split("/").length - 1,
    skips: (folder, names) =>
      basename(folder) === ".git" ||
      (basename(folder) === "node_modules" && !glob.includes("node_modules")) ||
      // A Python environment, whatever it is called.
      (search.asRepository === true && names.includes("pyvenv.cfg")) ||
      isLeftOut(folder),
  });
  const matches = globMatcher(glob);
  const start = join(root, "x").length - 1;
  const isWanted = (name: string): boolean =>
    isFolder
      ? search.asRepository || hasDataExtension(name)
      : matches(withSlashes(name.slice(start)));
  return entries
    .filter(({ name, fault }) => fault?.kind === "folder" || isWanted(name))
    .filter(({ name }) => !ignores?.(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function excluder(patterns: readonly string[]): (path: string) => boolean {
  const tests = patterns.map((pattern) => {
    const matches = exclusionMatcher(withSlashes(pattern));
    return (path: string) =>
      matches(withSlashes(isAbsolute(pattern) ? resolve(path) : relative(".", path)));
  });
  return (path) => tests.some((test) => test(path));
}

/** One input for each file: the name that was given, or one with no link in it, or the shortest. */
function onceEach(inputs: readonly Found[]): Input[] {
  const files = new Map<unknown, Found[]>();
  for (const input of inputs)
    append(files, (input.name !== "-" && identityOf(input.name)) || input, input);
  const chosen = new Map<Found, string[]>();
  for (const names of files.values()) {
    const best =
      names.find((each) => each.wasNamed) ??
      names.find((each) => !each.isLinked) ??
      names.reduce((a, b) => (b.name.length < a.name.length ? b : a));
    chosen.set(
      best,
      names.filter((each) => each !== best).map(({ name }) => name),
    );
  }
  return inputs.flatMap((input) =>
    chosen.has(input) ? { ...input, aliases: chosen.get(input) } : [],
  );
}

export function findFiles(operands: readonly string[], search: Search = {}): Input[] {
  const exclusions = operands.filter((operand) => isExclusion(operand) && !stat(operand));
  const excludes = excluder(exclusions.map((operand) => operand.slice(1)));
  const sources = operands.filter((operand) => !exclusions.includes(operand));
  if (sources.length === 0) sources.push(".");
  const inputs = sources.flatMap((operand): Found[] => {
    if (isOneFile(operand)) return excludes(operand) ? [] : [{ name: operand, wasNamed: true }];
    let entries = entriesOf(operand, search, excludes);
    const isFolder = stat(operand)?.isDirectory();
    // A line such as `folder/**` ignores a folder by way of all that is in it.
    const mayBeIgnored = isFolder && relative(".", operand) !== "" && !isRepository(operand);
    if (entries.length === 0 && search.asRepository && mayBeIgnored)
      entries = entriesOf(operand, {}, excludes);
    if (entries.length > 0 || (isFolder && search.asRepository))
      return entries
        .filter(({ name }) => !excludes(name))
        .map(apartFromStandardInput)
        .map((entry) => ({ ...entry, wasNamed: false, byGlob: !isFolder, fault: faultOf(entry) }));
    const fault = isFolder
      ? `the folder holds no file that ends in .${[...EXTENSIONS.keys()].join(", .")}`
      : `no file matches this pattern${search.asRepository ? ", unless it is ignored" : ""}`;
    return [{ name: operand, wasNamed: true, fault }];
  });
  return onceEach(inputs);
}

// `jv.config.json`. It can name no plugin, header or certificate, since it comes with the files
// that are being checked.

import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { compile } from "../../compile.js";
import { readDocument, readFile, readNamedFile } from "../../node/files.js";
import { type Problem, problemOf } from "../../node/problem.js";
import type { Syntax } from "../../parsers/document.js";
import { EXTENSIONS } from "../../parsers/syntaxes.js";
import { withoutFragment } from "../../resources/uri.js";
import { noRules, withFolderIncluded } from "../files/gitignore.js";
import { isExclusion, withSlashes } from "../files/globs.js";
import { stat } from "../inputs.js";
import { validateDocument } from "../instances.js";
import { foldersUpFrom, pathInside } from "../repository.js";
import { nameOf, urlOf } from "../sources.js";
import { UsageError } from "../usage-error.js";
import { NONE } from "./content.js";
import { refuseRepeatedNames } from "./document.js";
import { FileMatcher } from "./file-match.js";

export const CONFIG_NAME = "jv.config.json";

export function configSchemaPath(): string {
  return createRequire(import.meta.url).resolve("jsonvet/jv.config.schema.json");
}

/** A schema that goes with files of certain names. */
export interface Association {
  /** Or `NONE`. */
  url: string;
  /** What a message calls it. */
  title: string;
  compat?: "none" | "ajv" | undefined;
  syntax?: Syntax | undefined;
}

/** The file's contents, once they have passed its schema. */
interface ConfigFile {
  schemas?: ({ files: string[]; schema: string } & Pick<Association, "compat" | "syntax">)[];
  ignore?: string[];
  catalogs?: string[];
  options?: { map?: Record<string, string>; resolve?: string[] };
}

export interface Config {
  /** The file that it was read from, if any. */
  path: string | undefined;
  /** Its options, as the flags that mean the same. */
  flags: string[];
  /** The catalogs' URLs; `undefined` if the file has no `catalogs`. */
  catalogs: string[] | undefined;
  /** The local schemas that it names and that do not exist. */
  missingSchemas: string[];
  /** Builds a test for what `ignore` lists. A pattern that ignores `root` itself is overruled. */
  ignoresIn(root?: string): (path: string) => boolean;
  associations(path: string): Association[];
}

function read(path: string, wasNamed: boolean): ConfigFile {
  let problems: Problem[];
  try {
    const document = (wasNamed ? readNamedFile : readFile)(path, "jsonc");
    refuseRepeatedNames(document);
    ({ problems } = validateDocument(compile(readDocument(configSchemaPath())), path, document));
    // Its schema has just accepted it.
    if (problems.length === 0) return document.value as ConfigFile;
  } catch (error) {
    problems = [problemOf(path, error)];
  }
  const lines = problems.map(({ excerpt, pointer, message }) => {
    const place = excerpt ? `:${excerpt.line}:${excerpt.column}` : "";
    return `${path}${place}: ${pointer ? `at '${pointer}': ` : ""}${message}`;
  });
  throw new UsageError(lines.join("\n"));
}

function flagsOf({ options = {} }: ConfigFile, folder: string): string[] {
  const { map = {}, resolve: resolved = [], ...simple } = options;
  const fromHere = (path: string): string => relative(".", resolve(folder, path)) || ".";
  return [
    ...Object.entries(map).map(([prefix, path]) => `--map=${prefix}=${fromHere(path)}`),
    ...resolved.map((path) => `--resolve=${fromHere(path)}`),
    ...Object.entries(simple).map(
      ([name, value]) => `--${name.replace(/[A-Z]/, "-$&").toLowerCase()}=${value}`,
    ),
  ];
}

/** A glob, and if it may name a folder, those for the data files in that folder. */
function withContents(glob: string): string[] {
  if (isExclusion(glob) || /[*?][^/]*$/.test(glob)) return [glob];
  const folder = glob.includes("/") || glob === "." ? glob.replace(/\/+$/, "") : `**/${glob}`;
  return [glob, ...[...EXTENSIONS.keys()].map((extension) => `${folder}/**/*.${extension}`)];
}

function nearestConfig(folder: string): string | undefined {
  return foldersUpFrom(folder)
    .map((each) => relative(".", join(each, CONFIG_NAME)))
    .find((each) => stat(each));
}

/** The configurations that are nearer to some of the files than the one in use. */
export function otherConfigs({ path }: Config, files: readonly string[]): string[] {
  const nearest = new Set([...new Set(files.map((file) => dirname(file)))].map(nearestConfig));
  return [...nearest].flatMap((each) => (each === undefined || each === path ? [] : each));
}

/** Reads the file that is named, or else the nearest one from here up to the repository's root. */
export function loadConfig(named: string | undefined): Config {
  const path = named ?? nearestConfig(".");
  const written = path === undefined ? {} : read(path, named !== undefined);
  const folder = resolve(dirname(path ?? "."));
  const locate = (name: string): string => (name === NONE ? name : urlOf(name, folder));

  const ignored = written.ignore && noRules().add(written.ignore);
  const matcher = new FileMatcher<Association>("from the start");
  for (const { files, schema, ...rest } of written.schemas ?? [])
    matcher.add(files.flatMap(withContents), { url: locate(schema), title: schema, ...rest });
  return {
    path,
    flags: flagsOf(written, folder),
    catalogs: written.catalogs?.map((name) => urlOf(name, folder)),
    missingSchemas: [...new Set(written.schemas?.map(({ schema }) => schema))].filter((name) => {
      const url = locate(name);
      return url.startsWith("file:") && !stat(nameOf(withoutFragment(url)));
    }),
    ignoresIn(root = folder) {
      if (ignored === undefined) return () => false;
      const start = pathInside(folder, root);
      const rules = start ? withFolderIncluded(ignored, `${start}/`) : ignored;
      return (name) => {
        const inside = pathInside(folder, name);
        return Boolean(inside && rules.ignores(stat(name)?.isDirectory() ? `${inside}/` : inside));
      };
    },
    associations: (name) =>
      written.schemas
        ? matcher.find(withSlashes(pathInside(folder, name) ?? relative(folder, name)))
        : [],
  };
}

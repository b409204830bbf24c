// `jv.config.json`. It can name no plugin, header or certificate, since it comes with the files
// that are being checked.

import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import type { DraftName } from "../../dialects/dialect.js";
import type { SchemaSource } from "../../inference/infer.js";
import { readDocument, readFile, readNamedFile } from "../../node/files.js";
import type { ParsedDocument } from "../../parsers/document.js";
import { EXTENSIONS, type NamedSyntax } from "../../parsers/syntaxes.js";
import { noRules, withFolderIncluded } from "../files/gitignore.js";
import { isExclusion } from "../files/globs.js";
import { stat } from "../inputs.js";
import { foldersUpFrom, pathFrom, pathInside } from "../repository.js";
import { urlOf } from "../sources.js";
import { NONE } from "./content.js";
import { FileMatcher } from "./file-match.js";
import { readSettings } from "./settings-file.js";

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
  /** For a schema with no `$schema`. */
  draft?: DraftName;
  syntax?: NamedSyntax | undefined;
  /** Whether it holds even for a file that names another schema. */
  override?: boolean;
}

type Entry = { files: string[]; schema: string } & Pick<
  Association,
  "compat" | "override" | "syntax"
>;

/** The file's contents, once they have passed its schema. */
interface ConfigFile {
  schemas?: Entry[];
  ignore?: string[];
  catalogs?: string[];
  options?: { baseline?: string; map?: Record<string, string>; resolve?: string[] };
}

export interface Config {
  /** The file that it was read from, if any. */
  path: string | undefined;
  document: ParsedDocument | undefined;
  /** What its paths are relative to. */
  folder: string;
  entries: readonly Entry[];
  /** Its options, as the flags that mean the same. */
  flags: string[];
  /** The catalogs' URLs; `undefined` if the file has no `catalogs`. */
  catalogs: string[] | undefined;
  /** Builds a test for what `ignore` lists. A pattern that ignores `root` itself is overruled. */
  ignoresIn(root?: string): (path: string) => boolean;
  associations(name: string): Association[];
}

function read(path: string, wasNamed: boolean): ParsedDocument {
  // The package's own file.
  const schema = readDocument(configSchemaPath()) as SchemaSource;
  return readSettings(path, () => (wasNamed ? readNamedFile : readFile)(path, "jsonc"), schema);
}

function flagsOf({ options = {} }: ConfigFile, folder: string): string[] {
  const { baseline, map = {}, resolve: resolved = [], ...simple } = options;
  const fromHere = (path: string): string => relative(".", resolve(folder, path)) || ".";
  return [
    ...(baseline === undefined ? [] : [`--baseline=${fromHere(baseline)}`]),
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

export function matcherFor<Value>(entries: readonly [string[], Value][]): FileMatcher<Value> {
  const matcher = new FileMatcher<Value>("from the start");
  for (const [files, value] of entries) matcher.add(files.flatMap(withContents), value);
  return matcher;
}

export function nearestConfig(folder: string): string | undefined {
  return foldersUpFrom(folder)
    .map((each) => relative(".", join(each, CONFIG_NAME)))
    .find((each) => stat(each));
}

/** Reads the file that is named, or else the nearest one from here up to the repository's root. */
export function loadConfig(named: string | undefined): Config {
  const path = named ?? nearestConfig(".");
  const document = path === undefined ? undefined : read(path, named !== undefined);
  // Its schema has accepted it.
  const written = (document?.value ?? {}) as ConfigFile;
  const folder = resolve(dirname(path ?? "."));
  const locate = (name: string): string => (name === NONE ? name : urlOf(name, folder));

  const ignored = written.ignore && noRules().add(written.ignore);
  const entries = written.schemas ?? [];
  const matcher = matcherFor<Association>(
    entries.map(({ files, schema, ...rest }) => [
      files,
      { url: locate(schema), title: schema, ...rest },
    ]),
  );
  return {
    path,
    document,
    folder,
    entries,
    flags: flagsOf(written, folder),
    catalogs: written.catalogs?.map((name) => urlOf(name, folder)),
    ignoresIn(root = folder) {
      if (ignored === undefined) return () => false;
      const start = pathInside(folder, root);
      const rules = start ? withFolderIncluded(ignored, `${start}/`) : ignored;
      return (name) => {
        const inside = pathInside(folder, name);
        return Boolean(inside && rules.ignores(stat(name)?.isDirectory() ? `${inside}/` : inside));
      };
    },
    associations: (name) => (entries.length > 0 ? matcher.find(pathFrom(folder, name)) : []),
  };
}

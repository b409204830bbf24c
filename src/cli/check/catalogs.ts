// Catalogs in SchemaStore's format, which list schemas with the names of their files.

import { resolve } from "node:path";
import { isObject } from "../../json/members.js";
import { type Problem, problemOf } from "../../node/problem.js";
import { RETRIEVED_FROM } from "../../resources/loading.js";
import { withoutFragment } from "../../resources/uri.js";
import { withSlashes } from "../files/globs.js";
import { pathInside, repositoryOf } from "../repository.js";
import type { Schemas } from "../schemas.js";
import { nameOf, uriOf } from "../sources.js";
import type { Association } from "./config.js";
import { FileMatcher } from "./file-match.js";

const DEFAULT_CATALOG = "https://www.schemastore.org/api/json/catalog.json";
const ON_SCHEMASTORE = /^https?:\/\/(?:json\.|www\.)?schemastore\.org\//;

/** The entries of a catalog that came from `base`. One that is malformed matches nothing. */
function entriesOf(catalog: unknown, base: string): [string[], Association][] {
  if (!isObject(catalog) || !Array.isArray(catalog.schemas))
    throw new Error('it is not a catalog, which has a list of "schemas"');
  const from: string = Reflect.get(catalog, RETRIEVED_FROM) ?? base;
  return catalog.schemas.filter(isObject).flatMap(({ name, url: written, fileMatch }) => {
    if (typeof written !== "string" || !URL.canParse(written, from)) return [];
    const url = new URL(written, from).href;
    // As for schemas: what came over HTTP may not lead to this machine.
    if (url.startsWith("file:") && !from.startsWith("file:")) return [];
    const globs = [fileMatch]
      .flat()
      .filter((glob): glob is string => typeof glob === "string" && /[^!./]/.test(glob));
    const title = typeof name === "string" ? `${name} (${written})` : written;
    return [[globs, { url, title }]];
  });
}

/** The catalogs of one run. They are loaded when a file first needs them. */
export class Catalogs {
  /** What is wrong with each that could not be loaded. */
  readonly problems: Problem[] = [];
  readonly isDefault: boolean;
  readonly #urls: readonly string[];
  readonly #wereNamed: boolean;
  readonly #schemas: Schemas;
  readonly #matchers: FileMatcher<Association>[] = [];
  readonly #listed = new Set<string>();
  readonly #repository = repositoryOf(".");
  #loading: Promise<void> | undefined;

  /** @param named The URLs on the command line, which replace the `configured` ones. */
  constructor(named: string[] | undefined, configured: string[] | undefined, schemas: Schemas) {
    const urls = named ?? configured;
    this.#wereNamed = named !== undefined;
    this.isDefault = urls === undefined;
    this.#urls = urls ?? [DEFAULT_CATALOG];
    this.#schemas = schemas;
  }

  /** The entries for a file's names, from the first catalog that has any. */
  async associations(names: readonly string[]): Promise<Association[]> {
    if (names.length > 0) await this.#loaded();
    const paths = names.map((name) => {
      // The folders above a repository say nothing about the files in it.
      const inside = this.#repository && pathInside(this.#repository, name);
      return inside ?? withSlashes(resolve(name)).replace(/^\/+/, "");
    });
    for (const matcher of this.#matchers) {
      const found = paths.flatMap((path) => matcher.find(path));
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Whether a schema on the web is a catalog's. The default one is not loaded just for this. */
  async lists(url: string): Promise<boolean> {
    if (ON_SCHEMASTORE.test(url)) return true;
    if (this.isDefault || !/^https?:/.test(url)) return false;
    await this.#loaded();
    return this.#listed.has(withoutFragment(url));
  }

  #loaded(): Promise<void> {
    this.#loading ??= this.#load();
    return this.#loading;
  }

  async #load(): Promise<void> {
    const results = await Promise.allSettled(
      this.#urls.map(async (url) => entriesOf(await this.#schemas.load(url, this.#wereNamed), url)),
    );
    for (const [index, result] of results.entries()) {
      if (result.status === "rejected") {
        const problem = problemOf(nameOf(uriOf(this.#urls[index] as string)), result.reason);
        const reason = problem.message.replace(/; use --map.*/, "");
        const message = `cannot load the catalog: ${reason}; --catalog names another, or "none"`;
        this.problems.push({ ...problem, message });
        continue;
      }
      const matcher = new FileMatcher<Association>("at any depth");
      this.#matchers.push(matcher);
      for (const [globs, association] of result.value) {
        matcher.add(globs, association);
        this.#listed.add(withoutFragment(association.url));
      }
    }
  }
}

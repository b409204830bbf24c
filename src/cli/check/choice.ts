// Which schema goes with a document: the one that it names, or else the one that the configuration,
// its Helm chart or a catalog has for its file's name.
import { basename, dirname } from "node:path";
import { getOrAdd } from "../../json/collections.js";
import { problemOf } from "../../node/problem.js";
import type { ParsedDocument } from "../../parsers/document.js";
import { MARKDOWN, type NamedSyntax, syntaxOfInstance } from "../../parsers/syntaxes.js";
import type { Input } from "../inputs.js";
import type { CliOptions } from "../options.js";
import type { Schemas } from "../schemas.js";
import { urlOf } from "../sources.js";
import type { Catalogs } from "./catalogs.js";
import { chartSchemaOf, isChartTemplate } from "./charts.js";
import type { Candidate, Checkers } from "./checkers.js";
import { type Association, CONFIG_NAME, type Config, configSchemaPath } from "./config.js";
import { NONE, schemaNamedBy } from "./content.js";

/** What all the files of one `jv check` share. */
export interface CheckContext {
  readonly options: CliOptions;
  readonly config: Config;
  readonly catalogs: Catalogs;
  readonly schemas: Schemas;
  readonly checkers: Checkers;
}

/** The schemas that match a document, at least one, and what says that they do. */
export interface Match {
  source: "file" | "configuration" | "chart" | "catalog";
  associations: readonly Association[];
}

/** Whether a match says that the document is not to be checked. */
export function saysNone(match: Match | undefined): boolean {
  return match?.associations.every(({ url }) => url === NONE) ?? false;
}

function matchOf(source: Match["source"], found: readonly Association[]): Match | undefined {
  const associations = found.filter(
    ({ url }, index) => found.findIndex((each) => each.url === url) === index,
  );
  return associations.length > 0 ? { source, associations } : undefined;
}

/** For the configuration itself, whose `$schema` leads to a package that may not be installed. */
function ownSchema({ name }: Input): Association[] | undefined {
  if (basename(name) !== CONFIG_NAME) return undefined;
  const url = urlOf(configSchemaPath());
  return [{ url, title: "jv.config.schema.json", syntax: "jsonc", override: true }];
}

/** All the names of a file. A glob often matches the name of a link, and not that of its target. */
export function fileNamesOf({ name, aliases = [] }: Input): string[] {
  return name === "-" ? [] : [name, ...aliases];
}

function severalMatch(matches: readonly Association[]): string {
  const titles = matches.map(({ title }) => title).join(", ");
  return `${matches.length} schemas match its name: ${titles}; in ${CONFIG_NAME}, give just one of them "override": true`;
}

const COMMENT_MARKS: Partial<Record<NamedSyntax, string>> = {
  jsonc: "//",
  json5: "//",
  yaml: "#",
  toml: "#",
};

/** Chooses the schemas for the documents of one file. */
export class SchemaChooser {
  /** What the configuration has for the file's name. */
  readonly configured: Match | undefined;
  /** Whether that holds even if the file names another schema. */
  readonly isOverridden: boolean;
  readonly syntax: NamedSyntax | undefined;
  readonly #input: Input;
  readonly #context: CheckContext;
  /** Each line of JSON Lines may name the same schema, and finding it reads the disk. */
  readonly #named = new Map<string, Match>();
  readonly #candidates = new Map<Match | undefined, Promise<Candidate[]>>();
  #byName: Promise<Match | undefined> | undefined;

  constructor(input: Input, context: CheckContext) {
    this.#input = input;
    this.#context = context;
    const all = ownSchema(input) ?? fileNamesOf(input).flatMap(context.config.associations);
    this.isOverridden = all.some(({ override }) => override);
    const entries = this.isOverridden ? all.filter(({ override }) => override) : all;
    this.configured = matchOf("configuration", entries);
    this.syntax =
      context.options.syntax ??
      entries[0]?.syntax ??
      fileNamesOf(input).map(syntaxOfInstance).find(Boolean);
  }

  async forDocument(document: ParsedDocument): Promise<Match | undefined> {
    const title = this.isOverridden ? undefined : schemaNamedBy(document);
    if (title === undefined) return this.byName();
    return getOrAdd(this.#named, title, () => {
      const url = title === NONE ? title : urlOf(title, dirname(this.#input.name));
      return { source: "file", associations: [{ url, title }] };
    });
  }

  byName(): Promise<Match | undefined> {
    this.#byName ??= this.#matchByName();
    return this.#byName;
  }

  async #matchByName(): Promise<Match | undefined> {
    const names = fileNamesOf(this.#input);
    const near = this.configured ?? matchOf("chart", names.flatMap(chartSchemaOf));
    // A catalog's globs are meant for files that are data from top to bottom.
    if (near !== undefined || this.syntax === MARKDOWN) return near;
    const found = matchOf("catalog", await this.#context.catalogs.associations(names));
    return found && !names.some(isChartTemplate) ? found : undefined;
  }

  /** The schemas of a match, compiled. If it gives none that can be used, one candidate says why. */
  candidates(match: Match | undefined): Promise<Candidate[]> {
    return getOrAdd(this.#candidates, match, async () => {
      if (match === undefined) return this.#failing(this.#whyNoSchema());
      const { source, associations } = match;
      if (source === "configuration" && associations.length > 1)
        return this.#failing(severalMatch(associations));
      return Promise.all(
        associations.map((each) => this.#context.checkers.get(each, source === "catalog")),
      );
    });
  }

  #failing(reason: string): Candidate[] {
    return [{ title: NONE, problems: [problemOf(this.#input.name, reason)] }];
  }

  #whyNoSchema(): string {
    if (this.#context.catalogs.problems.length > 0)
      return "the catalog to look it up in cannot be loaded, and it names no schema itself";
    const mark = this.syntax && COMMENT_MARKS[this.syntax];
    const comment = mark ? `, a "${mark} $schema:" comment at the top,` : "";
    return `it names no schema, and none goes with its name; add "$schema"${comment} or an entry in ${CONFIG_NAME}`;
  }
}

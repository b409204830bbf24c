// Which schema goes with a document: the one that it names, or else the one that the configuration
// or a catalog has for its file's name.
import { basename, dirname } from "node:path";
import { getOrAdd } from "../../json/collections.js";
import { type Problem, problemOf } from "../../node/problem.js";
import type { ParsedDocument } from "../../parsers/document.js";
import { type NamedSyntax, syntaxOf } from "../../parsers/syntaxes.js";
import type { Validator } from "../../validator.js";
import type { Input } from "../inputs.js";
import type { CliOptions } from "../options.js";
import type { Schemas } from "../schemas.js";
import { urlOf } from "../sources.js";
import type { Catalogs } from "./catalogs.js";
import { type Association, CONFIG_NAME, type Config, configSchemaPath } from "./config.js";
import { NONE, schemaNamedBy } from "./content.js";
import type { Validators } from "./validators.js";

/** What all the files of one `jv check` share. */
export interface CheckContext {
  readonly options: CliOptions;
  readonly config: Config;
  readonly catalogs: Catalogs;
  readonly schemas: Schemas;
  readonly validators: Validators;
}

/** A validator, or why there is none; `NONE` for no check; `undefined` if nothing gives a schema. */
type Choice = Validator | Problem[] | typeof NONE | undefined;

/** For the configuration itself, whose `$schema` leads to a package that may not be installed. */
function ownSchema({ name }: Input): Association | undefined {
  if (basename(name) !== CONFIG_NAME) return undefined;
  return { url: urlOf(configSchemaPath()), title: CONFIG_NAME, syntax: "jsonc" };
}

/** All the names of a file. A glob often matches the name of a link, and not that of its target. */
export function fileNamesOf({ name, aliases = [] }: Input): string[] {
  return name === "-" ? [] : [name, ...aliases];
}

function distinct(matches: readonly Association[]): Association[] {
  return matches.filter(
    ({ url }, index) => matches.findIndex((each) => each.url === url) === index,
  );
}

function configuredFor(input: Input, config: Config): Association[] {
  return distinct(fileNamesOf(input).flatMap(config.associations));
}

function severalMatch(matches: readonly Association[]): string {
  const titles = matches.map(({ title }) => title).join(", ");
  return `${matches.length} schemas match its name: ${titles}; name one in the file, or choose one in ${CONFIG_NAME}`;
}

const COMMENT_MARKS: Partial<Record<NamedSyntax, string>> = {
  jsonc: "//",
  json5: "//",
  yaml: "#",
  toml: "#",
};

function noneMatches(syntax: NamedSyntax | undefined): string {
  const mark = syntax && COMMENT_MARKS[syntax];
  const comment = mark ? `, a "${mark} $schema:" comment at the top,` : "";
  return `it names no schema, and none goes with its name; add "$schema"${comment} or an entry in ${CONFIG_NAME}`;
}

/** Chooses the schemas for the documents of one file. */
export class SchemaChooser {
  /** What the configuration has for the file's name. */
  readonly configured: readonly Association[];
  readonly syntax: NamedSyntax | undefined;
  readonly #input: Input;
  readonly #context: CheckContext;
  readonly #isConfig: boolean;
  /** Each line of JSON Lines may name the same schema, and finding it reads the disk. */
  readonly #named = new Map<string, Promise<Choice>>();
  #byName: Promise<Choice> | undefined;

  constructor(input: Input, context: CheckContext) {
    this.#input = input;
    this.#context = context;
    const own = ownSchema(input);
    this.#isConfig = own !== undefined;
    this.configured = own ? [own] : configuredFor(input, context.config);
    this.syntax =
      context.options.syntax ??
      this.configured[0]?.syntax ??
      fileNamesOf(input).map(syntaxOf).find(Boolean);
  }

  forDocument(document: ParsedDocument): Promise<Choice> {
    const named = this.#isConfig ? undefined : schemaNamedBy(document);
    if (named === undefined) return this.byName();
    return getOrAdd(this.#named, named, () =>
      this.#validator(named === NONE ? named : urlOf(named, dirname(this.#input.name))),
    );
  }

  byName(): Promise<Choice> {
    this.#byName ??= this.#chooseByName();
    return this.#byName;
  }

  /** What the catalogs have for the file's name. */
  async catalogued(): Promise<Association[]> {
    return distinct(await this.#context.catalogs.associations(fileNamesOf(this.#input)));
  }

  /** The problem to report for a document that needs a schema and has none. */
  noSchema(): Problem[] {
    const reason =
      this.#context.catalogs.problems.length > 0
        ? "the catalog to look it up in cannot be loaded, and it names no schema itself"
        : noneMatches(this.syntax);
    return [problemOf(this.#input.name, reason)];
  }

  async #chooseByName(): Promise<Choice> {
    const isConfigured = this.configured.length > 0;
    const matches = isConfigured ? this.configured : await this.catalogued();
    const [match] = matches;
    if (match === undefined) return undefined;
    if (matches.length > 1) return [problemOf(this.#input.name, severalMatch(matches))];
    const compat = isConfigured ? match.compat : (this.#context.options.compat ?? "ajv");
    return this.#validator(match.url, compat);
  }

  async #validator(url: string, compat = this.#context.options.compat): Promise<Choice> {
    if (url === NONE) return NONE;
    const { catalogs, validators } = this.#context;
    return validators.get(url, compat ?? ((await catalogs.lists(url)) ? "ajv" : undefined));
  }
}

import type { CompilerOptions } from "../../compilation/settings.js";
import type { Compiler } from "../../compiler.js";
import { standardDialect } from "../../dialects/drafts.js";
import { getOrAdd } from "../../json/collections.js";
import type { Problem } from "../../node/problem.js";
import { withoutFragment } from "../../resources/uri.js";
import { type Checker, checkerOf, noKeywordWarning } from "../checker.js";
import type { CliOptions } from "../options.js";
import type { Schemas } from "../schemas.js";
import { nameOf } from "../sources.js";
import type { Catalogs } from "./catalogs.js";
import type { Association } from "./config.js";

/** A schema that a document may be checked against, or else what is wrong with that schema. */
export type Candidate = { title: string; isFromCatalog?: boolean } & (
  | Checker
  | { problems: Problem[] }
);

/** A `$schema` that names no draft. As when the file is compiled, it stands for the default one. */
const ANY_DRAFT = /^https?:\/\/json-schema\.org\/schema#?$/;

export function schemaName(url: string): string {
  return url.startsWith("file:///") ? nameOf(url) : url;
}

/** Compiles each schema of a run once. */
export class Checkers {
  /** The warning for each schema that checks nothing, by its name. */
  readonly warnings = new Map<string, string>();
  readonly #options: CliOptions;
  readonly #schemas: Schemas;
  readonly #catalogs: Catalogs;
  readonly #compilers = new Map<string, Promise<Compiler>>();
  readonly #compiled = new Map<string, Promise<Checker | { problems: Problem[] }>>();

  constructor(options: CliOptions, schemas: Schemas, catalogs: Catalogs) {
    this.#options = options;
    this.#schemas = schemas;
    this.#catalogs = catalogs;
  }

  async get({ url, title, ...own }: Association, isFromCatalog: boolean): Promise<Candidate> {
    const isCatalogued = async () => isFromCatalog || (await this.#catalogs.lists(url));
    const compat =
      own.compat ?? this.#options.compat ?? ((await isCatalogued()) ? "ajv" : undefined);
    const defaultDraft = this.#options.draft ?? own.draft;
    const compiled = await getOrAdd(this.#compiled, `${compat} ${defaultDraft} ${url}`, () =>
      this.#compile(url, { compat, defaultDraft }),
    );
    // Nobody who runs this can mend a catalog's schema.
    const warning =
      !isFromCatalog && "validator" in compiled && noKeywordWarning(compiled.validator);
    if (warning) this.warnings.set(schemaName(url), warning);
    return { title, isFromCatalog, ...compiled };
  }

  async #compile(
    given: string,
    options: CompilerOptions,
  ): Promise<Checker | { problems: Problem[] }> {
    const url = ANY_DRAFT.test(given)
      ? standardDialect(options.defaultDraft ?? "2020-12").draft.metaschema
      : given;
    // Each document has a compiler of its own. Two versions of a schema often share their ids, and
    // which of them an id leads to must not depend on the order of the files.
    const key = `${options.compat} ${options.defaultDraft} ${withoutFragment(url)}`;
    const compiler = getOrAdd(this.#compilers, key, () => this.#schemas.compiler(options));
    try {
      const validator = await this.#schemas.compileUrl(url, await compiler);
      return await checkerOf(validator, this.#options);
    } catch (error) {
      return { problems: this.#schemas.problems(schemaName(url), error) };
    }
  }
}

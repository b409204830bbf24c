import type { Compiler } from "../../compiler.js";
import { getOrAdd } from "../../json/collections.js";
import type { Problem } from "../../node/problem.js";
import { withoutFragment } from "../../resources/uri.js";
import type { Validator } from "../../validator.js";
import type { CliOptions } from "../options.js";
import type { Schemas } from "../schemas.js";
import { nameOf } from "../sources.js";

type Compat = CliOptions["compat"];

/** Compiles each schema of a run once. */
export class Validators {
  readonly #schemas: Schemas;
  readonly #compilers = new Map<string, Promise<Compiler>>();
  readonly #compiled = new Map<string, Promise<Validator | Problem[]>>();

  constructor(schemas: Schemas) {
    this.#schemas = schemas;
  }

  /** The validator, or what is wrong with the schema. */
  get(url: string, compat: Compat): Promise<Validator | Problem[]> {
    const key = `${compat} ${url}`;
    return getOrAdd(this.#compiled, key, () => this.#compile(url, compat));
  }

  async #compile(url: string, compat: Compat): Promise<Validator | Problem[]> {
    // Each document has a compiler of its own. Two versions of a schema often share their ids, and
    // which of them an id leads to must not depend on the order of the files.
    const key = `${compat} ${withoutFragment(url)}`;
    const compiler = getOrAdd(this.#compilers, key, () => this.#schemas.compiler({ compat }));
    try {
      return await this.#schemas.compileUrl(url, await compiler);
    } catch (error) {
      return this.#schemas.problems(/^file:\/\/\//.test(url) ? nameOf(url) : url, error);
    }
  }
}

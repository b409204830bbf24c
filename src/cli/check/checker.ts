// Checks one file against the schema that it names, or that goes with its name.
import { basename, dirname } from "node:path";
import type { Document, Syntax } from "../../node/document.js";
import { parseDocuments, syntaxOf } from "../../node/parse.js";
import type { Validator } from "../../validator.js";
import { type Input, readInput, stat } from "../inputs.js";
import { type Judge, judge, reportDocuments } from "../instances.js";
import { reportLines } from "../lines/report.js";
import type { Options } from "../options.js";
import { type Locator, type Problem, problemOf } from "../problem.js";
import { failed, type Outcome } from "../reports/report.js";
import type { Verdicts } from "../reports/verdicts.js";
import type { Schemas } from "../schemas.js";
import { urlOf } from "../sources.js";
import { warn } from "../streams.js";
import type { Catalogs } from "./catalogs.js";
import { catalogued, configured, namesOf, noneMatches, ownSchema, severalMatch } from "./choice.js";
import { type Association, CONFIG_NAME, type Config } from "./config.js";
import {
  firstLineSchema,
  looksLikeData,
  mayNameSchema,
  NONE,
  optsOut,
  refuseRepeatedNames,
  schemaNamedBy,
  someLineNamesSchema,
} from "./documents.js";
import { Validators } from "./validators.js";

/** Judges a file that has been read, and reports it. */
export type Finish = (verdicts: Verdicts) => void | Promise<void>;

/** A document's validator, or why it has none; `NONE` if it is not to be checked. */
type Choice = Validator | Problem[] | typeof NONE;
/** Gives `undefined` if nothing says what the document's schema is. */
type Choose = (document: Document) => Promise<Choice | undefined>;

function judgeBy(
  choice: Validator | Problem[],
  name: string,
  document: Document,
  locator: Locator,
): Outcome {
  if (Array.isArray(choice)) return failed("instance", name, choice);
  try {
    refuseRepeatedNames(document);
  } catch (error) {
    return failed("instance", name, [problemOf(name, error)]);
  }
  const outcome = judge(choice, name, document, locator);
  // The member that names the schema is not data, so a closed object need not declare it.
  const isRefused = outcome.problems.some(
    ({ pointer, issue }) => pointer === "/$schema" && issue?.keyword.endsWith("Properties"),
  );
  if (!isRefused) return outcome;
  const value = { ...(document.value as object), $schema: undefined };
  return judge(choice, name, { ...document, value }, locator);
}

export class Checker {
  readonly #options: Options;
  readonly #config: Config;
  readonly #catalogs: Catalogs;
  readonly #schemas: Schemas;
  readonly #validators: Validators;

  constructor(options: Options, config: Config, catalogs: Catalogs, schemas: Schemas) {
    this.#options = options;
    this.#config = config;
    this.#catalogs = catalogs;
    this.#schemas = schemas;
    this.#validators = new Validators(schemas);
  }

  /** Reads a file and loads its schemas. It reports nothing, so it may run ahead of its turn. */
  async prepare(input: Input): Promise<Finish> {
    const { name, wasNamed, fault } = input;
    const skip: Finish = (verdicts) => verdicts.skip(name);
    const own = ownSchema(input);
    const matches = own ? [own] : configured(input, this.#config);
    const syntax =
      this.#options.syntax ?? matches[0]?.syntax ?? namesOf(input).map(syntaxOf).find(Boolean);
    const isOptional = matches.length === 0 ? !wasNamed : matches[0]?.url === NONE;

    if (!wasNamed && matches.length === 0 && !(await this.#isData(input))) {
      if (fault !== undefined) warn(`${name}: ${fault}`);
      return input.byGlob ? skip : () => {};
    }
    if (fault !== undefined) throw new Error(fault);

    let chosenByName: Promise<Choice | undefined> | undefined;
    const byName = (): Promise<Choice | undefined> =>
      (chosenByName ??= this.#byName(input, matches));
    // Each line of JSON Lines may name the same schema, and finding it takes a look at the disk.
    const chosen = new Map<string, Promise<Choice>>();
    const choose: Choose = (document) => {
      const named = own ? undefined : schemaNamedBy(document);
      if (named === undefined) return byName();
      const choice =
        chosen.get(named) ?? this.#validator(named === NONE ? named : urlOf(named, dirname(name)));
      chosen.set(named, choice);
      return choice;
    };
    if (syntax === "jsonl") {
      // A pipe can be read only once, so there no line is looked at beforehand.
      const isPipe = !stat(name)?.isFile();
      const first = isPipe || matches.length > 0 ? undefined : firstLineSchema(name);
      if ((isPipe && matches.length === 0) || (first !== undefined && (wasNamed || first !== NONE)))
        return this.#lines(name, undefined, choose);
      const choice = await byName();
      if (typeof choice === "object" && !Array.isArray(choice))
        return this.#lines(name, choice, choose);
      if (!isPipe && someLineNamesSchema(name)) return this.#lines(name, undefined, choose);
      if (choice === NONE || (choice === undefined && !wasNamed)) return skip;
      return (verdicts) =>
        verdicts.add(failed("instance", name, choice ?? this.#noSchema(name, syntax)));
    }
    if (isOptional && !mayNameSchema(name) && ((await byName()) ?? NONE) === NONE) return skip;
    return (await this.#documents(input, syntax, choose)) ?? skip;
  }

  /** @returns `undefined` if none of the file's documents is to be checked. */
  async #documents(
    { name, wasNamed }: Input,
    syntax: Syntax | undefined,
    choose: Choose,
  ): Promise<Finish | undefined> {
    const bytes = readInput(name);
    let documents: Document[];
    try {
      documents = parseDocuments(bytes, syntax);
    } catch (error) {
      if (optsOut(bytes)) return undefined;
      const problem = problemOf(name, error);
      const message = problem.message.replace(
        /--syntax (\w+)/,
        `$& (or "syntax": "$1" in ${CONFIG_NAME})`,
      );
      return (verdicts) => verdicts.add(failed("instance", name, [{ ...problem, message }]));
    }
    const chosen = new Map<Document, Validator | Problem[] | undefined>();
    for (const document of documents) {
      const choice = await choose(document);
      if (choice !== NONE) chosen.set(document, choice);
    }
    if (wasNamed ? chosen.size === 0 : ![...chosen.values()].some(Boolean)) return undefined;
    // Once a file is checked, a document with no schema fails: the file's "ok" would cover it.
    const judgeOne: Judge = (document, locator) =>
      judgeBy(chosen.get(document) ?? this.#noSchema(name, syntax), name, document, locator);
    return (verdicts) => {
      reportDocuments(name, [...chosen.keys()], judgeOne, verdicts);
      verdicts.skipDocuments(documents.length - chosen.size);
    };
  }

  #noSchema(name: string, syntax: Syntax | undefined): Problem[] {
    const reason =
      this.#catalogs.problems.length > 0
        ? "the catalog to look it up in cannot be loaded, and it names no schema itself"
        : noneMatches(syntax);
    return [problemOf(name, reason)];
  }

  /** Most of a repository is not data, and is neither read nor counted. */
  async #isData(input: Input): Promise<boolean> {
    const { name, fault, byGlob } = input;
    if (namesOf(input).some(syntaxOf) || stat(name)?.isDirectory()) return true;
    const isLikely = fault === undefined && (byGlob || /^\..+rc$/.test(basename(name)));
    if (isLikely && mayNameSchema(name) && (this.#options.syntax || looksLikeData(name)))
      return true;
    const isCatalogued = (await catalogued(input, this.#catalogs)).length > 0;
    return isCatalogued && (fault !== undefined || looksLikeData(name));
  }

  #lines(name: string, validator: Validator | undefined, choose: Choose): Finish {
    const definition = validator && this.#schemas.definitionOf(validator);
    const judgeLine = async (
      document: Document,
      locator: Locator,
    ): Promise<Outcome | undefined> => {
      const choice = (await choose(document)) ?? this.#noSchema(name, "jsonl");
      return choice === NONE ? undefined : judgeBy(choice, name, document, locator);
    };
    return (verdicts) =>
      reportLines(name, { validator, definition, forCheck: true }, judgeLine, verdicts);
  }

  async #byName(input: Input, fromConfig: readonly Association[]): Promise<Choice | undefined> {
    const matches = fromConfig.length > 0 ? fromConfig : await catalogued(input, this.#catalogs);
    const [match] = matches;
    if (match === undefined) return undefined;
    if (matches.length > 1) return [problemOf(input.name, severalMatch(matches))];
    const isCatalogs = fromConfig.length === 0;
    return this.#validator(match.url, isCatalogs ? (this.#options.compat ?? "ajv") : match.compat);
  }

  async #validator(url: string, compat = this.#options.compat): Promise<Choice> {
    if (url === NONE) return NONE;
    return this.#validators.get(
      url,
      compat ?? ((await this.#catalogs.lists(url)) ? "ajv" : undefined),
    );
  }
}

// Decides whether `jv check` checks a file, skips it or fails it, and reads it if need be.
import { basename } from "node:path";
import { type Problem, problemOf } from "../../node/problem.js";
import type { ParsedDocument } from "../../parsers/document.js";
import { parseDocuments } from "../../parsers/parse.js";
import { JSONC_OR_YAML, syntaxOf } from "../../parsers/syntaxes.js";
import type { Validator } from "../../validator.js";
import { type Input, readInput, stat } from "../inputs.js";
import { type DocumentValidator, reportDocuments } from "../instances.js";
import { reportLines } from "../lines/report.js";
import { failed } from "../reports/report.js";
import type { Verdicts } from "../reports/verdicts.js";
import { warn } from "../streams.js";
import { type CheckContext, fileNamesOf, SchemaChooser } from "./choice.js";
import { CONFIG_NAME } from "./config.js";
import {
  firstLineSchema,
  looksLikeData,
  mayNameSchema,
  NONE,
  optsOut,
  someLineNamesSchema,
} from "./content.js";
import { checkDocument } from "./document.js";

/** Checks a file that has been read, and reports it. */
export type Finish = (verdicts: Verdicts) => void | Promise<void>;

function skipping(name: string): Finish {
  return (verdicts) => verdicts.skip(name);
}

function failing(name: string, problems: Problem[]): Finish {
  return (verdicts) => verdicts.add(failed("instance", name, problems));
}

/** Most of a repository is not data, and is neither read nor counted. */
async function isData(
  input: Input,
  chooser: SchemaChooser,
  { options }: CheckContext,
): Promise<boolean> {
  const { name, fault, byGlob } = input;
  const syntaxes = fileNamesOf(input).map(syntaxOf);
  if (syntaxes.some((each) => each && each !== JSONC_OR_YAML) || stat(name)?.isDirectory())
    return true;
  const isLikely = fault === undefined && (byGlob || /^\..+rc$/.test(basename(name)));
  if (isLikely && mayNameSchema(name) && (options.syntax || looksLikeData(name))) return true;
  const isCatalogued = (await chooser.catalogued()).length > 0;
  return isCatalogued && (fault !== undefined || looksLikeData(name));
}

async function prepareLines(
  { name, wasNamed }: Input,
  chooser: SchemaChooser,
  { schemas }: CheckContext,
): Promise<Finish> {
  const checkLine = async (document: ParsedDocument) => {
    const choice = (await chooser.forDocument(document)) ?? chooser.noSchema();
    return choice === NONE ? undefined : checkDocument(choice, name, document);
  };
  /** @param validator For the lines that name no schema. */
  const streaming = (validator?: Validator): Finish => {
    const definition = validator && schemas.definitionOf(validator);
    return (verdicts) =>
      reportLines(name, { validator, definition, forCheck: true }, checkLine, verdicts);
  };

  // A pipe can be read only once, so none of its lines is looked at beforehand.
  const isPipe = !stat(name)?.isFile();
  if (chooser.configured.length === 0) {
    if (isPipe) return streaming();
    const first = firstLineSchema(name);
    if (first !== undefined && (wasNamed || first !== NONE)) return streaming();
  }
  const choice = await chooser.byName();
  if (typeof choice === "object" && !Array.isArray(choice)) return streaming(choice);
  if (!isPipe && someLineNamesSchema(name)) return streaming();
  if (choice === NONE || (choice === undefined && !wasNamed)) return skipping(name);
  return failing(name, choice ?? chooser.noSchema());
}

async function prepareDocuments(
  { name, wasNamed }: Input,
  chooser: SchemaChooser,
): Promise<Finish> {
  const [configured] = chooser.configured;
  const isOptional = configured === undefined ? !wasNamed : configured.url === NONE;
  if (isOptional && !mayNameSchema(name) && ((await chooser.byName()) ?? NONE) === NONE)
    return skipping(name);

  const bytes = readInput(name);
  let documents: ParsedDocument[];
  try {
    documents = parseDocuments(bytes, chooser.syntax);
  } catch (error) {
    if (optsOut(bytes)) return skipping(name);
    const problem = problemOf(name, error);
    const message = problem.message.replace(
      /--syntax (\w+)/,
      `$& (or "syntax": "$1" in ${CONFIG_NAME})`,
    );
    return failing(name, [{ ...problem, message }]);
  }
  const chosen = new Map<ParsedDocument, Validator | Problem[] | undefined>();
  for (const document of documents) {
    const choice = await chooser.forDocument(document);
    if (choice !== NONE) chosen.set(document, choice);
  }
  if (wasNamed ? chosen.size === 0 : ![...chosen.values()].some(Boolean)) return skipping(name);
  // Once a file is checked, a document with no schema fails: the file's "ok" would cover it.
  const checkOne: DocumentValidator = (document) =>
    checkDocument(chosen.get(document) ?? chooser.noSchema(), name, document);
  return (verdicts) => {
    reportDocuments(name, [...chosen.keys()], checkOne, verdicts);
    verdicts.skipDocuments(documents.length - chosen.size);
  };
}

/** Reads a file and loads its schemas. It reports nothing, so it may run ahead of its turn. */
export async function prepareFile(input: Input, context: CheckContext): Promise<Finish> {
  const { name, wasNamed, fault } = input;
  const chooser = new SchemaChooser(input, context);
  if (!wasNamed && chooser.configured.length === 0 && !(await isData(input, chooser, context))) {
    if (fault !== undefined) warn(`${name}: ${fault}`);
    return input.byGlob ? skipping(name) : () => {};
  }
  if (fault !== undefined) throw new Error(fault);
  return chooser.syntax === "jsonl"
    ? prepareLines(input, chooser, context)
    : prepareDocuments(input, chooser);
}

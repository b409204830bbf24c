// Decides whether `jv check` checks a file, skips it or fails it, and reads it if need be.
import { basename } from "node:path";
import type { ParsedDocument } from "../../parsers/document.js";
import { parseDocuments } from "../../parsers/parse.js";
import { JSONC_OR_YAML, MARKDOWN, syntaxOf } from "../../parsers/syntaxes.js";
import { type Input, readInput, stat } from "../inputs.js";
import { chartSchemaOf, parseValues } from "./charts.js";
import {
  type CheckContext,
  fileNamesOf,
  type Match,
  type SchemaChooser,
  saysNone,
} from "./choice.js";
import {
  firstLineSchema,
  frontMatterMayNameSchema,
  looksLikeData,
  mayNameSchema,
  NONE,
  optsOut,
  someLineNamesSchema,
} from "./content.js";

/** What is to be done with a file. `match` is the one for all of it, if there is one. */
export type FileTask =
  | { kind: "not data" }
  | { kind: "skip"; match: Match | undefined }
  | { kind: "unparsed"; error: unknown }
  /** `match` is for the lines that name no schema. */
  | { kind: "lines"; match: Match | undefined }
  | { kind: "documents"; matches: Map<ParsedDocument, Match | undefined> };

const OPTED_OUT: Match = { source: "file", associations: [{ url: NONE, title: NONE }] };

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
  if (chooser.syntax === MARKDOWN) return fault === undefined && frontMatterMayNameSchema(name);
  const isLikely = fault === undefined && (byGlob || /^\..+rc$/.test(basename(name)));
  if (isLikely && mayNameSchema(name) && (options.syntax || looksLikeData(name))) return true;
  return (await chooser.byName()) !== undefined && (fault !== undefined || looksLikeData(name));
}

/** Whether the lines of a file may have schemas of their own. A pipe can be read only once. */
export function linesMayNameSchemas(name: string, chooser: SchemaChooser): boolean {
  return !chooser.isOverridden && (!stat(name)?.isFile() || someLineNamesSchema(name));
}

async function prepareLines({ name, wasNamed }: Input, chooser: SchemaChooser): Promise<FileTask> {
  if (chooser.configured === undefined) {
    if (!stat(name)?.isFile()) return { kind: "lines", match: undefined };
    const first = firstLineSchema(name);
    if (first !== undefined && (wasNamed || first !== NONE))
      return { kind: "lines", match: undefined };
  }
  const match = await chooser.byName();
  if (match !== undefined && !saysNone(match)) return { kind: "lines", match };
  if (stat(name)?.isFile() && linesMayNameSchemas(name, chooser))
    return { kind: "lines", match: undefined };
  return match === undefined && wasNamed ? { kind: "lines", match } : { kind: "skip", match };
}

async function prepareDocuments(
  { name, wasNamed }: Input,
  chooser: SchemaChooser,
): Promise<FileTask> {
  const isOptional = chooser.configured ? saysNone(chooser.configured) : !wasNamed;
  if (isOptional && (chooser.isOverridden || !mayNameSchema(name))) {
    const match = await chooser.byName();
    if (match === undefined || saysNone(match)) return { kind: "skip", match };
  }

  const bytes = readInput(name);
  let documents: ParsedDocument[];
  try {
    documents = (chartSchemaOf(name).length > 0 ? parseValues : parseDocuments)(
      bytes,
      chooser.syntax,
    );
  } catch (error) {
    if (!chooser.isOverridden && optsOut(bytes)) return { kind: "skip", match: OPTED_OUT };
    return { kind: "unparsed", error };
  }
  const matches = new Map<ParsedDocument, Match | undefined>();
  for (const document of documents) matches.set(document, await chooser.forDocument(document));
  const all = [...matches.values()];
  // Once a file is checked, a document with no schema fails: the file's "ok" would cover it.
  const isChecked = all.some((match) => (match ? !saysNone(match) : wasNamed));
  return isChecked ? { kind: "documents", matches } : { kind: "skip", match: all[0] };
}

/** Reads a file and finds its schemas. It reports nothing, so it may run ahead of its turn. */
export async function prepareFile(
  input: Input,
  chooser: SchemaChooser,
  context: CheckContext,
): Promise<FileTask> {
  const { wasNamed, fault } = input;
  if (!wasNamed && !chooser.configured && !(await isData(input, chooser, context)))
    return { kind: "not data" };
  if (fault !== undefined) throw new Error(fault);
  return chooser.syntax === "jsonl"
    ? prepareLines(input, chooser)
    : prepareDocuments(input, chooser);
}

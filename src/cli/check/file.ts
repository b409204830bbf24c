// Checks one file that has been prepared, and reports it.
import type { ParsedDocument } from "../../parsers/document.js";
import { reportDocuments } from "../instances.js";
import { reportLines } from "../lines/report.js";
import { failedWith, type Outcome } from "../reports/report.js";
import type { Verdicts } from "../reports/verdicts.js";
import type { Candidate } from "./checkers.js";
import { type CheckContext, type Match, saysNone } from "./choice.js";
import { CONFIG_NAME } from "./config.js";
import { checkByNearest, unloadable } from "./nearest.js";
import { linesMayNameSchemas } from "./prepare.js";
import type { PreparedFile } from "./turns.js";

function unparsed(name: string, error: unknown): Outcome {
  const outcome = failedWith("instance", name, error);
  const problems = outcome.problems.map(({ message, ...problem }) => ({
    ...problem,
    message: message.replace(/--syntax (\w+)/, `$& (or "syntax": "$1" in ${CONFIG_NAME})`),
  }));
  return { ...outcome, problems };
}

async function checkLines(
  { input: { name }, chooser }: PreparedFile,
  match: Match | undefined,
  { schemas }: CheckContext,
  verdicts: Verdicts,
): Promise<void> {
  const candidates = await chooser.candidates(match);
  const [first] = candidates.filter((each) => "validator" in each);
  // Where no line can be checked, that is said once.
  if (first === undefined && !linesMayNameSchemas(name, chooser))
    return void verdicts.add(unloadable(candidates, name));
  const checker = candidates.length === 1 ? first : undefined;
  const definition = checker && schemas.definitionOf(checker.validator);
  const checkLine = async (line: ParsedDocument): Promise<Outcome | undefined> => {
    const own = await chooser.forDocument(line);
    return saysNone(own) ? undefined : checkByNearest(await chooser.candidates(own), name, line)[0];
  };
  await reportLines(name, { checker, definition, forCheck: true }, checkLine, verdicts);
}

export async function checkFile(
  file: PreparedFile,
  context: CheckContext,
  verdicts: Verdicts,
): Promise<void> {
  const { input, chooser, task } = file;
  const { name, fault, byGlob } = input;
  if (task.kind === "not data" && fault !== undefined)
    verdicts.warn({ file: name, message: fault });
  if (task.kind === "skip" || (task.kind === "not data" && byGlob)) verdicts.skip(name);
  if (task.kind === "unparsed") verdicts.add(unparsed(name, task.error));
  if (task.kind === "lines") await checkLines(file, task.match, context, verdicts);
  if (task.kind !== "documents") return;

  const chosen = new Map<ParsedDocument, Candidate[]>();
  for (const [document, match] of task.matches)
    if (!saysNone(match)) chosen.set(document, await chooser.candidates(match));
  const checkOne = (document: ParsedDocument): Outcome =>
    checkByNearest(chosen.get(document) ?? [], name, document)[0];
  reportDocuments(name, [...chosen.keys()], checkOne, verdicts);
  verdicts.skipDocuments(task.matches.size - chosen.size);
}

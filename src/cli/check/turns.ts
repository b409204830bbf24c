import { eachInput } from "../each-file.js";
import { type Input, stat } from "../inputs.js";
import type { Verdicts } from "../reports/verdicts.js";
import { type CheckContext, SchemaChooser, saysNone } from "./choice.js";
import { type FileTask, prepareFile } from "./prepare.js";

/** How many files are read before their turn, so that their schemas download side by side. */
const FILES_READ_AHEAD = 64;
/** A file of more bytes waits for its turn. */
const LARGEST_READ_AHEAD = 2 ** 17;

export interface PreparedFile {
  input: Input;
  chooser: SchemaChooser;
  task: FileTask;
}

async function prepare(input: Input, context: CheckContext): Promise<PreparedFile> {
  const chooser = new SchemaChooser(input, context);
  const task = await prepareFile(input, chooser, context);
  if (task.kind === "documents" && !context.options.list) {
    for (const match of task.matches.values())
      if (match && !saysNone(match)) await chooser.candidates(match);
  }
  return { input, chooser, task };
}

/** Prepares the files, some ahead of their turn, and hands them to `visit` in order. */
export async function eachPrepared(
  inputs: readonly Input[],
  context: CheckContext,
  verdicts: Verdicts,
  visit: (file: PreparedFile) => Promise<void>,
): Promise<void> {
  const prepared = new Map<Input, Promise<PreparedFile>>();
  let next = 0;
  // Whether a dangling link is a failure depends on its name, so `prepareFile` is left to say.
  const turns = inputs.map((input) => ({ ...input, fault: undefined, input }));
  await eachInput(turns, "instance", verdicts, async ({ input }, index) => {
    for (const later of inputs.slice(next, index + FILES_READ_AHEAD)) {
      const found = stat(later.name);
      if (!found?.isFile() || found.size > LARGEST_READ_AHEAD) continue;
      const preparing = prepare(later, context);
      // A failure is reported in the file's turn; until then it must not count as unhandled.
      preparing.catch(() => {});
      prepared.set(later, preparing);
    }
    next = index + FILES_READ_AHEAD;
    const preparing = prepared.get(input) ?? prepare(input, context);
    prepared.delete(input);
    await visit(await preparing);
  });
}

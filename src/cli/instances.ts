// Validates the documents in a file.
import { mayLoseDigits } from "../json/parse.js";
import { decodeUtf8 } from "../node/decode.js";
import { type Document, DocumentError, EMPTY } from "../node/document.js";
import { parseJsonText } from "../node/json.js";
import { blocksOfLines } from "../node/lines.js";
import type { Validator } from "../validator.js";
import { expand, readChunks, stat } from "./inputs.js";
import { Locator, problemOf } from "./problem.js";
import { Progress } from "./progress.js";
import type { Verdicts } from "./reports/index.js";
import { failed, type Outcome } from "./reports/report.js";

/** @param read May throw, and the outcome then says why. */
export function judge(
  validator: Validator,
  name: string,
  read: () => Document,
  locator: Locator,
): Outcome {
  try {
    const document = read();
    const data = document.value;
    const result = validator.validate(data);
    const { issues = [], tree = undefined, truncated = false } = result.valid ? {} : result;
    const problems = issues.map((issue) => locator.problem(name, document, issue));
    const validation = { validator, data, tree, truncated };
    return { role: "instance", name, valid: result.valid, scope: "single", problems, validation };
  } catch (error) {
    return failed("instance", name, [problemOf(name, error)]);
  }
}

function whole(name: string, documents: number, failures: number): Outcome {
  const counts = { documents, failed: failures };
  return { role: "instance", name, valid: failures === 0, scope: "whole", counts, problems: [] };
}

/** Reports the documents of one file, each with the outcome that `judgeOne` gives it. */
export async function reportDocuments(
  name: string,
  documents: readonly Document[],
  judgeOne: (document: Document, locator: Locator) => Outcome | Promise<Outcome>,
  verdicts: Verdicts,
): Promise<void> {
  const locator = new Locator();
  let failures = 0;
  for (const document of documents) {
    const outcome = await judgeOne(document, locator);
    failures += +!outcome.valid;
    verdicts.add(
      documents.length === 1
        ? outcome
        : { ...outcome, scope: "part", line: locator.excerpt(document, [])?.line },
    );
  }
  if (documents.length > 1) verdicts.add(whole(name, documents.length, failures));
}

/** The quick way for a line: true only if it is JSON and valid. Anything else gets a second look. */
function isPlainlyValid(validator: Validator, line: string): boolean {
  try {
    return validator.is(JSON.parse(line));
  } catch {
    return false;
  }
}

/** Streams a JSON Lines file, and reports only the lines that fail. */
export function reportLines(validator: Validator, name: string, verdicts: Verdicts): void {
  const progress = new Progress(stat(name)?.size);
  const locator = new Locator();
  let [lineNumber, documents, failures, bytes] = [0, 0, 0, 0];
  const lookClosely = (line: string | Buffer): void => {
    const read = (): Document => {
      // Files that were joined end to end have a byte-order mark on later lines too.
      const text =
        typeof line === "string" ? line.replace(/^\ufeff/, "") : decodeUtf8(line, lineNumber);
      return parseJsonText(text, "jsonl", lineNumber);
    };
    const outcome = judge(validator, name, read, locator);
    if (outcome.valid) return;
    failures++;
    progress.clear();
    verdicts.add({ ...outcome, scope: "part", line: lineNumber });
  };

  try {
    for (const block of blocksOfLines(readChunks(name))) {
      const risky = typeof block === "string" && mayLoseDigits(block);
      const lines =
        typeof block === "string" ? block.split(block.includes("\n") ? "\n" : "\r") : [block];
      if (lines.at(-1) === "") lines.pop();
      for (const line of lines) {
        lineNumber++;
        const quick =
          typeof line === "string" && line.length > 1 && !(risky && mayLoseDigits(line));
        if (quick && isPlainlyValid(validator, line)) documents++;
        else if (typeof line !== "string" || line.trim() !== "") {
          documents++;
          lookClosely(line);
        }
      }
      if (verdicts.isSettled) return;
      bytes += block.length;
      progress.update(lineNumber, bytes);
    }
  } finally {
    progress.clear();
  }
  if (documents === 0) throw new DocumentError(EMPTY);
  verdicts.add(whole(name, documents, failures));
}

/** Runs `visit` on each file that the operands stand for. One bad file does not stop the rest. */
export async function eachFile(
  operands: readonly string[],
  role: Outcome["role"],
  verdicts: Verdicts,
  visit: (name: string, wasNamed: boolean) => void | Promise<void>,
): Promise<void> {
  const attempt = async (name: string, work: () => void | Promise<void>): Promise<void> => {
    try {
      if (!verdicts.isSettled) await work();
    } catch (error) {
      verdicts.add(failed(role, name, [problemOf(name, error)]));
    }
  };
  for (const operand of operands) {
    await attempt(operand, async () => {
      for (const name of expand(operand)) await attempt(name, () => visit(name, name === operand));
    });
  }
}

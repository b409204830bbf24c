import { mayLoseDigits } from "../json/parse.js";
import { decodeUtf8 } from "../node/decode.js";
import { type Document, DocumentError, EMPTY } from "../node/document.js";
import { parseJsonText } from "../node/json.js";
import { blocksOfLines } from "../node/lines.js";
import type { Validator } from "../validator.js";
import { readChunks } from "./inputs.js";
import { judge, whole } from "./instances.js";
import { Locator } from "./problem.js";
import type { Verdicts } from "./reports/verdicts.js";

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
  const locator = new Locator();
  let [lineNumber, documents, failures] = [0, 0, 0];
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
      verdicts.output.progress(() => `${lineNumber.toLocaleString("en")} lines`);
    }
  } finally {
    verdicts.output.endProgress();
  }
  if (documents === 0) throw new DocumentError(EMPTY);
  verdicts.add(whole(name, documents, failures));
}

import { DocumentError, EMPTY, type ParsedDocument } from "../../parsers/document.js";
import { refuseWholeJson } from "../../parsers/json.js";
import { blocksOfLines, linesOf } from "../../parsers/json-lines.js";
import { parseLine } from "../../parsers/parse.js";
import { readChunks, stat } from "../inputs.js";
import { fileSummary } from "../instances.js";
import { failedWith, type Outcome } from "../reports/report.js";
import type { Verdicts } from "../reports/verdicts.js";
import { type PrecheckOptions, precheckBlocks } from "./scheduling.js";

/**
 * Streams a JSON Lines file.
 *
 * @param validateOne Gets each line that the precheck left undecided, and returns nothing to skip it.
 */
export async function reportLines(
  name: string,
  options: PrecheckOptions,
  validateOne: (document: ParsedDocument) => Outcome | Promise<Outcome | undefined>,
  verdicts: Verdicts,
): Promise<void> {
  const size = stat(name)?.size ?? 0;
  let [lines, documents, failures, skipped, bytes] = [0, 0, 0, 0, 0];
  const progress = (): string =>
    `${lines.toLocaleString("en")} lines${size ? ` (${Math.min(100, Math.floor((100 * bytes) / size))}%)` : ""}`;
  const blocks = blocksOfLines(readChunks(name));
  for await (const [block, result] of precheckBlocks(blocks, size, options)) {
    const written = result.undecided.length > 0 ? linesOf(block).lines : [];
    for (const index of result.undecided) {
      const line = lines + index + 1;
      const text = written[index] ?? "";
      if (line === 1 && typeof text === "string") refuseWholeJson(text);
      let outcome: Outcome | undefined;
      try {
        outcome = await validateOne(parseLine(text, line));
      } catch (error) {
        outcome = failedWith("instance", name, error);
      }
      if (outcome === undefined) {
        skipped++;
        continue;
      }
      // Where a schema is set for the whole file, the lines that pass are not listed.
      if (!verdicts.add({ ...outcome, scope: "part", line }, options.checker === undefined))
        failures++;
    }
    if (verdicts.isSettled) return;
    lines += result.lines;
    documents += result.documents;
    bytes += block.length;
    verdicts.output.progress(progress);
  }
  if (documents === 0) throw new DocumentError(EMPTY);
  if (documents === skipped) return verdicts.skip(name);
  verdicts.add(fileSummary(name, documents - skipped, failures));
  verdicts.skipDocuments(skipped);
}

// SARIF 2.1.0, for code scanning. Results are written as they come, and the rules after them.

import { pathToFileURL } from "node:url";
import type { Excerpt, Problem } from "../../node/problem.js";
import { sanitize, sanitizedJson } from "../../node/sanitize.js";
import { withoutFragment } from "../../resources/uri.js";
import { type Printer, warn } from "../streams.js";
import { version } from "../version.js";
import { isLocalFile, placedSentence, repositoryPaths, sentenceOf } from "./locations.js";
import { printWarning } from "./plain.js";
import { type PlacedWarning, plural, type Report, SETUP, TRUNCATED } from "./report.js";
import { textsOf } from "./sarif-rules.js";

const SCHEMA =
  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const HEAD = `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":[`;

/** GitHub refuses the whole file if a run has more. */
const MOST_RESULTS = 25_000;
/** The most characters of a value that are marked. */
const LONGEST_REGION = 1000;

function ruleOf(id: string): object {
  const [short, full, help] = textsOf(id);
  return {
    id,
    shortDescription: messageOf(short),
    fullDescription: messageOf(full),
    help: messageOf(help),
  };
}

/** GitHub requires all four numbers. A value of several lines is marked to the end of its first. */
function regionOf({ text, start, end, line, column }: Excerpt): object {
  const marked = text.slice(start, Math.min(end, start + LONGEST_REGION));
  const length = marked.search(/[\r\n]|$/);
  return { startLine: line, startColumn: column, endLine: line, endColumn: column + length };
}

/** In a message, `{0}` would be a placeholder (SARIF 3.11.5) and `[text](target)` a link (3.11.6). */
function messageOf(sentence: string): { text: string } {
  const unlinked = sentence.includes("](") ? sentence.replace(/[[\]\\]/g, "\\$&") : sentence;
  return { text: sanitize(unlinked.replace(/[{}]/g, "$&$&")) };
}

/** Says on standard error that results were left out, and gives the text. */
function tellOfOverflow(problems: number): string {
  const shown = MOST_RESULTS.toLocaleString("en");
  const text = `the SARIF holds the first ${shown} of ${plural(problems, "problem")}, since GitHub takes no more; --output json lists them all`;
  warn(text);
  return text;
}

export function sarifReport(output: Printer): Report {
  const pathOf = repositoryPaths();
  const rules = new Set<string>();
  /** Warnings are written last, so that they take no error's place under the limit. */
  const held: string[] = [];
  const notifications: string[] = [];
  let [count, warnings] = [0, 0];

  const artifactOf = (name: string): object => {
    const path = name === "-" ? name : pathOf(name);
    if (path !== undefined) {
      const uri = path.split("/").map(encodeURIComponent).join("/") || ".";
      return { uri, uriBaseId: "%SRCROOT%" };
    }
    const url = isLocalFile(name) ? pathToFileURL(name).href : sanitize(name);
    return { uri: encodeURI(withoutFragment(url)).replace(/%25(?=[\da-f]{2})/gi, "%") };
  };
  const resultOf = (
    level: string,
    ruleId: string,
    problem: Problem,
    line = 1,
    remark = "",
  ): string => {
    const { file, excerpt } = problem;
    const region = regionOf(excerpt ?? { text: "", start: 0, end: 0, line, column: 1 });
    const locations = [{ physicalLocation: { artifactLocation: artifactOf(file), region } }];
    const message = messageOf(sentenceOf(problem) + remark);
    rules.add(ruleId);
    return sanitizedJson({ ruleId, level, message, locations }, "");
  };
  const write = (result: () => string): void => {
    if (++count <= MOST_RESULTS) output.write(`${count === 1 ? HEAD : ","}\n${result()}`);
  };
  const hold = (warning: PlacedWarning, line?: number, usualRule = SETUP): void => {
    if (++warnings <= MOST_RESULTS)
      held.push(resultOf("warning", warning.warning?.keyword ?? usualRule, warning, line));
  };

  return {
    add({ role, line, problems, truncated, ...outcome }) {
      for (const problem of problems) {
        const remark = truncated && problem === problems.at(-1) ? ` ${TRUNCATED}` : "";
        write(() => resultOf("error", problem.issue?.keyword ?? role, problem, line, remark));
      }
      for (const warning of outcome.warnings ?? [])
        hold(warning, line, role === "diff" ? role : SETUP);
    },
    warn(warning) {
      printWarning(warning);
      // GitHub refuses a result that is not in a file of the repository.
      if (warning.file && pathOf(warning.file)) hold(warning);
      else notifications.push(placedSentence(warning));
    },
    end() {
      const all = count + warnings;
      for (const result of held) write(() => result);
      if (all > MOST_RESULTS) notifications.push(tellOfOverflow(all));
      const toolExecutionNotifications = notifications.map((text) => ({
        level: "warning",
        message: messageOf(text),
      }));
      const invocations =
        notifications.length > 0
          ? [{ executionSuccessful: true, toolExecutionNotifications }]
          : undefined;
      const driver = { name: "jsonvet", version: version(), rules: [...rules].map(ruleOf) };
      const rest = sanitizedJson({ tool: { driver }, invocations }, "").slice(1);
      output.line(`${count === 0 ? HEAD : ""}\n],${rest}]}`);
    },
  };
}

// SARIF 2.1.0, for code scanning. Results are written as they come, and the rules after them.

import { pathToFileURL } from "node:url";
import type { Excerpt, Problem } from "../../node/problem.js";
import { sanitize, sanitizedJson } from "../../node/sanitize.js";
import { withoutFragment } from "../../resources/uri.js";
import { type Printer, warn } from "../streams.js";
import { version } from "../version.js";
import { isLocalFile, repositoryPaths, sentenceOf } from "./locations.js";
import { type Outcome, plural, type Report, TRUNCATED } from "./report.js";

const SCHEMA =
  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const HEAD = `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":[`;

/** GitHub refuses the whole file if a run has more. */
const MOST_RESULTS = 25_000;
/** The most characters of a value that are marked. */
const LONGEST_REGION = 1000;

type RuleTexts = readonly [short: string, full: string, help: string];

/** The rules that are not keywords. */
const RULES = new Map<string, RuleTexts>([
  [
    "schema",
    [
      "The schema cannot be loaded, or has a mistake",
      "A schema or catalog is missing, cannot be read, or has a mistake in it.",
      "Correct the schema, or the path or URL that names it, as the message says.",
    ],
  ],
  [
    "instance",
    [
      "The file cannot be read or checked",
      "The file is missing, has a syntax error, is over a limit, or has no schema that can be used.",
      "Correct the file, or the schema that it names, as the message says.",
    ],
  ],
]);

/** GitHub requires all three texts. */
function ruleOf(id: string): object {
  const [short, full, help] = RULES.get(id) ?? [
    `A value fails the schema's "${id}"`,
    `A value in the file does not meet what the "${id}" keyword of its JSON Schema asks for.`,
    `Change the value as the message says. If the value is right, change "${id}" in the schema.`,
  ];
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

/** Says that results were left out, on standard error and in the form that SARIF has for it. */
function tellOfOverflow(problems: number): object[] {
  const shown = MOST_RESULTS.toLocaleString("en");
  const text = `the SARIF holds the first ${shown} of ${plural(problems, "problem")}, since GitHub takes no more; --output json lists them all`;
  warn(text);
  const notification = { level: "warning", message: messageOf(text) };
  return [{ executionSuccessful: true, toolExecutionNotifications: [notification] }];
}

export function sarifReport(output: Printer): Report {
  const pathOf = repositoryPaths();
  const rules = new Set<string>();
  let count = 0;

  const artifactOf = (name: string): object => {
    const path = name === "-" ? name : pathOf(name);
    if (path !== undefined) {
      const uri = path.split("/").map(encodeURIComponent).join("/") || ".";
      return { uri, uriBaseId: "%SRCROOT%" };
    }
    const url = isLocalFile(name) ? pathToFileURL(name).href : sanitize(name);
    return { uri: encodeURI(withoutFragment(url)).replace(/%25(?=[\da-f]{2})/gi, "%") };
  };
  const write = ({ role, line = 1 }: Outcome, problem: Problem, remark: string): void => {
    if (++count > MOST_RESULTS) return;
    const { file, excerpt, issue } = problem;
    const ruleId = issue?.keyword ?? role;
    const region = regionOf(excerpt ?? { text: "", start: 0, end: 0, line, column: 1 });
    const result = {
      ruleId,
      level: "error",
      message: messageOf(sentenceOf(problem) + remark),
      locations: [{ physicalLocation: { artifactLocation: artifactOf(file), region } }],
    };
    rules.add(ruleId);
    output.write(`${count === 1 ? HEAD : ","}\n${sanitizedJson(result, "")}`);
  };

  return {
    add(outcome) {
      const { problems, validation } = outcome;
      for (const problem of problems)
        write(
          outcome,
          problem,
          validation?.truncated && problem === problems.at(-1) ? ` ${TRUNCATED}` : "",
        );
    },
    end() {
      const driver = { name: "jsonvet", version: version(), rules: [...rules].map(ruleOf) };
      const invocations = count > MOST_RESULTS ? tellOfOverflow(count) : undefined;
      const rest = sanitizedJson({ tool: { driver }, invocations }, "").slice(1);
      output.line(`${count === 0 ? HEAD : ""}\n],${rest}]}`);
    },
  };
}

// SARIF 2.1.0, for code scanning. Results are written as they come, and the rules after them.

import { pathToFileURL } from "node:url";
import { withoutFragment } from "../../resources/uri.js";
import { harmless, harmlessJson } from "../harmless.js";
import type { Excerpt, Problem } from "../problem.js";
import type { Output } from "../streams.js";
import { version } from "../version.js";
import { isLocalFile, repositoryPaths, sentenceOf } from "./locations.js";
import { type Outcome, type Report, TRUNCATED } from "./report.js";

const SCHEMA =
  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const HEAD = `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":[`;

/** The rules that are not keywords. */
const DESCRIPTIONS = new Map([
  ["schema", "The schema cannot be loaded, or has a mistake"],
  ["instance", "The file cannot be read or checked"],
]);

/** A value of several lines is marked to the end of its first, which is what no end means. */
function regionOf({ text, start, end, line, column }: Excerpt): object {
  const isShort = start < end && end <= text.length && end - start < 1000;
  const isOneLine = isShort && !/[\r\n]/.test(text.slice(start, end));
  return {
    startLine: line,
    startColumn: column,
    endColumn: isOneLine ? column + end - start : undefined,
  };
}

/** In a message, `[text](target)` would be a link (SARIF 3.11.6). */
function asText(sentence: string): string {
  return harmless(sentence.includes("](") ? sentence.replace(/[[\]\\]/g, "\\$&") : sentence);
}

export function sarifReport(output: Output): Report {
  const pathOf = repositoryPaths();
  const rules = new Set<string>();
  let before = HEAD;

  const artifactOf = (name: string): object => {
    const path = name === "-" ? name : pathOf(name);
    if (path !== undefined)
      return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
    const url = isLocalFile(name) ? pathToFileURL(name).href : harmless(name);
    return { uri: encodeURI(withoutFragment(url)).replace(/%25(?=[\da-f]{2})/gi, "%") };
  };
  const write = ({ role, line }: Outcome, problem: Problem, remark: string): void => {
    const { file, excerpt, issue } = problem;
    const ruleId = issue?.keyword ?? role;
    const region = excerpt ? regionOf(excerpt) : { startLine: line ?? 1 };
    const result = {
      ruleId,
      level: "error",
      message: { text: asText(sentenceOf(problem) + remark) },
      locations: [{ physicalLocation: { artifactLocation: artifactOf(file), region } }],
    };
    rules.add(ruleId);
    output.write(`${before}\n${harmlessJson(result, "")}`);
    before = ",";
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
      const described = [...rules].map((id) => ({
        id,
        shortDescription: { text: DESCRIPTIONS.get(id) ?? `A value fails the schema's "${id}"` },
      }));
      const tool = { driver: { name: "jsonvet", version: version(), rules: described } };
      output.line(`${before === HEAD ? HEAD : ""}\n],"tool":${harmlessJson(tool, "")}}]}`);
    },
  };
}

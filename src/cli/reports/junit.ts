// JUnit XML, with a test case for each file. The counts come first, so it is written at the end.

import type { Problem } from "../../node/problem.js";
import { sanitize } from "../../node/sanitize.js";
import type { Printer } from "../streams.js";
import { placedSentence, repositoryPaths } from "./locations.js";
import { printWarning } from "./plain.js";
import { type Report, TRUNCATED } from "./report.js";

/** How many problems one test case lists. A JSON Lines file can have millions. */
const MOST_LISTED = 1000;

/** For text and attributes. What XML cannot hold even as a reference is replaced. */
function xml(text: string): string {
  return sanitize(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<>&"]/g, (mark) => `&${{ "<": "lt", ">": "gt", "&": "amp" }[mark] ?? "quot"};`);
}

function element(name: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : `<${name}>${lines.join("\n")}</${name}>`;
}

/** @param withSchemas Whether a schema that is fine gets a test case too. */
export function junitReport(output: Printer, quiet: boolean, withSchemas: boolean): Report {
  const pathOf = repositoryPaths();
  const cases: string[] = [];
  let [failures, skipped] = [0, 0];
  /** The problems of the current file, whose documents may be added one by one. */
  let [lines, count]: [string[], number] = [[], 0];
  /** The warnings of the current file, and those about the run. */
  let [warned, warnings]: [string[], number] = [[], 0];
  const aboutRun: string[] = [];

  const lineOf = (problem: Problem): string =>
    xml(
      placedSentence({ ...problem, file: problem.file && (pathOf(problem.file) ?? problem.file) }),
    );
  const addCase = (role: string, name: string, inside: string): void => {
    const path = xml(pathOf(name) ?? name);
    const start = `    <testcase classname="${role}" name="${path}" file="${path}"`;
    cases.push(inside === "" ? `${start}/>` : `${start}>\n      ${inside}\n    </testcase>`);
  };

  return {
    add({ role, name, valid, scope, problems, truncated, ...outcome }) {
      for (const problem of problems) if (count++ < MOST_LISTED) lines.push(lineOf(problem));
      for (const each of quiet ? [] : (outcome.warnings ?? []))
        if (warnings++ < MOST_LISTED) warned.push(`warning: ${lineOf(each)}`);
      if (truncated && count <= MOST_LISTED) lines.push(TRUNCATED);
      if (scope === "part" || (role === "schema" && valid && !withSchemas)) return;
      if (count > MOST_LISTED) lines.push(`… and ${count - MOST_LISTED} more`);
      const message =
        count === 1 && !quiet ? lines[0] : `${count} problem${count === 1 ? "" : "s"}`;
      const failure = `<failure message="${message}">${quiet ? "" : lines.join("\n")}</failure>`;
      if (warnings > MOST_LISTED) warned.push(`… and ${warnings - MOST_LISTED} more`);
      addCase(role, name, (valid ? "" : failure) + element("system-out", warned));
      if (!valid) failures++;
      [lines, count, warned, warnings] = [[], 0, [], 0];
    },
    warn(warning) {
      printWarning(warning);
      aboutRun.push(`warning: ${lineOf(warning)}`);
    },
    skip(name) {
      skipped++;
      addCase("instance", name, '<skipped message="no schema"/>');
    },
    end() {
      const counts = `name="jv" tests="${cases.length}" failures="${failures}" errors="0"`;
      output.line(`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${counts}>`);
      output.line([`  <testsuite ${counts} skipped="${skipped}">`, ...cases].join("\n"));
      if (aboutRun.length > 0) output.line(`    ${element("system-err", aboutRun)}`);
      output.line("  </testsuite>\n</testsuites>");
    },
  };
}

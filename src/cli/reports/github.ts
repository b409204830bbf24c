import type { Problem } from "../../node/problem.js";
import { sanitize } from "../../node/sanitize.js";
import type { Printer } from "../streams.js";
import { repositoryPaths, sentenceOf } from "./locations.js";
import { statusLine } from "./plain.js";
import type { Report } from "./report.js";

export function githubReport(output: Printer, quiet: boolean): Report {
  const data = (text: string): string => sanitize(text).replaceAll("%", "%25");
  const property = (text: string): string =>
    data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const pathOf = repositoryPaths();
  const annotate = (level: "error" | "warning", problem: Problem, line?: number): void => {
    const { file, excerpt } = problem;
    const start = line === undefined ? "" : `,line=${line}`;
    const place = excerpt ? `,line=${excerpt.line},col=${excerpt.column}` : start;
    const properties = file && ` file=${property(pathOf(file) ?? file)}${place}`;
    output.line(`::${level}${properties}::${data(sentenceOf(problem))}`);
  };
  return {
    add(outcome) {
      if (outcome.scope !== "part") output.line(statusLine(outcome));
      if (quiet) return;
      for (const problem of outcome.problems) annotate("error", problem, outcome.line);
      for (const warning of outcome.warnings ?? []) annotate("warning", warning, outcome.line);
    },
    warn: (warning) => annotate("warning", warning),
  };
}

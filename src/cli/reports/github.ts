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
  return {
    add(outcome) {
      if (outcome.scope !== "part") output.line(statusLine(outcome));
      for (const problem of quiet ? [] : outcome.problems) {
        const { file, excerpt } = problem;
        const start = outcome.line === undefined ? "" : `,line=${outcome.line}`;
        const place = excerpt ? `,line=${excerpt.line},col=${excerpt.column}` : start;
        output.line(
          `::error file=${property(pathOf(file) ?? file)}${place}::${data(sentenceOf(problem))}`,
        );
      }
    },
  };
}

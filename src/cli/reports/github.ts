import { harmless } from "../harmless.js";
import type { Output } from "../streams.js";
import { statusLine } from "./plain.js";
import type { Report } from "./report.js";

export function githubReport(output: Output, quiet: boolean): Report {
  const data = (text: string): string => harmless(text).replaceAll("%", "%25");
  const property = (text: string): string =>
    data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  return {
    add(outcome) {
      if (outcome.scope !== "part") output.line(statusLine(outcome));
      for (const { file, message, pointer, excerpt } of quiet ? [] : outcome.problems) {
        const place = excerpt ? `,line=${excerpt.line},col=${excerpt.column}` : "";
        output.line(
          `::error file=${property(file)}${place}::${data(pointer === undefined ? message : `at '${pointer}': ${message}`)}`,
        );
      }
    },
  };
}

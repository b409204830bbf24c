import { formatProblem, painter } from "../../node/pretty.js";
import { sanitize } from "../../node/sanitize.js";
import type { Printer } from "../streams.js";
import { plural, type Report, TRUNCATED } from "./report.js";

function takesColour(output: Printer): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : output.isTerminal && TERM !== "dumb");
}

/** @param noun What the closing count counts. */
export function prettyReport(output: Printer, quiet: boolean, noun: "document" | "schema"): Report {
  const paint = painter(takesColour(output));
  let documents = 0;
  let failures = 0;
  let problems = 0;
  return {
    add(outcome) {
      const { role, scope, valid, counts, name } = outcome;
      if (scope !== "part" && (role === "instance" || noun === "schema" || !valid)) {
        documents += counts?.documents ?? 1;
        failures += counts?.failed ?? +!valid;
      }
      problems += outcome.problems.length;
      if (quiet) {
        if (!valid && scope !== "part") output.line(`${paint("red", "✗")} ${sanitize(name)}`);
        return;
      }
      for (const problem of outcome.problems) output.line(`${formatProblem(problem, paint)}\n`);
      if (outcome.validation?.truncated) output.line(`${TRUNCATED}\n`);
    },
    end() {
      if (failures === 0) output.line(paint("green", `✓ ${plural(documents, noun)} valid`));
      else
        output.line(
          paint(
            "red",
            `✗ ${plural(problems, "problem")} in ${failures} of ${plural(documents, noun)}`,
          ),
        );
    },
  };
}

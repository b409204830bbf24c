import { formatProblem, painter } from "../../node/pretty.js";
import type { Problem } from "../../node/problem.js";
import { sanitize } from "../../node/sanitize.js";
import type { Printer } from "../streams.js";
import { type Report, TRUNCATED } from "./report.js";
import type { Totals } from "./totals.js";

export function takesColour(output: Printer): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : output.isTerminal && TERM !== "dumb");
}

/** Each file's problems from its top. Those of a schema may be in several files, which keep their order. */
function inFileOrder(problems: readonly Problem[]): Problem[] {
  const files = [...new Set(problems.map(({ file }) => file))];
  return [...problems].sort(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) ||
      (a.excerpt?.start ?? 0) - (b.excerpt?.start ?? 0),
  );
}

export function prettyReport(output: Printer, quiet: boolean, totals: Totals): Report {
  const paint = painter(takesColour(output));
  const paintWarning: typeof paint = (colour, text) =>
    paint(colour === "red" ? "yellow" : colour, text);
  const warn = (warning: Problem): void => {
    const message = `warning: ${warning.message}`;
    output.line(`${formatProblem({ ...warning, message }, paintWarning)}\n`);
  };
  return {
    add({ name, scope, valid, problems, warnings = [], truncated }) {
      if (quiet) {
        if (!valid && scope !== "part") output.line(`${paint("red", "✗")} ${sanitize(name)}`);
        return;
      }
      const warned = new Set<Problem>(warnings);
      for (const problem of inFileOrder([...problems, ...warnings])) {
        if (warned.has(problem)) warn(problem);
        else output.line(`${formatProblem(problem, paint)}\n`);
      }
      if (truncated) output.line(`${TRUNCATED}\n`);
    },
    warn,
    end() {
      output.line(
        totals.failed === 0 ? paint("green", `✓ ${totals}`) : paint("red", `✗ ${totals}`),
      );
    },
  };
}

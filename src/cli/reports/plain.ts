// The styles that santhosh-tekuri/jsonschema's `jv` has too: a status line, then the details.

import type { Problem } from "../../node/problem.js";
import { sanitize, sanitizedJson } from "../../node/sanitize.js";
import { type Printer, warn } from "../streams.js";
import { placedSentence, positionOf } from "./locations.js";
import { isInFile, type Outcome, type Report, TRUNCATED } from "./report.js";

type PlainStyle = "simple" | "alt" | "flag" | "basic" | "detailed" | "verbose";

export function statusLine({ role, name, line, valid }: Outcome): string {
  return sanitize(
    `${role} ${name}${line === undefined ? "" : `:${line}`}: ${valid ? "ok" : "failed"}`,
  );
}

/** On standard error, since programs read the lines of standard output. */
export function printWarning(warning: Problem): void {
  warn(`warning: ${placedSentence(warning)}`);
}

function problemLine(problem: Problem, name: string, withPosition: boolean): string {
  const { file, message, pointer, excerpt } = problem;
  const elsewhere = isInFile(problem, name) ? "" : `in ${file} `;
  const place =
    pointer !== undefined
      ? `at '${pointer}'`
      : excerpt
        ? `at line ${excerpt.line}, column ${excerpt.column}`
        : "";
  const prefix = (elsewhere + place).trim();
  const position = withPosition && excerpt ? ` (${positionOf(problem)})` : "";
  return sanitize(`- ${prefix}${prefix && ": "}${message}${position}`);
}

function details(outcome: Outcome, style: PlainStyle, withPositions: boolean): string[] {
  const { name, valid, problems, truncated, validation } = outcome;
  if (validation !== undefined && (style === "verbose" || !valid)) {
    if (style === "alt") return validation.tree?.toString("alt").split("\n").map(sanitize) ?? [];
    if (style !== "simple")
      return [sanitizedJson(validation.validator.output(validation.data, style), "  ")];
  }
  return [
    ...problems.map((problem) => problemLine(problem, name, withPositions)),
    ...(truncated ? [TRUNCATED] : []),
  ];
}

export function plainReport(
  output: Printer,
  style: PlainStyle,
  quiet: boolean,
  withPositions: boolean,
): Report {
  return {
    add(outcome) {
      if (outcome.scope !== "part" || !outcome.valid) {
        const lines = quiet ? [] : details(outcome, style, withPositions);
        output.line([statusLine(outcome), ...lines].join("\n"));
      }
      if (!quiet) outcome.warnings?.forEach(printWarning);
    },
    warn: printWarning,
  };
}

// The styles that santhosh-tekuri/jsonschema's `jv` has too: a status line, then the details.

import type { Problem } from "../../node/problem.js";
import { sanitize, sanitizedJson } from "../../node/sanitize.js";
import type { Printer } from "../streams.js";
import { isInFile, type Outcome, type Report, TRUNCATED } from "./report.js";

type PlainStyle = "simple" | "alt" | "flag" | "basic" | "detailed" | "verbose";

export function statusLine({ role, name, line, valid }: Outcome): string {
  return sanitize(
    `${role} ${name}${line === undefined ? "" : `:${line}`}: ${valid ? "ok" : "failed"}`,
  );
}

function problemLine(problem: Problem, name: string): string {
  const { file, message, pointer, excerpt } = problem;
  const elsewhere = isInFile(problem, name) ? "" : `in ${file} `;
  const place =
    pointer !== undefined
      ? `at '${pointer}'`
      : excerpt
        ? `at line ${excerpt.line}, column ${excerpt.column}`
        : "";
  const prefix = (elsewhere + place).trim();
  return sanitize(`- ${prefix}${prefix && ": "}${message}`);
}

function details({ name, valid, problems, validation }: Outcome, style: PlainStyle): string[] {
  if (validation !== undefined && (style === "verbose" || !valid)) {
    if (style === "alt") return validation.tree?.toString("alt").split("\n").map(sanitize) ?? [];
    if (style !== "simple")
      return [sanitizedJson(validation.validator.output(validation.data, style), "  ")];
  }
  return [
    ...problems.map((problem) => problemLine(problem, name)),
    ...(validation?.truncated ? [TRUNCATED] : []),
  ];
}

export function plainReport(output: Printer, style: PlainStyle, quiet: boolean): Report {
  return {
    add(outcome) {
      if (outcome.scope === "part" && outcome.valid) return;
      output.line([statusLine(outcome), ...(quiet ? [] : details(outcome, style))].join("\n"));
    },
  };
}

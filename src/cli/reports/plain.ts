// The styles of the Go `jv`, and the two for machines.
import { formatJson } from "../../json/format.js";
import { escapeControls } from "../../json/strings.js";
import type { Style } from "../options.js";
import type { Problem } from "../problem.js";
import type { Output } from "../terminal.js";
import { type Outcome, type Report, TRUNCATED } from "./report.js";

/** Text from a file, made harmless to terminals and to GitHub's older `##[command]` form too. */
export function harmless(text: string): string {
  return escapeControls(text).replaceAll("##[", "##\\u005b");
}

function statusLine({ role, name, line, valid }: Outcome): string {
  return harmless(
    `${role} ${name}${line === undefined ? "" : `:${line}`}: ${valid ? "ok" : "failed"}`,
  );
}

function problemLine({ file, message, pointer, excerpt }: Problem, name: string): string {
  const elsewhere = name.startsWith(file) ? "" : `in ${file} `;
  const place =
    pointer !== undefined
      ? `at '${pointer}'`
      : excerpt
        ? `at line ${excerpt.line}, column ${excerpt.column}`
        : "";
  const prefix = (elsewhere + place).trim();
  return harmless(`- ${prefix}${prefix && ": "}${message}`);
}

function details({ name, valid, problems, validation }: Outcome, style: Style): string[] {
  if (validation !== undefined && (style === "verbose" || !valid)) {
    if (style === "alt") return validation.tree?.toString("alt").split("\n").map(harmless) ?? [];
    if (style !== "simple")
      return [machineJson(validation.validator.output(validation.data, style as "basic"), "  ")];
  }
  return [
    ...problems.map((problem) => problemLine(problem, name)),
    ...(validation?.truncated ? [TRUNCATED] : []),
  ];
}

function machineJson(value: unknown, indent: string): string {
  return formatJson(value, indent).replaceAll("##[", "##\\u005b");
}

export function plainReport(output: Output, style: Style, quiet: boolean): Report {
  return {
    add(outcome) {
      if (outcome.scope === "part" && outcome.valid) return;
      output.line([statusLine(outcome), ...(quiet ? [] : details(outcome, style))].join("\n"));
    },
  };
}

/** @param withSchemas Whether a schema that is fine gets an object too. */
export function jsonReport(output: Output, quiet: boolean, withSchemas: boolean): Report {
  return {
    add({ role, name, line, valid, scope, problems, validation }) {
      if (scope === "whole" || (role === "schema" && valid && !withSchemas)) return;
      const issues = problems.map(({ file, message, pointer, excerpt, issue }) => ({
        ...(issue ?? { message, instanceLocation: pointer }),
        file: file === name ? undefined : file,
        line: excerpt?.line,
        column: excerpt?.column,
      }));
      const truncated = validation?.truncated || undefined;
      output.line(
        machineJson(
          { role, file: name, line, valid, issues: quiet ? undefined : issues, truncated },
          "",
        ),
      );
    },
  };
}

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

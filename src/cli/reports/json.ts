import { sanitizedJson } from "../../node/sanitize.js";
import type { Printer } from "../streams.js";
import { printWarning } from "./plain.js";
import { type PlacedWarning, type Report, SETUP } from "./report.js";

/** @param name The file that the object around it names. */
function entryOf(
  { file, message, pointer, excerpt, issue, warning }: PlacedWarning,
  name: string,
): object {
  return {
    ...(issue ?? warning ?? { message, instanceLocation: pointer }),
    file: file === name ? undefined : file,
    line: excerpt?.line,
    column: excerpt?.column,
  };
}

function warningOf(warning: PlacedWarning, name: string): object {
  return { keyword: SETUP, ...entryOf(warning, name) };
}

/** @param withSchemas Whether a schema that is fine gets an object too. */
export function jsonReport(output: Printer, quiet: boolean, withSchemas: boolean): Report {
  const write = (object: object): void => output.line(sanitizedJson(object, ""));
  return {
    add({ role, name, line, valid, scope, problems, warnings = [], truncated, note }) {
      if (scope === "whole" || (role === "schema" && valid && !withSchemas)) return;
      write({
        role,
        file: name,
        line,
        valid,
        issues: quiet ? undefined : problems.map((each) => entryOf(each, name)),
        truncated: truncated || undefined,
        warnings:
          warnings.length > 0 && !quiet ? warnings.map((each) => warningOf(each, name)) : undefined,
        note,
      });
    },
    warn(warning) {
      printWarning(warning);
      const warnings = [warningOf(warning, warning.file)];
      // It has all the members that a program reads of the other objects.
      write({ role: "run", file: warning.file, valid: true, issues: [], warnings });
    },
  };
}

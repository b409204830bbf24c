import { sanitizedJson } from "../../node/sanitize.js";
import type { Printer } from "../streams.js";
import type { Report } from "./report.js";

/** @param withSchemas Whether a schema that is fine gets an object too. */
export function jsonReport(output: Printer, quiet: boolean, withSchemas: boolean): Report {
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
        sanitizedJson(
          { role, file: name, line, valid, issues: quiet ? undefined : issues, truncated },
          "",
        ),
      );
    },
  };
}

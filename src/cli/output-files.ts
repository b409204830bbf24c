import { save, textOf } from "../node/generated-files.js";
import { sanitize } from "../node/sanitize.js";
import type { CliOptions } from "./options.js";
import { Printer } from "./streams.js";

/** Writes each text to its path; or under `--check`, names the files that differ. Returns the exit code. */
export function deliverFiles(
  files: ReadonlyMap<string, string>,
  { check, command }: CliOptions,
): number {
  const errors = new Printer(2);
  let code = 0;
  for (const [path, text] of files) {
    if (!check) save(path, text);
    else if (textOf(path) !== text) {
      const state = textOf(path) === undefined ? "is missing" : "is out of date";
      errors.line(sanitize(`${path} ${state}; run jv ${command} without --check`));
      code = 1;
    }
  }
  return code;
}

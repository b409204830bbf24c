// How `jv check` differs from `jv` on one document: repeated names fail, and `$schema` is not data.
import { display } from "../../errors/display.js";
import { isObject } from "../../json/members.js";
import type { Problem } from "../../node/problem.js";
import { DocumentError, type ParsedDocument } from "../../parsers/document.js";
import type { Validator } from "../../validator.js";
import { validateDocument } from "../instances.js";
import { failed, type Outcome } from "../reports/report.js";

export function refuseRepeatedNames(document: ParsedDocument): void {
  const [repeated] = document.repeatedNames?.(1) ?? [];
  if (repeated === undefined) return;
  const reason = `the name ${display.value(repeated.path.at(-1))} comes twice`;
  throw new DocumentError(reason, document.text, repeated.offset, document.firstLine);
}

/** @param choice The document's validator, or why it has none. */
export function checkDocument(
  choice: Validator | Problem[],
  name: string,
  document: ParsedDocument,
): Outcome {
  if (Array.isArray(choice)) return failed("instance", name, choice);
  refuseRepeatedNames(document);
  const outcome = validateDocument(choice, name, document);
  // The member that names the schema is not data, so a closed object need not declare it.
  const isRefused = outcome.problems.some(
    ({ pointer, issue }) => pointer === "/$schema" && issue?.keyword.endsWith("Properties"),
  );
  if (!isRefused || !isObject(document.value)) return outcome;
  const value = { ...document.value, $schema: undefined };
  return validateDocument(choice, name, { ...document, value });
}

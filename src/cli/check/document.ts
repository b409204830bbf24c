// How `jv check` differs from `jv` on one document: repeated names fail, and `$schema` is not data.
import { display } from "../../errors/display.js";
import { isObject } from "../../json/members.js";
import type { RepeatedName } from "../../json/repeated-names.js";
import type { Problem } from "../../node/problem.js";
import { DocumentError, type ParsedDocument } from "../../parsers/document.js";
import { Validator } from "../../validator.js";
import type { Checker } from "../checker.js";
import { validateDocument, withWarnings } from "../instances.js";
import type { Outcome } from "../reports/report.js";

function comesTwice({ path }: RepeatedName): string {
  return `the name ${display.value(path.at(-1))} comes twice`;
}

export function refuseRepeatedNames(document: ParsedDocument): void {
  const [repeated] = document.repeatedNames?.(1) ?? [];
  if (repeated !== undefined)
    throw new DocumentError(
      comesTwice(repeated),
      document.text,
      repeated.offset,
      document.firstLine,
    );
}

/** They come beside the other problems, which a repeated name in a baseline would otherwise hide. */
function withRepeatedNames(outcome: Outcome, document: ParsedDocument, most: number): Outcome {
  const repeats = (document.repeatedNames?.(most) ?? []).map((repeated): Problem => {
    const [start, { text }] = [repeated.offset, document];
    const excerpt = { text, start, end: start + 1, ...document.positionAt(start) };
    return { file: outcome.name, message: comesTwice(repeated), excerpt };
  });
  if (repeats.length === 0) return outcome;
  const problems = [...repeats, ...outcome.problems];
  // The specification's output formats would show the data as valid, so they get these problems.
  return { ...outcome, valid: false, problems, validation: undefined };
}

function validateData(validator: Validator, name: string, document: ParsedDocument): Outcome {
  const outcome = validateDocument(validator, name, document);
  // The member that names the schema is not data, so a closed object need not declare it.
  const isRefused = outcome.problems.some(
    ({ pointer, issue }) => pointer === "/$schema" && issue?.keyword.endsWith("Properties"),
  );
  if (!isRefused || !isObject(document.value)) return outcome;
  const value = { ...document.value, $schema: undefined };
  return validateDocument(validator, name, { ...document, value });
}

export function checkDocument(checker: Checker, name: string, document: ParsedDocument): Outcome {
  const { validator } = checker;
  const outcome = withWarnings(validateData(validator, name, document), checker, document);
  const { maxErrors } = Validator.settingsOf(validator).limits;
  return withRepeatedNames({ ...outcome, judged: outcome.validation }, document, maxErrors);
}

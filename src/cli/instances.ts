// Validates the documents in a file.
import { findProblems } from "../node/find-problems.js";
import { excerptAt } from "../node/problem.js";
import type { ParsedDocument } from "../parsers/document.js";
import type { Validator } from "../validator.js";
import type { Checker } from "./checker.js";
import { failedWith, type Outcome } from "./reports/report.js";
import type { Verdicts } from "./reports/verdicts.js";

/** Validates one document of a file. If it throws, that document fails and the others go on. */
export type DocumentValidator = (document: ParsedDocument) => Outcome;

export function validateDocument(
  validator: Validator,
  name: string,
  document: ParsedDocument,
): Outcome {
  const data = document.value;
  const { result, problems } = findProblems(validator.validate, name, document);
  const { tree = undefined, truncated = false } = result.valid ? {} : result;
  const verdict = {
    valid: result.valid,
    problems,
    truncated,
    validation: { validator, data, tree },
  };
  return { role: "instance", name, scope: "single", judgedBy: "schema", ...verdict };
}

export function withWarnings(
  outcome: Outcome,
  checker: Checker,
  document: ParsedDocument,
): Outcome {
  const found = checker.findWarnings?.(document.value) ?? [];
  if (found.length === 0) return outcome;
  document.expect?.(found.map(({ path }) => path));
  const warnings = found.map((warning) => ({
    file: outcome.name,
    message: warning.message,
    pointer: warning.instanceLocation,
    excerpt: excerptAt(document, warning.path, "name" in warning.params),
    warning,
  }));
  return { ...outcome, warnings };
}

export function fileSummary(name: string, documents: number, failures: number): Outcome {
  const counts = { documents, failed: failures };
  return { role: "instance", name, valid: failures === 0, scope: "whole", counts, problems: [] };
}

/** Reports the documents of one file, each with the outcome that `validateOne` gives it. */
export function reportDocuments(
  name: string,
  documents: readonly ParsedDocument[],
  validateOne: DocumentValidator,
  verdicts: Verdicts,
): void {
  let failures = 0;
  for (const document of documents) {
    let outcome: Outcome;
    try {
      outcome = validateOne(document);
    } catch (error) {
      outcome = failedWith("instance", name, error);
    }
    if (documents.length > 1)
      outcome = { ...outcome, scope: "part", line: excerptAt(document, [])?.line };
    if (!verdicts.add(outcome)) failures++;
  }
  if (documents.length > 1) verdicts.add(fileSummary(name, documents.length, failures));
}

// Validates the documents in a file.
import { findProblems } from "../node/find-problems.js";
import { excerptAt } from "../node/problem.js";
import type { ParsedDocument } from "../parsers/document.js";
import type { Validator } from "../validator.js";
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
  const validation = { validator, data, tree, truncated };
  return { role: "instance", name, valid: result.valid, scope: "single", problems, validation };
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
    failures += +!outcome.valid;
    verdicts.add(
      documents.length === 1
        ? outcome
        : { ...outcome, scope: "part", line: excerptAt(document, [])?.line },
    );
  }
  if (documents.length > 1) verdicts.add(fileSummary(name, documents.length, failures));
}

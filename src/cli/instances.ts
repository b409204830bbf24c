// Validates the documents in a file.
import { withPartAt } from "../json/editing.js";
import { equal } from "../json/equality.js";
import type { ParsedDocument, Retry } from "../parsers/document.js";
import type { Validator } from "../validator.js";
import { excerptAt, problemIn } from "./problem.js";
import { failedWith, type Outcome } from "./reports/report.js";
import type { Verdicts } from "./reports/verdicts.js";

/** Validates one document of a file. If it throws, that document fails and the others go on. */
export type DocumentValidator = (document: ParsedDocument) => Outcome;

/** A trial validates the whole document again, so one report makes only this many. */
const MOST_TRIALS = 20;

function retryOf(validator: Validator, data: unknown): Retry {
  let trialsLeft = MOST_TRIALS;
  return (path, value) => {
    if (trialsLeft-- <= 0) return undefined;
    try {
      const result = validator.validate(withPartAt(data, path, value));
      return result.valid ? undefined : result.issues.find((each) => equal(each.path, path, 1));
    } catch {
      // A plugin's keyword may throw for a value that is not in the data.
      return undefined;
    }
  };
}

export function validateDocument(
  validator: Validator,
  name: string,
  document: ParsedDocument,
): Outcome {
  const data = document.value;
  const result = validator.validate(data);
  const { issues = [], tree = undefined, truncated = false } = result.valid ? {} : result;
  const told = document.advise?.(issues, retryOf(validator, data)) ?? issues;
  if (!result.valid) document.expect?.(told.map(({ path }) => path));
  const problems = told.map((issue) => problemIn(name, document, issue));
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

// Reads one of `jv`'s own files: the configuration or a baseline.
import { compile } from "../../compile.js";
import type { SchemaSource } from "../../inference/infer.js";
import { type Problem, problemOf } from "../../node/problem.js";
import type { ParsedDocument } from "../../parsers/document.js";
import { validateDocument } from "../instances.js";
import { placedSentence } from "../reports/locations.js";
import { UsageError } from "../usage-error.js";
import { refuseRepeatedNames } from "./document.js";

/**
 * The document that `read` gives, once it has passed its schema.
 *
 * @param advice The last lines of the error.
 */
export function readSettings(
  path: string,
  read: () => ParsedDocument,
  schema: SchemaSource,
  ...advice: string[]
): ParsedDocument {
  let problems: Problem[];
  try {
    const document = read();
    refuseRepeatedNames(document);
    ({ problems } = validateDocument(compile(schema), path, document));
    if (problems.length === 0) return document;
  } catch (error) {
    if (error instanceof UsageError) throw error;
    problems = [problemOf(path, error)];
  }
  const lines = problems.map((each) =>
    placedSentence({ ...each, pointer: each.pointer || undefined }),
  );
  throw new UsageError([...lines, ...advice].join("\n"));
}

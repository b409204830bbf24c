import { checked } from "../errors/arguments.js";
import type { Issue } from "../errors/issue.js";
import { LimitError } from "../json/limits.js";
import { JsonSyntaxError } from "../json/reader.js";
import { NORMALIZE_OPTIONS, type NormalizeOptions } from "../normalize/options.js";
import { DocumentError, type ParsedDocument } from "../parsers/document.js";
import { withoutFlags } from "../parsers/json.js";
import { parseDocument } from "../parsers/parse.js";
import { syntaxOfInstance } from "../parsers/syntaxes.js";
import { ErrorNode } from "../report/tree.js";
import type { ValidateOptions } from "../result.js";
import { Validator } from "../validator.js";
import { readNamed } from "./bytes.js";
import { fileOf, inFile, READ_OPTIONS, type ReadOptions, valueAsAsked } from "./files.js";
import { findProblems } from "./find-problems.js";
import { type FileIssue, fileIssue, type Problem, problemOf } from "./problem.js";

/** The options of `validateFile`. `validateLines` takes them too, apart from `syntax`. */
export interface FileOptions extends ReadOptions, ValidateOptions {
  /** Makes these changes first, as `validator.normalize` does. The file itself stays as it is. */
  normalize?: NormalizeOptions | undefined;
}

/** A `Result` whose issues have their places in a file. */
export type FileResult<T> =
  | { valid: true; value: T }
  | { valid: false; issues: FileIssue[]; tree: ErrorNode; truncated: boolean };

export const LINE_OPTIONS = {
  numbers: READ_OPTIONS.numbers,
  normalize: "object?",
  context: "any",
  messages: "object?",
};

/** For a document that could not be read or validated. Like the schema `false`, a limit blames no keyword. */
function issueOf(error: DocumentError | LimitError, problem: Problem, omitValues: boolean): object {
  if (error instanceof LimitError) return { keyword: "false", message: error.message, params: {} };
  const isTruncated = error.cause instanceof JsonSyntaxError && error.cause.isTruncated;
  // A parser may quote what it found.
  const reason = omitValues ? undefined : withoutFlags(problem.message);
  return {
    keyword: "syntax",
    message: reason ?? "invalid syntax",
    params: { ...(reason && { reason }), ...(isTruncated && { isTruncated }) },
  };
}

/** Builds the function that parses and validates one document of a file, which starts at `line`. */
export function documentValidator(
  validator: Validator,
  file: string,
  { normalize, context, messages, numbers }: FileOptions,
): (parse: () => ParsedDocument, line: number) => FileResult<unknown> {
  if (!(validator instanceof Validator))
    throw new TypeError("the first argument must be a validator, as compile gives");
  const { omitValues } = Validator.settingsOf(validator);
  // Advice is tried on copies of the data, so that must stay as it was read.
  const check = normalize
    ? validator.normalizer({
        ...checked(normalize, NORMALIZE_OPTIONS, "normalize"),
        inPlace: false,
      })
    : validator.validate;
  const validate = (data: unknown): ReturnType<typeof check> => check(data, { context, messages });
  return (parse, line) => {
    try {
      const parsed = parse();
      const value = valueAsAsked(parsed, { numbers });
      const document = { ...parsed, value, ...(omitValues && { advise: undefined }) };
      const { result, problems } = findProblems(validate, file, document);
      if (result.valid) return result;
      const issues = problems.map((problem) => {
        const issue = { ...problem.issue, message: withoutFlags(problem.message) };
        return fileIssue(issue, problem, line, !omitValues);
      });
      issues.sort((a, b) => a.line - b.line || a.column - b.column);
      return { ...result, issues };
    } catch (error) {
      if (!(error instanceof DocumentError || error instanceof LimitError)) throw error;
      const problem = problemOf(file, error);
      const issue = {
        ...issueOf(error, problem, omitValues),
        path: [],
        instanceLocation: "",
        keywordLocation: "",
        absoluteKeywordLocation: validator.schema.location,
      } as unknown as Issue;
      const issues = [fileIssue(issue, problem, line, !omitValues)];
      return { valid: false, issues, tree: new ErrorNode(issue, []), truncated: false };
    }
  };
}

/**
 * Validates the document in a JSON, JSONC, JSON5, YAML or TOML file, or Markdown's front matter, with
 * the places and the hints that `jv` gives. A file that cannot be parsed, or that is past a limit,
 * gives one issue.
 *
 * @throws {DocumentError} if the file cannot be read at all.
 */
export function validateFile<T, Filled>(
  validator: Validator<T, Filled>,
  path: string | URL,
  options: FileOptions & { normalize: { defaults: true } },
): FileResult<Filled>;
export function validateFile<T>(
  validator: Validator<T, unknown>,
  path: string | URL,
  options?: FileOptions,
): FileResult<T>;
export function validateFile(
  validator: Validator,
  path: string | URL,
  given: FileOptions = {},
): FileResult<unknown> {
  const options = checked(given, { ...READ_OPTIONS, ...LINE_OPTIONS }, "validateFile");
  const file = fileOf(path);
  const validate = documentValidator(validator, file, options);
  let bytes: Buffer;
  try {
    bytes = readNamed(file);
  } catch (error) {
    throw inFile(error, file);
  }
  return validate(() => parseDocument(bytes, options.syntax ?? syntaxOfInstance(file)), 1);
}

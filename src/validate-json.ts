// `validateJson`: reads the text, validates the value, and finds each issue's place in the text.

import { checkSpelling, checkTypes } from "./errors/arguments.js";
import { display } from "./errors/display.js";
import { type Issue, isAboutName } from "./errors/issue.js";
import { parseJsonAs } from "./json/parse.js";
import type { Key } from "./json/pointer.js";
import { positionFinder } from "./json/position.js";
import { JsonSyntaxError } from "./json/reader.js";
import { findRepeatedName } from "./json/repeated-names.js";
import { spanFinder } from "./json/spans.js";
import { strayTextAt } from "./json/stray-text.js";
import type { Reporter } from "./report/reporter.js";
import type { Result, ValidateOptions } from "./result.js";

/** The second argument of `validateJson`. */
export interface ValidateJsonOptions extends ValidateOptions {
  /**
   * `"double"` reads numbers as `JSON.parse` does, so the value has the type that was inferred.
   * `"exact"`, the default, gives a `bigint` or an `ExactNumber` where a double would change one.
   */
  numbers?: "exact" | "double" | undefined;
  /** `"refuse"` makes an issue of a name that an object has twice. By default the last one counts. */
  duplicateKeys?: "last" | "refuse" | undefined;
}

const JSON_OPTIONS = { numbers: ["exact", "double"], duplicateKeys: ["last", "refuse"] };

/** The text of some bytes, and where in it they stop being UTF-8; -1 if they never do. */
function decoded(bytes: Uint8Array): [string, number] {
  const text = new TextDecoder().decode(bytes);
  const replaced = text.indexOf("\ufffd");
  try {
    // As a stream, they may end inside a character. The parser then finds the text cut short.
    if (replaced >= 0) new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    return [text, -1];
  } catch {
    return [text, replaced];
  }
}

export function validateText<T>(
  json: string | Uint8Array,
  options: ValidateJsonOptions | number | undefined,
  validate: (data: unknown, options?: ValidateOptions | number) => Result<T>,
  reporter: () => Reporter,
): Result<T> {
  const given = (options ?? {}) as ValidateJsonOptions;
  const { numbers = "exact", duplicateKeys = "last" } = given;
  if (typeof options === "object") {
    checkSpelling(options, JSON_OPTIONS, "validateJson");
    checkTypes({ numbers, duplicateKeys }, JSON_OPTIONS, "validateJson");
  }
  if (typeof json !== "string" && !ArrayBuffer.isView(json))
    throw new TypeError("JSON text must be a string or a Uint8Array");
  const [text, badBytes] = typeof json === "string" ? [json, -1] : decoded(json);
  const refuse = (params: object, offset: number, path: Key[] = []): Result<T> =>
    reporter().syntaxRefusal(params, path, positionFinder(text)(offset), given);
  if (badBytes >= 0) return refuse({ reason: "the bytes here are not UTF-8" }, badBytes);
  let data: unknown;
  try {
    data = parseJsonAs(text, numbers);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const [reason, offset] = strayTextAt(text, error.offset) ?? [error.reason, error.offset];
    return refuse({ reason, ...(error.isTruncated && { isTruncated: true }) }, offset);
  }
  const repeated = duplicateKeys === "refuse" ? findRepeatedName(text) : undefined;
  if (repeated !== undefined) {
    const name = repeated.path.at(-1) as string;
    const params = { reason: `the name ${display.value(name)} comes twice`, name };
    return refuse(params, repeated.offset, repeated.path);
  }
  const result = validate(data, options);
  if (!result.valid) addPositions(result.issues, text);
  return result;
}

function addPositions(issues: readonly Issue[], text: string): void {
  const paths = issues.map(({ path }) => path);
  const spanAt = spanFinder(text, paths);
  const positionAt = positionFinder(text);
  for (const issue of issues) {
    const span = spanAt(issue.path);
    Object.assign(issue, positionAt(isAboutName(issue) ? span.nameStart : span.start));
  }
}

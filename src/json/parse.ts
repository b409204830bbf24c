import { mayLoseDigits } from "#long-numbers";
import { startOfText } from "./position.js";
import { readJson } from "./reader.js";

/**
 * Like `JSON.parse`, but a number that a double would change stays exact: an integer written in
 * full becomes a `bigint`, any other an `ExactNumber`. A leading byte-order mark is skipped.
 *
 * @throws {JsonSyntaxError} with the line and column, if `text` is not JSON.
 */
export function parseJson(text: string): unknown {
  return parseJsonAs(text, "exact");
}

export function parseJsonAs(text: string, numbers: "exact" | "double"): unknown {
  if (typeof text !== "string")
    throw new TypeError("JSON text must be a string; decode bytes first");
  if (numbers === "double" || !mayLoseDigits(text)) {
    try {
      return JSON.parse(text.slice(startOfText(text)));
    } catch {
      // The reader fails too, and says where.
      readJson(text, "check");
    }
  }
  return readJson(text).value;
}

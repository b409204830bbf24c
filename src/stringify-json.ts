import { optionsOf } from "./errors/arguments.js";
import { isNumber } from "./json/kinds.js";

/** The options of `stringifyJson`. */
export interface StringifyOptions {
  /** As the third argument of `JSON.stringify`: a number of spaces, or the text for one level. */
  indent?: number | string | undefined;
}

/**
 * Like `JSON.stringify`, but it writes a `bigint` or an `ExactNumber` as a number, digit for digit.
 *
 * @throws {TypeError} for a value that contains itself, or that has no JSON, such as `undefined`.
 */
export function stringifyJson(value: unknown, options: StringifyOptions | number = {}): string {
  const { indent } = optionsOf(options, { indent: "any" }, "stringifyJson: options");
  // Each exact number is first written as a marker, which is then replaced.
  const marker = `exact ${Math.random()}`;
  const numbers: string[] = [];
  function mark(this: Record<string, unknown>, key: string, converted: unknown): unknown {
    // By now, `toJSON` has made a string of an `ExactNumber`.
    const exact = [this[key], converted].find((each) => typeof each !== "number" && isNumber(each));
    if (exact === undefined) return converted;
    numbers.push(String(exact));
    return marker;
  }
  const text: string | undefined = JSON.stringify(value, mark, indent);
  if (text === undefined) throw new TypeError(`a value of the type ${typeof value} has no JSON`);
  if (numbers.length === 0) return text;
  const pieces = text.split(`"${marker}"`);
  // The data's own text may hold the marker.
  if (pieces.length > numbers.length + 1) return stringifyJson(value, options);
  return pieces.map((piece, index) => piece + (numbers[index] ?? "")).join("");
}

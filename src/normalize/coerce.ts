import { isNumberText } from "../json/exact-number.js";
import type { JsonType } from "../json/kinds.js";
import { parseNumber } from "../json/numbers.js";

/** What text could stand for among these types, with nothing lost; the plainest reading first. */
export function readingsOf(text: string, types: readonly JsonType[]): unknown[] {
  const readings: unknown[] = [];
  if ((types.includes("number") || types.includes("integer")) && isNumberText(text)) {
    // A caller who was promised a `number` gets one or an error, never a rounded one.
    const number = parseNumber(text);
    if (typeof number === "number") readings.push(number);
  }
  if (types.includes("boolean") && (text === "true" || text === "false"))
    readings.push(text === "true");
  if (types.includes("null") && text === "null") readings.push(null);
  if (types.includes("array")) readings.push([text]);
  return readings;
}

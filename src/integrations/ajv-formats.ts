// Formats as Ajv's users define them, and as `ajv-formats` does.

import ajvFormats from "ajv-formats/dist/formats.js";
import { isDate, isDateTime } from "../formats/dates.js";
import { isUuid } from "../formats/identifiers.js";
import type { Format } from "../formats/table.js";
import { isObject } from "../json/members.js";
import type { Format as AjvFormat, FormatDefinition } from "./ajv/types/keywords.js";

/** Each of these takes only text that the stock format takes too, and is quicker. */
const SHORTCUTS = new Map<unknown, (text: string) => boolean | string>([
  [ajvFormats.fullFormats.date, isDate],
  [ajvFormats.fullFormats["date-time"], isDateTime],
  [ajvFormats.fullFormats.uuid, isUuid],
]);

/** The formats of `ajv-formats`. Its `url` can take exponential time, so the built-in one stays. */
export function stockFormats(): Map<string, AjvFormat> {
  const formats = new Map(Object.entries(ajvFormats.fullFormats as Record<string, AjvFormat>));
  formats.delete("url");
  return formats;
}

export function isAsyncFormat(format: unknown): format is { async: true } {
  return isObject(format) && Boolean(format.async);
}

export function fromAjvFormat(name: string, format: AjvFormat): Format {
  const { type = "string", validate: test } =
    typeof format === "object" && !(format instanceof RegExp) ? format : { validate: format };
  if (isAsyncFormat(format))
    throw new Error(`the format "${name}" is asynchronous; make that check after validation`);
  const pattern = typeof test === "string" ? new RegExp(test) : test;
  // `never` lets a function of text and one of numbers both fit; `type` says which it is given.
  const passes = (value: never): boolean =>
    pattern === true || Boolean(pattern instanceof RegExp ? pattern.test(value) : pattern(value));
  const shortcut = SHORTCUTS.get(format);
  // Ajv has no exact numbers, so its users' functions expect a double.
  if (type === "number") return { name, type, validate: (value) => passes(Number(value) as never) };
  return { name, validate: (text: string) => shortcut?.(text) === true || passes(text as never) };
}

export const FORMAT_LIMITS = [
  "formatMaximum",
  "formatMinimum",
  "formatExclusiveMaximum",
  "formatExclusiveMinimum",
];

/** A test for `formatMinimum` and its kin; `undefined` for a format that is not checked. */
export function formatLimit(
  keyword: string,
  format: AjvFormat | undefined,
): ((text: string, limit: string) => boolean) | undefined {
  if (format === undefined || format === true) return undefined;
  // Only the long form has one; on the others it reads as `undefined`.
  const { compare } = format as FormatDefinition<string>;
  if (compare === undefined)
    throw new Error(`"${keyword}" needs a format that has an order, such as "date"`);
  const sign = keyword.endsWith("Maximum") ? 1 : -1;
  return (text, limit) => {
    const past = sign * (compare(text, limit) ?? Number.NaN);
    return !(past > 0 || (past === 0 && keyword.includes("Exclusive")));
  };
}

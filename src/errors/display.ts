// How values appear in messages: as JSON, on one line, and cut where they are long.
import { isObject } from "../json/members.js";
import { escapeControls, unicodeEscape } from "../json/strings.js";

const LONGEST_VALUE = 80;
/** With the rest of its sentence, a list this long makes a line of about 200 characters. */
const LONGEST_LIST = 120;
const LONGEST_PATTERN = 200;
/** Printable text that JSON writes as it is. */
const PLAIN = /^[ !#-[\]-~]*$/;

/** What looks like a space, or like nothing. */
const INVISIBLE = /[\xa0\xad\u2000-\u200f\u202f\u205f-\u2064\u3000\ufeff]/g;

/** What a message can use to show values. */
export interface Display {
  /** A value as JSON, cut if it is long, and with control and invisible characters escaped. */
  value(value: unknown): string;
  /** Values joined by commas; a long list is cut, and ends with the number left out. */
  list(values: readonly unknown[]): string;
}

export function cut(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Stops soon after `length` characters, so that a large value costs no more than a small one. */
function write(value: unknown, length: number): string {
  if (typeof value === "string") return JSON.stringify(cut(value, LONGEST_VALUE));
  const isArray = Array.isArray(value);
  if (!isArray && !isObject(value)) return cut(String(value), LONGEST_VALUE);
  if (ArrayBuffer.isView(value)) return "{…}";
  let text = "";
  for (const [key, part] of isArray ? value.entries() : Object.entries(value)) {
    if (text !== "") text += ",";
    if (text.length >= length) return isArray ? `[${text}…]` : `{${text}…}`;
    if (!isArray) text += `${write(key, length)}:`;
    text += write(part, length - text.length - 1);
  }
  return isArray ? `[${text}]` : `{${text}}`;
}

/** The text with controls and invisible characters as their escapes. */
export function visible(text: string): string {
  return escapeControls(text).replace(INVISIBLE, unicodeEscape);
}

function showValue(value: unknown): string {
  if (typeof value === "number") return String(value);
  const isPlain = typeof value === "string" && value.length <= LONGEST_VALUE && PLAIN.test(value);
  return isPlain ? `"${value}"` : visible(write(value, LONGEST_VALUE));
}

function showList(values: readonly unknown[]): string {
  let text = "";
  for (const [index, value] of values.entries()) {
    if (text.length > LONGEST_LIST) return `${text}, … (+${values.length - index})`;
    text += index === 0 ? showValue(value) : `, ${showValue(value)}`;
  }
  return text;
}

/** A pattern as its author wrote it, where JSON would double each backslash. */
export function showPattern(source: string): string {
  const oneLine = cut(source, LONGEST_PATTERN).replace(/[\t\n\r]/g, (each) =>
    write(each, 1).slice(1, -1),
  );
  return `/${visible(oneLine)}/`;
}

export const display: Display = { value: showValue, list: showList };

/** A display that writes each frozen list once: an `enum` lists the same values in every issue. */
export function rememberingDisplay(): Display {
  const lists = new WeakMap<readonly unknown[], string>();
  return {
    value: showValue,
    list(values) {
      const known = lists.get(values);
      if (known !== undefined) return known;
      const text = showList(values);
      if (Object.isFrozen(values)) lists.set(values, text);
      return text;
    },
  };
}

// Finds the numbers in JSON text that a double would change. Browsers get this file as `#long-numbers`;
// other hosts get `safe-runs.ts`, which is quicker and larger.
import { isNumberText } from "./exact-number.js";
import { parseNumber } from "./numbers.js";

// A double holds any 15 digits unless the exponent has three. These two find the rest, and are
// kept apart and spelled out because V8 then skips through the text several characters at a time.
export const MANY_DIGITS = /[\d.][\d.][\d.][\d.][\d.][\d.][\d.][\d.][\d.]{8}/g;
export const LONG_EXPONENT = /\d[eE][\d+-]\d\d/g;
const REST_OF_TOKEN = /[\w.+-]*/y;

export function findsInexact(text: string, suspect: RegExp): boolean {
  suspect.lastIndex = 0;
  while (suspect.test(text)) {
    let start = suspect.lastIndex;
    REST_OF_TOKEN.lastIndex = start;
    REST_OF_TOKEN.test(text);
    suspect.lastIndex = REST_OF_TOKEN.lastIndex;
    while (start > 0 && "0123456789.eE+-".includes(text.charAt(start - 1))) start--;
    if (start > 0 && !":,[ \t\r\n\ufeff".includes(text.charAt(start - 1))) continue;
    const token = text.slice(start, suspect.lastIndex);
    if (isNumberText(token) && typeof parseNumber(token) !== "number") return true;
  }
  return false;
}

/** False only if `JSON.parse` changes no number in `text`. Digits in a string can make it true. */
export function mayLoseDigits(text: string): boolean {
  return findsInexact(text, MANY_DIGITS) || findsInexact(text, LONG_EXPONENT);
}

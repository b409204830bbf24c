import { append } from "./collections.js";

/** The length of a string as JSON Schema counts it. A lone surrogate counts as one. */
export function countCodePoints(text: string): number {
  let count = text.length;
  for (let index = 1; index < text.length; index++) {
    const low = (text.charCodeAt(index) & 0xfc00) === 0xdc00;
    if (low && (text.charCodeAt(index - 1) & 0xfc00) === 0xd800) count--;
  }
  return count;
}

export function byLength(texts: Iterable<string>): Map<number, string[]> {
  const groups = new Map<number, string[]>();
  for (const text of texts) append(groups, text.length, text);
  return groups;
}

/** Controls, line separators and bidirectional overrides: all can forge or garble a line of output. */
const UNPRINTABLE = /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function escapeControls(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}

// Where values are written in a text that is known to be JSON. Keeping the place of every value
// takes several times the memory of the values, so one pass looks for just those that are wanted.
import type { Key } from "./pointer.js";
import { startOfText } from "./position.js";
import { skipSpace } from "./reader.js";

/** Where a value stands in its text, as offsets. */
interface Span {
  start: number;
  end: number;
  /** Where the member's name starts; `start` for items and the root. */
  nameStart: number;
}

interface Place extends Span {
  /** The parts that are wanted. One that the value lacks starts before it. */
  parts: Map<Key, Place> | undefined;
  /** Whether all its parts are there, at every depth. */
  isComplete: boolean;
}

const enum Code {
  Space = 32,
  Quote = 34,
  Comma = 44,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

const opens = (code: number): boolean => code === Code.OpenBracket || code === Code.OpenBrace;
const closes = (code: number): boolean => code === Code.CloseBracket || code === Code.CloseBrace;

/** The offset after the string that starts at `start`. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); ; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === Code.Backslash) before--;
    if ((end - before) % 2 === 1) return end + 1;
  }
}

export function stringAt(text: string, start: number, end: number): string {
  const written = text.slice(start + 1, end - 1);
  return written.includes("\\") ? JSON.parse(`"${written}"`) : written;
}

function endOfValue(text: string, start: number): number {
  let at = start;
  for (let depth = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (depth === 0 && (code <= Code.Space || code === Code.Comma || closes(code))) break;
    at = code === Code.Quote ? endOfString(text, at) : at + 1;
    if (opens(code)) depth++;
    else if (closes(code)) depth--;
  }
  return at;
}

function partOf(place: Place, key: Key): Place {
  place.parts ??= new Map();
  const part = place.parts.get(key) ?? unplaced(place.isComplete);
  place.parts.set(key, part);
  return part;
}

function unplaced(isComplete: boolean): Place {
  return { start: -1, end: -1, nameStart: -1, parts: undefined, isComplete };
}

/** Gives offsets to `top`, whose start is known, and to what is wanted inside it. */
function scan(text: string, top: Place): void {
  const stack: { place: Place; index: number }[] = [];
  let at = top.start;
  const enter = (place: Place | undefined): void => {
    if (place && (place.parts || place.isComplete) && opens(text.charCodeAt(at))) {
      stack.push({ place, index: 0 });
      at++;
      return;
    }
    at = endOfValue(text, at);
    if (place) place.end = at;
  };
  enter(top);
  for (let open = stack.at(-1); open !== undefined; open = stack.at(-1)) {
    const { place } = open;
    at = skipSpace(text, at);
    if (closes(text.charCodeAt(at))) {
      place.end = ++at;
      stack.pop();
      continue;
    }
    if (open.index > 0) at = skipSpace(text, at + 1);
    const nameStart = at;
    let key: Key = open.index++;
    if (text.charCodeAt(place.start) === Code.OpenBrace) {
      at = endOfString(text, at);
      key = stringAt(text, nameStart, at);
      at = skipSpace(text, skipSpace(text, at) + 1);
    }
    const part = place.isComplete ? partOf(place, key) : place.parts?.get(key);
    if (part) Object.assign(part, { start: at, nameStart });
    enter(part);
  }
}

/**
 * Builds a function from a path to the span of its value, or of the nearest value around it. Of two
 * members with one name the last counts, as in `JSON.parse`.
 *
 * @param expected The paths that will be asked for, with numbers for indexes. Any other path is
 * found too, at the cost of placing all that is near it.
 */
export function spanFinder(
  text: string,
  expected: readonly (readonly Key[])[] = [],
): (path: readonly Key[]) => Span {
  const root = unplaced(false);
  root.start = root.nameStart = skipSpace(text, startOfText(text));
  for (const path of expected) path.reduce(partOf, root);
  scan(text, root);
  return (path) => {
    let place = root;
    for (const key of path) {
      if (!place.isComplete && !place.parts?.has(key))
        scan(text, Object.assign(place, { parts: undefined, isComplete: true }));
      const part = place.parts?.get(key) ?? place.parts?.get(Number(key));
      if (part === undefined || part.start < place.start) break;
      place = part;
    }
    return place;
  };
}

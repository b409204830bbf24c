// The quick pass over JSON Lines, which any thread can make. It only ever clears a line: whatever
// it cannot clear gets a second look on the main thread, which alone reports.
import { mayLoseDigits, parseJson } from "../../json/parse.js";
import { findRepeatedName } from "../../json/repeated-names.js";
import { linesOf } from "../../parsers/json-lines.js";
import type { Validator } from "../../validator.js";

export interface Precheck {
  lines: number;
  /** The lines that are not blank. */
  documents: number;
  /** The indexes of the lines that need a second look. */
  undecided: number[];
}

/** `$schema`, or an escape for one of its characters. */
const MAY_NAME_SCHEMA = /\$schema|\\u00(?:24|6[1358dD]|73)/;

/** @param forCheck Whether a repeated name is a fault, and a line may name its own schema. */
export function precheck(
  block: Buffer,
  validator: Validator | undefined,
  forCheck: boolean,
): Precheck {
  const { lines, text } = linesOf(block);
  const parse = text === undefined || mayLoseDigits(text) ? parseJson : JSON.parse;
  const isClear = (line: string): boolean => {
    try {
      if (validator === undefined || !validator.is(parse(line))) return false;
      return !forCheck || (!MAY_NAME_SCHEMA.test(line) && findRepeatedName(line) === undefined);
    } catch {
      return false;
    }
  };
  const undecided: number[] = [];
  let documents = lines.length;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (typeof line !== "string") undecided.push(index);
    // A blank line is told by its length where it can be, since an exception is slow.
    else if (line.length > 1 && isClear(line)) continue;
    else if (line.trim() === "") documents--;
    else undecided.push(index);
  }
  return { lines: lines.length, documents, undecided };
}

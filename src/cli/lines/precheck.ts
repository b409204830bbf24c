// A quick first pass over JSON Lines, which any thread can make. It only finds the lines that are
// certainly valid and have no warning. The main thread validates the others again, and reports them.
import { mayLoseDigits } from "#long-numbers";
import { parseJson } from "../../json/parse.js";
import { findRepeatedName } from "../../json/repeated-names.js";
import { linesOf } from "../../parsers/json-lines.js";
import type { Checker } from "../checker.js";

export interface Precheck {
  lines: number;
  /** The lines that are not blank. */
  documents: number;
  /** The indexes of the lines that must be validated again. */
  undecided: number[];
}

/** `$schema`, or an escape for one of its characters. */
const MAY_NAME_SCHEMA = /\$schema|\\u00(?:24|6[1358dD]|73)/;

/** @param forCheck Whether a repeated name is a fault, and a line may name its own schema. */
export function precheck(block: Buffer, checker: Checker | undefined, forCheck: boolean): Precheck {
  const { lines, text } = linesOf(block);
  const parse = text === undefined || mayLoseDigits(text) ? parseJson : JSON.parse;
  const isValid = (line: string): boolean => {
    try {
      if (checker === undefined) return false;
      const data = parse(line);
      if (!checker.validator.is(data) || checker.findWarnings?.(data).length) return false;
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
    // Parsing a blank line throws, which is slow, so its length is tested first.
    else if (line.length > 1 && isValid(line)) continue;
    else if (line.trim() === "") documents--;
    else undecided.push(index);
  }
  return { lines: lines.length, documents, undecided };
}

// Several `-` operands take the documents on standard input in turn, as in `jv - -`.
import { JsonSyntaxError, readJson } from "../json/reader.js";
import { decode } from "../parsers/decode.js";
import { DocumentError } from "../parsers/document.js";
import { readInput } from "./inputs.js";

export function isStandardInput(operand: string): boolean {
  return /^-(?:#|$)/.test(operand);
}

/** After a JSON value, or else at YAML's `---`. A text with neither is all one document. */
function endOfFirst(text: string): number {
  try {
    const { end } = readJson(text, "first");
    // What seems a value may be the first name of a YAML mapping, as in `"a": 1`.
    if (/^(?:[\s"[{]|$)/.test(text.charAt(end)) || /["\]}][^:]/.test(text.slice(end - 1, end + 1)))
      return end;
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
  }
  const content = Math.max(0, text.search(/^(?!---\s*$|%)[ \t]*[^\s#]/m));
  const marker = text.slice(content + 1).search(/\n---(?:\s|$)/);
  return marker < 0 ? text.length : content + marker + 2;
}

/** Builds a function that gives each of `count` operands its bytes. The last gets all that is left. */
export function sharedInput(count: number): () => Buffer {
  if (count <= 1) return () => readInput("-");
  let rest: string | undefined;
  let left = count;
  return () => {
    rest ??= decode(readInput("-"));
    if (left < count && !/\S/.test(rest))
      throw new DocumentError('standard input holds no further document for this "-"');
    const end = --left === 0 ? rest.length : endOfFirst(rest);
    const part = rest.slice(0, end);
    rest = rest.slice(end).replace(/^[ \t]*\r?\n/, "");
    return Buffer.from(part);
  };
}

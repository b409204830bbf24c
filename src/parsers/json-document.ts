import { findRepeatedNames } from "../json/repeated-names.js";
import { spanFinder } from "../json/spans.js";
import type { ParsedDocument } from "./document.js";

/** @param json `text` as plain JSON, character for character. */
export function jsonDocument(
  value: unknown,
  text: string,
  firstLine: number,
  json: string,
): ParsedDocument {
  let spanAt: ReturnType<typeof spanFinder> | undefined;
  return {
    value,
    text,
    firstLine,
    expect(paths) {
      spanAt = spanFinder(json, paths);
    },
    locate(path, name) {
      spanAt ??= spanFinder(json);
      const { start, end, nameStart } = spanAt(path);
      if (!name || nameStart === start) return { start, end };
      return {
        start: nameStart,
        end: json.slice(0, json.lastIndexOf(":", start)).trimEnd().length,
      };
    },
    repeatedNames: (limit) => findRepeatedNames(json, limit),
  };
}

// What a file's own content tells `jv check`: whether it is data, and which schema it names.
import { constants } from "node:buffer";
import { getMember, isObject } from "../../json/members.js";
import type { ParsedDocument, Range } from "../../parsers/document.js";
import { frontMatterIn } from "../../parsers/front-matter.js";
import { parseJsonText } from "../../parsers/json.js";
import { blocksOfLines, linesOf } from "../../parsers/json-lines.js";
import { readChunks, readInput, stat } from "../inputs.js";

/** In place of a schema: the file is not to be checked. */
export const NONE = "none";

/** The comments by which editors find the schema of a YAML or TOML file, and their like in JSON. */
const COMMENT =
  /^(?:#:schema[ \t]|(?:#|\/\/)[ \t]*(?:yaml-language-server:[ \t]*\$schema=|\$schema[:=]))[ \t]*(?:(["'])(.+?)\1(?!\S)|(\S+))/;

/** As in editors, a name ends at white space, unless it is in quotes. */
function schemaInComment(comment: string): string | undefined {
  const [, , quoted, bare] = COMMENT.exec(comment) ?? [];
  return quoted ?? bare;
}

/** The comments before the value in JSONC or JSON5. A later `// $schema:` is a commented-out member. */
function leadingComments(text: string): Range[] {
  return [...text.matchAll(/\s*(\/\/.*|\/\*[\s\S]*?\*\/)/gy)].map(
    ({ 0: all, 1: comment = "", index }) => {
      const end = index + all.length;
      return { start: end - comment.length, end };
    },
  );
}

/** The nearest comment above the document, or else any in the file, or else its `$schema`. */
export function schemaNamedBy(document: ParsedDocument): string | undefined {
  const { text, value } = document;
  const all = text.includes("schema") ? (document.comments?.() ?? leadingComments(text)) : [];
  const comments = all.flatMap(({ start, end }) => {
    const name = schemaInComment(text.slice(start, end));
    const isAlone = name && text.slice(text.lastIndexOf("\n", start) + 1, start).trim() === "";
    return isAlone ? { name, start } : [];
  });
  const first = comments.length > 1 ? (document.locate([], false)?.start ?? Infinity) : 0;
  const comment = comments.findLast(({ start }) => start < first) ?? comments[0];
  const member = isObject(value) ? getMember(value, "$schema") : undefined;
  return comment?.name ?? (typeof member === "string" ? member : undefined);
}

/** The ASCII of a file in any of the encodings, for searching files that may not parse. */
function asciiOf(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "");
}

/** A file's bytes, or only its first ones if it is too large to be one document. */
function bytesToSearch(name: string): Buffer {
  if ((stat(name)?.size ?? 0) <= constants.MAX_STRING_LENGTH) return readInput(name);
  const [first = Buffer.alloc(0)] = readChunks(name);
  return first;
}

function mentionsSchema(text: string): boolean {
  const unescaped = text.replace(/\\(?:x|u00|U0{6})([2-7][\da-fA-F])/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
  return /\$schema["']?\s*(?:[:=]|\/[/*])|#:schema\s/.test(unescaped);
}

/** False only if the file names no schema. Most files in a repository need not be parsed. */
export function mayNameSchema(name: string): boolean {
  return mentionsSchema(asciiOf(bytesToSearch(name)));
}

/** The same for Markdown, of which only the start is read. What its body says of schemas does not count. */
export function frontMatterMayNameSchema(name: string): boolean {
  try {
    const [start = Buffer.alloc(0)] = readChunks(name);
    const text = asciiOf(start);
    const { source = "" } = frontMatterIn(text) ?? {};
    const goesOn = source !== "" && source === text;
    return mentionsSchema(
      goesOn ? (frontMatterIn(asciiOf(bytesToSearch(name)))?.source ?? "") : source,
    );
  } catch {
    // Nothing says that a page which cannot be read was to be checked.
    return false;
  }
}

function schemaOfLine(line: string | Buffer | undefined): string | undefined {
  try {
    return schemaNamedBy(parseJsonText(String(line).replace(/^\ufeff/, ""), "jsonl"));
  } catch {
    return undefined;
  }
}

export function firstLineSchema(name: string): string | undefined {
  try {
    const [block = Buffer.alloc(0)] = blocksOfLines(readChunks(name));
    return schemaOfLine(linesOf(block).lines.find((each) => /\S/.test(String(each))));
  } catch {
    return undefined;
  }
}

/** Whether any line of JSON Lines names a schema other than `none`. */
export function someLineNamesSchema(name: string): boolean {
  const namesSchema = (line: string | Buffer): boolean =>
    mentionsSchema(String(line)) && (schemaOfLine(line) ?? NONE) !== NONE;
  try {
    for (const block of blocksOfLines(readChunks(name)))
      if (mentionsSchema(block.toString("latin1")) && linesOf(block).lines.some(namesSchema))
        return true;
  } catch {
    // What is not text names no schema.
  }
  return false;
}

/** Whether a comment at the top says `none`. It is for files that do not parse, such as templates. */
export function optsOut(bytes: Buffer): boolean {
  const lines = asciiOf(bytes.subarray(0, 4096)).split(/[\r\n]/);
  return lines.some((line) => schemaInComment(line) === NONE);
}

/**
 * Whether a file with no telling extension starts as JSON or YAML does. Catalogs also match names
 * that other formats share, such as `*.patch`, `*.map` and `.aliases`, and some scripts.
 */
export function looksLikeData(name: string): boolean {
  if (/\.[cm]?[jt]s$/.test(name)) return false;
  const text = asciiOf(bytesToSearch(name).subarray(0, 2 ** 16));
  const first = /^[ \t]*(?!#|\/\/)(\S.*)/m.exec(text)?.[1] ?? "";
  const isPatch = /^\+\+\+ .*\r?\n@@ /m.test(text);
  return !isPatch && /^(?:[[{%]|\/\*|---\s*$|-\s|["']?[\w$.@/ -]+["']?\s*:(?:\s|$))/.test(first);
}

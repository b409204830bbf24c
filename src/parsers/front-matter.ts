// The front matter of Markdown: YAML between two lines of `---`, or TOML between two of `+++`. The
// text that is parsed starts where the file does, so its lines and columns are the file's.
import { positionFinder } from "../json/position.js";
import { advised } from "./advice.js";
import { DocumentError, type ParsedDocument } from "./document.js";
import { parseJsonText } from "./json.js";
import { parseToml } from "./toml/parse.js";
import { parseYaml } from "./yaml/parse.js";

/** The front matter with its opening line; all of the text if it is not closed. */
export function frontMatterIn(text: string): { fence: string; source: string } | undefined {
  const [opening, fence] = /^\s*(---|\+\+\+)[ \t]*(?=[\r\n]|$)/.exec(text) ?? [];
  if (opening === undefined || fence === undefined) return undefined;
  const closing = fence === "---" ? /[\r\n](?:---|\.\.\.)[ \t]*$/gm : /[\r\n]\+\+\+[ \t]*$/gm;
  closing.lastIndex = opening.length;
  return { fence, source: text.slice(0, (closing.exec(text)?.index ?? text.length) + 1) };
}

/** As for site generators, a page with none has no members. A file that is all JSON is that value. */
function withoutFrontMatter(text: string): ParsedDocument {
  try {
    if (/^\s*[[{]/.test(text)) return parseJsonText(text, "json");
  } catch {
    // It starts with a link, or with a template's tag.
  }
  return {
    value: {},
    text,
    positionAt: positionFinder(text),
    locate: () => ({ start: 0, end: 0 }),
    advise: (issues) => issues.map((issue) => advised(issue, "the file has no front matter")),
  };
}

export function parseFrontMatter(text: string): ParsedDocument {
  const found = frontMatterIn(text);
  if (found === undefined) return withoutFrontMatter(text);
  const { fence, source } = found;
  const start = text.indexOf(fence);
  if (source.length === text.length)
    throw new DocumentError(
      `the front matter is not closed; end it with a line of ${fence}`,
      text,
      start,
    );
  if (fence === "+++") return parseToml(source.replace(fence, "   "));
  // No line in it starts another document, and YAML gives at least one.
  const document = parseYaml(source)[0] as ParsedDocument;
  if (document.value !== null) return document;
  return { ...document, value: {}, locate: () => ({ start, end: start + fence.length }) };
}

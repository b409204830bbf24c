// TOML 1.1 as JSON values, built from a syntax tree so that dates keep their text and values their places.
import type { AST } from "toml-eslint-parser";
import { parseNumber } from "../../json/numbers.js";
import { withQuotesAdvised } from "../advice.js";
import { DocumentError, type ParsedDocument, type Range } from "../document.js";
import {
  asDocument,
  attach,
  type LocatedValue,
  locate,
  located,
  partOf,
} from "../located-value.js";
import {
  explainBareValue,
  explainColon,
  withHeaderAdvised,
  withUnquotingChecked,
} from "./advice.js";
import { parseTree, toml } from "./tree.js";

function rangeOf({ range: [start, end] }: { range: AST.Range }): Range {
  return { start, end };
}

function nameOf(key: AST.TOMLBare | AST.TOMLQuoted): string {
  return key.type === "TOMLBare" ? key.name : key.value;
}

function scalarOf(node: AST.TOMLValue): unknown {
  if (node.kind === "integer") return parseNumber(String(node.bigint));
  if (!("datetime" in node)) return node.value;
  // TOML may leave out the seconds, and RFC 3339 may not.
  const written = node.datetime.replace(" ", "T").toUpperCase();
  return written.replace(/(?<=^|T)\d\d:\d\d(?!:)/, "$&:00");
}

function convert(node: AST.TOMLContentNode, nameRange?: Range): LocatedValue {
  if (node.type === "TOMLValue") return located(scalarOf(node), rangeOf(node), nameRange);
  const container = located(node.type === "TOMLArray" ? [] : {}, rangeOf(node), nameRange);
  if (node.type === "TOMLArray")
    for (const [index, item] of node.elements.entries()) attach(container, index, convert(item));
  else for (const pair of node.body) assign(container, pair);
  return container;
}

/** The parser has refused every clash of names, so whatever is on the way is a table. */
function assign(start: LocatedValue, { key, value }: AST.TOMLKeyValue): void {
  let table = start;
  for (const step of key.keys) {
    const name = nameOf(step);
    if (step === key.keys.at(-1)) attach(table, name, convert(value, rangeOf(step)));
    else table = partOf(table, name) ?? attach(table, name, located({}, rangeOf(step)));
  }
}

/**
 * The table under a header. `resolvedKey` has the header's names, and an index after each array's.
 * A table with no header of its own is located where its name first is.
 */
function tableUnder(root: LocatedValue, { key, resolvedKey }: AST.TOMLTable): LocatedValue {
  let table = root;
  let names = 0;
  for (const [index, step] of resolvedKey.entries()) {
    const range = rangeOf(typeof step === "number" ? key : (key.keys[names++] ?? key));
    const empty = typeof resolvedKey[index + 1] === "number" ? [] : {};
    table = partOf(table, step) ?? attach(table, step, located(empty, range));
    if (index === resolvedKey.length - 1) [table.range, table.nameRange] = [rangeOf(key), range];
  }
  return table;
}

export function parseToml(text: string): ParsedDocument {
  const { ParseError } = toml();
  try {
    const { body, comments } = parseTree(text);
    const root = located({}, rangeOf(body[0].body[0] ?? { range: [0, 0] }));
    /** The text of each header, by where its name ends. */
    const headers = new Map<number, string>();
    for (const node of body[0].body) {
      if (node.type === "TOMLKeyValue") assign(root, node);
      else {
        const table = tableUnder(root, node);
        const name = text.slice(...node.key.range);
        headers.set(node.key.range[1], node.kind === "array" ? `[[${name}]]` : `[${name}]`);
        for (const pair of node.body) assign(table, pair);
      }
    }
    const commentRanges = comments.map(rangeOf);
    return {
      ...asDocument(root, text),
      advise: (issues, retry) =>
        issues.map((issue) => {
          const { start, end } = locate(root, issue.path, false);
          return (
            withUnquotingChecked(issue) ??
            withHeaderAdvised(issue, headers.get(end)) ??
            withQuotesAdvised(issue, text.slice(start, end), retry)
          );
        }),
      comments: () => commentRanges,
    };
  } catch (error) {
    if (error instanceof RangeError) throw new DocumentError("the TOML is nested too deeply");
    if (!(error instanceof ParseError)) throw error;
    if (/^.?\r(?!\n)/s.test(text.slice(Math.max(0, error.index - 1))))
      throw new DocumentError(
        "invalid TOML: a line ends with CR alone; save the file with LF or CRLF",
        text,
        error.index,
      );
    const isVague = /^(?:Unexpected character|Must be a newline|Expected comma)/.test(
      error.message,
    );
    const [reason, offset] = (isVague &&
      (explainColon(text, error.index) ?? explainBareValue(text, error.index))) || [
      error.message
        .replace(
          /^Defining a key multiple.*/,
          "this key or table is defined twice; merge the two, or remove one",
        )
        .replace(/^./, (letter) => letter.toLowerCase()),
      error.index,
    ];
    throw new DocumentError(`invalid TOML: ${reason}`, text, offset);
  }
}

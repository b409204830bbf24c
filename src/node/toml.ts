// TOML 1.1 as JSON values, built from a syntax tree so that dates keep their text and values their places.
import type { AST } from "toml-eslint-parser";
import { setMember } from "../json/members.js";
import { parseNumber } from "../json/numbers.js";
import type { Key } from "../json/pointer.js";
import { withQuotesAdvised } from "./advice.js";
import { type Document, DocumentError, type Range } from "./document.js";
import { onDemand } from "./on-demand.js";

const toml = onDemand<typeof import("toml-eslint-parser")>("toml-eslint-parser");

/** A value, and where it and its name are written. A table is where its name first is. */
interface Entry {
  readonly value: unknown;
  range: AST.Range;
  nameRange: AST.Range;
  readonly parts: Map<Key, Entry>;
}

function entry(value: unknown, range: AST.Range, nameRange = range): Entry {
  return { value, range, nameRange, parts: new Map() };
}

function attach(parent: Entry, key: Key, part: Entry): Entry {
  setMember(parent.value as Record<string, unknown>, String(key), part.value);
  parent.parts.set(key, part);
  return part;
}

function nameOf(key: AST.TOMLBare | AST.TOMLQuoted): string {
  return key.type === "TOMLBare" ? key.name : key.value;
}

function scalarOf(node: AST.TOMLValue): unknown {
  if (node.kind === "integer") return parseNumber(String(node.bigint));
  return "datetime" in node ? node.datetime.replace(" ", "T").toUpperCase() : node.value;
}

function convert(node: AST.TOMLContentNode, nameRange = node.range): Entry {
  if (node.type === "TOMLValue") return entry(scalarOf(node), node.range, nameRange);
  const container = entry(node.type === "TOMLArray" ? [] : {}, node.range, nameRange);
  if (node.type === "TOMLArray")
    for (const [index, item] of node.elements.entries()) attach(container, index, convert(item));
  else for (const pair of node.body) assign(container, pair);
  return container;
}

/** The parser has refused every clash of names, so whatever is on the way is a table. */
function assign(start: Entry, { key, value }: AST.TOMLKeyValue): void {
  let table = start;
  for (const step of key.keys) {
    const name = nameOf(step);
    if (step === key.keys.at(-1)) attach(table, name, convert(value, step.range));
    else table = table.parts.get(name) ?? attach(table, name, entry({}, step.range));
  }
}

/** The table under a header. `resolvedKey` has the header's names, and an index after each array's. */
function open(root: Entry, { key, resolvedKey }: AST.TOMLTable): Entry {
  let table = root;
  let names = 0;
  for (const [index, step] of resolvedKey.entries()) {
    const { range } = typeof step === "number" ? key : (key.keys[names++] as AST.TOMLBare);
    const blank = typeof resolvedKey[index + 1] === "number" ? [] : {};
    table = table.parts.get(step) ?? attach(table, step, entry(blank, range));
    if (index === resolvedKey.length - 1) [table.range, table.nameRange] = [key.range, range];
  }
  return table;
}

function locate(root: Entry, path: readonly Key[], name: boolean): Range {
  let found = root;
  for (const key of path) {
    const part = found.parts.get(key) ?? found.parts.get(Number(key));
    if (part === undefined) break;
    found = part;
  }
  const [start, end] = name ? found.nameRange : found.range;
  return { start, end };
}

export function parseToml(text: string): Document {
  const { parseTOML, ParseError } = toml();
  try {
    const { body, comments } = parseTOML(text, { tomlVersion: "1.1" });
    const root = entry({}, body[0].body[0]?.range ?? [0, 0]);
    for (const node of body[0].body) {
      if (node.type === "TOMLKeyValue") assign(root, node);
      else {
        const table = open(root, node);
        for (const pair of node.body) assign(table, pair);
      }
    }
    const commentRanges = comments.map(({ range: [start, end] }) => ({ start, end }));
    return {
      value: root.value,
      text,
      firstLine: 1,
      locate: (path, name) => locate(root, path, name),
      retell: (issues) =>
        issues.map((issue) => {
          const { start, end } = locate(root, issue.path, false);
          return withQuotesAdvised(issue, text.slice(start, end));
        }),
      comments: () => commentRanges,
    };
  } catch (error) {
    if (error instanceof RangeError) throw new DocumentError("the TOML is nested too deeply");
    if (!(error instanceof ParseError)) throw error;
    const reason = error.message.replace(/^./, (letter) => letter.toLowerCase());
    throw new DocumentError(`invalid TOML: ${reason}`, text, error.index);
  }
}

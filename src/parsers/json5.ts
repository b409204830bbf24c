// JSON5. The reference parser says whether a text is right, but it rounds numbers and keeps no
// places, so the values are then built from the tokens.
import { parseNumber } from "../json/numbers.js";
import type { Key } from "../json/pointer.js";
import type { RepeatedName } from "../json/repeated-names.js";
import { DocumentError, type ParsedDocument, type Range } from "./document.js";
import { asDocument, attach, type LocatedValue, located, partOf } from "./located-value.js";
import { onDemand } from "./on-demand.js";

const json5 = onDemand<typeof import("json5")>("json5");

/**
 * A comment, a string, a bracket, or a bare word or number. Commas and colons fall between. A string
 * is matched lazily, since a group that repeats for each escape overflows the stack in a long one.
 */
const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(["'])[\s\S]*?(?:(?<!\\)(?:\\\\)*\1|$)|[[\]{}]|[^\s[\]{},:/"']+/g;

/** A value that is being built, linked to the one around it so that its path need not be copied. */
interface Part {
  readonly node: LocatedValue;
  readonly key: Key;
  readonly parent: Part | undefined;
}

/** The parser writes a warning to the console for a line separator in a string. */
function withoutSeparators(token: string): string {
  return /^["']/.test(token) ? token.replace(/[\u2028\u2029]/g, " ") : token;
}

function checkSyntax(text: string): void {
  try {
    json5().parse(/[\u2028\u2029]/.test(text) ? text.replace(TOKEN, withoutSeparators) : text);
  } catch (error) {
    // The parser throws only this kind of error.
    const { message, lineNumber, columnNumber } = error as Error &
      Record<"lineNumber" | "columnNumber", number>;
    const lineStart = text
      .split("\n", lineNumber - 1)
      .reduce((length, line) => length + line.length + 1, 0);
    const reason = message.replace(/^JSON5: invalid (.*) at \d+:\d+$/s, "unexpected $1");
    throw new DocumentError(`invalid JSON5: ${reason}`, text, lineStart + columnNumber - 1);
  }
}

function scalarOf(token: string): unknown {
  if (/^["']/.test(token)) {
    if (!token.includes("\\")) return token.slice(1, -1);
    const escaped = (found: string): string =>
      found === "\u2028" ? "\\u2028" : found === "\u2029" ? "\\u2029" : found;
    return json5().parse(token.replace(/\\[\s\S]|[\u2028\u2029]/g, escaped));
  }
  const [, sign = "", digits] = /^(?:\+|(-))?([\d.].*)/.exec(token) ?? [];
  if (digits === undefined) return json5().parse(token);
  if (/^0x/i.test(digits)) return parseNumber(sign + BigInt(digits));
  return parseNumber(sign + digits.replace(/^\./, "0.").replace(/\.(?!\d)/, ""));
}

function nameOf(token: string): string {
  return String(scalarOf(/^["']/.test(token) ? token : `"${token}"`));
}

/** @param text Valid JSON5, so it has a root, and its brackets match. */
function build(text: string): { root: LocatedValue; repeated: Part[] } {
  const repeated: Part[] = [];
  let root: LocatedValue | undefined;
  let parent: Part | undefined;
  let name: Range | undefined;
  for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
    if (token.startsWith("/")) continue;
    const range = { start, end: start + token.length };
    if (parent && (token === "]" || token === "}")) {
      parent.node.range.end = range.end;
      parent = parent.parent;
    } else if (parent && !name && !Array.isArray(parent.node.value)) name = range;
    else {
      const node = located(token === "[" ? [] : token === "{" ? {} : scalarOf(token), range, name);
      const key = name ? nameOf(text.slice(name.start, name.end)) : (parent?.node.parts?.size ?? 0);
      if (parent && partOf(parent.node, key)) repeated.push({ node, key, parent });
      if (parent) attach(parent.node, key, node);
      if (token === "[" || token === "{") parent = { node, key, parent };
      root ??= node;
      name = undefined;
    }
  }
  return { root: root as LocatedValue, repeated };
}

function asRepeatedName(member: Part): RepeatedName {
  const path: Key[] = [];
  for (let part = member; part.parent !== undefined; part = part.parent) path.push(part.key);
  return { path: path.reverse(), offset: member.node.nameRange.start };
}

export function parseJson5(text: string): ParsedDocument {
  checkSyntax(text);
  const { root, repeated } = build(text);
  return {
    ...asDocument(root, text),
    repeatedNames: (limit) => repeated.slice(0, limit).map(asRepeatedName),
  };
}

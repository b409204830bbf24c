// JSON5. The reference parser says whether a text is right, but it rounds numbers and keeps no
// places, so the values are then built from the tokens.
import { setMember } from "../json/members.js";
import { parseNumber } from "../json/numbers.js";
import type { Key } from "../json/pointer.js";
import type { RepeatedName } from "../json/repeated-names.js";
import { type Document, DocumentError, type Range } from "./document.js";
import { onDemand } from "./on-demand.js";

const json5 = onDemand<typeof import("json5")>("json5");

/** A comment, a string, a bracket, or a bare word or number. Commas and colons fall between. */
const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|'[^'\\]*(?:\\[\s\S][^'\\]*)*'?|[[\]{}]|[^\s[\]{},:/"']+/g;

interface Part extends Range {
  value: unknown;
  name: Range | undefined;
  key: Key;
  parts: Map<string, Part> | undefined;
}

/** The parser writes a warning to the console for a line separator in a string. */
function withoutSeparators(token: string): string {
  return /^["']/.test(token) ? token.replace(/[\u2028\u2029]/g, " ") : token;
}

function checkSyntax(text: string): void {
  try {
    json5().parse(/[\u2028\u2029]/.test(text) ? text.replace(TOKEN, withoutSeparators) : text);
  } catch (error) {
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
  return scalarOf(/^["']/.test(token) ? token : `"${token}"`) as string;
}

function build(text: string): { root: Part; repeated: RepeatedName | undefined } {
  const open: Part[] = [];
  let root: Part | undefined;
  let name: Range | undefined;
  let repeated: RepeatedName | undefined;
  for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
    if (token.startsWith("/")) continue;
    const end = start + token.length;
    const parent = open.at(-1);
    if (token === "]" || token === "}") (open.pop() as Part).end = end;
    else if (parent && !name && !Array.isArray(parent.value)) name = { start, end };
    else {
      const opens = token === "[" || token === "{";
      const value = token === "[" ? [] : token === "{" ? {} : scalarOf(token);
      const key = name ? nameOf(text.slice(name.start, name.end)) : (parent?.parts?.size ?? 0);
      const part: Part = { start, end, value, name, key, parts: opens ? new Map() : undefined };
      if (name && parent?.parts?.has(String(key)))
        repeated ??= { path: [...open.slice(1), part].map((each) => each.key), offset: name.start };
      if (parent) setMember(parent.value as Record<string, unknown>, String(key), value);
      parent?.parts?.set(String(key), part);
      if (opens) open.push(part);
      root ??= part;
      name = undefined;
    }
  }
  return { root: root as Part, repeated };
}

export function parseJson5(text: string): Document {
  checkSyntax(text);
  const { root, repeated } = build(text);
  return {
    value: root.value,
    text,
    firstLine: 1,
    locate(path, name) {
      let found = root;
      for (const key of path) {
        const part = found.parts?.get(String(key));
        if (part === undefined) break;
        found = part;
      }
      const { start, end } = (name && found.name) || found;
      return { start, end };
    },
    repeatedName: () => repeated,
  };
}

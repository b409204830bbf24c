// TOML's syntax tree. The parser passes each character of a string or number as an argument of one
// call, so a long one overflows the stack. Long ones are read here, and replaced by placeholders.
import type { AST } from "toml-eslint-parser";
import { parseNumber } from "../../json/numbers.js";
import { onDemand } from "../on-demand.js";

export const toml = onDemand<typeof import("toml-eslint-parser")>("toml-eslint-parser");
const OPTIONS = { tomlVersion: "1.1" } as const;

/** The longest string or number that is left to the parser. */
const LONGEST = 10_000;

/** A comment, a string of each kind, a bare word, or a bracket or `=`. */
const TOKEN =
  /#[^\r\n]*|"""[\s\S]*?(?:(?<!\\)(?:\\\\)*"{3,5}|$)|'''[\s\S]*?(?:'{3,5}|$)|"[\s\S]*?(?:(?<!\\)(?:\\\\)*"|$)|'[^']*'?|[\w.:+-]+|[[\]{}=]/g;
const ESCAPE = /\\(?:[ \t\n]+|x(..)|u(.{4})|U(.{8})|(.))/g;
const ESCAPED: Readonly<Record<string, string>> = {
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

/** The parser has checked the whole of a string by the time that it overflows. */
function isValidString(token: string): boolean {
  try {
    toml().parseTOML(`a = ${token}`, OPTIONS);
    return true;
  } catch (error) {
    return error instanceof RangeError;
  }
}

function stringOf(token: string, quotes: string): string {
  const body = token.slice(quotes.length, -quotes.length).replace(/\r\n?/g, "\n");
  const text = body.replace(/^\n/, "");
  if (quotes.startsWith("'")) return text;
  return text.replace(ESCAPE, (_, x?: string, u?: string, U?: string, letter = "") => {
    const code = x ?? u ?? U;
    return code ? String.fromCodePoint(Number.parseInt(code, 16)) : (ESCAPED[letter] ?? letter);
  });
}

/** `undefined` if the word is no number. */
function numberOf(word: string): unknown {
  const separator = word.startsWith("0x") ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g;
  const plain = word.replace(separator, "");
  if (/^0(?:x[\da-fA-F]+|o[0-7]+|b[01]+)$/.test(plain)) return parseNumber(String(BigInt(plain)));
  if (!/^[+-]?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(plain)) return undefined;
  return /[.e]/i.test(plain) ? Number(plain) : parseNumber(plain.replace("+", ""));
}

/** The text with its stand-ins, which keep every offset, and the values that they stand for. */
function shortened(text: string): { short: string; values: unknown[]; ends: Map<number, number> } {
  const ids = new Map<unknown, number>();
  const ends = new Map<number, number>();
  const standIn = (value: unknown, quotes: string, start: number, length: number): string => {
    // Equal keys get equal stand-ins, so that the parser still finds a key that is repeated.
    if (!ids.has(value)) ids.set(value, ids.size);
    ends.set(start, start + length);
    // No file can hold half a surrogate pair, so no other string looks like this.
    return `${quotes}\ud800${ids.get(value)}${quotes}`.padEnd(length);
  };
  const open: string[] = [];
  let previous = "";
  const short = text.replace(TOKEN, (token, start: number) => {
    const isValue = previous === "=" || open.at(-1) === "[";
    if (token === "{" || (token === "[" && isValue)) open.push(token);
    if (token === "}" || token === "]") open.pop();
    previous = token;
    if (token.length <= LONGEST || token.startsWith("#")) return token;
    const [quotes] = /^(?:"""|'''|"|')/.exec(token) ?? [];
    if (quotes !== undefined) {
      const value = isValidString(token) ? stringOf(token, quotes) : "";
      return value.length > LONGEST ? standIn(value, quotes, start, token.length) : token;
    }
    if (!isValue) {
      return token.replace(/[^.]+/g, (name, offset: number) =>
        name.length > LONGEST && /^[\w-]+$/.test(name)
          ? standIn(name, '"', start + offset, name.length)
          : name,
      );
    }
    if (/^(?:\d{4}-|\d\d:)/.test(token)) return token;
    const value = numberOf(token);
    // The parser is left to refuse a word that is neither a date nor a number.
    return value === undefined
      ? "?".padEnd(token.length)
      : standIn(value, '"', start, token.length);
  });
  return { short, values: [...ids.keys()], ends };
}

export function parseTree(text: string): AST.TOMLProgram {
  const { short, values, ends } = shortened(text);
  const tree = toml().parseTOML(short, OPTIONS);
  if (values.length === 0) return tree;
  // A key stands for a string. A value may stand for a number, which its reader only passes on.
  const restored = <Value>(given: Value): Value =>
    typeof given === "string" && /^\ud800\d/.test(given)
      ? (values[Number(given.slice(1))] as Value)
      : given;
  toml().traverseNodes(tree, {
    enterNode(node) {
      if (node.type === "TOMLTable") node.resolvedKey = node.resolvedKey.map(restored);
      if (node.type !== "TOMLQuoted" && node.type !== "TOMLValue") return;
      node.value = restored(node.value);
      node.range = [node.range[0], ends.get(node.range[0]) ?? node.range[1]];
    },
    leaveNode() {},
  });
  return tree;
}

/** The offset of a text's first syntax error, if it has one. */
export function firstTomlError(text: string): number | undefined {
  try {
    parseTree(text);
    return undefined;
  } catch (error) {
    return error instanceof toml().ParseError ? error.index : 0;
  }
}

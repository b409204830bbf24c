// The thorough way to read JSON: exact numbers, the place of every value, and syntax errors that
// are the same on every JavaScript engine. It keeps its own stack, so nesting cannot overflow it.
import { setMember } from "./members.js";
import { parseNumber } from "./numbers.js";
import type { Key } from "./pointer.js";
import { positionFinder, startOfText } from "./position.js";
import { escapeControls } from "./strings.js";

/** Text that is not JSON. */
export class JsonSyntaxError extends SyntaxError {
  override readonly name = "JsonSyntaxError";
  /** What is wrong, without the position. */
  readonly reason: string;
  readonly offset: number;
  readonly line: number;
  readonly column: number;

  /** @internal */
  constructor(reason: string, text: string, offset: number) {
    const { line, column } = positionFinder(text)(offset);
    super(`${reason} at line ${line}, column ${column}`);
    this.reason = reason;
    this.offset = offset;
    this.line = line;
    this.column = column;
  }
}

/** Where a value stands in its text, as offsets. */
export interface Span {
  start: number;
  end: number;
  /** Where the member's name starts; `start` for items and the root. */
  nameStart: number;
  parts: Map<Key, Span> | undefined;
}

interface Open {
  container: unknown[] | Record<string, unknown>;
  span: Span;
}

const SPACE = /[ \t\n\r]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Reads `text`. The root's span has its `parts` only if `withSpans` asks for them. */
export function readJson(text: string, withSpans: boolean): { value: unknown; span: Span } {
  let at = startOfText(text);
  const skip = (token: RegExp): boolean => {
    token.lastIndex = at;
    const found = token.test(text);
    if (found) at = token.lastIndex;
    return found;
  };
  const take = (character: string): boolean => {
    skip(SPACE);
    if (text[at] !== character) return false;
    at++;
    return true;
  };
  const fail = (wanted: string): never => {
    const [next] = text.slice(at, at + 2);
    const found = next === undefined ? "the end" : escapeControls(JSON.stringify(next));
    throw new JsonSyntaxError(`expected ${wanted}, found ${found}`, text, at);
  };
  const restOfString = (): string => {
    const start = at - 1;
    do skip(PLAIN_TEXT);
    while (skip(ESCAPE));
    if (text[at] !== '"') fail(text[at] === "\\" ? "a valid escape" : "a closing quote");
    return JSON.parse(text.slice(start, ++at));
  };
  const startOfValue = (): unknown => {
    const start = at;
    if (take('"')) return restOfString();
    if (take("[")) return [];
    if (take("{")) return {};
    if (!skip(SCALAR)) fail("a value");
    const token = text.slice(start, at);
    return /^[tfn]/.test(token) ? JSON.parse(token) : parseNumber(token);
  };

  const stack: Open[] = [];
  let root: { value: unknown; span: Span } | undefined;
  do {
    const parent = stack.at(-1);
    skip(SPACE);
    const nameStart = at;
    let key: Key = "";
    if (parent !== undefined && !Array.isArray(parent.container)) {
      key = take('"') ? restOfString() : fail("a name in double quotes");
      if (!take(":")) fail('":"');
      skip(SPACE);
    }
    const start = at;
    const value = startOfValue();
    const span: Span = { start, end: at, nameStart, parts: undefined };
    root ??= { value, span };
    if (parent !== undefined) {
      if (Array.isArray(parent.container)) key = parent.container.push(value) - 1;
      else setMember(parent.container, key, value);
      parent.span.parts?.set(key, span);
    }

    let opened = text[start] === "[" || text[start] === "{";
    if (opened) stack.push({ container: value as Open["container"], span });
    if (opened && withSpans) span.parts = new Map();
    for (let open = stack.at(-1); open !== undefined; open = stack.at(-1)) {
      const closer = Array.isArray(open.container) ? "]" : "}";
      if (!take(closer)) {
        if (!opened && !take(",")) fail(`"," or "${closer}"`);
        break;
      }
      open.span.end = at;
      stack.pop();
      opened = false;
    }
  } while (stack.length > 0);
  skip(SPACE);
  if (at < text.length) fail("the end");
  return root;
}

/** The span of the value at `path`, or of the nearest value around it. */
export function spanAt(root: Span, path: readonly Key[]): Span {
  let span = root;
  for (const key of path) {
    const part = span.parts?.get(key) ?? span.parts?.get(Number(key));
    if (part === undefined) break;
    span = part;
  }
  return span;
}

/** The first offset from `at` on that is not white space. */
export function skipSpace(text: string, at: number): number {
  for (let end = at; ; end++) {
    const code = text.charCodeAt(end);
    if (code !== 32 && code !== 10 && code !== 13 && code !== 9) return end;
  }
}

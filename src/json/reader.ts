// The thorough way to read JSON: exact numbers, and syntax errors that are the same on every
// JavaScript engine. It keeps its own stack, so nesting cannot overflow it.
import { isNumberText } from "./exact-number.js";
import { setMember } from "./members.js";
import { parseNumber } from "./numbers.js";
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
  /** Whether the text was only cut short: more of it could make it JSON. */
  readonly isTruncated: boolean;

  /** @internal */
  constructor(reason: string, text: string, offset: number, isTruncated = false) {
    const { line, column } = positionFinder(text)(offset);
    super(`${reason} at line ${line}, column ${column}`);
    this.reason = reason;
    this.offset = offset;
    this.line = line;
    this.column = column;
    this.isTruncated = isTruncated;
  }
}

type Container = unknown[] | Record<string, unknown>;

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

const START_OF_ESCAPE = /^\\(?:u[\da-fA-F]{0,3})?$/;
const VALID_ESCAPE = "a valid escape";

/** Whether text is a number or a word that lacks its end, such as `1.` or `tru`. */
function isStartOfScalar(text: string): boolean {
  return (
    isNumberText(`${text}0`) || ["true", "false", "null"].some((word) => word.startsWith(text))
  );
}

/** The first offset from `at` on that is not white space. */
export function skipSpace(text: string, at: number): number {
  for (let end = at; ; end++) {
    const code = text.charCodeAt(end);
    if (code !== 32 && code !== 10 && code !== 13 && code !== 9) return end;
  }
}

/**
 * Reads `text`, and returns its value and where that ends.
 *
 * @param mode `"check"` builds no value, and is much quicker. `"first"` also lets more text follow.
 */
export function readJson(
  text: string,
  mode: "value" | "check" | "first" = "value",
): { value: unknown; end: number } {
  const builds = mode === "value";
  let at = startOfText(text);
  let scalarStart = skipSpace(text, at);
  const skip = (token: RegExp): boolean => {
    token.lastIndex = at;
    const found = token.test(text);
    if (found) at = token.lastIndex;
    return found;
  };
  const take = (character: string): boolean => {
    at = skipSpace(text, at);
    if (text[at] !== character) return false;
    at++;
    return true;
  };
  const fail = (wanted: string): never => {
    const [next] = text.slice(at, at + 2);
    const found = next === undefined ? "the end" : escapeControls(JSON.stringify(next));
    const isTruncated =
      next === undefined ||
      isStartOfScalar(text.slice(scalarStart)) ||
      (wanted === VALID_ESCAPE && START_OF_ESCAPE.test(text.slice(at)));
    throw new JsonSyntaxError(`expected ${wanted}, found ${found}`, text, at, isTruncated);
  };
  const restOfString = (): string => {
    const start = at - 1;
    do skip(PLAIN_TEXT);
    while (text[at] === "\\" && skip(ESCAPE));
    if (text[at] !== '"') fail(text[at] === "\\" ? VALID_ESCAPE : "a closing quote");
    at++;
    return builds ? JSON.parse(text.slice(start, at)) : "";
  };
  const scalar = (): unknown => {
    if (take('"')) return restOfString();
    scalarStart = at;
    if (!skip(SCALAR)) fail("a value");
    if (!builds) return null;
    const token = text.slice(scalarStart, at);
    return /^[tfn]/.test(token) ? JSON.parse(token) : parseNumber(token);
  };

  const root: unknown[] = [];
  const stack: Container[] = [];
  do {
    const parent = stack.at(-1) ?? root;
    let name = "";
    if (!Array.isArray(parent)) {
      name = take('"') ? restOfString() : fail("a name in double quotes");
      if (!take(":")) fail('":"');
    }
    let opened: Container | undefined = take("[") ? [] : take("{") ? {} : undefined;
    const value = opened ?? scalar();
    if (builds && Array.isArray(parent)) parent.push(value);
    else if (builds) setMember(parent as Record<string, unknown>, name, value);

    if (opened) stack.push(opened);
    while (stack.length > 0) {
      const closer = Array.isArray(stack.at(-1)) ? "]" : "}";
      if (!take(closer)) {
        if (!opened && !take(",")) fail(`"," or "${closer}"`);
        break;
      }
      stack.pop();
      opened = undefined;
    }
  } while (stack.length > 0);
  const end = at;
  at = skipSpace(text, at);
  if (mode !== "first" && at < text.length) fail("the end");
  return { value: root[0], end };
}

import { messageOf } from "../errors/schema-error.js";

/** A compiled regular expression. `RegExp` is one. */
export interface Matcher {
  test(text: string): boolean;
}

export interface Pattern {
  readonly source: string;
  readonly matcher: Matcher;
  /** Whether a user's engine made the matcher, so that nothing may be assumed from the source. */
  readonly foreign: boolean;
}

/** A user's way to compile patterns, if there is one. */
export type RegExpEngine = ((source: string) => Matcher) | undefined;

/** Compiles a pattern with a user's engine, or else as ECMA-262. Throws if it is malformed. */
export function compilePattern(source: string, engine: RegExpEngine): Pattern {
  if (engine === undefined) return { source, matcher: ecmaScript(source), foreign: false };
  const matcher = engine(source);
  // These two flags make `test` remember where it stopped.
  const stateful = matcher instanceof RegExp && (matcher.global || matcher.sticky);
  return {
    source,
    matcher: stateful ? new RegExp(matcher, matcher.flags.replace(/[gy]/g, "")) : matcher,
    foreign: true,
  };
}

/** Why a pattern is malformed, if it is. */
export function patternFault(source: string, engine: RegExpEngine): string | undefined {
  try {
    compilePattern(source, engine);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Without the `u` flag, these stand for something else: a property, a code point, half of a pair. */
const NEEDS_UNICODE = /\\(?:[pP]|u\{)|[\ud800-\udfff]/;

/** With the `u` flag wherever the pattern can be spelled for it. */
function ecmaScript(source: string): RegExp {
  try {
    return new RegExp(source, "u");
  } catch {
    // Real schemas write `\-`, `[\w-.]` and `{{`, which only the grammar without the flag takes.
  }
  try {
    return new RegExp(respellForUnicode(source), "u");
  } catch (error) {
    if (NEEDS_UNICODE.test(source.replaceAll("\\\\", ""))) throw error;
    return new RegExp(source);
  }
}

// Without the `u` flag, ECMA-262 (annex B.1.2) lets a pattern be lax about punctuation.

/** An escape, a class, a count, or a bracket that is part of none of those. */
const TOKEN = /\\[pPu]\{[\w=]*\}|\\.|(\[\^?)((?:\\.|[^\\\]])*)(\]?)|\{\d+(?:,\d*)?\}|[{}\]]/gsu;
/** One character of a class, or a range of them. */
const CLASS_ATOM = String.raw`\\[pPu]\{[\w=]*\}|\\u\w{4}|\\x\w\w|\\c[A-Za-z]|\\.|.`;
const CLASS_PART = new RegExp(`(${CLASS_ATOM})(?:-(${CLASS_ATOM}))?`, "gsu");
const SET = /^\\[dpsw]/i;

/** Punctuation as the `u` flag wants it, where it stands for itself. */
function respell(token: string): string {
  if (/^[-{}\]]$/.test(token)) return `\\${token}`;
  const isNeedless = /^\\[^\dA-Za-z^$\\.*+?()[\]{}|/]/.test(token);
  return isNeedless ? `\\u{${token.codePointAt(1)?.toString(16)}}` : token;
}

function respellClassPart(_part: string, first: string, last: string | undefined): string {
  if (last === undefined) return respell(first);
  // A set cannot end a range, so the hyphen in `[\w-.]` is just a hyphen.
  return respell(first) + (SET.test(first) || SET.test(last) ? "\\-" : "-") + respell(last);
}

/** The same pattern, with its needless escapes, lone braces and stray hyphens spelled strictly. */
function respellForUnicode(source: string): string {
  return source.replace(TOKEN, (token, open: string | undefined, inside: string, close: string) =>
    open === undefined
      ? respell(token)
      : open + inside.replace(CLASS_PART, respellClassPart) + close,
  );
}

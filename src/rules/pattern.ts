import { messageOf } from "../errors/thrown.js";
import { respellForUnicode } from "./pattern-spelling.js";
import type { Matcher, Pattern } from "./rule.js";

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

import { messageOf } from "../errors/schema-error.js";
import { getOrAdd } from "../json/collections.js";
import { cureFor, translate } from "./foreign.js";
import { laxRegExp, respellForUnicode } from "./lax.js";
import { LinearMatcher } from "./matcher.js";
import { MAX_SIZE, sizeOf } from "./size.js";
import { type Expression, parseExpression } from "./syntax.js";

/** A compiled regular expression. `RegExp` is one. */
export interface Matcher {
  test(text: string): boolean;
}

/** A user's way to compile patterns, if there is one. */
export type RegExpEngine = ((source: string) => Matcher) | undefined;

/** A pattern as it was written, with how it was read, or else with what a user's engine made of it. */
export type Pattern =
  | { readonly source: string; readonly expression: Expression; readonly custom: undefined }
  | { readonly source: string; readonly expression: undefined; readonly custom: Matcher };

/** Kept apart from the patterns, so that a program stays plain data. */
const MATCHERS = new WeakMap<Pattern, Matcher>();

export function matcherOf(pattern: Pattern): Matcher {
  return pattern.expression === undefined
    ? pattern.custom
    : getOrAdd(MATCHERS, pattern, () => new LinearMatcher(pattern.expression));
}

/** Compiles a pattern, with a user's engine if there is one. Throws if it is malformed or too large. */
export function compilePattern(source: string, engine: RegExpEngine): Pattern {
  if (engine === undefined) return patternFrom(source, expressionOf);
  const matcher = engine(source);
  // These two flags make `test` remember where it stopped.
  const stateful = matcher instanceof RegExp && (matcher.global || matcher.sticky);
  const custom = stateful ? new RegExp(matcher, matcher.flags.replace(/[gy]/g, "")) : matcher;
  return { source, expression: undefined, custom };
}

/** The pattern that `read` makes of the source. Throws if it is too large. */
export function patternFrom(source: string, read: (source: string) => Expression): Pattern {
  if (source.length > MAX_SIZE) tooLarge();
  const expression = read(source);
  const isRegExp = expression instanceof RegExp;
  // Most patterns are too short, and their counts too small, to need measuring.
  if (!isRegExp || source.length > 200 || /\)\{|\{\d{3}/.test(source)) {
    const tree = parseExpression(expression);
    if (tree && sizeOf(tree) > MAX_SIZE) tooLarge();
    if (!tree && !isRegExp) throw new Error("with a back-reference, flags must come first");
  }
  return { source, expression, custom: undefined };
}

function tooLarge(): never {
  throw new Error(
    `it is over ${MAX_SIZE} characters long with its counts written out; use minLength and maxLength`,
  );
}

function expressionOf(source: string): Expression {
  try {
    return new RegExp(source, "u");
  } catch {
    // Only a pattern that means nothing in JavaScript is read as another language's.
  }
  const { source: translated, plain, flags, unread } = translate(source);
  let lax: RegExp | undefined;
  try {
    lax = laxRegExp(source);
  } catch {
    // A part such as `\h` is read as JavaScript's only in a pattern that JavaScript could read whole.
    for (const part of unread) throw new Error(`in place of ${part}, write ${cureFor(part)}`);
  }
  try {
    if (plain === translated) return laxRegExp(plain, flags);
    // With flags for only a part of it, a pattern is left to the DFA.
    const checked = new RegExp(respellForUnicode(plain), `${flags}u`);
    return { source: respellForUnicode(translated), flags: checked.flags };
  } catch (error) {
    if (lax === undefined) throw error;
    return lax;
  }
}

/** The pattern, unless it is refused. */
export function patternIfValid(source: string, engine: RegExpEngine): Pattern | undefined {
  try {
    return compilePattern(source, engine);
  } catch {
    return undefined;
  }
}

/** Why a pattern is refused, if it is. */
export function patternFault(source: string, engine: RegExpEngine): string | undefined {
  try {
    compilePattern(source, engine);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

export function matchesEverything({ source, expression }: Pattern): boolean {
  // Not `^.*$`, which refuses a line break.
  return expression !== undefined && /^(?:\^?(?:\.\*)?|\.\*\$|\^\[\\s\\S\]\*\$)$/.test(source);
}

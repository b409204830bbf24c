// Entering V8's regular expression engine costs more than many real patterns take to test by hand.
import type { Matcher, Pattern } from "../rules/rule.js";

export function matchesEverything({ source, foreign }: Pattern): boolean {
  // Not `^.*$`, which refuses a line break.
  return !foreign && /^(?:\^?(?:\.\*)?|\.\*\$|\^\[\\s\\S\]\*\$)$/.test(source);
}

const PREFIX = /^\^((?:[\w /:@#=,;<>!%&'"~-]|\\[^\w])+)(?:\.\*)?$/;

/** A matcher with the same answers as the pattern's own. */
export function quickMatcher({ source, matcher, foreign }: Pattern): Matcher {
  const prefix = foreign ? undefined : PREFIX.exec(source)?.[1]?.replace(/\\(.)/gs, "$1");
  if (prefix === undefined) return matcher;
  const first = prefix.charCodeAt(0);
  return {
    test: (text) => text.length > 0 && text.charCodeAt(0) === first && text.startsWith(prefix),
  };
}

// Reads a pattern that was written for RE2 (Go), Python or Ruby, wherever those that have a syntax agree on it.

interface Translation {
  /** The pattern in ECMA-262, with inline flags where they hold for only a part of it. */
  readonly source: string;
  /** The same without those, for `RegExp` to check. */
  readonly plain: string;
  /** The flags that hold for all of it. */
  readonly flags: string;
  /** The parts on which the languages disagree, or that JavaScript cannot say. They are left as they were. */
  readonly unread: ReadonlySet<string>;
}

const ESCAPE = /\\(?:[pPx]\{[^{}]*\}|[pP][A-Z]|0[0-7]{0,2}|[1-3][0-7]{2}|.)/.source;
/** A first `]` stands for itself if another closes the class. If a class opens first, it is JavaScript's `[^]`. */
const CLASS = /\[(\^?)((?:\](?=\[?(?:\\.|\[:|[^\\\][])*\[?\]))?(?:\[:\^?\w+:\]|\\.|[^\\\]])*)(\]?)/
  .source;
/** Quoted text, the start of a group, or a count that has no lower bound or is possessive. */
const OTHER = /\\Q(.*?)(?:\\E|$)|\(\?(?:P=\w+\)|P<|[\w-]*[:)]|[>#])|\{,\d*\}|(?:[*+?]|\{[\d,]+\})\+/
  .source;
const TOKEN = new RegExp(`${CLASS}|${OTHER}|${ESCAPE}`, "gs");
const CLASS_PART = new RegExp(`(-?)\\[:(\\^?)(\\w+):\\]|\\]|${ESCAPE}`, "gs");
/** Flags at the start, or after a `^` that they would not change. */
const LEADING_FLAGS = /^(\^(?!\(\?\w*m))?\(\?([ims]+)\)/;

/** In ASCII, as RE2 has them. None ends in a single character, of which a hyphen would make a range. */
const POSIX = new Map(
  Object.entries({
    alnum: "A-Za-z0-9",
    alpha: "A-Za-z",
    ascii: "\\0-\\x7f",
    blank: " \\t-\\t",
    cntrl: "\\x7f\\0-\\x1f",
    digit: "0-9",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: "!-/:-@[-`{-~",
    space: " \\t-\\r",
    upper: "A-Z",
    word: "\\w",
    xdigit: "0-9A-Fa-f",
  }),
);

const hex = (code: number): string => `\\u{${code.toString(16)}}`;

export function translate(pattern: string): Translation {
  const unread = new Set<string>();
  const leave = (part: string): string => {
    unread.add(part);
    return part;
  };

  const escaped = (part: string): string => {
    if (/^\\(?:0|\d\d)./.test(part)) return hex(parseInt(part.slice(1), 8));
    if (/^\\x\{[\dA-Fa-f]+\}/.test(part)) return `\\u${part.slice(2)}`;
    if (/^\\p/i.test(part)) return property(part) ?? leave(part);
    if (part === "\\a") return "\\x07";
    return /^\\(?:[^A-Za-z]|[bBcdDfknrsStuvwWx]$)/.test(part) ? part : leave(part);
  };

  const inClass = (not: string, inside: string, close: string): string => {
    let complements = "";
    const parts = inside.replace(CLASS_PART, (part, hyphen, isNegated, name?: string) => {
      if (name === undefined) return part === "]" ? "\\]" : escaped(part);
      const set = POSIX.get(name);
      if (set === undefined) return leave(part);
      // A class cannot hold a complement, so that becomes a class of its own, and an empty set stands in.
      if (isNegated) complements += not ? `(?=[${set}])` : `[^${set}]|`;
      return (hyphen && "\\-") + (isNegated ? "\\P{Any}" : set);
    });
    const whole = `[${not}${parts}${close}`;
    return complements ? `(?:${complements}${whole})` : whole;
  };

  const hasLines = /\(\?\w*m/.test(pattern);
  const write = (keepsFlags: boolean): string =>
    pattern.replace(LEADING_FLAGS, "$1").replace(TOKEN, (part, not, inside, close, quoted) => {
      if (not !== undefined) return inClass(not, inside, close);
      if (quoted !== undefined)
        return quoted.replace(/[ -@[-`{-~]/g, (sign: string) => hex(sign.charCodeAt(0)));
      if (/^\\[AzZ]/.test(part)) {
        const edge = part === "\\A" ? "^" : "$";
        return keepsFlags && hasLines ? `(?-m:${edge})` : edge;
      }
      if (part[0] === "\\") return escaped(part);
      if (/^\(\?P[<=]/.test(part)) return part[3] === "<" ? "(?<" : `\\k<${part.slice(4, -1)}>`;
      if (!/^\(\?(?!\))[imsU]*(?:-[imsUx]+)?[:)]/.test(part)) return leave(part);
      // RE2's flag `U` swaps greedy and lazy, which changes no verdict; Ruby turns `x` off, as it is.
      // Like `(?i)`, a `^` cannot be repeated.
      return keepsFlags ? part.replace(/[Ux]/g, "") : part.endsWith(":") ? "(?:" : "^";
    });
  const flags = LEADING_FLAGS.exec(pattern)?.[2] ?? "";
  return { source: write(true), plain: write(false), flags, unread };
}

/** `\pL`, `\p{^L}` or `\p{Greek}` as JavaScript spells it, if it has that property. */
function property(part: string): string | undefined {
  const letter = (part[1] === "p") === (part[3] === "^") ? "P" : "p";
  const name = part.slice(2).replace(/[{^}]/g, "");
  for (const prefix of ["", "Script="]) {
    try {
      return new RegExp(`\\${letter}{${prefix}${name}}`, "u").source;
    } catch {
      // The next spelling may be known.
    }
  }
  return undefined;
}

/** What to write in place of a part that was left unread. */
export function cureFor(part: string): string {
  if (part === "\\h") return "[0-9A-Fa-f] for a hex digit, or [ \\t] for a blank";
  if (part === "(?>") return "(?:";
  if (part[0] === "(") return "a pattern with only the flags i, m and s, and no comment";
  if (part.endsWith("+")) return part.slice(0, -1);
  if (part[0] === "{") return `{0${part.slice(1)}`;
  return "the class or character that it stands for";
}

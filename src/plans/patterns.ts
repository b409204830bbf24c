// Entering V8's regular expression engine costs more than many real patterns take to test by hand.
import type { Matcher, Pattern } from "../formats/pattern.js";

export function matchesEverything({ source, foreign }: Pattern): boolean {
  // Not `^.*$`, which refuses a line break.
  return !foreign && /^(?:\^?(?:\.\*)?|\.\*\$|\^\[\\s\\S\]\*\$)$/.test(source);
}

const PREFIX = /^\^((?:[\w /:@#=,;<>!%&'"~-]|\\[ -/:-@[-`{-~])+)(?:\.\*)?$/;

/** One ASCII letter, escape or class, and how often it repeats. */
const PIECE =
  /(\[(?!\^)(?:[ -Z^-~]|\\[-./dw])+\]|\\[-./dw]|[\w /:@#=,-])(?:([+*])|\{(\d+)(?:(,)(\d*))?\})?/gy;
/** Past this length, the engine's quicker loop makes up for the cost of entering it. */
const SHORT = 24;

/** For each ASCII code, whether the piece takes it. */
function tableOf(piece: string): Uint8Array {
  const pattern = new RegExp(piece);
  return new Uint8Array(128).map((_, code) => +pattern.test(String.fromCharCode(code)));
}

/** For `^…$` around pieces of which only the last varies in length, such as `^[A-Z]{3}-\d+$`. */
function scanner({ source, matcher }: Pattern): Matcher | undefined {
  const body = /^\^(.+)\$$/.exec(source)?.[1] ?? "";
  const pieces = [...body.matchAll(PIECE)];
  if (body === "" || pieces.map(([whole]) => whole).join("") !== body) return undefined;
  const places: string[] = [];
  let [shortest, longest] = [0, 0];
  for (const [, piece = "", sign, least = "1", comma, most] of pieces) {
    if (shortest !== longest) return undefined;
    shortest += sign === "*" ? 0 : Number(least);
    longest += sign || (comma && !most) ? Infinity : Number(most || least);
    while (places.length < Math.min(longest, SHORT)) places.push(piece);
  }
  if (shortest > SHORT) return undefined;
  const tables = new Map([...new Set(places)].map((piece) => [piece, tableOf(piece)]));
  const allowed = new Uint8Array(places.length * 128);
  for (const [index, piece] of places.entries())
    allowed.set(tables.get(piece) as Uint8Array, index * 128);
  return {
    test(text) {
      if (text.length > SHORT) return matcher.test(text);
      if (text.length < shortest || text.length > longest) return false;
      for (let index = 0; index < text.length; index++) {
        const code = text.charCodeAt(index);
        if (code > 127 || allowed[index * 128 + code] === 0) return false;
      }
      return true;
    },
  };
}

/** A matcher with the same answers as the pattern's own. */
export function quickMatcher(pattern: Pattern): Matcher {
  if (pattern.foreign) return pattern.matcher;
  const prefix = PREFIX.exec(pattern.source)?.[1]?.replace(/\\(.)/gs, "$1");
  if (prefix === undefined) return pattern.matcher;
  const first = prefix.charCodeAt(0);
  return {
    test: (text) => text.length > 0 && text.charCodeAt(0) === first && text.startsWith(prefix),
  };
}

/** The same, with tables that take some time to build: for a validator that is hot. */
export function quickestMatcher(pattern: Pattern): Matcher {
  return (pattern.foreign ? undefined : scanner(pattern)) ?? quickMatcher(pattern);
}

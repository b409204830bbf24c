// Printing a double to compare it with its text takes far longer than parsing the text. So the usual
// long decimals are proved safe by arithmetic, and only the rest is left to `long-numbers.ts`.
import { findsInexact, LONG_EXPONENT, MANY_DIGITS } from "./long-numbers.js";

/** The length of a match of `MANY_DIGITS`. */
const MANY = 16;
/** After this many characters with no long number, a regular expression finds the next one sooner. */
const GAP = 100;
/** In units of the last digit: far more than the error of the arithmetic below. */
const MARGIN = 1e-4;
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The upper 26 bits of a double. Products of such halves are exact (Dekker, 1971). */
function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

/**
 * True only if `(high + low) / scale` is how its double is printed: no other decimal of its length
 * is nearer to that double, and neither of the shorter ones beside it is read as that double.
 */
function isPrintedForm(high: number, low: number, scale: number): boolean {
  const unit = 1 / scale;
  const guess = (high + low) * unit;
  const a = upperHalf(guess);
  const b = upperHalf(scale);
  // `high + low - guess * scale`, in an order that rounds nothing large.
  const error = high - a * b + low - a * (scale - b) - (guess - a) * b - (guess - a) * (scale - b);
  const double = guess + (error - MARGIN) * unit;
  const below = error - (low % 10);
  return (
    double === guess + (error + MARGIN) * unit &&
    Math.abs(error - (double - guess) * scale) < 0.5 - MARGIN &&
    double > guess + (below + MARGIN) * unit &&
    double < guess + (below + 10 - MARGIN) * unit
  );
}

/** Reads the numbers that follow each other from `start` on, as far as they surely keep their value. */
function endOfSafeRun(text: string, start: number): number {
  let end = start;
  for (let at = start; at < end + GAP && at < text.length; at++) {
    let code = text.charCodeAt(at);
    if ((code ^ 48) > 9) continue;
    // The first nine significant digits, and the rest: V8 keeps both as small integers.
    let high = 0;
    let low = 0;
    let lowScale = 1;
    let point = 0;
    for (; ; code = text.charCodeAt(++at)) {
      const digit = code ^ 48;
      if (digit > 9) {
        if (code !== 46) break;
        point = at;
      } else if (high < 1e8) high = high * 10 + digit;
      else if (lowScale === 1e8) return end;
      else {
        low = low * 10 + digit;
        lowScale *= 10;
      }
    }
    const scale = POWERS[point && at - point - 1];
    const hasExponent = (code | 32) === 101;
    if (hasExponent || scale === undefined) return end;
    if (lowScale > 1e6 && !isPrintedForm(high * lowScale, low, scale)) return end;
    if (lowScale > 1e4) end = at;
  }
  return end;
}

/** False for the digits of an exponent or of a string, and for those in the middle of a number. */
function startsNumber(text: string, start: number): boolean {
  const before = text.charAt(text[start - 1] === "-" ? start - 2 : start - 1);
  return ":,[ \t\r\n".includes(before);
}

/** False only if `JSON.parse` changes no number in `text`. Digits in a string can make it true. */
export function mayLoseDigits(text: string): boolean {
  let rest = "";
  let restStart = 0;
  let hasDoubts = false;
  MANY_DIGITS.lastIndex = 0;
  while (MANY_DIGITS.test(text)) {
    const start = MANY_DIGITS.lastIndex - MANY;
    const end = startsNumber(text, start) ? endOfSafeRun(text, start) : start;
    if (end < MANY_DIGITS.lastIndex) hasDoubts = true;
    else {
      rest += text.slice(restStart, start);
      restStart = MANY_DIGITS.lastIndex = end;
    }
  }
  rest += text.slice(restStart);
  return (hasDoubts && findsInexact(rest, MANY_DIGITS)) || findsInexact(rest, LONG_EXPONENT);
}

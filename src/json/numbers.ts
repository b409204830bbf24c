import { ExactNumber } from "./exact-number.js";

/** A number in any of its representations. A double stands for its shortest decimal form. */
export type JsonNumber = number | bigint | ExactNumber;

/** Past this length an integer stays text, because converting it is slower than linear. */
const LONGEST_BIGINT = 1000;

export function toExact(value: JsonNumber): ExactNumber {
  return value instanceof ExactNumber ? value : new ExactNumber(String(value));
}

/** Reads a JSON number into a double where that loses nothing, and keeps it exact otherwise. */
export function parseNumber(text: string): JsonNumber {
  const double = Number(text);
  if (String(double) === text && isFiniteNumber(double)) return double;
  const exact = new ExactNumber(text);
  if (compare(exact, double) === 0) return double;
  return text.length <= LONGEST_BIGINT && /^-?\d+$/.test(text) ? BigInt(text) : exact;
}

/** The double that equals `value`, if there is one; `value` itself if not. */
export function simplest(value: JsonNumber): JsonNumber {
  return typeof value === "number" || compare(value, Number(value)) !== 0 ? value : Number(value);
}

export function isFiniteNumber(value: JsonNumber): boolean {
  return typeof value !== "number" || Number.isFinite(value);
}

export function isInteger(value: JsonNumber): boolean {
  if (typeof value === "number") return Number.isInteger(value);
  return typeof value === "bigint" || value.exponent >= 0n;
}

/** Negative, zero or positive as `a` is below, equal to or above `b`; `NaN` if either is. */
export function compare(a: JsonNumber, b: JsonNumber): number {
  if (typeof a === "number" && typeof b === "number") return a === b ? 0 : a - b;
  if (!isFiniteNumber(a)) return Number(a);
  if (!isFiniteNumber(b)) return -Number(b);
  const x = toExact(a);
  const y = toExact(b);
  if (x.sign !== y.sign) return x.sign - y.sign;
  const magnitude = x.exponent - y.exponent + BigInt(x.digits.length - y.digits.length);
  if (magnitude !== 0n) return magnitude > 0n ? x.sign : -x.sign;
  return x.digits === y.digits ? 0 : x.digits > y.digits ? x.sign : -x.sign;
}

/** Builds an exact test for multiples of a positive `divisor`. */
export function multipleOf(divisor: JsonNumber): (value: JsonNumber) => boolean {
  const { digits, exponent } = toExact(divisor);
  const modulus = BigInt(digits);
  // More tens than the modulus has twos or fives cannot make a difference.
  const usefulTens = BigInt(digits.length * 4);
  const exactly = (value: JsonNumber): boolean => {
    if (!isFiniteNumber(value)) return false;
    const exact = toExact(value);
    const tens = exact.exponent - exponent;
    if (exact.sign === 0 || tens < 0n) return exact.sign === 0;
    return (BigInt(exact.digits) * 10n ** (tens < usefulTens ? tens : usefulTens)) % modulus === 0n;
  };
  if (typeof divisor !== "number" || exponent < -22n) return exactly;

  // Powers of ten up to 1e22 are exact doubles, and decimals of up to 15 digits survive a round
  // trip, so within those bounds `scaled / scale === value` proves what the decimal form is.
  const scale = exponent < 0n ? Number(`1e${-exponent}`) : 1;
  const step = exponent < 0n ? Number(digits) : divisor;
  return (value) => {
    if (typeof value !== "number") return exactly(value);
    const scaled = Math.round(value * scale);
    return Math.abs(scaled) < 1e15
      ? scaled / scale === value && scaled % step === 0
      : exactly(value);
  };
}

import { compare, isInteger, type JsonNumber } from "../json/numbers.js";
import { compilePattern } from "../rules/pattern.js";

const UUID = /^[\da-fA-F]{8}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{12}$/;

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

const SEMVER =
  /^(?:0|[1-9]\d*)\.(?:0|[1-9]\d*)\.(?:0|[1-9]\d*)(?:-([\dA-Za-z.-]+))?(?:\+([\dA-Za-z.-]+))?$/;

/** Semantic Versioning 2.0.0. */
export function isSemver(text: string): boolean | string {
  const match = SEMVER.exec(text);
  if (match === null) return "a version is written MAJOR.MINOR.PATCH, without leading zeros";
  const [, release = "0", build = "0"] = match;
  if (`.${release}.${build}.`.includes("..")) return "an identifier is empty";
  return !/\.0\d+\./.test(`.${release}.`) || "a pre-release number has a leading zero";
}

/** RFC 4648, section 4: padded, and with no line breaks. */
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[\dA-Za-z+/]*={0,2}$/.test(text);
}

/**
 * What `pattern` takes, ECMA-262 with or without the `u` flag, except that a letter may not be
 * escaped for nothing: `\Z` and `\A` mean something else in other languages.
 */
export function isRegex(text: string): boolean | string {
  // Property escapes are slow to build, so each distinct one is tried once, on its own.
  const escapes = new Set<string>();
  const plain = text.replace(
    /\\(?:[pP]\{[\w=]{1,80}\}|(?![bckux])([A-Za-z])|.)/gs,
    (sequence, letter) => {
      if (letter || sequence.length > 2) escapes.add(sequence);
      return sequence.length > 2 ? "\\d" : sequence;
    },
  );
  try {
    for (const sequence of escapes) new RegExp(sequence, "u");
    return Boolean(compilePattern(plain, undefined));
  } catch (error) {
    const { message } = error as SyntaxError;
    return message.slice(message.lastIndexOf(": ") + 2).toLowerCase();
  }
}

export function isInt32(value: JsonNumber): boolean {
  return isInteger(value) && compare(value, -(2 ** 31)) >= 0 && compare(value, 2 ** 31) < 0;
}

export function isInt64(value: JsonNumber): boolean {
  if (Number.isSafeInteger(value)) return true;
  return isInteger(value) && compare(value, -(2n ** 63n)) >= 0 && compare(value, 2n ** 63n) < 0;
}

/** For the formats that only hint at how a value is stored or shown. */
export function isAnything(): boolean {
  return true;
}

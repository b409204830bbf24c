import { isRelativeJsonPointer } from "./borrowed.js";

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

/** The draft that 2020-12 cites, draft-bhutton-relative-json-pointer-00, adds a step such as `+1`. */
export function isRelativeJsonPointerWithOffset(text: string): boolean {
  return isRelativeJsonPointer(text.replace(/^(\d+)[+-](?:0|[1-9]\d*)(?!\d)/, "$1"));
}

/** RFC 4648, section 4: padded, and with no line breaks. */
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[\dA-Za-z+/]*={0,2}$/.test(text);
}

/** For the formats that only hint at how a value is stored or shown. */
export function isAnything(): boolean {
  return true;
}

import type { JsonObject } from "../json/members.js";
import type { JsonNumber } from "../json/numbers.js";
import { patternFault, type RegExpEngine } from "../patterns/pattern.js";
import * as borrowed from "./borrowed.js";
import * as dates from "./dates.js";
import * as hosts from "./hosts.js";
import * as identifiers from "./identifiers.js";
import * as numbers from "./numbers.js";
import * as regex from "./regex.js";
import * as uris from "./uris.js";

interface FormatOf<Type, Value> {
  name: string;
  /** The type of value that the format describes. Values of other types pass. */
  type: Type;
  /** `true`, `false`, or a string that says why the value is not of this format. */
  validate(value: Value): boolean | string;
}

/** A value for the `format` keyword. */
export type Format =
  | (Omit<FormatOf<"string", string>, "type"> & { type?: "string" })
  | FormatOf<"number", JsonNumber>
  | FormatOf<"array", readonly unknown[]>
  | FormatOf<"object", JsonObject>;

/** Says yes, no, or why not. The value has the type that its assertion is for. */
export type Predicate = (value: never) => boolean | string;

export interface KnownFormat {
  readonly type: NonNullable<Format["type"]>;
  /** The name of a built-in check, or a user's function. */
  readonly check: string | Predicate;
  /** What the user registered. */
  readonly format?: Format;
}

const OF_STRINGS: Record<string, Predicate> = {
  date: dates.isDate,
  time: dates.isTime,
  "date-time": dates.isDateTime,
  duration: dates.isDuration,
  period: dates.isPeriod,
  "iso-time": dates.isIsoTime,
  "iso-date-time": dates.isIsoDateTime,
  email: hosts.isEmail,
  "idn-email": hosts.isIdnEmail,
  hostname: hosts.isHostname,
  "idn-hostname": hosts.isIdnHostname,
  ipv4: borrowed.isIpv4,
  "ip-address": borrowed.isIpv4,
  ipv6: borrowed.isIpv6,
  uri: uris.isUri,
  "uri-reference": uris.isUriReference,
  uriref: uris.isUriReference,
  iri: uris.isIri,
  "iri-reference": uris.isIriReference,
  "uri-template": uris.isUriTemplate,
  url: uris.isUrl,
  "json-pointer": borrowed.isJsonPointer,
  "json-pointer-uri-fragment": borrowed.isJsonPointerFragment,
  "relative-json-pointer": borrowed.isRelativeJsonPointer,
  uuid: identifiers.isUuid,
  regex: regex.isRegex,
  semver: identifiers.isSemver,
  byte: identifiers.isBase64,
  password: identifiers.isAnything,
  binary: identifiers.isAnything,
};

const OF_NUMBERS: Record<string, Predicate> = {
  int32: numbers.isInt32,
  int64: numbers.isInt64,
  float: identifiers.isAnything,
  double: identifiers.isAnything,
};

/** By name: each format's check, and the one that 2020-12 uses for `relative-json-pointer`. */
const CHECKS: Record<string, Predicate> = {
  ...OF_STRINGS,
  ...OF_NUMBERS,
  "relative-json-pointer-with-offset": identifiers.isRelativeJsonPointerWithOffset,
};

export function builtInFormatNames(): string[] {
  return Object.keys({ ...OF_STRINGS, ...OF_NUMBERS });
}

/** @param regExp A user's engine, which then decides what a regular expression is. */
export function builtInFormat(name: string, regExp: RegExpEngine): KnownFormat | undefined {
  const isOfNumbers = Object.hasOwn(OF_NUMBERS, name);
  if (!isOfNumbers && !Object.hasOwn(OF_STRINGS, name)) return undefined;
  const byEngine = (source: string): string | true => patternFault(source, regExp) ?? true;
  return {
    type: isOfNumbers ? "number" : "string",
    check: name === "regex" && regExp ? byEngine : name,
  };
}

export function formatPredicate(check: KnownFormat["check"]): Predicate {
  return typeof check === "string" ? (CHECKS[check] as Predicate) : check;
}

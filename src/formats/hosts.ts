// Host names (RFC 1123, and RFC 5890 for international ones) and mailboxes (RFC 5321 and 6531).

import { isIpv4, isIpv6 } from "./borrowed.js";
import { checkUnicodeLabel, meetsBidiRule } from "./idna.js";
import * as punycode from "./punycode.generated.js";

const NOT_ASCII = /[^\0-\x7f]/;
const LABEL = /^[a-zA-Z\d](?:[a-zA-Z\d-]*[a-zA-Z\d])?$/;
const OUTSIDE_ASCII = "it holds a character outside ASCII";
const TOO_LONG = "it is longer than 253 characters";

/** The Unicode form of an `xn--` label, if it is the one encoding of a label that needs it. */
function decode(label: string): string | undefined {
  const encoded = label.slice(4).toLowerCase();
  try {
    const decoded = punycode.decode(encoded);
    return NOT_ASCII.test(decoded) && punycode.encode(decoded) === encoded ? decoded : undefined;
  } catch {
    return undefined;
  }
}

function checkAsciiLabels(labels: readonly string[]): true | string {
  for (const label of labels) {
    if (label === "" && labels.length > 1) return "it has a dot at an end, or two in a row";
    if (label === "" || label.length > 63) return "a label has 1 to 63 characters";
    if (NOT_ASCII.test(label)) return OUTSIDE_ASCII;
    if (!LABEL.test(label)) return "a label holds letters and digits, with hyphens only inside";
  }
  return true;
}

function checkLabels(labels: readonly string[]): true | string {
  const encoded = labels.map((label) =>
    NOT_ASCII.test(label) ? `xn--${punycode.encode(label)}` : label,
  );
  const shape = checkAsciiLabels(encoded);
  if (shape !== true) return shape;
  const decoded = [...labels];
  let international = false;
  for (const [index, label] of labels.entries()) {
    if (!/^xn--/i.test(encoded[index] as string)) continue;
    const unicode = NOT_ASCII.test(label) ? label : decode(label);
    if (unicode === undefined) return "a label is not valid Punycode";
    const verdict = checkUnicodeLabel(unicode);
    if (verdict !== true) return verdict;
    decoded[index] = unicode;
    international = true;
  }
  if (encoded.join().length > 253) return TOO_LONG;
  return !international || meetsBidiRule(decoded) || "it mixes directions of writing";
}

export function isHostname(text: string): boolean | string {
  if (text.length > 253) return TOO_LONG;
  return NOT_ASCII.test(text) ? OUTSIDE_ASCII : checkLabels(text.split("."));
}

export function isIdnHostname(text: string): boolean | string {
  // Each character is at most two code units, and at least one character when encoded.
  return text.length > 506 ? TOO_LONG : checkLabels(text.split(/[.\u3002\uff0e\uff61]/));
}

const LOCAL_PART =
  /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/;
/** The usual address. At 64 characters or fewer, no part of it can be too long. */
const SIMPLE = /^[\w+-]+(?:\.[\w+-]+)*@[a-z\d]+(?:[.-][a-z\d]+)*$/;

/**
 * @param asAscii Gives the local part in the characters that RFC 5321 allows.
 * @param checkDomain It is a parameter so that `email` alone needs no IDNA tables in a bundle.
 */
function mailbox(
  text: string,
  asAscii: (local: string) => string,
  checkDomain: (labels: string[]) => true | string,
): boolean | string {
  if (text.length <= 64 && SIMPLE.test(text)) return true;
  const at = text.lastIndexOf("@");
  if (at < 0) return 'it has no "@"';
  if (text.length > 254) return "it is longer than 254 characters";
  const local = text.slice(0, at);
  const domain = text.slice(at + 1);
  if (new TextEncoder().encode(local).length > 64)
    return 'the part before "@" is longer than 64 bytes';
  if (!LOCAL_PART.test(asAscii(local))) return 'the part before "@" is malformed';
  const [, tag, address] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
  if (address !== undefined) return tag ? isIpv6(address) : isIpv4(address);
  return checkDomain(domain.split("."));
}

/** RFC 5321 knows nothing of IDNA, so an `xn--` label is not decoded. */
export function isEmail(text: string): boolean | string {
  return mailbox(text, String, checkAsciiLabels);
}

export function isIdnEmail(text: string): boolean | string {
  return mailbox(
    text,
    // RFC 6531 lets any other character stand where a letter may, but not after a backslash.
    (local) => local.replace(/\\.|([^\0-\x7f\p{Cs}])/gsu, (all, wide) => (wide ? "a" : all)),
    (labels) => checkLabels(labels.map((label) => label.normalize("NFC"))),
  );
}

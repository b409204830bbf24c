// RFC 3986 (URI), RFC 3987 (IRI) and RFC 6570 (URI Template). The text is cut at its delimiters,
// and each part searched for a character that does not belong, which takes linear time.
import { isIpv4, isIpv6 } from "./borrowed.js";
import { lazyPattern } from "./lazy-pattern.js";

const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const AUTHORITY = /^(?:([^@]*)@)?(?:\[([^\]]*)\]|([^:@/]*))(?::\d*)?$/;
const BAD_ESCAPE = /%(?![\da-fA-F]{2})/;
const NOT_IN_URI = /[^\w\-.~!$&'()*+,;=:@/?%]/;
/** Outside `ucschar`: controls, noncharacters, specials, tags and private use. */
const NOT_IN_IRI = /* @__PURE__ */ lazyPattern(
  "[^\\w\\-.~!$&'()*+,;=:@/?%\\xa0-\\uffef\\u{10000}-\\u{dffff}\\u{e1000}-\\u{effff}]|[\\p{NChar}\\p{Cs}\\p{Co}]",
);

/** The usual URL: no user, no literal address, no escape. Anything else takes the long way. */
const SIMPLE = /^[a-z]+:\/\/[\w.-]*(?::\d+)?(?:[/?][\w\-.~!$&'()*+,;=:@/?]*)?(?:#[\w\-.~=/?]*)?$/;

function reference(text: string, absolute: boolean, forbidden: RegExp): boolean | string {
  if (SIMPLE.test(text)) return true;
  const [, scheme, authority = "", path = "", query = "", fragment = ""] = PARTS.exec(text) ?? [];
  if (scheme === undefined ? absolute : !/^[A-Za-z][\dA-Za-z+.-]*$/.test(scheme)) {
    return 'it must start with a scheme such as "https:"';
  }
  if (BAD_ESCAPE.test(text)) return 'two hexadecimal digits must follow "%"';
  const parts = AUTHORITY.exec(authority);
  if (parts === null) return "the host or port is malformed";
  const [, user = "", literal, host = ""] = parts;
  if (
    literal !== undefined &&
    !isIpv6(literal) &&
    !/^v[\da-f]+\.[\w\-.~!$&'()*+,;=:]+$/i.test(literal)
  ) {
    return "the address in brackets is malformed";
  }
  // Only an IRI's query may hold private-use characters.
  const publicQuery = forbidden !== NOT_IN_URI ? query.replace(/\p{Co}/gu, "") : query;
  const stray = forbidden.exec(`${user}/${host}/${path}/${publicQuery}/${fragment}`);
  return stray === null || `${JSON.stringify(stray[0])} must be percent-encoded`;
}

export function isUri(text: string): boolean | string {
  return reference(text, true, NOT_IN_URI);
}

export function isUriReference(text: string): boolean | string {
  return reference(text, false, NOT_IN_URI);
}

export function isIri(text: string): boolean | string {
  return reference(text, true, NOT_IN_IRI());
}

export function isIriReference(text: string): boolean | string {
  return reference(text, false, NOT_IN_IRI());
}

const PRIVATE_ADDRESS =
  /^(?:0|10|127|169\.254|192\.168|172\.(?:1[6-9]|2\d|3[01])|22[4-9]|2[3-5]\d)\./;

/** What `ajv-formats` means by `url`, a public web address; its own pattern is not linear. */
export function isUrl(text: string): boolean {
  const host = /^(?:https?|ftp):\/\/(?:[^\s/@]+@)?([^\s/?#:@]+)(?::\d{2,5})?(?:[/?#]\S*)?$/i.exec(
    text,
  )?.[1];
  if (host === undefined) return false;
  if (isIpv4(host)) return !PRIVATE_ADDRESS.test(host);
  return (
    /\.[a-z\xa1-\uffff]{2,}$/i.test(host) && !/[^\da-z\xa1-\uffff.-]|^[.-]|\.[.-]|-\./i.test(host)
  );
}

const VARIABLE = /^(?!\.|.*\.\.)[\w%.]*[\w%](?::[1-9]\d{0,3}|\*)?$/;

export function isUriTemplate(text: string): boolean | string {
  if (BAD_ESCAPE.test(text)) return 'two hexadecimal digits must follow "%"';
  return text
    .split(/\{[+#./;?&=,!@|]?([^{}]*)\}/)
    .every((part, index) =>
      index % 2 === 0
        ? !NOT_IN_IRI().test(part.replace(/[#[\]\p{Co}]/gu, ""))
        : part.split(",").every((variable) => VARIABLE.test(variable)),
    );
}

// What the solver knows of the built-in formats. It can only try values on any other.
import { getOrAdd } from "../../json/collections.js";
import { type Group, parseExpression } from "../../patterns/syntax.js";
import { WORD } from "./pattern-texts.js";

interface FormatFacts {
  /** A pattern whose matches all have the format, and look real. */
  readonly typical: string;
  /** A pattern that every text of the format matches. */
  readonly outline?: string;
  /** The most characters that it can have. */
  readonly longest?: number;
  /** The formats that take every text of this one. */
  readonly within?: readonly string[];
  /** Texts that have the format, and lack the ones like it. */
  readonly rare?: readonly string[];
}

const DATE = "202[0-6]-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])";
const TIME = "(0\\d|1\\d|2[0-3]):[0-5]\\d:[0-5]\\dZ";
const HOST = `${WORD}\\.example\\.(com|org)`;
const EMAIL = `${WORD}@example\\.(com|org)`;
const URL = `https://example\\.(com|org)/${WORD}`;
const LABELS = `${`${"b".repeat(61)}.`.repeat(3)}com`;
const SCHEME = "^[A-Za-z][\\dA-Za-z+.-]*:";
const IN_URI = "[!#-;=?-[\\]_a-z~]*$";
const IPV4 = { typical: "192\\.0\\.2\\.[1-9]\\d?", outline: "^[\\d.]{7,15}$" };
const POINTER = `(/${WORD}){1,2}`;
const REFERENCE = { typical: URL, outline: `^${IN_URI}`, rare: ["docs/a", ""] };
const RELATIVE_POINTER = { typical: `[0-2]${POINTER}`, outline: "^\\d" };

const FORMATS = new Map<unknown, FormatFacts>(
  Object.entries({
    date: { typical: DATE, outline: "^\\d{4}-\\d\\d-\\d\\d$" },
    time: { typical: TIME, outline: "^\\d\\d:\\d\\d:\\d\\d", rare: ["12:30:00.5+01:00"] },
    "date-time": {
      typical: `${DATE}T${TIME}`,
      outline: "^\\d{4}-\\d\\d-\\d\\d.\\d\\d:\\d\\d:\\d\\d.",
      rare: ["2024-02-29T12:30:00.5+01:00"],
    },
    "iso-time": { typical: TIME, outline: "^\\d", rare: ["12:30:00"] },
    "iso-date-time": { typical: `${DATE}T${TIME}`, outline: "^\\d", rare: ["2024-02-29T12:30:00"] },
    duration: { typical: "P([1-9]D|T[1-9]H|T[1-5]\\dM)", outline: "^[Pp]." },
    period: { typical: `${DATE}T${TIME}/P[1-9]D`, outline: "/" },
    email: { typical: EMAIL, outline: ".@.", longest: 254, rare: [`${"a".repeat(64)}@${LABELS}`] },
    "idn-email": { typical: EMAIL, outline: "@", longest: 254, rare: ["é@example.com"] },
    hostname: {
      typical: HOST,
      outline: "^[\\dA-Za-z][\\dA-Za-z.-]*$",
      longest: 253,
      within: ["idn-hostname"],
      rare: ["a", `${"a".repeat(63)}.${LABELS}`],
    },
    "idn-hostname": { typical: HOST, outline: "[^]", rare: ["é.example.com"] },
    ipv4: IPV4,
    "ip-address": IPV4,
    ipv6: { typical: "2001:db8::[1-9a-f][\\da-f]{0,3}", outline: "^[\\dA-Fa-f:.]{2,45}$" },
    uri: {
      typical: URL,
      outline: SCHEME + IN_URI,
      within: ["uri-reference", "uriref", "iri", "iri-reference"],
      rare: ["urn:example:a"],
    },
    "uri-reference": { ...REFERENCE, within: ["iri-reference"] },
    uriref: { ...REFERENCE, within: ["iri-reference"] },
    iri: { typical: URL, outline: SCHEME, within: ["iri-reference"], rare: ["urn:example:é"] },
    "iri-reference": { typical: URL, rare: ["docs/é", ""] },
    "uri-template": { typical: `${URL}/\\{id\\}` },
    url: { typical: URL, outline: "://.", rare: ["https://example.com/é"] },
    "json-pointer": { typical: POINTER, outline: "^(/|$)", rare: [""] },
    "json-pointer-uri-fragment": { typical: `#${POINTER}`, outline: "^#" },
    "relative-json-pointer": { ...RELATIVE_POINTER, within: ["relative-json-pointer-with-offset"] },
    "relative-json-pointer-with-offset": { ...RELATIVE_POINTER, rare: ["0+1"] },
    uuid: {
      typical: "[\\da-f]{8}-[\\da-f]{4}-4[\\da-f]{3}-[89ab][\\da-f]{3}-[\\da-f]{12}",
      outline: "^[\\dA-Fa-f]{8}(-[\\dA-Fa-f]{4}){3}-[\\dA-Fa-f]{12}$",
    },
    regex: { typical: `\\^${WORD}\\.\\*` },
    semver: { typical: "[1-4]\\.\\d\\.\\d", outline: "^\\d+\\.\\d+\\.\\d", rare: ["1.0.0-rc.1+b"] },
    byte: { typical: "([\\dA-Z][a-z]{3}){2,4}", outline: "^[\\dA-Za-z+/]*={0,2}$" },
  }),
);

const TREES = /* @__PURE__ */ new Map<string, Group>();

/** The tree of one of this program's own patterns. */
export function ownPattern(source: string): Group {
  return getOrAdd(TREES, source, () => parseExpression({ source, flags: "u" }) as Group);
}

/** @param check The name of a built-in check, or a user's function. */
export function factsOf(check: unknown): FormatFacts | undefined {
  return FORMATS.get(check);
}

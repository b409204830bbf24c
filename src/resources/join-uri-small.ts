// `join-uri.ts` for browsers, where `fast-uri` would be a tenth of the bundle. A test compares the two.

const PARTS = /^(?:([^:/?]+):)?(?:\/\/([^/?]*))?([^?]*)(\?.*)?$/s;
const AUTHORITY = /^(?:([^@]*)@)?(\[[^\]]+\]|[^:[\]]*)(?::(\d*))?$/;
/** Space at either end, a stray `%`, a wrong scheme, or what a browser would take for `//`. */
const MALFORMED =
  /^[^!-\uffff]|[^!-\uffff]$|%(?![\da-f]{2})|^(?![a-z][a-z\d+.-]*:)[^:/?]+:|^(?:[^:/?]+:)?(?:\\[/\\]|\/\\|\/\/[^/?]*\\)/i;
const DEFAULT_PORTS = new Map([
  ["http", 80],
  ["https", 443],
]);

/** Escapes what a URI may not hold, and takes the escapes off the `plain` characters. */
function escaped(text: string, plain = /[\w.~-]/): string {
  return text.replace(/%..|[^\w.~!$&'()*+,;=:@/?%-]+/g, (found) => {
    if (found[0] !== "%") return encodeURIComponent(found.replace(/\p{Cs}/gu, "\ufffd"));
    const character = String.fromCharCode(Number.parseInt(found.slice(1), 16));
    return plain.test(character) ? character : found.toUpperCase();
  });
}

function withoutDotSegments(path: string): string {
  const segments = path.replace(/^(?:\.\.?(?:\/|$))+/, "").split("/");
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment === ".." && kept.pop() !== undefined && kept.length === 0) kept.push("");
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  }
  return kept.join("/");
}

function normalAuthority(authority: string, defaultPort: number | undefined): string {
  const [, user, written, digits] = AUTHORITY.exec(authority) ?? [];
  if (written === undefined || Number(digits) > 65535 || (defaultPort && !written))
    throw new URIError();
  // IPv6 addresses and international names are left to the browser's own parser.
  const host =
    written[0] === "[" || (defaultPort && /[^\w.-]/.test(written))
      ? new URL(`http://${written}`).hostname
      : escaped(escaped(written.toLowerCase()).toLowerCase()).replaceAll("@", "%40");
  const port = digits && Number(digits);
  const hasPort = port !== undefined && !(defaultPort && (port === "" || port === defaultPort));
  return `${user === undefined ? "" : `${escaped(user, /^$/)}@`}${host}${hasPort ? `:${port}` : ""}`;
}

export function joinUri(base: string, reference: string): string {
  if (MALFORMED.test(reference)) throw new URIError();
  const [, baseScheme = "", baseAuthority, basePath = "", baseQuery] = PARTS.exec(base) ?? [];
  let [, ownScheme, authority, path = "", query] = PARTS.exec(reference) ?? [];
  if (ownScheme === undefined && authority === undefined) {
    authority = baseAuthority;
    if (path === "") query ??= baseQuery;
    const folder = basePath.slice(0, basePath.lastIndexOf("/") + 1);
    if (path[0] !== "/") path = path === "" ? basePath : folder + path;
  }
  const scheme = (ownScheme ?? baseScheme).toLowerCase();
  const defaultPort = DEFAULT_PORTS.get(scheme);
  const hasAuthority = defaultPort || authority !== undefined;
  const start = hasAuthority ? `//${normalAuthority(authority ?? "", defaultPort)}` : "";
  if (hasAuthority && (path || defaultPort)) path = path.replace(/^\/?/, "/");
  // A URN is a name, and has no segments.
  if (!ownScheme || scheme !== "urn") path = withoutDotSegments(path);
  // Without an authority, a path may not look like one.
  if (!hasAuthority) path = path.replace(/^\/\//, "/%2F");
  // An escaped dot stays, or it could make a `..` segment.
  return `${scheme}:${start}${escaped(path, /[\w~-]/)}${escaped(query ?? "")}`;
}

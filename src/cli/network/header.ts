import { UsageError } from "../usage-error.js";

/** A request header, and the servers that it is for. */
export interface Header {
  origins: string[];
  name: string;
  value: string;
}

const HEADER =
  /^(?:((?:https?:\/\/)?(?:[\w.-]+|\[[\da-f:]+\])(?::\d+)?)\/?=)?([\w!#$%&'*+.^`|~-]+):[ \t]*([!-~][\t -~]*)$/i;

/**
 * A header with no host is for the URLs among `args`. One for a host with no scheme or port goes
 * over https only, since a checked file could name the same host by http.
 */
export function parseHeader(text: string, args: readonly string[]): Header {
  const [, host, name, value] = HEADER.exec(text.trim()) ?? [];
  const schemes = host?.includes("/")
    ? [""]
    : ["https://", ...(/:\d+$/.test(host ?? "") ? ["http://"] : [])];
  const origins = (host === undefined ? args : schemes.map((scheme) => scheme + host))
    .filter((url) => /^https?:/i.test(url) && URL.canParse(url))
    .map((url) => new URL(url).origin);
  // The text may be a secret, so no message repeats it.
  if (name === undefined || value === undefined || origins.length === 0)
    throw new UsageError("--header must be 'HOST=Name: value', or 'Name: value' beside a URL");
  return { origins, name: name.toLowerCase(), value };
}

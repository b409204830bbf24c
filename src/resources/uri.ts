import { joinUri } from "#join-uri";

/** An absolute URI, split at its `#`. The fragment is percent-decoded. */
export interface Address {
  /** Without a user name or password, so that no location or message can give them away. */
  uri: string;
  /** With them. Only a loader sees this, and relative references inherit it. */
  withCredentials: string;
  fragment: string;
}

/** A `%` that starts no escape. Real schemas write such names in references, so it stands for itself. */
export const STRAY_PERCENT = /%(?![\da-f]{2})/gi;

const CREDENTIALS = /^([^/]*\/\/)[^/?]*@/;

/** A URL with nothing in it to escape, remove or respell, as most are. */
const PLAIN = /^(?:https?:\/\/[a-z][a-z\d-]*(?:\.[a-z][a-z\d-]*)*|file:\/\/)(?:\/[\w-][\w.-]*)+$/;

/** A path with a drive, a leading backslash or a file's extension. Other backslashes, as in a PHP class name, are text. */
const WINDOWS_PATH = /^(?:[a-z]:|\.{0,2})\\|\\[^\\]*\.\w+$/i;

export function withoutFragment(uri: string): string {
  const hash = uri.indexOf("#");
  return hash < 0 ? uri : uri.slice(0, hash);
}

/** Resolves a reference as RFC 3986 says; `undefined` if it is malformed. */
export function resolveUri(base: string, reference: string): Address | undefined {
  const hash = reference.indexOf("#");
  const written = hash < 0 ? reference : reference.slice(0, hash);
  const target = WINDOWS_PATH.test(written) ? written.replaceAll("\\", "/") : written;
  const fragment = hash < 0 ? "" : reference.slice(hash + 1);
  try {
    const withCredentials = target === "" ? base : resolve(base, target);
    return {
      uri: withCredentials.includes("@")
        ? withCredentials.replace(CREDENTIALS, "$1")
        : withCredentials,
      withCredentials,
      fragment: fragment.includes("%")
        ? decodeURIComponent(fragment.replace(STRAY_PERCENT, "%25"))
        : fragment,
    };
  } catch {
    return undefined;
  }
}

function resolve(base: string, reference: string): string {
  if (PLAIN.test(reference)) return reference;
  const beside = base.slice(0, base.lastIndexOf("/") + 1) + reference;
  return PLAIN.test(base) && PLAIN.test(beside) ? beside : joinUri(base, reference);
}

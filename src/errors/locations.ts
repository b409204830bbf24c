// How URIs appear in messages.

/** What stands before the `@` of a URL; also a password that should have been percent-encoded. */
const CREDENTIALS =
  /(?<=\b(?:https?|ftps?):\/\/)(?:[^\s/?#"]{1,999}|[^\s/?#:@["]{0,99}:(?!\d*[/?#])[^\s"]{1,199})(?=@)/gi;

/** The text with a `*` for each character of a URL's user name and password, so that columns stay true. */
export function maskCredentials(text: string): string {
  return text.includes("@")
    ? text.replace(CREDENTIALS, (secret) => "*".repeat(secret.length))
    : text;
}

/** The base URI of a schema that has none of its own, and of relative names given to `addResource`. */
export const DEFAULT_BASE = "json-schema:///";

/** A URI as its author wrote it: without the default base. */
export function displayUri(uri: string): string {
  return uri.startsWith(DEFAULT_BASE) ? uri.slice(DEFAULT_BASE.length) : uri;
}

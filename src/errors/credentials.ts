/** What stands before the `@` of a URL; also a password that should have been percent-encoded. */
const CREDENTIALS =
  /(?<=\b(?:https?|ftps?):\/\/)(?:[^\s/?#"]{1,999}|[^\s/?#:@["]{0,99}:(?!\d*[/?#])[^\s"]{1,199})(?=@)/gi;

/** The text with a `*` for each character of a URL's user name and password, so that columns stay true. */
export function maskCredentials(text: string): string {
  return text.includes("@")
    ? text.replace(CREDENTIALS, (secret) => "*".repeat(secret.length))
    : text;
}

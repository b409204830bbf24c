/** The `code` of one of Node's errors, such as `ENOENT`; "" for anything else. */
export function codeOf(error: unknown): string {
  return String(Object(error).code ?? "");
}

import { maskCredentials } from "../errors/locations.js";
import { escapeControls } from "../json/strings.js";
import { formatJson } from "../json/write.js";

/** Makes text safe to print: masks credentials, and escapes controls and GitHub's `##[command]`. */
export function sanitize(text: string): string {
  return escapeControls(maskCredentials(text)).replaceAll("##[", "##\\u005b");
}

/** The same for JSON output, which has its control characters escaped already. */
export function sanitizedJson(value: unknown, indent: string): string {
  return maskCredentials(formatJson(value, indent)).replaceAll("##[", "##\\u005b");
}

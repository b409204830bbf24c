import { escapeControls } from "../json/strings.js";
import { formatJson } from "../json/write.js";

/** Text from a file, made harmless to terminals and to GitHub's older `##[command]` form too. */
export function harmless(text: string): string {
  return escapeControls(text).replaceAll("##[", "##\\u005b");
}

export function machineJson(value: unknown, indent: string): string {
  return formatJson(value, indent).replaceAll("##[", "##\\u005b");
}

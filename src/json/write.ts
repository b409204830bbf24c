import { isNumber } from "./kinds.js";
import { isObject, memberNames } from "./members.js";
import { isFiniteNumber } from "./numbers.js";
import { escapeControls } from "./strings.js";

/** Like `JSON.stringify`, but exact numbers keep their digits, and nothing in it moves a cursor. */
export function formatJson(value: unknown, indent = "  ", margin = ""): string {
  if (isNumber(value)) return isFiniteNumber(value) ? String(value) : `"${value}"`;
  const isArray = Array.isArray(value);
  if (!isArray && !isObject(value)) return escapeControls(JSON.stringify(value) ?? "null");
  const inner = margin + indent;
  const parts: string[] = [];
  if (isArray) for (const item of value) parts.push(formatJson(item, indent, inner));
  else {
    for (const name of memberNames(value)) {
      parts.push(`${formatJson(name)}:${indent && " "}${formatJson(value[name], indent, inner)}`);
    }
  }
  const body =
    indent && parts.length > 0
      ? `\n${inner}${parts.join(`,\n${inner}`)}\n${margin}`
      : parts.join(",");
  return isArray ? `[${body}]` : `{${body}}`;
}

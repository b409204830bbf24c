// Pieces of TypeScript source. Text from a schema enters it only through these.

import { isNumber } from "../../json/kinds.js";
import { isObject } from "../../json/members.js";
import { escapeControls } from "../../json/strings.js";
import { formatJson } from "../../json/write.js";
import type { ResolvedSchema } from "../../validator.js";
import { writtenMember } from "../reading.js";

/** TypeScript multiplies out an intersection of unions, and gives up when that grows large. */
const WIDEST = 500;

/** A type's source, how it is put together at the top, and how many alternatives it has. */
export interface Type {
  text: string;
  operator: "|" | "&" | undefined;
  width: number;
}

export const atom = (text: string, width = 1): Type => ({ text, operator: undefined, width });
export const UNKNOWN = atom("unknown");
export const NEVER = atom("never");
/** An object that other types describe. */
export const OBJECT = atom("object");

export function union(types: readonly Type[]): Type {
  const parts = [
    ...new Map(types.filter((type) => type !== NEVER).map((type) => [type.text, type])).values(),
  ];
  if (parts.includes(UNKNOWN)) return UNKNOWN;
  if (parts.length <= 1) return parts[0] ?? NEVER;
  return {
    text: parts.map(({ text }) => text).join(" | "),
    operator: "|",
    width: parts.reduce((sum, { width }) => sum + width, 0),
  };
}

export function intersection(types: readonly Type[]): Type {
  if (types.includes(NEVER)) return NEVER;
  const parts: Type[] = [];
  let width = 1;
  for (const type of types) {
    if (
      type === UNKNOWN ||
      parts.some(({ text }) => text === type.text) ||
      (width > 1 && width * type.width > WIDEST)
    )
      continue;
    parts.push(type);
    width *= type.width;
  }
  if (parts.length > 1 && parts.includes(OBJECT))
    return intersection(parts.filter((type) => type !== OBJECT));
  if (parts.length <= 1) return parts[0] ?? UNKNOWN;
  return {
    text: parts.map(({ text, operator }) => (operator === "|" ? `(${text})` : text)).join(" & "),
    operator: "&",
    width,
  };
}

export const grouped = ({ text, operator }: Type): string => (operator ? `(${text})` : text);
export const memberName = (name: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(name) ? name : formatJson(name);

export function literal(value: unknown): Type {
  if (Array.isArray(value)) return atom(`[${value.map((item) => literal(item).text).join(", ")}]`);
  if (!isObject(value))
    return atom(isNumber(value) && !Number.isFinite(value) ? "number" : formatJson(value));
  const members = Object.entries(value).map(
    ([name, part]) => `${memberName(name)}: ${literal(part).text}`,
  );
  return atom(`{ ${members.join("; ") || "[name: string]: never"} }`);
}

/** Descriptions, defaults and deprecation as TSDoc. No text can end the comment or start a tag. */
export function comment(schema: ResolvedSchema): string {
  const description = writtenMember(schema, "description");
  const lines =
    typeof description === "string"
      ? description
          .trim()
          .split(/\r\n?|\n/)
          .map((line) => line.replaceAll("@", "\\@"))
      : [];
  if (writtenMember(schema, "default") !== undefined)
    lines.push(
      `@default ${formatJson(writtenMember(schema, "default"), "").replaceAll("@", "\\u0040")}`,
    );
  if (writtenMember(schema, "deprecated") === true) lines.push("@deprecated");
  const safe = lines.map((line) =>
    escapeControls(line.replaceAll("\t", "  ")).replaceAll("*/", "*\\/"),
  );
  if (safe.length <= 1) return safe[0] ? `/** ${safe[0]} */\n` : "";
  return `/**\n${safe.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

/** Types that the declarations may use. No schema is given a name that starts with `$`. */
export const HELPERS = {
  $Item: "T",
  $Objects: "T extends unknown[] | string | number | boolean | null ? never : T",
  $Declared:
    "T extends unknown[] ? T : { [Name in keyof T as string extends Name ? never : Name]: T[Name] }",
};

// TOML's mistakes, in terms of what a person typed.
import { display } from "../../errors/display.js";
import type { Issue } from "../../errors/issue.js";
import { advisedInstead } from "../advice.js";
import { firstTomlError } from "./tree.js";

/** How far to each side of an error a bare value is looked for. */
const NEARBY = 200;
const NO_NULL = "there is no null; leave it out";
const BARE_BEFORE = /[=[,][ \t]*([^"'[\]{},=#\n]*)$/;
const BARE_AFTER = /^[^"'[\]{},#\r\n]*/;

/** For an error at `offset` in a value that has no quotes: the cure, and where the value starts. */
export function explainBareValue(text: string, offset: number): [string, number] | undefined {
  const before = BARE_BEFORE.exec(text.slice(Math.max(0, offset - NEARBY), offset))?.[1];
  if (before === undefined) return undefined;
  const start = offset - before.length;
  const value = (before + BARE_AFTER.exec(text.slice(offset, offset + NEARBY))?.[0]).trimEnd();
  // Nothing, a second pair on the line, or a number that is written wrongly.
  if (/^$|\s=|^[-+\d][\d_\s]*$/.test(value)) return undefined;
  const quoted = `${text.slice(0, start)}'${value}'`;
  const rest = text.slice(start + value.length).replace(/^[ \t]+/, "");
  if ((firstTomlError(quoted + rest) ?? Infinity) <= quoted.length) return undefined;
  if (/^(?:true|false)$/i.test(value)) return [`write ${value.toLowerCase()}`, start];
  if (/^(?:null|none|nil)$/i.test(value)) return [NO_NULL, start];
  return [`text must be in quotes: ${display.value(value)}`, start];
}

/** For an error at a colon after a key, as YAML and INI write it. */
export function explainColon(text: string, offset: number): [string, number] | undefined {
  const before = text.slice(Math.max(0, offset - NEARBY), offset);
  return text[offset] === ":" && /(?:^|\n)[ \t]*[\w."-]+[ \t]*$/.test(before)
    ? ["write = in place of the colon", offset]
    : undefined;
}

/** @param header The header whose last name is that of the issue's value, if there is one. */
export function withHeaderAdvised(issue: Issue, header: string | undefined): Issue | undefined {
  if (issue.keyword !== "type" || header === undefined) return undefined;
  const { expected, foundType, cure } = issue.params;
  const isList = header.startsWith("[[");
  if (!isList && cure === "wrap") return advisedInstead(issue, `write [${header}]`);
  if (isList && foundType === "array" && expected.includes("object"))
    return advisedInstead(issue, `write ${header.slice(1, -1)}`);
  return undefined;
}

/** Without its quotes, JSON that has a `null` or an object would be no TOML. */
export function withUnquotingChecked(issue: Issue): Issue | undefined {
  const { params, message } = issue;
  if (!("cure" in params) || params.cure !== "unquote" || !/null|\{/.test(String(params.found)))
    return undefined;
  const advice = params.found === "null" ? `; in TOML ${NO_NULL}` : "";
  return { ...issue, message: message.replace(/; remove the quotes$/, advice) };
}

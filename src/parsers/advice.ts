// Adds advice to an issue from the file's text, since each syntax mends a mistake differently.
import { display } from "../errors/display.js";
import { type Issue, isAboutName } from "../errors/issue.js";
import { equal } from "../json/equality.js";
import type { Key } from "../json/pointer.js";
import type { Retry } from "./document.js";

export function advised(issue: Issue, advice: string): Issue {
  return { ...issue, message: `${issue.message}; ${advice}` };
}

/** Like `advised`, but it first removes the suggestion that the message already has. */
export function advisedInstead(issue: Issue, advice: string): Issue {
  const message = issue.message.replace(
    /; (?:(?:did you mean|does it belong inside) ".*"\?|write \[.*\]|(?:the object takes|the object maps|it may be) .*)$/,
    "",
  );
  return advised({ ...issue, message }, advice);
}

/** Whether another value in the place of the issue's would leave no issue with that value, or around it. */
export function mends(retry: Retry, { path, instanceLocation }: Issue, value: unknown): boolean {
  const isInside = (other: Issue): boolean =>
    `${other.instanceLocation}/`.startsWith(`${instanceLocation}/`);
  const isAround = (other: Issue): boolean =>
    instanceLocation.startsWith(`${other.instanceLocation}/`);
  return retry(path, value)?.some((other) => isInside(other) || isAround(other)) === false;
}

/** `10` may lack its unit, and `false` may stand for another word, though the schema takes any text. */
function doubtAbout(source: string): string {
  if (/^(?:true|false)$/.test(source)) return "if you mean the word, and not on or off, ";
  return /^[1-9]\d*$/.test(source) ? "if that is the whole text, " : "";
}

/** For a number, or a word such as `true`, that was written bare as `source` where text is wanted. */
export function withQuotesAdvised(issue: Issue, source: string, retry: Retry): Issue {
  const { keyword, params } = issue;
  if (
    (keyword !== "type" && keyword !== "enum" && keyword !== "const") ||
    !/^[\w.+~-]+$/.test(source)
  )
    return issue;
  if (params.foundType === "string" || !("found" in params)) return issue;
  const { accepted } = params;
  const values =
    keyword === "enum"
      ? params.allowed
      : keyword === "const"
        ? [params.expected]
        : accepted?.values;
  const types = accepted?.types ?? (keyword === "type" && !accepted ? params.expected : []);
  const takesText = values?.includes(source) || (types.includes("string") && params.found !== null);
  if (!takesText) return issue;
  const next = retry(issue.path, source)?.find(({ path }) => equal(path, issue.path, 1));
  const cure = `${values?.includes(source) ? "" : doubtAbout(source)}put it in quotes: ${display.value(source)}`;
  return next === undefined
    ? advisedInstead(issue, cure)
    : advised(issue, `quotes alone will not do: ${next.message}`);
}

/**
 * The values at which an issue may be shown, and whether at their names. A missing member is shown at
 * its parent's name, and parts that exclude one another each have their own place.
 */
export function placesOf(issue: Issue): { paths: Key[][]; isName: boolean } {
  const { keyword, path, params } = issue;
  if (isAboutName(issue) || "missing" in params || "missingOneOf" in params)
    return { paths: [path], isName: true };
  // A user's keyword with a standard name need not give the standard params.
  if (keyword === "uniqueItems" && Array.isArray(params.indexes))
    return { paths: [[...path, Math.max(...params.indexes)]], isName: false };
  const isUnion = keyword === "not" || keyword === "anyOf" || keyword === "oneOf";
  const present = isUnion && Array.isArray(params.present) ? params.present : [];
  return present.length > 1
    ? { paths: present.map((name) => [...path, name]), isName: true }
    : { paths: [path], isName: false };
}

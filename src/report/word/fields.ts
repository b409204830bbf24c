// The issues of Standard Schema. A form library shows each at the field that its path names.

import { type Issue, WHOLE_FORM } from "../../errors/issue.js";
import { isObject } from "../../json/members.js";
import { formatPointer, pointerStep } from "../../json/pointer.js";
import type { Params } from "../unit.js";

function atMember(issue: Issue, name: string): Issue {
  const instanceLocation = issue.instanceLocation + pointerStep(name);
  return { ...issue, path: [...issue.path, name], instanceLocation };
}

/**
 * Whether react-hook-form keeps an error with this path. It submits a form that has none, and many of
 * its versions drop the empty path, `root` and the names that objects inherit.
 */
function stopsForm({ path: [first = ""] }: Issue): boolean {
  const name = String(first).replace(/[.[\]'"].*/s, "");
  return !["", "root", "prototype"].includes(name) && !(name in Object.prototype);
}

/**
 * Gives each missing member an issue at its own path, and an object at least one at a field.
 *
 * @param hidden The failures that are not told, since one of the `chosen` stands for them.
 */
export function issuesByField<Found>(
  chosen: readonly Found[],
  hidden: readonly Found[],
  word: (found: Found) => Issue,
  missingIn: (found: Found) => readonly string[] | undefined,
  data: unknown,
): Issue[] {
  const atMissing = (found: Found): Issue[] | undefined =>
    missingIn(found)?.map((name) => atMember(word(found), name));
  const issues = chosen.flatMap((found) => atMissing(found) ?? word(found));
  const places = new Set(issues.map(({ instanceLocation }) => instanceLocation));
  for (const issue of hidden.flatMap((found) => atMissing(found) ?? []))
    if (places.size < places.add(issue.instanceLocation).size) issues.push(issue);
  if (!chosen[0] || !isObject(data) || issues.some(stopsForm)) return issues;
  // A member that the failure names is the best place for it.
  const first = word(chosen[0]);
  const { present } = first.params as Params;
  const named = Array.isArray(present) && first.path.length === 0 ? present : [];
  const whole = { ...first, path: [], instanceLocation: "" };
  const fields = [...named, WHOLE_FORM];
  return [...issues, fields.map((name) => atMember(whole, name)).find(stopsForm) as Issue];
}

/** For data that could not be validated. Like the schema `false`, it blames no keyword. */
export function limitIssue({ message }: Error, data: unknown, location: string): Issue {
  // react-hook-form submits an object whose only issue has an empty path.
  const path = isObject(data) ? [WHOLE_FORM] : [];
  return {
    keyword: "false",
    message,
    path,
    instanceLocation: formatPointer(path),
    keywordLocation: "",
    absoluteKeywordLocation: location,
    params: {},
  };
}

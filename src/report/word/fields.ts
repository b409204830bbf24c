// The issues of Standard Schema. A form library shows each at the field that its path names.

import { type Issue, WHOLE_FORM } from "../../errors/issue.js";
import { isObject } from "../../json/members.js";
import { pointerStep, valueAt } from "../../json/pointer.js";
import { missingNames } from "../choose/causes.js";
import { gatherDiagnoses } from "../choose/diagnoses.js";
import { paramsOf } from "../unit.js";
import type { Worded } from "./overrides.js";

/** How many failures are looked for beneath a custom message. */
const MOST_HIDDEN = 100;

function atMember(issue: Issue, name: string): Issue {
  const instanceLocation = issue.instanceLocation + pointerStep(name);
  return { ...issue, path: [...issue.path, name], instanceLocation };
}

/** The diagnoses that one is told in place of, each with the same custom message. */
function hiddenBy({ located, override, standsFor = [] }: Worded): Worded[] {
  const beneath = override ? gatherDiagnoses(located, MOST_HIDDEN).diagnoses : [];
  const own = beneath.map((diagnosis) => ({ ...diagnosis, override }));
  return [...own, ...standsFor, ...standsFor.flatMap(hiddenBy)];
}

/**
 * Whether react-hook-form keeps an error with this path. It submits a form that has none, and many of
 * its versions drop the empty path, `root` and the names that objects inherit.
 */
function stopsForm({ path: [first = ""] }: Issue): boolean {
  const name = String(first).replace(/[.[\]'"].*/s, "");
  return !["", "root", "prototype"].includes(name) && !(name in Object.prototype);
}

/** Gives each missing member an issue at its own path, and an object at least one at a field. */
export function issuesByField(
  chosen: readonly Worded[],
  word: (diagnosis: Worded) => Issue,
  data: unknown,
): Issue[] {
  function atMissing(diagnosis: Worded): Issue[] | undefined {
    const names = missingNames(diagnosis.violation);
    // Under `contentSchema`, the field is the string that holds the object.
    if (names === undefined || !isObject(valueAt(data, diagnosis.located.path))) return undefined;
    return names.map((name) => atMember(word(diagnosis), name));
  }
  const issues = chosen.flatMap((diagnosis) => atMissing(diagnosis) ?? word(diagnosis));
  const places = new Set(issues.map(({ instanceLocation }) => instanceLocation));
  for (const issue of chosen.flatMap(hiddenBy).flatMap((diagnosis) => atMissing(diagnosis) ?? []))
    if (places.size < places.add(issue.instanceLocation).size) issues.push(issue);
  const [first] = chosen;
  if (first === undefined || !isObject(data) || issues.some(stopsForm)) return issues;
  // A member that the failure names is the best place for it.
  const whole = { ...word(first), path: [], instanceLocation: "" };
  const { present } = paramsOf(first.violation);
  const named = Array.isArray(present) && first.located.depth === 0 ? present : [];
  const fields = [...named, WHOLE_FORM];
  return [...issues, fields.map((name) => atMember(whole, name)).find(stopsForm) as Issue];
}

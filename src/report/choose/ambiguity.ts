// Why a value matches several branches of a `oneOf`, in terms of the data.

import { plain } from "../../errors/params.js";
import { hasMember, isObject, memberNames } from "../../json/members.js";
import type { Mentions } from "../../program/mentions.js";
import { missingTag } from "../../program/tags.js";
import { type Violation, violation } from "../unit.js";

/** A branch that passes. */
interface Match {
  readonly index: number;
  readonly title: string | undefined;
  readonly mentions: Mentions;
  quote(): unknown;
}

/** The keyword's violation, and a missing tag as its cause if that is the reason. */
export function ambiguityOf(
  instance: unknown,
  passing: readonly Match[],
): [Violation<never>, Violation<never>?] {
  const titles = passing.map(({ title }) => title);
  const params = {
    matches: passing.map(({ index }) => index),
    ...(titles.includes(undefined)
      ? typeof instance !== "object" && { schemas: passing.map(({ quote }) => quote()) }
      : { titles }),
  };
  const found = violation("oneOf", params);
  if (!isObject(instance)) return [found];

  const matches = passing.map(({ mentions }) => mentions);
  /** For each branch, the first name in a list of its own that passes the test. */
  const ownNames = (list: "names" | "required", test: (name: string) => boolean): string[] => {
    const isOwn = (name: string): boolean =>
      test(name) && !matches.every((each) => each[list].has(name));
    return [...new Set(matches.flatMap((each) => [...each[list]].find(isOwn) ?? []))];
  };
  const present = ownNames("required", (name) => hasMember(instance, name));
  const missing = missingTag(instance, matches);
  if (present.length > 1) Object.assign(params, { present });
  else if (missing !== undefined) {
    const allowed = plain([...new Set(matches.flatMap((match) => [...match.at(missing).values]))]);
    return [found, violation("required", { missing, allowed })];
  } else if (memberNames(instance).length === 0) {
    const missingOneOf = ownNames("names", () => true);
    if (missingOneOf.length > 1) Object.assign(params, { missingOneOf });
  }
  return [found];
}

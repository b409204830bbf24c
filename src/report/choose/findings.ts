// Chooses, from all the units that failed, what a person should read.

import type { Violation } from "../unit.js";
import { LocatedUnit, type Unit } from "../unit.js";
import { withHint } from "./hints.js";
import { causesToTell } from "./ranking.js";

/** One thing to tell, not yet in words. */
export interface Finding {
  readonly located: LocatedUnit;
  readonly violation: Violation;
}

/** Drops, merges or changes findings. To add a rule, write one of these and list it in `RULES`. */
type ChoiceRule = (findings: Finding[]) => Finding[];

/** Where the allowed values are listed, their type goes without saying. */
const dropTypeBesideValues: ChoiceRule = (findings) => {
  const listing = findings.filter(
    ({ violation: { keyword } }) => keyword === "enum" || keyword === "const",
  );
  const listed = new Set(listing.map(({ located }) => located.instanceLocation));
  return findings.filter(
    ({ violation, located }) =>
      violation.keyword !== "type" || !listed.has(located.instanceLocation),
  );
};

const RULES = [dropTypeBesideValues];

/** A hint costs a search through every name, so only this many findings get one. */
const MOST_HINTS = 50;

/**
 * The findings beneath `root`, in the order of the schema's keywords.
 *
 * @param hasOwnMessage Whether the schema's own words for a unit stand for all beneath it.
 */
export function chooseFindings(
  root: LocatedUnit,
  most: number,
  hasOwnMessage: (located: LocatedUnit) => boolean,
): { findings: Finding[]; truncated: boolean } {
  let findings: Finding[] = [];
  let truncated = false;
  let visited: Map<Unit, Set<string>> | undefined;
  const stack: LocatedUnit[] = [];
  let next: LocatedUnit | undefined;
  for (
    let located: LocatedUnit | undefined = root;
    located !== undefined;
    located = next ?? stack.pop()
  ) {
    const { unit } = located;
    next = undefined;
    if (unit.origin !== undefined) {
      visited ??= new Map();
      const locations = visited.get(unit.origin) ?? new Set();
      if (locations.has(located.instanceLocation)) continue;
      visited.set(unit.origin, locations.add(located.instanceLocation));
    }
    if (unit.location.keyword === undefined) unit.complete();
    truncated ||= unit.truncated;
    const causes = causesToTell(unit);
    const { violation } = unit;
    if (violation === undefined || (causes.length > 0 && !hasOwnMessage(located))) {
      for (let index = causes.length - 1; index > 0; index--)
        stack.push(new LocatedUnit(causes[index] as Unit, located));
      // Most failures are one chain, which so never touches the stack.
      if (causes.length > 0) next = new LocatedUnit(causes[0] as Unit, located);
    } else if (findings.length === most) {
      truncated = true;
      break;
    } else {
      findings.push({
        located,
        violation: findings.length < MOST_HINTS ? withHint(violation, located) : violation,
      });
    }
  }
  if (findings.length > 1) for (const rule of RULES) findings = rule(findings);
  return { findings, truncated };
}

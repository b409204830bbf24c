// Gathers, from all the units that failed, those that a person could be told.

import { getOrAdd } from "../../json/collections.js";
import { LocatedUnit, MOST_EXCESS_LENGTH, type Unit, type Violation } from "../unit.js";
import { causesToTell } from "./causes.js";

/** One thing to tell, not yet in words. A refinement may change it. */
export interface Diagnosis {
  located: LocatedUnit;
  violation: Violation;
  /** The diagnoses that were left out, since this one has their cause or their words. */
  standsFor?: Diagnosis[];
}

interface Diagnoses {
  readonly diagnoses: Diagnosis[];
  readonly truncated: boolean;
}

/**
 * The diagnoses beneath `root`, in the order of the schema's keywords.
 *
 * @param causesOf Which of a unit's failures to follow. With none, its own violation is the diagnosis.
 */
export function gatherDiagnoses(
  root: LocatedUnit,
  most: number,
  causesOf = causesToTell,
): Diagnoses {
  let diagnoses: Diagnosis[] | undefined;
  let truncated = false;
  let excessLength = 0;
  let visited: Map<Unit, Set<string>> | undefined;
  // Most failures are one chain, which needs no stack.
  let stack: LocatedUnit[] | undefined;
  let next: LocatedUnit | undefined;
  for (
    let located: LocatedUnit | undefined = root;
    located !== undefined;
    located = next ?? stack?.pop()
  ) {
    const { unit } = located;
    next = undefined;
    if (unit.origin !== undefined) {
      visited ??= new Map();
      const locations = getOrAdd(visited, unit.origin, () => new Set());
      if (locations.has(located.instanceLocation)) continue;
      locations.add(located.instanceLocation);
    }
    if (unit.location.keyword === undefined) unit.complete();
    truncated ||= unit.truncated;
    const causes = causesOf(unit);
    const { violation } = unit;
    if (violation === undefined || causes.length > 0) {
      for (let index = causes.length - 1; index > 0; index--) {
        stack ??= [];
        stack.push(new LocatedUnit(causes[index] as Unit, located));
      }
      if (causes.length > 0) next = new LocatedUnit(causes[0] as Unit, located);
    } else if (diagnoses === undefined) diagnoses = [{ located, violation }];
    else {
      excessLength += located.excessLength;
      if (diagnoses.length >= most || excessLength > MOST_EXCESS_LENGTH)
        return { diagnoses, truncated: true };
      diagnoses.push({ located, violation });
    }
  }
  return { diagnoses: diagnoses ?? [], truncated };
}

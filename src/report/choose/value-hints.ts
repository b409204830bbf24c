// The hint for a value that is not listed.

import { sole } from "../../errors/closest.js";
import { withFound } from "../../errors/params.js";
import { type LocatedUnit, paramsOf, type Violation, violation } from "../unit.js";
import { sampleCauses } from "./causes.js";
import { formsAskedBy } from "./forms.js";

/** The values that a violation lists, those of a union's branches too. */
export function valuesListedBy(found: Violation): readonly unknown[] | undefined {
  const { allowed, accepted } = paramsOf(found);
  return allowed ?? accepted?.values ?? valuesOfReasons(found);
}

/** Suggests a listed value that is spelled nearly the same, and then says nothing of other branches. */
export function nearestValue(found: Violation, { unit }: LocatedUnit): Violation | undefined {
  const [allowed, value] = [valuesListedBy(found), paramsOf(found).found];
  if (allowed === undefined || typeof value !== "string") return undefined;
  const suggestion = sole(unit.location.spellerOf(allowed)(value));
  return suggestion === undefined
    ? undefined
    : violation("enum", withFound({ allowed, suggestion }, value));
}

function valuesOfReasons({ reasons }: Violation): unknown[] | undefined {
  return reasons?.flatMap((unit) => {
    const found = sampleCauses(unit)[0]?.violation;
    return (found && formsAskedBy(found)?.values) ?? [];
  });
}

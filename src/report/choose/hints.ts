// What the author probably meant. Each hint adds to the params of one kind of violation.

import { type LocatedUnit, paramsOf, type Violation, withParams } from "../unit.js";
import { unquoted, wrapped } from "./cures.js";
import { nameHint } from "./name-hints.js";
import { withPatternHints } from "./pattern-hints.js";
import type { Trials } from "./trials.js";
import { nearestValue } from "./value-hints.js";

export function withHint(found: Violation, located: LocatedUnit, trials?: Trials): Violation {
  if (found.isCustom) return found;
  switch (found.keyword) {
    case "additionalProperties":
    case "unevaluatedProperties": {
      const hint = nameHint(paramsOf(found).name as string, located.parent as LocatedUnit, trials);
      return hint === undefined ? found : withParams(found, hint);
    }
    case "type":
    case "enum":
    case "const":
    case "anyOf":
    case "oneOf":
      return withCure(found, located, trials) ?? withPatternHints(found, located, trials);
    case "pattern":
    case "format":
    case "minLength":
    case "maxLength":
      // Only a choice of schemas could take another type beside these.
      return (
        (isChosen(located) && withCure(found, located, trials)) ||
        withPatternHints(found, located, trials)
      );
    default:
      return found;
  }
}

function withCure(found: Violation, located: LocatedUnit, trials?: Trials): Violation | undefined {
  const { entry, unit } = located;
  const { keyword, declarations } = entry.unit.location;
  // When a union reports its tag, there is no schema to try a value on, only the listed values.
  const passes = (value: unknown): boolean | undefined =>
    trials && (keyword ? paramsOf(found).allowed?.includes(value) : trials.wouldPass(entry, value));
  return (
    unquoted(found, unit.instance, passes) ??
    nearestValue(found, located) ??
    wrapped(found, unit.instance, passes, declarations)
  );
}

function isChosen(located: LocatedUnit): boolean {
  const choice = located.closest(
    ({ unit, depth }) => depth < located.depth || unit.location.isChoice,
  );
  return choice?.depth === located.depth;
}

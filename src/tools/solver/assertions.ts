// The formula for each assertion that needs no subschema.
import type { Settings } from "../../compilation/settings.js";
import { isAnything } from "../../formats/identifiers.js";
import { isInt32, isInt64 } from "../../formats/numbers.js";
import { formatPredicate, type KnownFormat } from "../../formats/table.js";
import { type JsonNumber, multipleOf, simplest } from "../../json/numbers.js";
import { matchesEverything, type Pattern } from "../../patterns/pattern.js";
import { type KeywordAssertion, predicateOf } from "../../program/assertion.js";
import { among } from "./constants.js";
import { all, type Formula, not, sizeWithin, TRUE, type ValueType } from "./formula.js";

/** What stands for a user's code when two schemas are compared. */
export type CodeIdentity = (code: unknown) => unknown;

export function below(limit: JsonNumber, orEqual: boolean): Formula {
  return { kind: "below", limit, orEqual };
}

function multiple(divisor: JsonNumber): Formula {
  return { kind: "multiple", divisor, has: multipleOf(divisor) };
}

export const INTEGER = multiple(1);

/** @param engine What stands for the user's engine, if that compiled the pattern. */
export function matching(pattern: Pattern, engine: unknown): Formula {
  const { source, expression } = pattern;
  const meaning = expression ? [expression.source, expression.flags] : [source, engine];
  return matchesEverything(pattern) ? TRUE : { kind: "pattern", pattern, meaning };
}

/** @param code What stands for the user's code, if the check is not built in. */
export function formatted(name: string, check: KnownFormat["check"], code: unknown): Formula {
  const predicate = formatPredicate(check);
  if (predicate === isAnything) return TRUE;
  if (predicate === isInt32 || predicate === isInt64) {
    const limit = predicate === isInt32 ? 2n ** 31n : 2n ** 63n;
    return all([INTEGER, not(below(simplest(-limit), false)), below(simplest(limit - 1n), true)]);
  }
  const meaning = typeof check === "string" ? [predicate] : [name, code];
  return { kind: "format", name, check, meaning };
}

export function asserting(
  assertion: KeywordAssertion,
  type: ValueType,
  settings: Settings,
  identify: CodeIdentity,
): Formula {
  switch (assertion.test) {
    case "values":
      return among(assertion.values, type);
    case "range": {
      const { operator, limit } = assertion;
      return operator[0] === "<"
        ? below(limit, operator === "<=")
        : not(below(limit, operator === ">"));
    }
    case "multiple":
      return multiple(assertion.limit);
    case "size":
      return sizeWithin(assertion.min, assertion.max);
    case "pattern":
      return matching(assertion.pattern, identify(settings.regExp));
    case "unique":
      return { kind: "unique" };
    case "format": {
      const { name, check } = assertion;
      return formatted(
        name,
        check,
        identify(settings.formats.get(name)?.format ?? settings.regExp),
      );
    }
    default: {
      const { test, content } = assertion;
      const { encoding, mediaType, allowsLines, encodings, mediaTypes } = content;
      const registered = [...encodings.values(), ...mediaTypes.values()].map(identify);
      const meaning = [test, encoding ?? null, mediaType ?? null, allowsLines, ...registered];
      const name = `${test === "encoding" ? encoding : mediaType}`;
      return { kind: "format", name, check: predicateOf(assertion), meaning };
    }
  }
}

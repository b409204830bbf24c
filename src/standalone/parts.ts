// The clauses that apply subschemas to members and items.

import type { Forms } from "../errors/issue.js";
import { freeze } from "../json/copy.js";
import { type JsonType, typeOf } from "../json/kinds.js";
import { isObject, memberNames, partKeys } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import type { Matcher } from "../patterns/pattern.js";
import { violation } from "../report/unit.js";
import { falseClause } from "./assertions.js";
import {
  apply,
  type Clause,
  enter,
  explain,
  faultAt,
  type Outline,
  passes,
  type Visit,
} from "./outline.js";

/** A subschema, then its name or index inside the keyword. */
type Subschema = readonly [Outline, ...Key[]];

function namesIn({ value }: Visit): string[] {
  return isObject(value) ? memberNames(value) : [];
}

function indexesIn({ value }: Visit): number[] {
  return Array.isArray(value) ? [...value.keys()] : [];
}

function forParts<Part extends Key>(
  keyword: string,
  keysIn: (visit: Visit) => Part[],
  subschemasFor: (key: Part, siblings: Outline) => Subschema[],
): Clause {
  return {
    keyword,
    forPart: (key, siblings) =>
      (typeof key === "string") === (keysIn === namesIn)
        ? subschemasFor(key as Part, siblings).map(([outline]) => outline)
        : [],
    explain(visit, faults) {
      for (const key of keysIn(visit))
        for (const [outline, ...steps] of subschemasFor(key, visit.outline))
          apply(visit, faults, [keyword, ...steps], outline, key);
    },
  };
}

export function propertiesClause(outlines: Record<string, Outline>): Clause {
  const covers = (name: string): boolean => Object.hasOwn(outlines, name);
  return {
    ...forParts("properties", namesIn, (name) =>
      covers(name) ? [[outlines[name] as Outline, name]] : [],
    ),
    covers,
    names: Object.keys(outlines).filter((name) => outlines[name]?.[0]?.keyword !== "false"),
  };
}

/** An outline for the members that match, the pattern's source, and its matcher. */
export type PatternEntry = readonly [Outline, string, Matcher];

export function patternPropertiesClause(...entries: PatternEntry[]): Clause {
  const matching = (name: string): Subschema[] =>
    entries.flatMap(([outline, source, matcher]) =>
      matcher.test(name) ? [[outline, source]] : [],
    );
  return {
    ...forParts("patternProperties", namesIn, matching),
    covers: (name) => matching(name).length > 0,
    wanted: entries,
  };
}

export function additionalPropertiesClause(outline: Outline): Clause {
  return forParts("additionalProperties", namesIn, (name, siblings) =>
    siblings.some(({ covers }) => covers?.(name)) ? [] : [[outline]],
  );
}

export function closedClause(): Clause {
  return additionalPropertiesClause([falseClause("additionalProperties", "name")]);
}

export function tupleClause(keyword: string, ...outlines: Outline[]): Clause {
  return {
    ...forParts(keyword, indexesIn, (index) => (outlines[index] ? [[outlines[index], index]] : [])),
    keyword: "prefixItems",
  };
}

/** For the items from the index `from` on. */
export function itemsClause(outline: Outline, keyword = "items", from = 0): Clause {
  // Of the items that `false` refuses, the first says it all.
  const last = outline[0]?.keyword === "false" ? from : Infinity;
  return forParts(keyword, indexesIn, (index) =>
    index >= from && index <= last ? [[outline]] : [],
  );
}

export function propertyNamesClause(outline: Outline): Clause {
  const keyword = "propertyNames";
  return {
    explain(visit, faults) {
      for (const name of namesIn(visit)) {
        if (faults.size > visit.most) break;
        const located = enter(visit, [keyword], outline, name);
        const reason = explain({ ...located, value: name });
        if (reason.length > 0)
          faults.add({ located, violation: violation(keyword, { name }, [reason]) });
      }
    },
  };
}

interface Counts {
  readonly min?: number;
  readonly max?: number;
  readonly evaluates?: boolean;
}

/** @param quote The schema as issues show it, and perhaps what it takes. */
export function containsClause(
  outline: Outline,
  quote: { schema: unknown; accepted?: Forms },
  counts: Counts,
): Clause {
  const { min = 1, max = Infinity, evaluates } = counts;
  return {
    keyword: "contains",
    wanted: outline,
    explain(visit, faults) {
      if (!Array.isArray(visit.value)) return;
      const matches = indexesIn(visit).filter((index) => passes(enter(visit, [], outline, index)));
      if (evaluates) for (const index of matches) visit.evaluated?.push(index);
      const count = matches.length;
      if (count >= min && count <= max) return;
      const keyword =
        count > max ? "maxContains" : counts.min === undefined ? "contains" : "minContains";
      faults.add(
        faultAt(visit, keyword, { limit: count > max ? max : min, count, ...freeze(quote) }),
      );
    },
  };
}

/** Where each visit's own parts start, in the list of those that were evaluated. */
const STARTS = /* @__PURE__ */ new WeakMap<Visit, number>();

/** Comes first in an outline that has an `unevaluated` keyword. */
export function trackingClause(): Clause {
  return {
    explain(visit) {
      visit.evaluated ??= [];
      STARTS.set(visit, visit.evaluated.length);
    },
  };
}

/** A part that failed another keyword counts as evaluated here, so that it is told only once. */
export function unevaluatedClause(keyword: string, type: JsonType, outline: Outline): Clause {
  return {
    keyword,
    wanted: outline,
    explain(visit, faults) {
      if (typeOf(visit.value) !== type) return;
      const evaluated = new Set(visit.evaluated?.slice(STARTS.get(visit)));
      for (const key of partKeys(visit.value))
        if (!evaluated.has(key)) apply(visit, faults, [keyword], outline, key);
    },
  };
}

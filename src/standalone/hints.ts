// What the author of the data probably meant.

import { closest as closestText, sole, speller } from "../errors/closest.js";
import { withFound } from "../errors/params.js";
import { hasMember, type JsonObject, memberNames } from "../json/members.js";
import { Role } from "../program/role.js";
import { isRuledOutByTag } from "../program/tags.js";
import { MOST_HINTS } from "../report/bounds.js";
import { unquoted, wrapped } from "../report/choose/cures.js";
import { formsAskedBy } from "../report/choose/forms.js";
import { MOST_EXAMPLES, patternsAskedBy } from "../report/choose/pattern-hints.js";
import { paramsOf, violation, withParams } from "../report/unit.js";
import type { Stage, Telling } from "./issues.js";
import { mentionsOf, type OutlineMentions, wantedBy } from "./mentions.js";
import { closest, entryOf, type Fault, passes, type Visit } from "./outline.js";
import type { PatternEntry } from "./parts.js";

/** A better violation for the fault, if it has one. */
type Hint = (fault: Fault, telling: Telling) => Fault["violation"] | false | undefined;

/** Gives each fault the first hint that it has. */
export function addHints(...hints: Hint[]): Stage {
  return (faults, telling) =>
    faults.map((fault, index) => {
      for (const hint of index < MOST_HINTS ? hints : []) {
        const found = hint(fault, telling);
        if (found) return { ...fault, violation: found };
      }
      return fault;
    });
}

/** The visit on which a cure can be tried. Only a choice could take another type beside a pattern or a length. */
function curable({ located, violation: { keyword } }: Fault, { isReason }: Telling): Visit | false {
  const entry = entryOf(located);
  const isChosen = /Of\/|then|else|depend/.test(
    located.keywordLocation.slice(entry.keywordLocation.length).replaceAll("allOf", ""),
  );
  return (
    !isReason &&
    (isChosen
      ? /^(?:type|enum|const|pattern|format)$|Length|...Of$/
      : /^(?:type|enum|const|...Of)$/
    ).test(keyword) &&
    keyword !== "multipleOf" &&
    entry
  );
}

export const hintUnquote: Hint = (fault, telling) => {
  const entry = curable(fault, telling);
  return entry && unquoted(fault.violation, entry.value, (value) => passes({ ...entry, value }));
};

export const hintWrap: Hint = (fault, telling) => {
  const entry = curable(fault, telling);
  return (
    entry &&
    wrapped(
      fault.violation,
      entry.value,
      (value) => passes(entry, value),
      mentionsOf([entry.outline]),
    )
  );
};

function nearestAmong(
  allowed: readonly unknown[] | undefined,
  { violation: found }: Fault,
): Fault["violation"] | false {
  const value = paramsOf(found).found;
  const suggestion = allowed && typeof value === "string" ? closestText(value, allowed) : undefined;
  return suggestion !== undefined && violation("enum", withFound({ allowed, suggestion }, value));
}

export const hintValue: Hint = (fault) => nearestAmong(paramsOf(fault.violation).allowed, fault);

/** The same among the values that a union's branches list. */
export const hintBranchValue: Hint = (fault) => {
  const { allowed, accepted } = paramsOf(fault.violation);
  const ofReasons = fault.violation.reasons?.flatMap(
    ([first]) => (first && formsAskedBy(first.violation)?.values) ?? [],
  );
  return !allowed && nearestAmong(accepted?.values ?? ofReasons, fault);
};

/** The author's words for text that fails a pattern: first those beside it, then those that the value came to first. */
export const hintPattern: Hint = ({ located, violation: found }, { isReason }) => {
  const sources = patternsAskedBy(found);
  if (!sources || typeof located.value !== "string") return false;
  const entry = entryOf(located);
  const { outlines, clauses } = mentionsOf([entry.outline]);
  const own = outlines.filter(
    (each) => sources.length === 1 && wantedBy(each, "pattern")[0] === sources[0],
  );
  const [explanation, description] = ["explanation", "description"].map(
    (note) => wantedBy([...own, entry.outline].flat(), note)[0],
  );
  const example = wantedBy(clauses, "examples")
    .flat()
    .slice(0, MOST_EXAMPLES)
    .find((each) => !isReason && passes(entry, each));
  return withParams(found, {
    ...(explanation ? { explanation } : {}),
    ...(description ? { description } : {}),
    ...(example ? { example } : {}),
  });
};

/** The name that a keyword about unknown members refuses, and the visit to the object that has it. */
function refusal({ located, violation: found }: Fault): [string, Visit] | [] {
  return /(?:al|ed)Properties/.test(found.keyword)
    ? [paramsOf(found).name as string, located.outer as Visit]
    : [];
}

export const hintName: Hint = (fault, { isFilled }) => {
  const [name = "", object] = refusal(fault);
  if (!object) return false;
  // `additionalProperties` knows only the names beside it.
  const isFree = (other: string): boolean =>
    (!hasMember(object.value as JsonObject, other) ||
      isFilled?.([...object.path, other]) === true) &&
    (fault.violation.keyword !== "additionalProperties" ||
      object.outline.some(({ covers }) => covers?.(other)));
  const suggestion = sole(speller(mentionsOf([object.outline]).names)(name, isFree));
  return suggestion !== undefined && withParams(fault.violation, { suggestion });
};

function namePatterns(clauses: OutlineMentions["clauses"]): PatternEntry[] {
  return (wantedBy(clauses, "patternProperties") as PatternEntry[][]).flat();
}

function describes({ names, clauses }: OutlineMentions, name: string): boolean {
  return (
    names.has(name) ||
    namePatterns(clauses).some(
      ([[first], , matcher]) => first?.keyword !== "false" && matcher.test(name),
    )
  );
}

/** If another branch of the nearest union describes the name: the members that this branch lacks. */
function conflictsOf(fault: Fault): string[] | undefined {
  const [name = "", object] = refusal(fault);
  if (!object) return undefined;
  const mentions = mentionsOf([object.outline]);
  let others: OutlineMentions[] = [];
  closest(object, ({ path, steps: [keyword], outer }) => {
    const union = outer?.outline.find(
      (clause) => path === object.path && clause.keyword === keyword,
    );
    others = (union?.inPlace?.(Role.Branch) ?? [])
      .map((branch) => mentionsOf([branch]))
      .filter((each) => describes(each, name));
    return others.length > 0;
  });
  if (others.length === 0)
    return fault.violation.keyword === "unevaluatedProperties" && describes(mentions, name)
      ? []
      : undefined;
  const members = object.value as JsonObject;
  const known = memberNames(members).filter((each) => describes(mentions, each));
  // Where a tag rules those branches out, taking other members away would not help.
  if (others.every((branch) => isRuledOutByTag(branch, members, known))) return [];
  return known.filter((each) => !others.some((branch) => describes(branch, each)));
}

/** In place of `hintName`, where a name may be known to another branch. */
export const hintConflicts: Hint = (fault, telling) => {
  const conflicts = conflictsOf(fault);
  return (
    (!conflicts?.length && hintName(fault, telling)) ||
    (conflicts && withParams(fault.violation, { conflicts }))
  );
};

export const hintNamePatterns: Hint = (fault) => {
  const [name = "", object] = refusal(fault);
  if (!object) return false;
  const isBeside = fault.violation.keyword === "additionalProperties";
  const patterns = namePatterns(isBeside ? object.outline : mentionsOf([object.outline]).clauses)
    .filter(([[first]]) => isBeside || first?.keyword !== "false")
    .map(([, source]) => source)
    // Any name would pass as an extension, `x-…`, but that is seldom what was meant.
    .filter((source) => /^x[\W_]/i.test(name) || !source.startsWith("^x-"));
  return patterns.length > 0 && withParams(fault.violation, { patterns: [...new Set(patterns)] });
};

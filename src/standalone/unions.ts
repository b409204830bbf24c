// The clause for `anyOf` and `oneOf`. The reporter's own code says which branch was meant.

import { freeze } from "../json/copy.js";
import { partKeys } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { remembered } from "../program/graph.js";
import { Role } from "../program/role.js";
import { ambiguityOf } from "../report/choose/ambiguity.js";
import { Branches } from "../report/choose/branches.js";
import type { FailedUnion } from "../report/choose/choices.js";
import { closestOf } from "../report/choose/ranking.js";
import { paramsOf, violation } from "../report/unit.js";
import { valuesClause } from "./assertions.js";
import { OUTLINE_FACTS } from "./branch-facts.js";
import { choicesIn, mentionsOf } from "./mentions.js";
import { type Clause, enter, explain, type Fault, type Outline, type Visit } from "./outline.js";

type Failure = readonly Fault[];

interface UnionNotes {
  /** What names each branch, where several could match at once. */
  readonly titles?: readonly (string | undefined)[];
  /** Each branch as issues show it, where several could match a scalar and not all have titles. */
  readonly schemas?: readonly unknown[];
  /** OpenAPI's discriminator: the member, and the branch's index for each of its values. */
  readonly discriminator?: readonly [string, readonly (readonly [unknown, number])[]];
}

/** Ranking asks this of every branch, for each failure. */
const branchMentions = /* @__PURE__ */ remembered(undefined, (outline: Outline) => {
  const mentions = mentionsOf([outline]);
  const isMap = ({ keyword }: Clause): boolean =>
    keyword === "patternProperties" || keyword === "additionalProperties";
  const hasEntry = (name: string): boolean =>
    mentions.clauses.some(
      (clause) =>
        isMap(clause) &&
        clause.forPart?.(name, []).some(([first]) => first && first.keyword !== "false"),
    );
  return { ...mentions, hasEntry };
});

export function unionClause(keyword: string, outlines: Outline[], notes: UnionNotes = {}): Clause {
  const [member, tags] = notes.discriminator ?? [];
  const branches = new Branches(
    outlines,
    OUTLINE_FACTS,
    member === undefined ? member : { member, branches: new Map(tags) },
  );
  return {
    keyword,
    inPlace: (roles) => (roles & Role.Branch ? outlines : []),
    explain(visit, faults) {
      if (faults.size > visit.most) return;
      const { value, evaluated } = visit;
      const start = (outline: Outline, most = visit.most): Visit => ({
        ...enter(visit, [keyword, outlines.indexOf(outline)], outline),
        most,
        evaluated: evaluated && [],
        branches: explainAll,
      });
      const explainAll = (): Fault[][] =>
        outlines.map((each) => explain(start(each))).filter(({ length }) => length > 0);
      const take = (keys: Iterable<Key> = []): void => {
        for (const key of keys) evaluated?.push(key);
      };
      const { likely, others, otherForms, mismatch } = branches.candidates(value);
      const matches: Outline[] = [];
      for (const outline of outlines) {
        const isSettled = keyword === "anyOf" && matches.length > 0 && !evaluated;
        if (isSettled || !(likely.includes(outline) || others.includes(outline))) continue;
        const branch = start(outline, 0);
        if (explain(branch).length > 0) continue;
        matches.push(outline);
        take(branch.evaluated);
      }
      if (keyword === "anyOf" ? matches.length > 0 : matches.length === 1) return;

      const own = (found: Fault["violation"], path: readonly Key[] = []): Fault => {
        // At a tag, a cure is tried on the values that are listed.
        const tag = path.length > 0 ? [valuesClause(paramsOf(found).allowed ?? [])] : [];
        const located = path.reduce((outer, key) => enter(outer, [], tag, key), {
          ...enter(visit, [keyword], []),
          branches: explainAll,
        } as Visit);
        return { located, violation: found };
      };
      if (visit.most === 0) faults.add(own(violation(keyword, {})));
      else if (matches.length > 0) faults.add(own(ambiguity(value, outlines, matches, notes)));
      else if (mismatch) {
        faults.add(own(mismatch.violation, mismatch.key === undefined ? [] : [mismatch.key]));
        if (typeof value === "object" && value !== null) take(evaluated && partKeys(value));
      } else {
        const tried = new Map<Failure, Visit>();
        for (const outline of likely) {
          const branch = start(outline);
          tried.set(explain(branch), branch);
        }
        const failures = [...tried.keys()];
        const [closest, summary] =
          tried.size === 1 && !otherForms
            ? [failures]
            : closestOf(failedUnion(keyword, visit, tried, own), failures, otherForms);
        for (const each of closest) take(tried.get(each)?.evaluated);
        for (const fault of summary ? [own(summary.violation, summary.path)] : closest.flat())
          faults.add(fault);
      }
    },
  };
}

function ambiguity(
  value: unknown,
  outlines: Outline[],
  matches: Outline[],
  { titles, schemas }: UnionNotes,
): Fault["violation"] {
  const passing = matches.map((outline) => {
    const index = outlines.indexOf(outline);
    return {
      index,
      title: titles?.[index],
      mentions: branchMentions(outline),
      quote: () => freeze(schemas?.[index]),
    };
  });
  const [found, cause = found] = ambiguityOf(value, passing);
  return cause;
}

function failedUnion(
  keyword: string,
  { value, outline, path }: Visit,
  tried: ReadonlyMap<Failure, Visit>,
  own: (found: Fault["violation"]) => Fault,
): FailedUnion<Failure> {
  return {
    keyword,
    instance: value,
    choices: choicesIn(branchMentions(outline)),
    causesOf: (failure) =>
      failure
        .map(({ located, violation: found }) => ({
          path: located.path.slice(path.length),
          violation: found,
        }))
        .sort((a, b) => a.path.length - b.path.length),
    mentionsOf: (failure) => branchMentions(tried.get(failure)?.outline ?? []),
    failing: (found) => [own(found)],
  };
}

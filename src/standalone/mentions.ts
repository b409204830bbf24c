import type { Key } from "../json/pointer.js";
import type { Mentions } from "../program/mentions.js";
import { Role } from "../program/role.js";
import type { Clause, Outline } from "./outline.js";

export interface OutlineMentions extends Mentions {
  /** The outlines themselves, the nearest first. */
  readonly outlines: readonly Outline[];
  readonly clauses: readonly Clause[];
  at(...path: Key[]): OutlineMentions;
}

/** What these outlines mention, with those that they apply in place with one of the roles. */
export function mentionsOf(
  roots: readonly Outline[],
  roles = Role.Demand | Role.Condition,
): OutlineMentions {
  const found = new Set(roots);
  for (const outline of found)
    for (const clause of outline) for (const each of clause.inPlace?.(roles) ?? []) found.add(each);
  const outlines = [...found];
  const clauses = outlines.flat();
  const all = <Item>(of: (clause: Clause) => readonly Item[] | undefined): Set<Item> =>
    new Set(clauses.flatMap((clause) => of(clause) ?? []));
  const mentions: OutlineMentions = {
    outlines,
    clauses,
    names: all((clause) => clause.names),
    required: all((clause) => clause.required),
    values: all((clause) => clause.values),
    types: all((clause) => clause.types),
    at: (key, ...rest) =>
      key === undefined
        ? mentions
        : mentionsOf(
            outlines.flatMap((each) => each.flatMap((clause) => clause.forPart?.(key, each) ?? [])),
            roles,
          ).at(...rest),
  };
  return mentions;
}

/** What the clauses with this keyword want. */
export function wantedBy(clauses: readonly Clause[], keyword: string): unknown[] {
  return clauses.filter((clause) => clause.keyword === keyword).map(({ wanted }) => wanted);
}

/** What the conditions, and the branches of the unions, among these clauses mention. */
export function choicesIn({ clauses }: OutlineMentions): OutlineMentions {
  return mentionsOf(
    clauses.flatMap((clause) => clause.inPlace?.(Role.Condition | Role.Branch) ?? []),
  );
}

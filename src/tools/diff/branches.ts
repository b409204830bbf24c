// A union of the new schema, and the branch of it that some old data was meant for.
import { hasMember, isObject, memberNames } from "../../json/members.js";
import {
  all,
  any,
  conjunctsOf,
  FALSE,
  type Formula,
  lazySet,
  not,
  TRUE,
} from "../solver/formula.js";
import type { Judge } from "../solver/judge.js";
import { isNamed, listOf, type NamedAtom } from "../solver/tags.js";

const isTag = (formula: Formula): formula is NamedAtom =>
  isNamed(formula) && listOf(formula.values) !== undefined;

/** Whether it looks inside the parts of a container. */
const isDeep = (formula: Formula): boolean =>
  (formula.kind === "members" || formula.kind === "items") &&
  (formula.values.formula("object") !== FALSE || formula.values.formula("array") !== FALSE);

export interface Branch {
  /** Its conjuncts, but for those that old data is already known to break. */
  demands: readonly Formula[];
  /** Holds unless the value fails the top level of this branch, and passes that of another. */
  readonly mayBeMeant: Formula;
}

export function branchesFrom(formulas: readonly Formula[]): Branch[] {
  const conjuncts = formulas.map(conjunctsOf);
  const tops = conjuncts.map((each) => all(each.filter((conjunct) => !isDeep(conjunct))));
  const noTop = not(any(tops));
  return conjuncts.map((demands, index) => ({
    demands,
    mayBeMeant: formulas.length > 1 ? any([tops[index] as Formula, noTop]) : TRUE,
  }));
}

const declares = (demand: Formula, value: unknown): boolean =>
  isNamed(demand) && isObject(value) && hasMember(value, demand.names);

/** The branch that the value is nearest to passing. */
export function closestBranch(branches: readonly Branch[], value: unknown, judge: Judge): Branch {
  const distances = branches.map(({ demands, mayBeMeant }) =>
    demands.reduce(
      (sum, each) =>
        sum +
        (judge.holds(each, value) ? 0 : isTag(each) ? 20 : 1) -
        (declares(each, value) ? 2 : 0),
      judge.holds(mayBeMeant, value) ? 0 : Infinity,
    ),
  );
  return branches[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))] as Branch;
}

/** Whether the value has members, and the branch declares some, but none of those. */
export function isUnrelated({ demands }: Branch, value: unknown): boolean {
  return (
    isObject(value) &&
    memberNames(value).length > 0 &&
    demands.some(isNamed) &&
    !demands.some((each) => declares(each, value))
  );
}

/**
 * If the value has a tag that no branch takes, an atom for the tags that they do take.
 *
 * @param broken The demands of its closest branch that the value fails.
 */
export function knownTags(
  branches: readonly Branch[],
  broken: readonly Formula[],
  value: unknown,
  judge: Judge,
): Formula | undefined {
  return broken
    .filter(isTag)
    .map((tag): Formula => {
      const rivals = branches
        .flatMap(({ demands }) => demands.filter(isNamed))
        .filter(({ names }) => names === tag.names);
      const values = lazySet((type) => any(rivals.map((rival) => rival.values.formula(type))));
      return rivals.length === 1 ? tag : { ...tag, values };
    })
    .find((known) => !judge.holds(known, value));
}

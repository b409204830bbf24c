// Which branch of a failed union came closest, and what to say where several are level.

import type { Forms } from "../../errors/issue.js";
import { withFound } from "../../errors/params.js";
import { getOrAdd } from "../../json/collections.js";
import { hasType } from "../../json/kinds.js";
import { isObject, memberNames } from "../../json/members.js";
import { formatPointer, type Key, valueAt } from "../../json/pointer.js";
import type { Mentions } from "../../program/mentions.js";
import { type Params, paramsOf, type Violation, violation } from "../unit.js";
import { type Cause, listsValues, missingName, missingNames } from "./causes.js";
import { choiceAmong, type FailedUnion } from "./choices.js";
import { formsAskedBy } from "./forms.js";

/** How far a branch got. */
interface Progress<Branch = unknown> {
  readonly branch: Branch;
  readonly mentions: Mentions;
  readonly causes: readonly Cause<Branch>[];
  /** Its violation, if it has no other and that one is by the value itself. */
  readonly lone: Violation<Branch> | undefined;
  /** How many of the object's members it has a place for. */
  readonly knownNames: number;
  readonly unknownNames: number;
  /** That of its shallowest failure. */
  depth: number;
  /** Whether it refuses the type or value of a member that another branch takes. */
  refusesMember: boolean;
  /** Whether it refuses a constant, at any depth, that another branch lists. */
  missesTag: boolean;
}

/** One thing to say for several branches, about the part of the value at `path`. */
interface Summary<Branch = never> {
  readonly violation: Violation<Branch>;
  readonly path: readonly Key[];
}

/** A tag lies no deeper than this. */
const DEEPEST_TAG = 3;

function paramsAt({ violation }: Cause<unknown>): Params {
  return violation === undefined ? {} : paramsOf(violation);
}

function progressOf<Branch>(
  branch: Branch,
  union: FailedUnion<Branch>,
  names: readonly string[],
): Progress<Branch> {
  const causes = union.causesOf(branch);
  const mentions = union.mentionsOf(branch);
  const [refused, failed]: [Key[], Key[]] = [[], []];
  let depth = Infinity;
  for (const cause of causes) {
    // A member that should not be there is a violation of the object, not one deeper in.
    const isName = paramsAt(cause).name !== undefined;
    depth = Math.min(depth, cause.path.length - +isName);
    if (cause.path.length === 1) (isName ? refused : failed).push(cause.path[0] as Key);
  }
  let knownNames = 0;
  for (const name of names) {
    const isKnown = mentions.names.has(name) || (mentions.hasEntry(name) && !failed.includes(name));
    if (isKnown && !refused.includes(name)) knownNames++;
  }
  const lone =
    causes.length === 1 && causes[0]?.path.length === 0 ? causes[0].violation : undefined;
  const unknownNames = refused.length;
  return {
    branch,
    mentions,
    causes,
    lone,
    knownNames,
    unknownNames,
    depth,
    missesTag: false,
    refusesMember: false,
  };
}

/** Whether a cause is about the type or the listed values of a member, near enough to be a tag. */
function isRefusal({ path, violation }: Cause<unknown>): boolean {
  const isNear = typeof path[0] === "string" && path.length <= DEEPEST_TAG;
  return (
    isNear && violation !== undefined && (violation.keyword === "type" || listsValues(violation))
  );
}

/**
 * Notes the branches that refuse the type or value of a member which another branch takes. Such a
 * failure is no sign of having come further: the member most likely says which branch was meant.
 */
function markRefusedMembers(
  { instance, choices }: FailedUnion<unknown>,
  branches: readonly Progress[],
): void {
  const taken = new Map<Key, boolean>();
  const suitsAnother = (cause: Cause<unknown>): boolean => {
    const { path } = cause;
    const name = path[0] as string;
    if (!isRefusal(cause)) return false;
    const { types, values } = choices.at(...path);
    const value = valueAt(instance, path);
    if (!values.has(value) && !hasType(value, [...types])) return false;
    const takes = ({ mentions, causes }: Progress): boolean =>
      mentions.names.has(name) && !causes.some((each) => each.path[0] === name && isRefusal(each));
    return getOrAdd(taken, name, () => branches.some(takes));
  };
  for (const branch of branches) {
    if (branch.causes.some(suitsAnother)) [branch.refusesMember, branch.depth] = [true, 0];
  }
}

/** The values that a cause lists, if it is about a member that could be a tag. */
function tagValues({ path, violation }: Cause<unknown>): readonly unknown[] | undefined {
  const isMember = path.length > 0 && path.length <= DEEPEST_TAG && typeof path.at(-1) === "string";
  return isMember && violation && listsValues(violation)
    ? formsAskedBy(violation)?.values
    : undefined;
}

/**
 * The branches that came closest, the best first, and one thing to say for them all if they are level.
 *
 * @param otherForms What the branches for other types accept.
 */
export function closestOf<Branch>(
  union: FailedUnion<Branch>,
  branches: readonly Branch[],
  otherForms: Forms | undefined,
): [Branch[], Summary<Branch>?] {
  const { instance, choices } = union;
  const names = isObject(instance) ? memberNames(instance) : [];
  const ranked = branches.map((branch) => progressOf(branch, union, names));
  const isListed = ({ path }: Cause<unknown>): boolean =>
    choices.at(...path).values.has(valueAt(instance, path));
  for (const each of ranked)
    each.missesTag = each.causes.some((cause) => tagValues(cause)?.length === 1 && isListed(cause));
  markRefusedMembers(union, ranked);
  ranked.sort(
    (a, b) =>
      +a.missesTag - +b.missesTag ||
      b.knownNames - a.knownNames ||
      b.depth - a.depth ||
      a.causes.length - b.causes.length ||
      +a.refusesMember - +b.refusesMember ||
      a.unknownNames - b.unknownNames,
  );
  const best = ranked[0] as Progress<Branch>;
  const isLevel = (each: Progress): boolean =>
    each.knownNames === best.knownNames && each.missesTag === best.missesTag;
  const level = ranked.filter(isLevel);
  if (best.lone === undefined) {
    const summary =
      wrongTag(instance, best, level, ranked) ?? exclusiveNames(union.keyword, best, level);
    return summary ? [level.map(({ branch }) => branch), summary] : [[best.branch]];
  }
  // Any one missing member would mend the object, however few of its names that branch knows; unless
  // the object has begun on what the best branch requires.
  const hasBegun = (other: Progress): boolean =>
    names.some((name) => best.mentions.required.has(name) && !other.mentions.names.has(name));
  const ties = ranked.filter(
    (each) =>
      each.lone &&
      (isLevel(each) ||
        (missingNames(each.lone) && missingName(each.lone) !== "$ref" && !hasBegun(each))),
  );
  const choice = choiceAmong(union, ties, otherForms);
  return choice
    ? [ties.map(({ branch }) => branch), { violation: choice, path: [] }]
    : [[best.branch]];
}

/** A member for which each branch lists other values, none of them its own. */
function wrongTag(
  instance: unknown,
  best: Progress,
  level: readonly Progress[],
  ranked: readonly Progress[],
): Summary | undefined {
  for (const cause of best.causes) {
    const own = tagValues(cause);
    if (own === undefined) continue;
    const { path } = cause;
    const pointer = formatPointer(path);
    const listOf = ({ causes }: Progress): readonly unknown[] | undefined => {
      const same = causes.find(
        (other) => tagValues(other) && formatPointer(other.path) === pointer,
      );
      return same && tagValues(same);
    };
    // A constant outweighs the names, so the branches that know fewer of those count too.
    const isRival = (each: Progress): unknown =>
      level.includes(each) || (own.length === 1 && !each.missesTag && listOf(each));
    const lists = ranked.filter(isRival).map(listOf);
    const allowed = [...new Set(lists.flat())];
    if (!lists.includes(undefined) && allowed.length > new Set(own).size)
      return {
        violation: violation("enum", withFound({ allowed }, valueAt(instance, path))),
        path,
      };
  }
  return undefined;
}

/** Two branches that would each pass without the member that is the other's. */
function exclusiveNames(
  keyword: string,
  best: Progress,
  level: readonly Progress[],
): Summary | undefined {
  const stray = ({ causes: [first, second] }: Progress): string | undefined =>
    second === undefined && first?.path.length === 1 ? paramsAt(first).name : undefined;
  const name = stray(best);
  const other =
    name === undefined
      ? undefined
      : level.map(stray).find((each) => each !== undefined && each !== name);
  if (other === undefined) return undefined;
  return {
    violation: violation(keyword, { present: [other, name] }),
    path: [],
  };
}

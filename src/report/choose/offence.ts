// Which part of a value makes it match the schema under a `not`.

import type { Forms } from "../../errors/issue.js";
import { hasMember, isObject } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";

/** What a forbidden schema asks for, as far as that can be said without quoting it. */
export interface Prohibition<S> {
  /** Lists of members. To have all those of one list is enough. */
  readonly present?: readonly (readonly string[])[];
  readonly refused?: Forms | undefined;
  /** Its `contains`, and what that takes. */
  readonly item?: readonly [S, Forms] | undefined;
  /** The members that it requires or describes, if it does nothing else. */
  readonly members?: readonly (readonly [string, S?])[];
}

/** How many members deep the part that a `not` forbids is looked for. */
export const DEEPEST_OFFENCE = 4;

/** The way to that part, and the params that say so by name. */
export function offence<S>(
  schema: S,
  value: unknown,
  prohibitionOf: (schema: S) => Prohibition<S>,
  passes: (schema: S, item: unknown) => boolean,
  path: readonly Key[] = [],
): [readonly Key[], object?] {
  const { present: lists, refused, item, members = [] } = prohibitionOf(schema);
  const has = (name: string): boolean => isObject(value) && hasMember(value, name);
  const present = lists?.find((names) => names.every(has));
  if (present) return [path, { present }];
  if (refused) return [path, { refused }];
  if (item && Array.isArray(value)) {
    const index = value.findIndex((each) => passes(item[0], each));
    const within = path.length > 0 && { within: path.at(-1) };
    return index < 0 ? [[]] : [[...path, index], { refused: item[1], ...within }];
  }
  if (!isObject(value) || path.length === DEEPEST_OFFENCE) return [[]];
  const given = members.filter(([name]) => has(name));
  const names = [...new Set(given.map(([name]) => name))];
  if (names.length > 1) return [path, { members: names }];
  for (const [name, inner] of given)
    if (inner) return offence(inner, value[name], prohibitionOf, passes, [...path, name]);
  return [[]];
}

// A tag is a member for which the branches of a union list values of their own, as `kind` in
// `{ properties: { kind: { const: "cat" } } }`. These go by all that a branch mentions, since a hint
// asks what the author meant. To skip a branch takes a proof, which plans/tags.ts gives.

import { display } from "../errors/display.js";
import { hasMember, type JsonObject } from "../json/members.js";
import type { Mentions } from "./mentions.js";

/** A member that the object lacks, and for which each of the branches lists values of its own. */
export function missingTag(object: JsonObject, branches: readonly Mentions[]): string | undefined {
  return [...(branches[0]?.names ?? [])].find((name) => {
    const lists = hasMember(object, name)
      ? []
      : branches.map((branch) => [...branch.at(name).values]);
    return lists.every(({ length }) => length > 0) && new Set(lists.map(display.list)).size > 1;
  });
}

/** Whether the branch lists one value for one of these members, and the object has another. */
export function isRuledOutByTag(
  branch: Mentions,
  object: JsonObject,
  names: readonly string[],
): boolean {
  return names.some((name) => {
    const { values } = branch.at(name);
    return values.size === 1 && !values.has(object[name]);
  });
}

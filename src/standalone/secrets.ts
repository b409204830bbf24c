// Keeps values out of issues: all of them under `omitValues`, and otherwise those that the schema marks.

import { withoutValues } from "../errors/params.js";
import type { Key } from "../json/pointer.js";
import { Role } from "../program/role.js";
import type { Finish } from "./issues.js";
import { mentionsOf, wantedBy } from "./mentions.js";
import type { Outline, Visit } from "./outline.js";

/** @param mayHold Whether the value could give away what belongs inside it. */
export type Omits = (root: Visit, path: readonly Key[], mayHold: boolean) => boolean;

export const omitsAll: Omits = () => true;

/** The note `secret` is true for a schema whose value is one, and false for one that leads to such a schema. */
export const omitsSecrets: Omits = ({ outline }, path, mayHold) => {
  let mentions = mentionsOf([outline], Role.InPlace);
  for (const key of path) {
    if (wantedBy(mentions.clauses, "secret").includes(true)) break;
    // The steps of a pointer are text, even for items.
    const certain = [key, Number(key)].flatMap((each) => mentions.at(each).outlines);
    const possible = ["contains", "unevaluatedItems", "unevaluatedProperties"].flatMap(
      (each) => wantedBy(mentions.clauses, each) as Outline[],
    );
    mentions = mentionsOf([...certain, ...possible], Role.InPlace);
  }
  return wantedBy(mentions.clauses, "secret").some((isSecret) => isSecret || mayHold);
};

export function omitValues(omits: Omits): Finish {
  return (fault, { root }) => {
    const { located, violation } = fault;
    // A value of the wrong type may be the secret that was to go inside it.
    const mayHold = violation.keyword === "type" || typeof located.value === "object";
    if (!omits(root, located.path, mayHold)) return fault;
    return {
      ...fault,
      violation: { ...violation, params: withoutValues(violation.keyword, violation.params) },
    };
  };
}

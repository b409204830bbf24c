// What the author probably meant. Each rule adds to the params of one kind of violation.

import { closest } from "../../errors/closest.js";
import type { JsonObject } from "../../json/members.js";
import { hasMember, memberNames } from "../../json/members.js";
import type { LocatedUnit, Violation } from "../unit.js";
import { violation } from "../unit.js";

type Params = Readonly<Record<string, unknown>>;
type Hint = (params: Params, located: LocatedUnit) => Params | undefined;

/** A suggestion compares the value with each one allowed, so a longer list gives none. */
const MOST_CANDIDATES = 2000;

const nearestValue: Hint = ({ allowed, found }) => {
  const suggests =
    typeof found === "string" && Array.isArray(allowed) && allowed.length <= MOST_CANDIDATES;
  const suggestion = suggests ? closest(found, allowed) : undefined;
  return suggestion === undefined ? undefined : { suggestion };
};

/** A member that the schema says nothing of may be the missing one, misspelt. */
const similarMember: Hint = ({ missing }, { unit: { instance, location } }) => {
  if (location.keyword !== "required") return undefined;
  const similar = closest(missing as string, memberNames(instance as JsonObject));
  const isKnown = (name: string): boolean =>
    location.declaredNames(true).includes(name) ||
    (location.schema.node.members.required as string[]).includes(name);
  return similar === undefined || isKnown(similar) ? undefined : { similar };
};

/** A declared name that the object lacks; failing that, the patterns that a name could match. */
const nearestName: Hint = ({ name }, { parent }) => {
  const { instance, location } = (parent as LocatedUnit).unit;
  const suggestion = closest(
    name as string,
    location.declaredNames(location.keyword === "unevaluatedProperties"),
  );
  if (suggestion !== undefined && !hasMember(instance as JsonObject, suggestion))
    return { suggestion };
  const patterns = location.schema.steps.flatMap(({ rule }) =>
    rule.kind === "members" && rule.rest ? rule.patterns.map(([{ source }]) => source) : [],
  );
  return patterns.length === 0 ? undefined : { patterns };
};

const HINTS = new Map([
  ["enum", nearestValue],
  ["required", similarMember],
  ["additionalProperties", nearestName],
  ["unevaluatedProperties", nearestName],
]);

export function withHint(found: Violation, located: LocatedUnit): Violation {
  // A user's keyword may have one of these names, and params of its own.
  const hint = found.isCustom
    ? undefined
    : HINTS.get(found.keyword)?.(found.params as Params, located);
  return hint === undefined
    ? found
    : violation(found.keyword, Object.assign({}, found.params, hint));
}

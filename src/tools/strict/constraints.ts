// All that several schemas ask of one value, in a form that is the same wherever it is reached from.

import { memberSchemas } from "../../dialects/applicators.js";
import type { JsonType } from "../../json/kinds.js";
import { remembered } from "../../program/graph.js";
import { commonTypes, type Types } from "../../program/possible.js";
import { schemasForMember } from "../../program/subschemas.js";
import type { ResolvedSchema } from "../../validator.js";
import { possibleTypes } from "../possible.js";
import {
  entriesUnder,
  FOR_ARRAYS,
  FOR_OBJECTS,
  hasAny,
  subschemasUnder,
  targets,
  UNIONS,
} from "../reading.js";
import { conjunction, everyInPlace } from "../walk.js";
import { BOUNDS } from "./bounds.js";

export interface Union {
  readonly owner: ResolvedSchema;
  readonly keyword: string;
  readonly branches: readonly ResolvedSchema[];
}

export interface Constraints {
  readonly types: Types;
  /** Those that say more than a type, and that strict output can follow. */
  readonly schemas: readonly ResolvedSchema[];
  /** The unions whose branch is yet to be chosen. */
  readonly unions: readonly Union[];
}

export const UNCONSTRAINED: Constraints = { types: undefined, schemas: [], unions: [] };

export const idOf = ({ owner, keyword }: Union): string => `${owner.location}/${keyword}`;

export function unionsIn(schemas: readonly ResolvedSchema[]): Union[] {
  return schemas
    .flatMap((owner) =>
      UNIONS.map((keyword) => ({ owner, keyword, branches: subschemasUnder(owner, keyword) })),
    )
    .filter(({ branches }) => branches.length > 0);
}

export function constraintsKey({ types, schemas, unions }: Constraints): string {
  const parts = [...schemas.map(({ location }) => location), ...unions.map(idOf)];
  return `${types && [...types].sort()} ${parts.sort().join(" ")}`;
}

function affectsShape(schema: ResolvedSchema, others: readonly ResolvedSchema[]): boolean {
  if (hasAny(schema, [FOR_OBJECTS, FOR_ARRAYS, "enum", "const", Object.values(BOUNDS)].flat(2)))
    return true;
  // Objects come out closed, so this matters only for the members that schemas outside it declare.
  if (!("unevaluatedProperties" in schema.keywords)) return false;
  const inside = everyInPlace([schema]);
  return others.some((other) => "properties" in other.keywords && !inside.includes(other));
}

/** @param chosen The union that `added` is a branch of. */
export function withSchemas(
  outer: Constraints,
  added: readonly ResolvedSchema[],
  chosen?: Union,
): Constraints {
  const parts = conjunction(added);
  const all = [...new Set([...outer.schemas, ...parts])];
  const schemas = all.filter((schema) => affectsShape(schema, all));
  const unions = new Map(
    [...outer.unions, ...unionsIn(parts)].map((union) => [idOf(union), union]),
  );
  if (chosen) unions.delete(idOf(chosen));
  // A child that extends a union of its siblings has chosen its branch by being there.
  const isChosen = ({ owner }: Union, branch: ResolvedSchema): boolean =>
    targets(branch).some(
      (child) => child !== owner && parts.includes(child) && conjunction([child]).includes(owner),
    );
  return {
    types: parts.map(possibleTypes).reduce(commonTypes, outer.types),
    schemas,
    unions: [...unions.values()].filter(
      (union) => !union.branches.some((branch) => isChosen(union, branch)),
    ),
  };
}

/** The types that are allowed; or, if any is, the one that the keywords describe. */
export function likelyTypes({ types, schemas }: Constraints): readonly JsonType[] | undefined {
  const describes = (keywords: readonly string[]) => schemas.some((each) => hasAny(each, keywords));
  return (
    types ?? (describes(FOR_OBJECTS) ? ["object"] : describes(FOR_ARRAYS) ? ["array"] : undefined)
  );
}

/** Models want one plain object at the root. Anything else becomes the member `value` of one. */
export function needsWrapping(root: ResolvedSchema): boolean {
  const constraints = withSchemas(UNCONSTRAINED, [root]);
  return constraints.unions.length > 0 || likelyTypes(constraints)?.join() !== "object";
}

const membersIn = remembered(undefined, (schema: ResolvedSchema) =>
  memberSchemas((keyword) => entriesUnder(schema, keyword), undefined),
);

const declaring = (schema: ResolvedSchema, name: string): ResolvedSchema[] =>
  schemasForMember(membersIn(schema), name);

/** Every schema that applies to a member, also those that close an object to it. */
export function appliedToMember(
  schemas: readonly ResolvedSchema[],
  name: string,
): ResolvedSchema[] {
  return schemas.flatMap((schema) => {
    const unevaluated = subschemasUnder(schema, "unevaluatedProperties");
    const isLeft =
      unevaluated.length > 0 &&
      !everyInPlace([schema]).some((each) => declaring(each, name).length > 0);
    return isLeft ? unevaluated : declaring(schema, name);
  });
}

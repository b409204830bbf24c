// The keywords that apply subschemas to the value itself.

import { Role } from "../program/role.js";
import { type Keyword, keyword } from "./definition.js";

function combination(kind: "all" | "any" | "one", role: Role): Keyword {
  return keyword({
    role,
    subschemas: "list",
    lower: (_, lowering) => ({ kind, schemas: lowering.subschemas() }),
  });
}

export const allOf = combination("all", Role.Conjunct);
export const anyOf = combination("any", Role.Branch);
export const oneOf = combination("one", Role.Branch);

export const not = keyword({
  role: Role.Negation,
  subschemas: "schema",
  lower: (_, lowering) => ({ kind: "not", schema: lowering.subschema() }),
});

export const condition = keyword({
  role: Role.Condition,
  subschemas: "schema",
  // A branch that can never apply is not reached, so its references need not resolve.
  lower: (value, lowering) => ({
    kind: "conditional",
    condition: lowering.subschema(),
    whenTrue: value === false ? undefined : lowering.optional("then"),
    whenFalse: value === true ? undefined : lowering.optional("else"),
  }),
});

/** `then` and `else`, which `if` applies. */
export const consequence = keyword({ role: Role.Consequence, subschemas: "schema" });

function reference(isDynamic: boolean): Keyword {
  return keyword({
    role: Role.Reference,
    lower: (uri, lowering) => lowering.reference(uri, isDynamic),
  });
}

export const $ref = reference(false);
export const $dynamicRef = reference(true);

/** A `$dynamicRef` to the anchor with the empty name, which is what `$recursiveAnchor` declares. */
export const $recursiveRef = $dynamicRef;

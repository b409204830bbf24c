// The keywords that apply subschemas to the value itself.
import { type Keyword, keyword } from "./definition.js";

function combination(kind: "all" | "any" | "one"): Keyword {
  return keyword({
    subschemas: "list",
    lower: (_, lowering) => ({ kind, schemas: lowering.subschemas() }),
  });
}

export const allOf = combination("all");
export const anyOf = combination("any");
export const oneOf = combination("one");

export const not = keyword({
  subschemas: "schema",
  lower: (_, lowering) => ({ kind: "not", schema: lowering.subschema() }),
});

export const condition = keyword({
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
export const consequence = keyword({ subschemas: "schema" });

export const $ref = keyword({ lower: (uri, lowering) => lowering.reference(uri, false) });

export const $dynamicRef = keyword({ lower: (uri, lowering) => lowering.reference(uri, true) });

/** A `$dynamicRef` to the anchor with the empty name, which is what `$recursiveAnchor` declares. */
export const $recursiveRef = $dynamicRef;

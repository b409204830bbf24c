// Translates a user's keyword into the interface that the built-in ones use.
import { freeze } from "../json/copy.js";
import { SchemaNode } from "../resources/node.js";
import type { Lowering } from "../rules/lowering.js";
import type { Schema } from "../rules/rule.js";
import type { Keyword } from "./definition.js";
import type { KeywordContext, KeywordDefinition, Subschema } from "./vocabulary.js";

export function fromDefinition(
  definition: KeywordDefinition,
  replaced: Keyword | undefined,
): Keyword {
  return {
    subschemas: definition.subschemas ?? replaced?.subschemas,
    inMetaschema: definition.subschemas === undefined && (replaced?.inMetaschema ?? false),
    takesNonJson: replaced?.takesNonJson ?? true,
    isNote: false,
    type: undefined,
    annotates: undefined,
    lower(value, lowering) {
      const schemas: Schema[] = [];
      const validate = definition.compile(freeze(value), contextFor(lowering, replaced, schemas));
      if (validate === undefined) return undefined;
      if (typeof validate !== "function") {
        throw new TypeError(`compile of "${lowering.keyword}" must return a function, or nothing`);
      }
      lowering.compilation.tracksPath = true;
      return { kind: "custom", validate, schemas };
    },
  };
}

function contextFor(
  lowering: Lowering,
  replaced: Keyword | undefined,
  used: Schema[],
): KeywordContext {
  const { schema, keyword, compilation } = lowering;
  // A subschema is a `Schema` whose insides the public type hides.
  const hand = (subschema: Schema): Subschema => {
    used.push(subschema);
    return subschema as never;
  };
  return {
    get schema() {
      return freeze(lowering.members);
    },
    location: schema.node.location,
    subschema: (...path) => hand(lowering.at(path)),
    reference(uri) {
      const node = new SchemaNode(true, schema.node, [keyword]);
      node.resource = schema.node.resource;
      node.checked = true;
      const holder = compilation.reach(node);
      holder.steps.push({ keyword: "$ref", rule: lowering.reference(uri, false) });
      return hand(holder);
    },
    inherit: (value) => lowering.apply(replaced, value),
    discriminate(discriminator) {
      schema.discriminator = discriminator;
    },
    error: (message, ...path) => lowering.error("invalid-keyword", message, path),
  };
}

// The interface for users' keywords.

import type { SchemaError } from "../errors/schema-error.js";
import { freeze } from "../json/copy.js";
import type { JsonObject } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import type { Discriminator, KeywordValidator, Subschema } from "../program/evaluation.js";
import { Role } from "../program/role.js";
import type { Schema } from "../program/rule.js";
import { SchemaNode } from "../resources/node.js";
import type { SubschemaPlaces } from "../resources/syntax.js";
import type { Keyword, Lowering } from "./definition.js";

/** A set of keywords under one URI. */
export interface Vocabulary {
  /** The name that a metaschema's `$vocabulary` lists. */
  uri: string;
  /** A schema for the schemas that use the keywords; it checks the keywords' own values. */
  metaschema?: object | boolean;
  keywords: Record<string, KeywordDefinition>;
}

/** A user's keyword. One with a standard keyword's name replaces its meaning, but not its syntax. */
export interface KeywordDefinition<Value = never> {
  /** Where its subschemas are, so that the ids and anchors inside them resolve. */
  subschemas?: SubschemaPlaces;
  /** Runs once for each use in a schema. Returns nothing if there is nothing to check. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a body without `return` must be accepted
  compile(value: Value, context: KeywordContext): KeywordValidator | undefined | void;
}

/** What a keyword can use while it is compiled. */
export interface KeywordContext {
  /** The schema object that holds the keyword. */
  readonly schema: JsonObject;
  /** The absolute URI of that schema. */
  readonly location: string;
  /** The subschema at `path` inside the keyword's value; with no path, the value itself. */
  subschema(...path: Key[]): Subschema;
  /** The schema that a URI reference leads to, as `$ref` would find it. */
  reference(uri: string): Subschema;
  /** Applies the keyword that this one replaces, as if its value were `value`, which is not checked. */
  inherit(value: unknown): void;
  /** Guides the errors of this schema's `oneOf` or `anyOf`. It changes no verdict. */
  discriminate(discriminator: Discriminator): void;
  /** An error to throw for a value that the keyword cannot use. */
  error(message: string, ...path: Key[]): SchemaError;
}

/** A vocabulary as it was registered. */
export interface Extension extends Omit<Vocabulary, "keywords"> {
  /** Adds its keywords to a dialect's, in place of any that have their names. */
  addTo(keywords: Map<string, Keyword>): void;
}

export function extensionOf({ keywords: definitions, ...names }: Vocabulary): Extension {
  const entries = Object.entries(definitions);
  return {
    ...names,
    addTo(keywords) {
      for (const [name, definition] of entries)
        keywords.set(name, fromDefinition(definition, keywords.get(name)));
    },
  };
}

/** Translates a user's keyword into the interface that the built-in ones use. */
function fromDefinition(definition: KeywordDefinition, replaced: Keyword | undefined): Keyword {
  return {
    subschemas: definition.subschemas ?? replaced?.subschemas,
    inMetaschema: definition.subschemas === undefined && (replaced?.inMetaschema ?? false),
    takesNonJson: replaced?.takesNonJson ?? true,
    role: replaced?.role ?? Role.Custom,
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
      lowering.schema.tracksPath = true;
      return { kind: "custom", check: validate, definition, schemas };
    },
  };
}

/** A schema that holds nothing but a reference, as if it were the keyword's value. */
function referringSchema(uri: string, lowering: Lowering): Schema {
  const outer = lowering.node;
  const node = new SchemaNode(true, outer, [lowering.keyword]);
  node.resource = outer.resource;
  node.checked = true;
  const holder = lowering.reach(node);
  const rule = lowering.reference(uri, false);
  holder.steps = [{ keyword: "$ref", role: Role.Reference, rule }];
  return holder;
}

function contextFor(
  lowering: Lowering,
  replaced: Keyword | undefined,
  used: Schema[],
): KeywordContext {
  const { node, schema } = lowering;
  // A subschema is a `Schema` whose insides the public type hides.
  const hand = (subschema: Schema): Subschema => {
    used.push(subschema);
    return subschema as never;
  };
  return {
    get schema() {
      return freeze(node.members);
    },
    location: node.location,
    subschema: (...path) => hand(lowering.at(path)),
    reference: (uri) => hand(referringSchema(uri, lowering)),
    inherit: (value) => lowering.apply(replaced, value),
    discriminate(discriminator) {
      schema.discriminator = discriminator;
    },
    error: (message, ...path) => lowering.error("invalid-keyword", message, path),
  };
}

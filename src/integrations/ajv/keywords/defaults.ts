// `useDefaults`. Ajv reads only the `default` of a schema right under `properties` or a tuple's
// `items`, and none in a schema that is only tried.
import { deepCopy } from "../../../json/copy.js";
import type { JsonObject } from "../../../json/members.js";
import { isSchemaObject } from "../document.js";
import type { KeywordUse } from "../keyword-use.js";
import { assign, memberOf } from "../members.js";
import { type AjvNode, Effect } from "../node.js";
import type { WalkCheck } from "../walk.js";

/** Ajv writes a default into its code as JSON, so a `Date` there becomes text. */
function defaultOf(schema: unknown): unknown {
  const value = isSchemaObject(schema) ? schema.default : undefined;
  return isSchemaObject(value) ? JSON.parse(JSON.stringify(value)) : value;
}

/** The standard form of a property's schema, with the default that the normaliser is to fill in. */
export function standardDefault(
  { options, publicContext }: KeywordUse,
  { standard }: AjvNode,
  schema: unknown,
): unknown {
  const value = options.useDefaults && !publicContext.compositeRule ? defaultOf(schema) : undefined;
  return value === undefined ? standard : { ...(standard as object), default: value };
}

/** @param use A use of `properties`, or of `items` as a tuple. */
export function fillDefaults(use: KeywordUse): WalkCheck | undefined {
  const defaults = Object.entries(use.value)
    .map(([key, schema]) => ({ key, value: defaultOf(schema) }))
    .filter(({ value }) => value !== undefined);
  if (use.publicContext.compositeRule) {
    for (const { key } of defaults)
      use.reportStrict(
        `default is ignored for: data${use.keyword === "items" ? `[${key}]` : `.${key}`}`,
      );
    return undefined;
  }
  if (defaults.length === 0) return undefined;
  const fillsEmpty = use.options.useDefaults === "empty";
  use.addEffect(fillsEmpty ? Effect.Ordered : Effect.Edits);
  return (located, walk) => {
    const container = located.value;
    for (const { key, value } of defaults) {
      const found = memberOf(container as JsonObject, key, use.options);
      if (found === undefined || (fillsEmpty && (found === null || found === ""))) {
        assign(container, key, deepCopy(value));
        if (found !== value) walk.noteChange(located);
      }
    }
    return true;
  };
}

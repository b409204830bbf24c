// `useDefaults`. Ajv reads only the `default` of a schema right under `properties` or a tuple's
// `items`, and none in a schema that is only tried.
import { join, js } from "../../../engines/generated/module.js";
import { deepCopy } from "../../../json/copy.js";
import type { JsonObject } from "../../../json/members.js";
import { isSchemaObject } from "../document.js";
import type { WalkStep } from "../generated/site.js";
import type { KeywordUse } from "../keyword-use.js";
import { assign, memberReader } from "../members.js";
import { Effect } from "../node.js";

/** Ajv writes a default into its code as JSON, so a `Date` there becomes text. */
function defaultOf(schema: unknown): unknown {
  const value = isSchemaObject(schema) ? schema.default : undefined;
  return isSchemaObject(value) ? JSON.parse(JSON.stringify(value)) : value;
}

/** @param use A use of `properties`, or of `items` as a tuple. */
export function fillDefaults(use: KeywordUse): WalkStep<JsonObject> | undefined {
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
  const absent = use.options.useDefaults === "empty" ? [undefined, null, ""] : [undefined];
  const read = memberReader(Object.keys(use.value), use.options);
  use.addEffect(Effect.Ordered);
  return {
    check(located, walk) {
      for (const { key, value } of defaults) {
        const found = read(located.value, key);
        if (found === value || !absent.includes(found as undefined)) continue;
        assign(located.value, key, deepCopy(value));
        walk.noteChange(located);
      }
      return true;
    },
    write(at) {
      const found = at.newVariable();
      const fills = defaults.map(({ key, value }) => {
        const tests = absent
          .filter((each) => each !== value)
          .map((each) => js`${found}===${at.constant(each)}`);
        const copy = isSchemaObject(value) ? at.module.literal(value) : at.constant(value);
        const fill = js`${at.place.set({ kind: "fixed", key }, copy)}${at.place.noteChange()}`;
        return js`{const ${found}=${at.member(key)};if(${join(tests, js`||`)}){${fill}}}`;
      });
      return join(fills);
    },
  };
}

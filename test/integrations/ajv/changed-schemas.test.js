// What Ajv writes into its code stays as it was compiled, whatever becomes of the schema.
import addKeywords from "ajv-keywords";
import { expect, test } from "vitest";
import { outcome, pair } from "./pairs.js";

function empty(value) {
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value)) {
    empty(value[key]);
    delete value[key];
  }
  if (Array.isArray(value)) value.length = 0;
}

const [draft4, draft2020] = [
  "http://json-schema.org/draft-04/schema#",
  "https://json-schema.org/draft/2020-12/schema",
];
const [text, number] = [{ type: "string" }, { type: "number" }];
const tagged = { properties: { k: { enum: ["a", "b"] } }, required: ["k", "x"] };

test.each([
  [{ required: ["a", "b"] }, { a: 1, b: 1 }, { a: 1 }],
  [{ dependencies: { a: ["b"], c: { required: ["d"] } } }, {}, { a: 1 }, { c: 1 }],
  [{ $schema: draft2020, dependentRequired: { a: ["b"] } }, {}, { a: 1 }],
  [{ not: { required: ["a"] } }, {}, { a: 1 }],
  [{ type: ["string", "null"], enum: ["a", "b", null] }, "a", null, "c", 1],
  [{ items: [text, number], additionalItems: false }, ["a", 1], [1], ["a", 1, 2]],
  [{ items: [text], additionalItems: number }, ["a", 1], ["a", "b"]],
  [{ $schema: draft2020, prefixItems: [text], items: false }, ["a"], ["a", 1]],
  [{ $schema: draft2020, prefixItems: [text], unevaluatedItems: false }, ["a"], ["a", 1]],
  [{ items: number, uniqueItems: true }, [1, 2], [1, 2, 1]],
  [{ properties: { a: { default: [1] } }, additionalProperties: false }, {}, { b: 1 }],
  [{ patternProperties: { a: text }, additionalProperties: false }, { a: "" }, { a: 1 }],
  [{ anyOf: [text, number], oneOf: [text], allOf: [{ minLength: 1 }] }, "a", "", 1, null],
  [{ discriminator: { propertyName: "k" }, oneOf: [tagged] }, { k: "b", x: 1 }, { k: "b" }],
  [{ not: { discriminator: { propertyName: "k" }, oneOf: [tagged] } }, {}, { k: "b", x: 1 }],
  [{ $schema: draft4, maximum: 1, exclusiveMaximum: true }, 0, 1],
  [{ deepRequired: ["/a"], patternRequired: ["b"] }, { a: 1, b: 1 }, { a: 1 }],
])("emptying %j after compile changes nothing", (schema, ...instances) => {
  const [ours, theirs] = pair(schema.$schema, { discriminator: true, useDefaults: true }).map(
    (ajv) => {
      const own = JSON.parse(JSON.stringify(schema));
      const validate = addKeywords(ajv, ["deepRequired", "patternRequired"]).compile(own);
      empty(own);
      return instances.map((each) => {
        const { valid, errors, data } = outcome(validate, each);
        return { valid, data, text: ajv.errorsText(errors) };
      });
    },
  );
  expect(ours).toEqual(theirs);
  expect(new Set(ours.map(({ valid }) => valid))).toEqual(new Set([true, false]));
});

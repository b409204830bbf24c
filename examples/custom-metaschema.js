// A house dialect: formats assert, and every schema must have a title.
import assert from "node:assert/strict";
import { Compiler } from "jsonvet";

const draft = "https://json-schema.org/draft/2020-12";
const vocabularies = ["core", "applicator", "validation", "meta-data", "format-assertion"];
const $schema = "https://example.com/dialect";

const compiler = new Compiler().addResource($schema, {
  $schema: `${draft}/schema`,
  $vocabulary: Object.fromEntries(vocabularies.map((name) => [`${draft}/vocab/${name}`, true])),
  $dynamicAnchor: "meta",
  allOf: vocabularies.map((name) => ({ $ref: `${draft}/meta/${name}` })),
  required: ["title"],
});

assert.equal(compiler.compile({ $schema, title: "Day", format: "date" }).is("2024-04-31"), false);
assert.throws(
  () => compiler.compile({ $schema, title: "Days", items: { format: "date" } }),
  /at '\/items': missing required property "title"/,
);

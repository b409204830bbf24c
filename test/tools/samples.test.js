// The tools on real schemas, from ../shared where that is present.
import { compile } from "jsonvet";
import { compileFile, readDocument } from "jsonvet/node";
import { bundle, strict } from "jsonvet/tools";
import { expect, inject, test } from "vitest";
import { schemaStore } from "../support/files.js";
import { allOrSome } from "../support/length.js";

const samples = inject("samples");
const text = (value) =>
  JSON.stringify(value, (_, each) => (typeof each === "bigint" ? Number(each) : each));

test.skipIf(!samples)(
  "every SchemaStore schema has a small strict form, and a flat bundle that agrees",
  () => {
    expect.hasAssertions();
    for (const { name, schema, valid, invalid } of allOrSome(schemaStore(samples))) {
      const validator = compileFile(schema);
      for (const target of [undefined, "anthropic"]) {
        const result = strict(validator, { target }).schema;
        expect(compile(result).is(null), name).toBe(false);
        expect(text(result).length / text(validator.schema.value).length, name).toBeLessThan(4);
      }
      const flat = bundle(validator, { flat: true });
      const documents = [...valid, ...invalid].map((file) => readDocument(file));
      expect(text(flat), name).not.toMatch(/"\$ref":"[^#]/);
      expect(documents.map(compile(flat).is), name).toEqual(documents.map(validator.is));
    }
  },
);

// Real schemas and documents, from ../shared where that is present.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "jsonvet";
import { compileFile, readDocument } from "jsonvet/node";
import { bundle, strict, types } from "jsonvet/tools";
import { describe, expect, inject, test } from "vitest";
import { ajvFor } from "./support/ajv.js";
import { damagedCopies } from "./support/damage.js";
import { folderWith, jv, ROOT, schemaStore } from "./support/files.js";
import { allOrSome, byLength } from "./support/length.js";
import { typeErrors } from "./support/typescript.js";
import { ENGINES, expectVerdicts } from "./support/validators.js";

const samples = inject("samples");
const schemas = () => allOrSome(schemaStore(samples));

describe.skipIf(!samples)("real-world samples", () => {
  test.each(ENGINES)("every document of the corpus is valid on %s", (engine) => {
    expect.hasAssertions();
    for (const name of readdirSync(join(samples, "corpus"))) {
      const { is } = compileFile(join(samples, "corpus", name, "schema.json"), {
        engine,
        assertFormat: false,
      });
      const lines = readFileSync(join(samples, "corpus", name, "instances.jsonl"), "utf8")
        .trim()
        .split("\n");
      expect([name, lines.filter((line) => !is(JSON.parse(line)))]).toEqual([name, []]);
    }
  });

  test("the common faults get their labels", () => {
    for (const { schema, tests, assertFormat } of readDocument(
      join(samples, "cases/common-faults.json"),
    )) {
      const labelled = (label) =>
        tests.filter(({ valid }) => valid === label).map(({ data }) => data);
      expectVerdicts(schema, labelled(true), labelled(false), { assertFormat });
    }
  });

  test.each(ENGINES)("every SchemaStore file gets its label on %s", (engine) => {
    const wrong = schemas().flatMap(({ schema, valid, invalid }) => {
      const { is } = compileFile(schema, { engine, assertFormat: true });
      return [...valid, ...invalid].filter(
        (file) => is(readDocument(file)) !== valid.includes(file),
      );
    });
    expect(wrong).toEqual([]);
  });

  test('with compat "ajv", Ajv agrees on every SchemaStore file, and on damaged copies', () => {
    const verdicts = { true: 0, false: 0 };
    for (const { schema: path, valid, invalid } of schemas()) {
      const schema = JSON.parse(readFileSync(path, "utf8"));
      const theirs = ajvFor(schema).compile(schema);
      const { is } = compile(schema, { compat: "ajv", assertFormat: true });
      for (const file of [...valid, ...invalid]) {
        const document = readDocument(file);
        const all = [document, ...damagedCopies(document, 20)];
        expect(all.map(is), file).toEqual(all.map((data) => theirs(data)));
        for (const data of all) verdicts[is(data)]++;
      }
    }
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(byLength(100, 2000));
  });

  test("jv -f gives every SchemaStore file its label", async () => {
    expect.hasAssertions();
    for (const { schema, valid, invalid } of schemas()) {
      const { stdout } = await jv(ROOT, ["-fq", schema, ...valid, ...invalid]);
      const lines = [
        `schema ${schema}: ok`,
        ...valid.map((file) => `instance ${file}: ok`),
        ...invalid.map((file) => `instance ${file}: failed`),
      ];
      expect(stdout.trim().split("\n")).toEqual(lines);
    }
  });

  test("the types of every SchemaStore schema compile, and take its valid JSON files", () => {
    const files = schemas().map(({ name, schema, valid }) => {
      const declarations = types(compileFile(schema));
      const root = /^export type (\w+)/m.exec(declarations)[1];
      const values = valid
        .filter((file) => file.endsWith(".json"))
        .map((file, index) => `export const _${index}: ${root} = ${readFileSync(file, "utf8")};`);
      return [`${name}.mts`, [declarations, ...values].join("\n")];
    });
    const folder = folderWith(Object.fromEntries(files));
    expect(typeErrors(files.map(([name]) => join(folder, name)))).toEqual([]);
  });

  test("every SchemaStore schema has a strict form and a bundle that compile", () => {
    expect.hasAssertions();
    for (const { schema } of schemas()) {
      const validator = compileFile(schema);
      expect(
        () => [compile(strict(validator).schema), compile(bundle(validator))],
        schema,
      ).not.toThrow();
    }
  });
});

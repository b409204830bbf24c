// Corners in which only running Ajv tells what it does.
import standaloneCode from "ajv/dist/standalone/index.js";
import addKeywords from "ajv-keywords";
import Ajv from "jsonvet/ajv";
import { expect, test } from "vitest";
import { expectSame, pair, refusals } from "./pairs.js";

test.each([
  { type: "string" },
  { type: "string", minLength: 3 },
  { type: "string", minimum: 3 },
  { type: "string", nullable: true, minLength: 3 },
  { type: "integer", minimum: 3 },
  { type: ["string", "boolean"], const: 1 },
])("ignoreKeywordsWithRef with %j beside the reference", (siblings) => {
  const schema = {
    definitions: { a: { not: { const: 2 } } },
    $ref: "#/definitions/a",
    ...siblings,
  };
  for (const options of [{}, { allErrors: true }, { coerceTypes: true }])
    expectSame(schema, [1, 2, "2", "a", null, {}], { ignoreKeywordsWithRef: true, ...options });
});

test("deepRequired stops at a falsy value on the way", () => {
  const instances = [null, 0, "", false, 1, "x", true, {}, { b: null }].map((a) => ({ a }));
  expectSame({ deepRequired: ["/a/b"] }, [{}, ...instances], {}, addKeywords);
});

test.each([
  [{ default: 1 }, "nothing was thrown"],
  [{ default: 1, title: "a" }, "nothing was thrown"],
  [{ default: 1, type: "number" }, "strict mode: default is ignored in the schema root"],
])("the default at the root of %j", (schema, message) => {
  const options = { strict: true, useDefaults: true };
  expect(refusals((ajv) => ajv.compile(schema), options)).toEqual([message, message]);
});

test("the refusal of a code keyword has a cure for those who do not own it", () => {
  const ajv = new Ajv().addKeyword({ keyword: "absolutePath", code() {} });
  expect(() => ajv.compile({ absolutePath: true })).toThrow(
    "exempt that package from the override",
  );
});

test("real Ajv's standaloneCode is refused", () => {
  const ajv = new Ajv({ code: { source: true } });
  expect(() => standaloneCode(ajv, ajv.compile({}))).toThrow("does not support standalone code");
});

test("a keyword's compile is told the schemaPath", () => {
  const [ours, theirs] = pair().map((ajv) => {
    const paths = [];
    const compile = (_value, _parent, it) => paths.push(it.schemaPath.str) && (() => true);
    const properties = { id: { k: 1 }, "a/b %": { k: 1 } };
    ajv.addKeyword({ keyword: "k", compile }).compile({ k: 1, allOf: [{ properties }] });
    return paths.sort();
  });
  expect(ours).toEqual(theirs);
  expect(ours).toContain(".allOf[0].properties.id");
});

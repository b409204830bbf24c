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

test.each([
  ["maximum", 1],
  ["minLength", "a"],
  ["pattern", "a"],
  ["format", "a"],
  ["required", {}],
  ["uniqueItems", []],
  ["const", 0],
  ["enum", 1],
])("$data for %s stops at a falsy value on the way", (keyword, a) => {
  const schema = { properties: { a: { [keyword]: { $data: "1/limits/max" } } } };
  const instances = [null, 0, "", false, 1, {}].map((limits) => ({ a, limits }));
  for (const allErrors of [false, true])
    expectSame(schema, instances, { $data: true, strictSchema: true, allErrors });
});

test.each([
  ["skips an empty step", "1//max/", [{ max: 0 }, { max: 1 }]],
  ["takes Infinity for no number", "1/max", [{ max: Infinity }, { max: 1 }]],
  ["reads a getter of a class", "1/set/size", [{ set: new Set() }, { set: new Set([1]) }]],
])("$data %s", (_, $data, others) => {
  const instances = others.map((each) => ({ a: 1, ...each }));
  const options = { $data: true, strictNumbers: true };
  expectSame({ properties: { a: { maximum: { $data } } } }, instances, options);
});

test("$data reads the root as it was before it was coerced", () =>
  expectSame({ type: "number", const: { $data: "/" } }, [1, "1"], {
    $data: true,
    coerceTypes: true,
  }));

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
  const ajv = new Ajv().addKeyword({ keyword: "k", code: (cxt) => cxt.subschema() });
  expect(() => ajv.compile({ k: true })).toThrow("exempt that package from the override");
});

test("real Ajv's standaloneCode is refused", () => {
  const ajv = new Ajv({ code: { source: true } });
  expect(() => standaloneCode(ajv, ajv.compile({}))).toThrow("does not support standalone code");
});

test.each([
  [{ type: "string", nullable: true }],
  [{ type: ["integer", "null"] }],
  [{ type: ["string", "number"] }],
  [{ type: ["object", "boolean"] }],
])("an item that has one of the types of %j is unwrapped as it is", (a) => {
  const values = [["a"], ["007"], [0], [false], [null], [{}], [[1]]];
  expectSame(
    { properties: { a } },
    values.map((each) => ({ a: each })),
    { coerceTypes: "array" },
  );
});

test.each([true, "array"])("NaN is not coerced to a number under %j", (coerceTypes) =>
  expectSame({ items: { type: "number" } }, [[1], [Number.NaN]], {
    coerceTypes,
    strictNumbers: true,
  }),
);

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

test.each([0, 1, 2, 3, 4, 5])("inlineRefs: %i decides where a schemaPath starts", (inlineRefs) => {
  const $defs = {
    two: { type: "string", enum: ["a", "b", "c"] },
    three: { allOf: [{ type: "string" }, { minLength: 1 }] },
    four: { type: "string", properties: { a: { minimum: 1 } } },
    referring: { type: "string", items: { $ref: "#" } },
  };
  const allOf = Object.keys($defs).map((name) => ({ $ref: `#/$defs/${name}` }));
  expectSame({ allOf, $defs }, ["a", 1], { inlineRefs, allErrors: true });
});

test.each([
  ["minimum", 1],
  ["required", {}],
  ["formatMinimum", "2020-01-01"],
])("%s fails where $data leads to what cannot be made text, and Ajv throws", (keyword, a) => {
  const schema = { properties: { a: { format: "date", [keyword]: { $data: "1/b" } } } };
  const [ours, theirs] = pair("", { $data: true }).map((ajv) => ajv.compile(schema));
  const data = { a, b: [{ toString: 1 }] };
  expect(() => theirs(data)).toThrow(TypeError);
  expect(ours(data)).toBe(false);
  expect(ours.errors[0].message).toContain("[object Object]");
});

test.each([
  { strictNumbers: true },
  { strictNumbers: false },
  { strictNumbers: false, coerceTypes: true },
  { strictNumbers: false, useDefaults: true, removeAdditional: true },
])("NaN and the infinities get Ajv's verdict under a negation too, with %j", (options) => {
  const numeric = [
    { maximum: 1 },
    { multipleOf: 2 },
    { format: "int32" },
    { type: "number" },
    { type: ["integer", "null"] },
    { type: "number", maximum: 1 },
  ];
  const uses = (each) => [
    each,
    { not: each },
    { oneOf: [each, true] },
    { if: each, then: false },
    { not: { $ref: "#/definitions/each" } },
  ];
  const data = [Infinity, -Infinity, Number.NaN, 0, 2.5, [[]]].map((a) => ({ a }));
  for (const each of numeric) {
    for (const a of uses(each)) {
      const properties = { a, b: { default: 1 } };
      expectSame({ properties, definitions: { each } }, data, options);
    }
  }
});

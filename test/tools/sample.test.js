import { Compiler, compile, parseJson, stringifyJson } from "jsonvet";
import { compileFile } from "jsonvet/node";
import { compileOpenApi } from "jsonvet/openapi";
import { sample } from "jsonvet/tools";
import { describe, expect, inject, test } from "vitest";
import { builtInFormatNames } from "../../dist/formats/table.js";
import { groupsOf } from "../../JSON-Schema-Test-Suite/cases.js";
import { schemaStore } from "../support/files.js";
import { allOrSome } from "../support/length.js";
import { thrownBy } from "../support/validators.js";
import { nest, times } from "../support/values.js";

const [suite, samples] = [inject("suite"), inject("samples")];
const several = (schema, count = 40) => {
  const validator = typeof schema.is === "function" ? schema : compile(schema);
  return times(count, (seed) => sample(validator, { seed }));
};
const distinct = (values) => new Set(values.map((each) => stringifyJson(each)));
const object = (properties, rest) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  ...rest,
});
const [string, integer] = [{ type: "string" }, { type: "integer" }];

test("a seed gives the same value, whatever was asked before", () => {
  const schema = object({
    id: string,
    tags: { type: "array", items: { type: "string", pattern: "^\\w{4}$" } },
  });
  const validator = compile(schema);
  const backwards = times(10, (index) => sample(validator, { seed: 9 - index })).reverse();
  expect(times(10, (seed) => sample(schema, { seed }))).toEqual(backwards);
  expect(sample(schema)).toEqual(backwards[0]);
  expect(distinct(backwards).size).toBe(10);
});

describe("it looks real", () => {
  test("examples, defaults and enums come first, unless they are invalid", () => {
    const values = several(
      object(
        {
          city: { type: "string", examples: ["Oslo", "Lima", 7] },
          port: { $ref: "#/$defs/port" },
          size: { enum: ["S", "M", "XL"], maxLength: 1 },
          wrong: { type: "integer", default: "none" },
        },
        { $defs: { port: { type: "integer", default: 8080 } } },
      ),
    );
    const seen = (name) => [...new Set(values.map((each) => each[name]))].sort();
    expect([seen("city"), seen("port"), seen("size")]).toEqual([
      ["Lima", "Oslo"],
      [8080],
      ["M", "S"],
    ]);
    expect(seen("wrong").every(Number.isInteger)).toBe(true);
  });

  test("the first seeds give the root's examples, and later ones others", () => {
    const values = several(object({ a: integer }, { examples: [{ a: -1 }, { a: -2 }] }));
    expect(values.slice(0, 2)).toEqual([{ a: -1 }, { a: -2 }]);
    expect(distinct(values).size).toBeGreaterThan(10);
  });

  test("a value shares nothing with the schema, or with itself", () => {
    const { a, b } = sample(
      object(
        { a: { $ref: "#/$defs/x" }, b: { $ref: "#/$defs/x" } },
        { $defs: { x: { const: [[1]] } } },
      ),
    );
    a[0].push(2);
    expect(b).toEqual([[1]]);
  });

  test.each(builtInFormatNames())("the format %s is met, even as an annotation", (format) => {
    const schema = { type: /^(int|float|double)/.test(format) ? "number" : "string", format };
    const values = several(schema, 10);
    expect(values.filter(compile(schema, { assertFormat: true }).is)).toEqual(values);
    expect(distinct(values).size).toBeGreaterThan(2);
  });

  test.each([
    [{ pattern: "\\.json$" }, /^\w+\.json$/],
    [{ format: "email", pattern: "@acme\\.com$" }, /^\w{4,}@acme\.com$/],
    [{ pattern: "^(?=.*[A-Z])(?=.*\\d)(?=.*!).{12,}$" }, /!/],
    [{ contentEncoding: "base64" }, /^(\w{4})+$/],
    [{ pattern: "^$|^[A-Z]{4}$" }, /./],
  ])("texts vary under %j", (schema, shape) => {
    const values = several({ type: "string", ...schema }, 10);
    expect(values.filter((each) => shape.test(each))).toEqual(values);
    expect(distinct(values).size).toBeGreaterThan(5);
  });

  test("OpenAPI's example and discriminator are followed", () => {
    const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
    const schemas = {
      Pet: { oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "type" } },
      Cat: object({ type: string, lives: { ...integer, example: 9 } }),
      Dog: object({ type: string, name: { ...string, example: "Rex" } }),
    };
    const document = { openapi: "3.0.3", components: { schemas } };
    expect([...distinct(several(compileOpenApi(document, ref("Pet").$ref)))].sort()).toEqual([
      '{"type":"Cat","lives":9}',
      '{"type":"Dog","name":"Rex"}',
    ]);
    expect(() => compileOpenApi(document)).toThrow("name the schema by a pointer");
  });

  test("names hint at values", () => {
    const [value] = several(
      object({ email: string, homepage: string, port: integer, createdAt: string }),
    );
    expect(value).toEqual({
      email: expect.stringMatching(/^\w+@example\./),
      homepage: expect.stringMatching(/^https:\/\/example\./),
      port: expect.toSatisfy((port) => port >= 1024),
      createdAt: expect.stringMatching(/^20\d\d-.*Z$/),
    });
  });

  test("optional members, branches and conditions all turn up; deprecated members do not", () => {
    const values = several(
      {
        type: "object",
        properties: {
          old: { deprecated: true },
          card: string,
          note: string,
          kind: { enum: ["a", "b"] },
        },
        required: ["kind"],
        dependentRequired: { card: ["address"] },
        if: { properties: { kind: { const: "b" } } },
        then: object({ depth: integer }),
        oneOf: [object({ x: integer }), object({ y: string })],
      },
      100,
    );
    const share = (name) => values.filter((each) => name in each).length / values.length;
    for (const name of ["card", "address", "note", "depth", "x", "y"]) {
      expect(share(name), name).toBeGreaterThan(0.1);
      expect(share(name), name).toBeLessThan(1);
    }
    expect(share("old")).toBe(0);
  });
});

test.each([
  [
    "a password rule",
    { type: "string", pattern: "^(?=.*[A-Z])(?=.*\\d)(?=.*[!?])(?!.*aa).{12,}$" },
  ],
  [
    "two patterns and a length",
    {
      type: "string",
      allOf: [{ pattern: "^ab" }, { pattern: "\\d{3}z$" }],
      minLength: 40,
      maxLength: 40,
    },
  ],
  ["a format and a pattern", { type: "string", format: "uri", pattern: "\\.git$" }],
  ["a script", { type: "string", pattern: "^\\p{Script=Han}{2}$" }],
  [
    "divisors that meet rarely",
    { type: "number", allOf: [{ multipleOf: 0.07 }, { multipleOf: 0.11 }], exclusiveMinimum: 1000 },
  ],
  ["a narrow gap", { type: "number", exclusiveMinimum: 0.1, exclusiveMaximum: 0.1000001 }],
  [
    "numbers that no double holds",
    parseJson('{"type":"integer","minimum":9007199254740993,"maximum":9007199254740993}'),
  ],
  ["many unique items", { type: "array", uniqueItems: true, minItems: 300, items: integer }],
  [
    "every value of an enum",
    { type: "array", uniqueItems: true, minItems: 3, items: { enum: [1, 2, 3] } },
  ],
  [
    "counted items",
    { type: "array", contains: { const: 1 }, minContains: 2, maxContains: 2, minItems: 5 },
  ],
  [
    "a map with rules for names",
    { type: "object", propertyNames: { pattern: "^[A-Z]{2}$" }, minProperties: 30 },
  ],
  [
    "overlapping branches",
    { oneOf: [integer, { type: "number", maximum: 5 }], not: { maximum: 4 } },
  ],
  [
    "unevaluated members",
    {
      anyOf: [object({ a: string }), object({ b: string })],
      minProperties: 2,
      unevaluatedProperties: false,
    },
  ],
  [
    "a member named __proto__",
    JSON.parse(
      '{"type":"object","required":["__proto__"],"properties":{"__proto__":{"type":"object"}}}',
    ),
  ],
  [
    "required recursion with a way out",
    { anyOf: [object({ l: { $ref: "#" }, m: { $ref: "#" }, r: { $ref: "#" } }), { type: "null" }] },
  ],
  ["a hundred required levels", nest(100, (inner) => object({ a: inner }), string)],
])("%s", (_, schema) => {
  const validator = compile(schema, { assertFormat: true });
  const values = several(validator, 8);
  expect(values.filter(validator.is)).toHaveLength(8);
  expect(Math.max(...values.map((each) => stringifyJson(each).length))).toBeLessThan(5000);
});

test("a user's keyword and format are tried", () => {
  const compiler = new Compiler({ assertVocabularies: true, assertFormat: true })
    .registerVocabulary({
      uri: "urn:test",
      keywords: { seventh: { compile: () => (value) => value % 7 === 6 } },
    })
    .registerFormat({ name: "sku", validate: (text) => /^SKU\d$/.test(text) });
  expect(sample(compiler.compile({ type: "integer", seventh: true })) % 7).toBe(6);
  const sku = (rest) =>
    compiler.compile(object({ sku: { type: "string", format: "sku", ...rest } }));
  expect(sample(sku({ examples: ["SKU1"] }))).toEqual({ sku: "SKU1" });
  expect(thrownBy(() => sample(sku()))).toMatchObject({
    code: "sample-not-found",
    message: `#/properties/sku: no valid value was found: at '/sku', no string was found that can have the format "sku"; if there is one, add it to "examples"`,
  });
});

test.each([
  [false, "#: ", "at '', no type of value is allowed"],
  [
    object({ age: { type: "integer", minimum: 5, maximum: 3 } }),
    "#/properties/age: ",
    "at '/age', no number can be an integer, be at least 5 and be at most 3",
  ],
  [
    { type: "array", minItems: 1, items: { type: "string", pattern: "^a{4}", maxLength: 3 } },
    "#/items: ",
    "at '/0', no string can match /^a{4}/ and have at most 3 characters",
  ],
  [
    { type: "object", required: ["a"], additionalProperties: false },
    "#: ",
    "at '/a', no type of value is allowed",
  ],
  [
    object({ next: { $ref: "#" } }),
    "#/properties/next: ",
    "at '/next/next', a value would have to hold another like it, without end",
  ],
])("a schema that admits nothing says where and why: %j", (schema, place, why) => {
  expect(thrownBy(() => sample(schema))).toMatchObject({
    name: "SchemaError",
    code: "admits-nothing",
    message: `${place}the schema admits no value: ${why}`,
  });
});

test.each([
  ["a long text", { type: "string", minLength: 1e9 }],
  ["a long list", { type: "array", minItems: 1e9 }],
  ["a large map", { type: "object", minProperties: 1e9 }],
  [
    "a tree that doubles",
    {
      $ref: "#/$defs/60",
      $defs: {
        0: string,
        ...Object.fromEntries(
          times(60, (at) => [
            at + 1,
            object({ a: { $ref: `#/$defs/${at}` }, b: { $ref: `#/$defs/${at}` } }),
          ]),
        ),
      },
    },
  ],
])("%s is refused, and not built", (_, schema) => {
  expect(thrownBy(() => sample(schema))).toMatchObject({
    code: "sample-not-found",
    message: expect.stringContaining("too large"),
  });
});

test("a wrong option is refused", () => {
  expect(() => sample({}, { sead: 1 })).toThrow('did you mean "seed"');
  expect(() => sample({}, { seed: Number.NaN })).toThrow("finite");
});

test.skipIf(!suite)(
  "each schema of the official suite that has a valid instance gets a sample",
  () => {
    const groups = [...groupsOf(suite)].filter(({ tests }) => tests.some(({ valid }) => valid));
    const failed = groups.filter(({ schema, options }) => {
      try {
        return sample(compile(schema, options)) === undefined;
      } catch (error) {
        return error;
      }
    });
    expect(groups.length).toBeGreaterThan(1000);
    expect(failed.map(({ schema }) => schema)).toEqual([]);
  },
);

test.skipIf(!samples)("each SchemaStore schema gets five valid values, not all alike", () => {
  const alike = allOrSome(schemaStore(samples)).filter(({ schema }) => {
    const validator = compileFile(schema, { assertFormat: true });
    return distinct(several(validator, 5).filter(validator.is)).size < 2;
  });
  expect(alike).toEqual([]);
});

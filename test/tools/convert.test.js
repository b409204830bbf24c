import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Compiler, compile, parseJson, stringifyJson } from "jsonvet";
import { compileFile } from "jsonvet/node";
import { compileOpenApi } from "jsonvet/openapi";
import { convert } from "jsonvet/tools";
import { describe, expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";
import { DRAFT, expectVerdicts, thrownBy } from "../support/validators.js";
import { string } from "./schemas.js";

const TO = { 7: "draft-07", 2020: "2020-12" };
const ref = ($ref) => ({ $ref });

/** The converted schema without its `$schema`, which must name the target. */
function converted(from, to, schema, options) {
  const validator = compile({ $schema: DRAFT[from], ...schema }, options);
  const { $schema, ...rest } = convert(validator, { to: TO[to] });
  expect($schema.replace("#", "")).toBe(DRAFT[to].replace("#", ""));
  return rest;
}

describe.each([
  [
    "a tuple, and pointers into it",
    { items: [string, ref("#/items/0")], additionalItems: ref("#/items/1") },
    { prefixItems: [string, ref("#/prefixItems/0")], items: ref("#/prefixItems/1") },
  ],
  [
    "definitions, used or not",
    { items: ref("#/definitions/a~1b%20c"), definitions: { "a/b c": true, unused: string } },
    { items: ref("#/$defs/a~1b%20c"), $defs: { "a/b c": true, unused: string } },
  ],
  [
    "dependencies",
    { dependencies: { a: ["b"], c: { required: ["d"] } }, not: ref("#/dependencies/c") },
    {
      dependentRequired: { a: ["b"] },
      dependentSchemas: { c: { required: ["d"] } },
      not: ref("#/dependentSchemas/c"),
    },
  ],
  [
    "ids and anchors",
    {
      $id: "https://example.com/a",
      anyOf: [ref("#name"), ref("b#/definitions/c")],
      definitions: { name: { $id: "#name" }, b: { $id: "b", definitions: { c: string } } },
    },
    {
      $id: "https://example.com/a",
      anyOf: [ref("#name"), ref("b#/$defs/c")],
      $defs: { name: { $anchor: "name" }, b: { $id: "b", $defs: { c: string } } },
    },
  ],
  [
    "a schema in an unknown keyword",
    { items: ref("#/x-parts/pair"), "x-parts": { pair: { items: [string] } } },
    { items: ref("#/x-parts/pair"), "x-parts": { pair: { prefixItems: [string] } } },
  ],
  [
    "notes beside a reference, and names that are keywords",
    { properties: { items: { $ref: "#", title: "t", "x-a": 1 } }, default: { items: [1] } },
    { properties: { items: { $ref: "#", title: "t", "x-a": 1 } }, default: { items: [1] } },
  ],
])("%s", (_, old, modern) => {
  // As text, so that the order of the members counts.
  test("goes up", () => expect(stringifyJson(converted(7, 2020, old))).toBe(stringifyJson(modern)));
  test("goes down", () => expect(converted(2020, 7, modern)).toEqual(old));
});

test.each([
  [
    4,
    2020,
    { id: "urn:a#", minimum: 1, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: false },
    { $id: "urn:a", exclusiveMinimum: 1, maximum: 5 },
  ],
  [4, 7, { const: 1, if: {}, examples: "one", readOnly: true }, { readOnly: true }],
  [7, 2020, { $defs: { a: true, description: "no schema" } }, { $defs: { a: true } }],
  [
    7,
    2020,
    { anyOf: [ref("#/x/pair/items/0"), ref("#/x/pair")], x: { pair: { items: [string] } } },
    {
      anyOf: [ref("#/x/pair/prefixItems/0"), ref("#/x/pair")],
      x: { pair: { prefixItems: [string] } },
    },
  ],
  [
    7,
    2020,
    { items: [true], prefixItems: [string], not: ref("#/prefixItems/0") },
    { prefixItems: [true], not: ref("#/$defs/prefixItems-0"), $defs: { "prefixItems-0": string } },
  ],
  [
    4,
    2020,
    {
      minimum: 0,
      exclusiveMinimum: true,
      items: [{}],
      errorMessage: { minimum: "a", items: ["b"] },
    },
    {
      exclusiveMinimum: 0,
      prefixItems: [{}],
      errorMessage: { exclusiveMinimum: "a", items: ["b"] },
    },
  ],
  [
    2020,
    7,
    { $ref: "#/$defs/a", $defs: { a: string } },
    { allOf: [ref("#/definitions/a")], definitions: { a: string } },
  ],
  [2020, 7, { contains: string, unevaluatedItems: true }, { contains: string }],
  [
    2020,
    7,
    { $anchor: "a", unevaluatedProperties: { $anchor: "b", items: ref("#b") } },
    { $id: "#a", additionalProperties: { $id: "#b", items: ref("#b") } },
  ],
  [
    7,
    2020,
    { $ref: "#a", additionalItems: { $id: "#a" } },
    { $ref: "#a", $defs: { additionalItems: { $anchor: "a" } } },
  ],
  [7, 2020, { prefixItems: [false], deprecated: "yes", additionalItems: false }, {}],
  [
    7,
    2020,
    { items: { $ref: "#", type: "null", title: "t" } },
    { items: { $ref: "#", title: "t" } },
  ],
  [
    7,
    2020,
    { $ref: "#/properties/a", properties: { a: { items: [string] } } },
    { $ref: "#/$defs/properties-a", $defs: { "properties-a": { prefixItems: [string] } } },
  ],
  [7, 2020, { items: { $id: "#a:b" }, not: ref("#a:b") }, { items: {}, not: ref("#/items") }],
  [2020, 7, { items: { $ref: "#", ...string } }, { items: { ...string, allOf: [ref("#")] } }],
  [2020, 7, { contains: string, minContains: 0, additionalItems: false }, {}],
  [2020, 7, { enum: [1, 1, {}, {}], items: { enum: [] } }, { enum: [1, {}], items: { not: {} } }],
  [
    2020,
    7,
    { dependentRequired: { a: ["b"] }, dependentSchemas: { a: string } },
    { dependencies: { a: ["b"] }, allOf: [{ dependencies: { a: string } }] },
  ],
  [
    2020,
    7,
    { allOf: [{ properties: { a: string } }], unevaluatedProperties: false },
    { allOf: [{ properties: { a: string } }], properties: { a: {} }, additionalProperties: false },
  ],
  [
    2020,
    7,
    { prefixItems: [string], unevaluatedItems: { type: "null" } },
    { items: [string], additionalItems: { type: "null" } },
  ],
  [
    2019,
    2020,
    { $recursiveAnchor: true, items: { $recursiveRef: "#" } },
    { $dynamicAnchor: "recursiveAnchor", items: { $dynamicRef: "#recursiveAnchor" } },
  ],
])("from draft %s to %s, %j is %j", (from, to, schema, wanted) =>
  expect(converted(from, to, schema)).toEqual(wanted),
);

test("under compat, the siblings of a reference are kept, and take effect in either draft", () => {
  const schema = { items: { $ref: "#", maxItems: 1 } };
  expect(converted(7, 2020, schema, { compat: "ajv" })).toEqual(schema);
  const validator = compile({ $schema: DRAFT[7], ...schema }, { compat: "ajv" });
  for (const result of [
    convert(validator, { to: "draft-07" }),
    validator["~standard"].jsonSchema.input({ target: "draft-07" }),
  ])
    expectVerdicts(result, [[[1]]], [[[1, 2]]]);
});

test("OpenAPI 3.0's nullable becomes a type", () => {
  const Pet = { type: "integer", nullable: true, minimum: 0, exclusiveMinimum: true };
  const document = { openapi: "3.0.3", components: { schemas: { Pet } } };
  const validator = compileOpenApi(document, "#/components/schemas/Pet");
  const wanted = { $schema: DRAFT[2020], type: ["integer", "null"], exclusiveMinimum: 0 };
  expect(convert(validator, { to: "2020-12" })).toEqual(wanted);
  expect(validator["~standard"].jsonSchema.input({ target: "draft-2020-12" })).toEqual(wanted);
});

test("numbers keep their digits, and the schema that was given is not changed", () => {
  const text = '{"prefixItems":[{"maximum":9223372036854775807,"const":0.10000000000000000001}]}';
  const schema = parseJson(text);
  const { $schema: _, ...rest } = convert(schema, { to: "draft-07" });
  expect([stringifyJson(rest), stringifyJson(schema)]).toEqual([
    text.replace("prefixItems", "items"),
    text,
  ]);
});

test.each([
  [{ items: { contains: string, minContains: 2 } }, {}, "#/items", "minContains"],
  [{ contains: string, unevaluatedItems: false }, {}, "#", "unevaluatedItems"],
  [{ contentSchema: string }, { assertContent: true }, "#", "contentSchema"],
  [{ even: true }, { assertVocabularies: true }, "#", "even"],
])("%j is refused for draft 7, with its place and keyword", (schema, options, place, keyword) => {
  const validator = new Compiler(options)
    .registerVocabulary({ uri: "urn:my:even", keywords: { even: { compile: () => () => true } } })
    .compile(schema);
  for (const write of [
    () => convert(validator, { to: "draft-07" }),
    () => validator["~standard"].jsonSchema.output({ target: "draft-07" }),
  ])
    expect(thrownBy(write)).toMatchObject({
      code: "not-expressible",
      url: `json-schema:///${place}`,
      reason: expect.stringContaining(`draft-07 has no "${keyword}"`),
    });
});

test("references that double at each step are refused, not followed for ever", () => {
  const step = (index) => ({ anyOf: [ref(`#/$defs/${index}`), ref(`#/$defs/${index}`)] });
  const $defs = { ...Array.from({ length: 60 }, (_, index) => step(index + 1)), 60: true };
  const schema = { $ref: "#/$defs/0", $defs, unevaluatedProperties: false };
  expect(() => convert(schema, { to: "draft-07" })).toThrow("too many schemas apply");
});

test.each([
  [undefined, "must be an object"],
  [{}, '"to" must be one of draft-07, 2020-12'],
  [{ to: "draft-04" }, '"to" must be one of draft-07, 2020-12'],
  [{ to: "2020-12", seperate: true }, 'did you mean "separate"?'],
])("the options %j are refused", (options, message) =>
  expect(() => convert(string, options)).toThrow(message),
);

describe("jv convert", () => {
  const files = {
    "a.json": { $schema: DRAFT[7], items: ref("b.json#/definitions/pair/items/0") },
    "b.json": { $schema: DRAFT[7], definitions: { pair: { items: [string] } } },
  };

  test("copies in what other files define", async () => {
    const { code, stdout, stderr } = await jv(folderWith(files), "convert a.json --to 2020-12");
    expect([code, stderr]).toEqual([0, ""]);
    expectVerdicts(JSON.parse(stdout), [["a"]], [[1]]);
  });

  test("with --separate, converts files that go on referring to each other", async () => {
    const folder = folderWith(files);
    for (const name of Object.keys(files))
      await jv(folder, `convert ${name} --to 2020 --separate --out new/${name}`);
    const path = join(folder, "new/a.json");
    expect(JSON.parse(readFileSync(path)).items).toEqual(ref("b.json#/$defs/pair/prefixItems/0"));
    expect([["a"], [1]].map(compileFile(path).is)).toEqual([true, false]);
  });

  test("says what it left out, and that formats are no longer checked", async () => {
    const schema = {
      $schema: DRAFT[4],
      items: { $ref: "#", ...string },
      const: 1,
      format: "uri",
      x: ref("#"),
    };
    const { stderr } = await jv(folderWith({ "a.json": schema }), "convert a.json --to 2020-12");
    expect(stderr.split("\n")).toEqual([
      "- at '/const': left out, as it has no effect in draft-04",
      `- at '/items/type': left out, as draft-04 ignores it beside "$ref" (--compat ajv keeps it)`,
      "- at '/x': this is no keyword, so what it holds was not converted",
      "- at '/format': 2020-12 checks no format unless asked, as by --assert-format",
      "",
    ]);
  });

  test.each([
    ["convert a.json", 2, "needs --to"],
    ["convert a.json --to 4", 2, "--to must be one of draft-07, 2020-12"],
    ["bundle a.json --to 7", 2, "--to goes with jv convert"],
    ["convert a.json --to 7", 1, 'draft-07 has no "maxContains"'],
  ])("%s exits with %i", async (args, code, message) => {
    const folder = folderWith({ "a.json": { contains: string, maxContains: 1 } });
    expect(await jv(folder, args)).toEqual({
      code,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

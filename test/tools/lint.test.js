import { compileOpenApi } from "jsonvet/openapi";
import { lint } from "jsonvet/tools";
import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";
import { DRAFT } from "../support/validators.js";

import { object, string } from "./schemas.js";

const old = (schema) => ({ $schema: DRAFT[7], definitions: { s: string }, ...schema });

test.each([
  ["unknown-keyword", { requird: [] }, ["requird"], 'did you mean "required"?'],
  ["unknown-keyword", { constructor: string }, ["constructor"], 'belong in "properties"'],
  ["other-draft", old({ prefixItems: [string] }), ["prefixItems"], "a keyword of 2020-12"],
  ["unknown-format", { format: "datetime" }, ["format"], 'did you mean "date-time"?'],
  [
    "ignored-sibling",
    old({ $ref: "#/definitions/s", maxLength: 1 }),
    ["maxLength"],
    "ignored beside",
  ],
  ["idle-keyword", { items: { ...string, minimum: 1 } }, ["items", "minimum"], "only to numbers"],
  ["idle-keyword", { then: string }, ["then"], 'without "if"'],
  ["unsatisfiable", { minLength: 2, maxLength: 1 }, ["minLength"], "nothing satisfies"],
  [
    "unsatisfiable",
    { type: "integer", exclusiveMinimum: 1, exclusiveMaximum: 2 },
    ["exclusiveMinimum"],
    "nothing satisfies",
  ],
  ["forbidden-required", object({ a: string }, ["a", "b"]), ["required", 1], '"b" is required'],
  [
    "forbidden-required",
    { allOf: [object({})], required: ["b"] },
    ["required", 0],
    '"b" is required',
  ],
  [
    "invalid-default",
    { $defs: { unused: { ...string, default: 1 } } },
    ["$defs", "unused", "default"],
    "expected a string",
  ],
  ["invalid-example", { ...string, examples: ["a", 1] }, ["examples", 1], "expected a string"],
  [
    "broken-definition",
    { $defs: { unused: { $ref: "#/nope" } } },
    ["$defs", "unused", "$ref"],
    "leads to no valid schema",
  ],
  [
    "broken-definition",
    { $defs: { unused: { $ref: "#/x-a" } }, "x-a": { type: 5, enum: 5 } },
    ["$defs", "unused", "$ref"],
    "leads to no valid schema",
  ],
  [
    "broken-definition",
    { $defs: { unused: { pattern: "(", default: "" } } },
    ["$defs", "unused", "pattern"],
    "is malformed",
  ],
  [
    "broken-definition",
    { $defs: { unused: { ...object({}, ["a"]), patternProperties: { "(": true } } } },
    ["$defs", "unused", "patternProperties", "("],
    "is malformed",
  ],
])("finds %s in %j", (rule, schema, path, words) =>
  expect(lint(schema)).toEqual([{ rule, path, message: expect.stringContaining(words) }]),
);

test.each([
  { "x-order": 1, markdownDescription: "", errorMessage: "" },
  { type: "integer", format: "uint8", minimum: 1, maximum: 1, default: null },
  old({ $ref: "#/definitions/s", ...string, description: "", deprecated: true }),
  { $ref: "#/shared/a", shared: { a: string } },
  { ...string, additionalProperties: false },
  { properties: { color: string }, not: { anyOf: [{ required: ["colour"] }] } },
  {
    properties: { userid: string },
    patternProperties: { "^user_": string },
    required: ["user_id"],
  },
  {
    $defs: { a: { properties: { file: string }, required: ["files"] } },
    allOf: [{ $ref: "#/$defs/a" }, { properties: { files: string } }],
  },
  { not: { enum: [] } },
  old({ items: [string], allOf: [{ maxItems: 1 }] }),
  { ...object({}, ["x-a"]), patternProperties: { "^x-": true } },
])("raises no false alarm for %j", (schema) => expect(lint(schema)).toEqual([]));

test("jv lint gives file, line and column, and exits with 1 on findings", async () => {
  const folder = folderWith({ "a.yaml": "type: string\nmaxLenght: 3\n", "b.json": string });
  expect(await jv(folder, "lint a.yaml b.json")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^a\.yaml:2:1: unknown keyword "maxLenght"/),
  });
  expect((await jv(folder, "lint b.json")).code).toBe(0);
});

const ref = (name) => ({ $ref: `#/$defs/${name}` });
const $defs = { a: string, b: ref("a") };

test.each([
  [
    "misplaced-keyword",
    { properties: { type: string, additionalProperties: false } },
    ["properties", "additionalProperties"],
  ],
  ["misplaced-keyword", { properties: { required: true } }, ["properties", "required"]],
  ["unreachable-type", { type: ["string", "null"], enum: ["a"] }, ["type"]],
  ["unreachable-type", { type: ["string", "null"], oneOf: [string, { type: "array" }] }, ["type"]],
  ["single-item-tuple", old({ items: [string] }), ["items"]],
  ["unsatisfiable", { type: "object", anyOf: [ref("a"), { enum: [1] }], $defs }, ["type"]],
  ["unsatisfiable", { type: "object", ...ref("b"), $defs }, ["type"]],
  ["unsatisfiable", { ...string, enum: [] }, ["enum"]],
  ["unsatisfiable", { const: "a", enum: ["b"] }, ["const"]],
  ["misspelt-required", { properties: { name: string }, required: ["nmae"] }, ["required", 0]],
  [
    "misspelt-required",
    { properties: { userId: string }, anyOf: [{ required: ["userID"] }] },
    ["anyOf", 0, "required", 0],
  ],
  ["forbidden-required", object({ name: string }, ["nmae"]), ["required", 0]],
  ["equal-branches", { oneOf: [string, { ...string, title: "Other" }] }, ["oneOf", 1]],
  ["equal-branches", { oneOf: [ref("a"), ref("b")], $defs }, ["oneOf", 1]],
  ...["/abc/i", "/[a-z]+/", "/\\d{3}/", "/\\w+-\\p{Lu}/"].map((pattern) => [
    "slashed-pattern",
    { pattern },
    ["pattern"],
  ]),
  [
    "slashed-pattern",
    { patternProperties: { "/^[a-z]+$/": true } },
    ["patternProperties", "/^[a-z]+$/"],
  ],
])("finds %s in %j", (rule, schema, path) => expect(lint(schema)).toMatchObject([{ rule, path }]));

test.each([
  { properties: { type: string, properties: true, additionalProperties: true } },
  { properties: { required: { type: "boolean" } } },
  old({ items: [string], additionalItems: false }),
  old({ items: [string], maxItems: 1 }),
  { type: "number", anyOf: [{ type: "integer" }, string] },
  { properties: { line1: string }, required: ["line2"] },
  { properties: { name: string }, required: ["name", "names"] },
  {
    properties: { name: string },
    allOf: [{ required: ["names"] }, { properties: { names: true } }],
  },
  { oneOf: [{ format: "date" }, { format: "time" }] },
  ...["/api/", "/v\\d+/", "/users/[0-9]+/", "/[^/]+/", "/.*/"].map((pattern) => ({ pattern })),
])("finds nothing in %j", (schema) => expect(lint(schema)).toEqual([]));

test("a rule can be turned off, by its right name", async () => {
  const schema = { formt: "date", enum: [] };
  expect(lint(schema, { disable: ["unknown-keyword"] })).toMatchObject([{ rule: "unsatisfiable" }]);
  expect(() => lint(schema, { disable: ["unsatisfyable"] })).toThrow(
    'did you mean "unsatisfiable"?',
  );
  const folder = folderWith({ "s.json": schema });
  expect((await jv(folder, "lint --disable unknown-keyword,unsatisfiable s.json")).code).toBe(0);
  expect((await jv(folder, "lint --disable all s.json")).code).toBe(2);
});

test("jv lint finds each repeated name, and tells a person once of a finding that repeats", async () => {
  const text =
    '// Note\n{"type": "string", "type": "object", "properties": {\n"a": {"x": 1},\n"b": {"x": 1},\n"c": {"title": "", "title": "", "x": 1}}}';
  const folder = folderWith({ "s.jsonc": text });
  expect((await jv(folder, "lint s.jsonc")).stdout.match(/^s\.jsonc.*/gm)).toEqual([
    expect.stringContaining('s.jsonc:2:20: the name "type" is repeated'),
    expect.stringContaining("[unknown-keyword] (and 2 more, at lines 4, 5)"),
    expect.stringContaining('s.jsonc:5:20: the name "title" is repeated'),
  ]);
  expect(JSON.parse((await jv(folder, "lint -o json s.jsonc")).stdout).issues).toHaveLength(5);
});

test("the fields of an OpenAPI description are no unknown keywords, but its schemas' are", () => {
  const document = { openapi: "3.1.0", info: {}, components: { schemas: { A: { info: {} } } } };
  const findings = lint(compileOpenApi(document, "#/components/schemas/A"));
  expect(findings.map(({ path }) => path)).toEqual([["components", "schemas", "A", "info"]]);
});

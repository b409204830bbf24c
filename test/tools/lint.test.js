import { lint } from "jsonvet/tools";
import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";
import { DRAFT } from "../support/validators.js";

import { object, string } from "./schemas.js";

const old = (schema) => ({ $schema: DRAFT[7], definitions: { s: string }, ...schema });

test.each([
  ["unknown-keyword", { requird: [] }, ["requird"], 'did you mean "required"?'],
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

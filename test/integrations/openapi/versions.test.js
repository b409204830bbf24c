import { compileOpenApi, OpenApiCompiler } from "jsonvet/openapi";
import { expect, test } from "vitest";
import { thrownBy } from "../../support/validators.js";
import {
  api,
  at,
  BODY,
  content,
  expectVerdicts,
  id,
  messages,
  ref,
  request,
  string,
} from "./descriptions.js";

test("3.0 has nullable and boolean exclusive bounds", () => {
  const { is } = compileOpenApi(
    api("3.0.3", {
      N: { type: "number", nullable: true, minimum: 0, exclusiveMinimum: true },
      L: { items: ref("N") },
    }),
    "#/components/schemas/L",
  );
  expect([[1, null], [0], ["1"]].map(is)).toEqual([true, false, false]);
});

test("3.0 allows an enum that has a repeat or is empty, but not one that is no list", () => {
  const schemas = { Twice: { enum: ["a", "b", "a"] }, Empty: { enum: [] }, Text: { enum: "a" } };
  const twice = at("3.0.3", schemas, "Twice");
  expectVerdicts(twice, ["a", "b"], ["c"]);
  expect(messages(twice, 1)).toEqual([': expected one of "a", "b", found 1']);
  expectVerdicts(at("3.0.3", schemas, "Empty"), [], ["a"]);
  expect(thrownBy(() => at("3.0.3", schemas, "Text")).code).toBe("metaschema-violation");
});

test("3.1 is 2020-12, with anchors across the document and its own $schema", () => {
  const schemas = {
    N: { $anchor: "n", type: "number", nullable: true },
    L: { $id: "urn:my:l", $schema: "https://spec.openapis.org/oas/3.1/dialect/base", maxItems: 1 },
    T: { $ref: "urn:my:l", prefixItems: [{ $ref: "#n" }] },
  };
  expect(
    [[1], [null], [1, 2]].map(compileOpenApi(api("3.1.0", schemas), "/components/schemas/T").is),
  ).toEqual([true, false, false]);
});

test("jsonSchemaDialect chooses the draft", () => {
  const document = api(
    "3.1.0",
    { T: { items: [{ type: "string" }] } },
    { jsonSchemaDialect: "http://json-schema.org/draft-07/schema#" },
  );
  expect(compileOpenApi(document, "#/components/schemas/T").is([1])).toBe(false);
});

test.each([{}, request])(
  "a dialect that is named without an id takes effect, with %j",
  (options) => {
    const $schema = "http://json-schema.org/draft-07/schema#";
    const pair = { $schema, items: [ref("Name"), { properties: { id } }], additionalItems: false };
    const schemas = {
      Name: string,
      Pair: pair,
      List: { prefixItems: [ref("Pair"), { $ref: "other.json#/Pair" }] },
      Unknown: { $schema: "https://example.com/dialect" },
    };
    const paths = { "/": { put: { requestBody: content(pair) } } };
    const compiler = new OpenApiCompiler(api("3.1.0", schemas, { paths }), options).addResource(
      "other.json",
      { Pair: { $schema, items: [string] } },
    );
    for (const pointer of ["/components/schemas/Pair", `/paths/~1/put/requestBody/${BODY}`])
      expectVerdicts(compiler.compileAt(pointer), [["a", {}]], [[1], ["a", {}, 1]]);
    const list = compiler.compileAt("/components/schemas/List");
    expectVerdicts(list, [[["a"], ["b"]]], [[[1]], [["a"], [1]]]);
    expect(thrownBy(() => compiler.compileAt("/components/schemas/Unknown"))).toMatchObject({
      code: "resource-not-found",
      url: expect.stringContaining("#/components/schemas/Unknown/$schema"),
    });
  },
);

test.each(["3.1/dialect/2024-11-10", "3.2/dialect/2025-09-17"])(
  "the dialect %s is 2020-12",
  (name) => {
    const $schema = `https://spec.openapis.org/oas/${name}`;
    const document = api(
      "3.1.1",
      { L: { items: { $id: "urn:my:l", $schema, const: 1 } } },
      { jsonSchemaDialect: $schema },
    );
    for (const options of [{}, { direction: "request" }])
      expectVerdicts(compileOpenApi(document, "#/components/schemas/L", options), [[1]], [[2]]);
  },
);

test("3.2 has $self, and more places for schemas", () => {
  const lines = { itemSchema: { $ref: "shared#/components/schemas/S" } };
  const responses = {
    200: { content: { "application/jsonl": { $ref: "#/components/mediaTypes/lines" } } },
  };
  const compiler = new OpenApiCompiler({
    openapi: "3.2.0",
    $self: "https://example.com/api/main",
    components: { mediaTypes: { lines } },
    paths: { "/": { query: { responses }, additionalOperations: { COPY: { responses } } } },
  }).addResource(
    "other.json",
    api("3.2.0", { S: string }, { $self: "https://example.com/api/shared" }),
  );
  for (const operation of ["query", "additionalOperations/COPY"]) {
    const pointer = `#/paths/~1/${operation}/responses/200/content/application~1jsonl/itemSchema`;
    expectVerdicts(compiler.compileAt(pointer), ["a"], [1]);
  }
});

test("3.0 checks formats, and 3.1 only if asked", () => {
  const takesAnyText = (openapi, options) =>
    compileOpenApi(
      { openapi, components: { schemas: { Mail: { format: "email" } } } },
      "#/components/schemas/Mail",
      options,
    ).is("no address");
  expect(takesAnyText("3.0.3")).toBe(false);
  expect(takesAnyText("3.1.0")).toBe(true);
  expect(takesAnyText("3.1.0", { assertFormat: true })).toBe(false);
});

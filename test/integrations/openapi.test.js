import { compileOpenApi, OpenApiCompiler } from "jsonvet/openapi";
import { expect, test } from "vitest";
import { thrownBy } from "../support/validators.js";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const api = (openapi, schemas, rest) => ({
  openapi,
  info: { title: "t", version: "1" },
  components: { schemas },
  ...rest,
});
const pet = (member) => ({
  type: "object",
  properties: { kind: { type: "string" }, [member]: { type: "integer" } },
  required: ["kind", member],
});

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

test.each(["3.0.3", "3.1.0"])(
  "in %s, discriminator guides the errors and changes no verdict",
  (version) => {
    const Pet = {
      oneOf: [ref("Cat"), ref("Dog")],
      discriminator: { propertyName: "kind", mapping: { dog: "#/components/schemas/Dog" } },
    };
    const { validate } = compileOpenApi(
      api(version, { Pet, Cat: pet("lives"), Dog: pet("tricks") }),
      "#/components/schemas/Pet",
    );
    const messages = (data) => validate(data).issues?.map(({ message }) => message);
    expect(
      [{ kind: "dog" }, { kind: "Cat" }, { kind: "fish" }, {}, { kind: "fish", lives: 9 }].map(
        messages,
      ),
    ).toEqual([
      ['missing required property "tricks"'],
      ['missing required property "lives"'],
      ['expected one of "dog", "Cat", found "fish"'],
      ['missing required property "kind"'],
      undefined,
    ]);
  },
);

test("a pointer must lead to a schema, and only the schemas reached are checked", () => {
  const paths = {
    "/pets/{id}": {
      put: { requestBody: { content: { "application/json": { schema: ref("A") } } } },
    },
  };
  const compiler = new OpenApiCompiler(
    api("3.0.0", { A: { type: "string" }, Broken: { type: "text" } }, { paths }),
  );
  const body = "#/paths/~1pets~1%7Bid%7D/put/requestBody";
  expect(compiler.compileAt(`${body}/content/application~1json/schema`).is(1)).toBe(false);
  expect(thrownBy(() => compiler.compileAt(body)).message).toContain("did you mean");
  expect(thrownBy(() => compiler.compileAt("#/components/schemas/Broken")).code).toBe(
    "metaschema-violation",
  );
  expect(thrownBy(() => new OpenApiCompiler({ swagger: "2.0" })).code).toBe("unsupported-draft");
});

import { Compiler, compile } from "jsonvet";
import { compileOpenApi } from "jsonvet/openapi";
import { expect, test } from "vitest";
import { ajvFor } from "./support/ajv.js";
import { DRAFT } from "./support/validators.js";

const string = { type: "string" };

/** The verdicts of Ajv, which is given nothing but the Standard JSON Schema. */
function verdicts(validator, data) {
  const target = validator.schema.draft.replace(/^\d/, "draft-$&");
  const schema = validator["~standard"].jsonSchema.input({ target });
  const theirs = ajvFor(schema).compile(schema);
  expect(data.map((each) => theirs(each))).toEqual(data.map(validator.is));
  expect(JSON.stringify(schema)).not.toMatch(/"\$ref":"[^#]|components/);
  return data.map(validator.is);
}

test.each([4, 7, 2020])("in draft %s, the JSON Schema holds what other files define", (draft) => {
  const $schema = DRAFT[draft];
  const compiler = new Compiler()
    .addResource("a.json", { $schema, type: "array", items: { $ref: "b.json#/definitions/a~1b" } })
    .addResource("b.json", {
      $schema,
      definitions: { "a/b": { anyOf: [string, { $ref: "a.json" }] } },
    });
  for (const url of ["a.json", "b.json#/definitions/a~1b"])
    expect(verdicts(compiler.compile(url), [["a", ["b"]], [[1]]])).toEqual([true, false]);
});

test("that of a subschema holds the definitions, anchors and ids around it", () => {
  const { schema } = compile({
    properties: { pair: { prefixItems: [{ $ref: "#s" }, { $ref: "urn:my:n" }] } },
    $defs: {
      a: { $anchor: "s", ...string },
      b: { $id: "urn:my:n", $ref: "#/$defs/a", $defs: { a: { type: "null" } } },
    },
  });
  const pair = schema.at("properties", "pair").compile();
  expect(verdicts(pair, [["a", null], ["a", "a"], [1]])).toEqual([true, false, false]);
});

test("that of an OpenAPI schema says in JSON Schema what OpenAPI means", () => {
  const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
  const schemas = {
    Pet: {
      oneOf: [ref("Cat")],
      discriminator: { propertyName: "kind", mapping: { cat: ref("Cat").$ref } },
    },
    Cat: {
      properties: { id: { readOnly: true }, name: { ...string, nullable: true } },
      required: ["id"],
    },
  };
  const pets = (options) =>
    compileOpenApi({ openapi: "3.0.3", components: { schemas } }, ref("Pet").$ref, options);
  const data = [{ id: 1, name: null }, { name: null }, { name: 1 }];
  expect(verdicts(pets(), data)).toEqual([true, false, false]);
  expect(verdicts(pets({ direction: "request" }), data)).toEqual([false, true, false]);
  expect(
    pets()["~standard"].jsonSchema.input({ target: "draft-04" }).definitions.Cat.properties.name
      .type,
  ).toEqual(["string", "null"]);
});

test("a dynamic reference becomes a pointer, unless it has several targets", () => {
  const of = (type) => ({ $ref: "list", $defs: { item: { $dynamicAnchor: "item", type } } });
  const compiler = new Compiler()
    .addResource("list", {
      items: { $dynamicRef: "#item" },
      $defs: { item: { $dynamicAnchor: "item" } },
    })
    .addResource("strings", of("string"))
    .addResource("numbers", of("number"));
  expect(verdicts(compiler.compile("strings"), [["a"], [1]])).toEqual([true, false]);
  const either = compiler.compile({ anyOf: [{ $ref: "strings" }, { $ref: "numbers" }] });
  expect(() => verdicts(either, [])).toThrow("depends on the way to it");
});

test.each([
  [{ id: "list" }, "2020-12"],
  [{ $id: "list" }, "draft-04"],
])(
  "%j is no id in %s, so a reference by the document's URL becomes a pointer",
  (id, defaultDraft) => {
    const url = "https://example.com/list.json";
    const list = { ...id, items: { $ref: "list.json#/definitions/s" }, definitions: { s: string } };
    const validator = new Compiler({ defaultDraft }).addResource(url, list).compile(url);
    expect(verdicts(validator, [["a"], [1]])).toEqual([true, false]);
  },
);

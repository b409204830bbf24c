import { OpenApiCompiler } from "jsonvet/openapi";
import { expect, test } from "vitest";

const pointer = (name) => `#/components/schemas/${name}`;
const ref = (name) => ({ $ref: pointer(name) });
const selecting = (schemas) =>
  new OpenApiCompiler({ openapi: "3.2.0", components: { schemas } }, { discriminator: "select" });
const union = (discriminator, other) =>
  selecting({
    U: { oneOf: [ref("A"), ref("O")], discriminator: { propertyName: "k", ...discriminator } },
    A: { type: "object", properties: { a: {} }, required: ["a"] },
    O: { type: "object", required: ["o"], ...other },
  });

test.each([
  [{}, {}],
  [{ x: "A", y: "A" }, {}],
  [{}, { properties: { k: { type: "string" } } }],
])("the default explains a tag that is not known or absent, with %j and %j", (mapping, other) => {
  const { validate } = union({ mapping, defaultMapping: "O" }, other).compileAt(pointer("U"));
  for (const data of [{ k: "z", a: 1 }, { a: 1 }])
    expect(validate(data).issues).toMatchObject([{ params: { missing: "o" } }]);
  expect(validate({ k: mapping.x ? "x" : "A", o: 1 }).issues).toMatchObject([
    { params: { missing: "a" } },
  ]);
});

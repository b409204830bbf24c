import { OpenApiCompiler } from "jsonvet/openapi";
import { expect, test } from "vitest";
import { thrownBy } from "../support/validators.js";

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

test.each([
  [{ mapping: { x: "Nope" } }, "mapping/x", 'no schema "Nope" in "#/components/schemas"'],
  [{ mapping: { "x/y": "#/nowhere" } }, "mapping/x~1y", "there is nothing at"],
  [{ mapping: { x: "./other.json" } }, "mapping/x", "addResource"],
  [{ defaultMapping: "Nope" }, "defaultMapping", 'no schema "Nope"'],
])("%j is reported where it is written", async (discriminator, place, words) => {
  const compiler = union(discriminator);
  const error = {
    message: expect.stringContaining(`openapi.json${pointer("U")}/discriminator/${place}: `),
    reason: expect.stringContaining(words),
  };
  expect(thrownBy(() => compiler.compileAt(pointer("U")))).toMatchObject(error);
  await expect(compiler.compileAsync(compiler.urlOf(pointer("U")))).rejects.toMatchObject(error);
  expect(compiler.compileAt(pointer("A")).is({ a: 1 })).toBe(true);
});

test("a parent selects among its children, and a child that is used directly does not", () => {
  const compiler = selecting({
    Pet: { required: ["k"], discriminator: { propertyName: "k" } },
    Cat: { allOf: [ref("Pet"), { required: ["lives"] }] },
    Dog: { allOf: [ref("Pet"), { required: ["tricks"] }] },
    OnlyCat: { oneOf: [ref("Cat")], discriminator: { propertyName: "k" } },
  });
  const verdicts = (data) =>
    ["Pet", "Cat", "OnlyCat"].map((name) => compiler.compileAt(pointer(name)).is(data));
  expect(verdicts({ k: "Cat", lives: 9 })).toEqual([true, true, true]);
  expect(verdicts({ k: "Dog", lives: 9 })).toEqual([false, true, false]);
});

import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { typeErrors } from "../support/typescript.js";
import { load, MODULES } from "./load.js";

const { compile } = await load("jsonvet");

describe.each(["@sinclair/typebox", "typebox"])("%s", async (name) => {
  const { Type } = await load(name);
  const { Value } = await load(`${name}/value`);

  /** The first input is valid and the others are not, for jsonvet as for TypeBox. */
  function expectAgreement(schema, options, inputs) {
    const expected = inputs.map((_, index) => index === 0);
    const validator = compile(schema, options);
    expect(inputs.map((input) => Value.Check(schema, input))).toEqual(expected);
    expect(inputs.map((input) => validator.validate(input).valid)).toEqual(expected);
  }

  test("gives the verdicts that TypeBox gives", () => {
    const schema = Type.Object({
      size: Type.Union([Type.Literal("s"), Type.Null()]),
      counts: Type.Optional(Type.Record(Type.String(), Type.Array(Type.Integer({ minimum: 1 })))),
    });
    const valid = { size: null, counts: { a: [1] } };
    expectAgreement(schema, {}, [valid, {}, { size: "m" }, { ...valid, counts: { a: [0] } }]);
  });

  test("a tuple needs draft 7", () => {
    const schema = Type.Tuple([Type.String(), Type.Number()]);
    expect(() => compile(schema)).toThrow("items");
    expectAgreement(schema, { defaultDraft: "draft-07" }, [["a", 1], ["a"], [1, 1], ["a", 1, 2]]);
  });
});

test("Refine is not run", async () => {
  const { Type } = await load("typebox");
  const { Value } = await load("typebox/value");
  const even = Type.Refine(Type.Integer(), (value) => value % 2 === 0);
  expect([Value.Check(even, 1), compile(even).validate(1).valid]).toEqual([false, true]);
});

test("a schema gives its static type through the packed declarations", () => {
  const copy = (from, to) => {
    const path = join(MODULES, "..", to);
    copyFileSync(new URL(`../types/${from}`, import.meta.url), path);
    return path;
  };
  copy("same.ts", "same.ts");
  expect(typeErrors([copy("typebox.ts", "typebox.mts")])).toEqual([]);
});

// The values that JavaScript has and JSON lacks.
import { compile } from "jsonvet";
import { expect, test } from "vitest";
import { ENGINES, expectVerdicts, times } from "../support/validators.js";

test.each([0, 40])(
  "uniqueItems compares dates by time, and the like by identity, among %i more",
  (more) => {
    const map = new Map([[1, 2]]);
    const [one, two] = times(2, () => () => {});
    const lists = (...pairs) =>
      pairs
        .flatMap((pair) => [pair, pair.map((a) => ({ a }))])
        .map((pair) => [...pair, ...times(more, (id) => ({ id }))]);
    expectVerdicts(
      { uniqueItems: true },
      lists(
        [new Date(1), new Date(2)],
        [new Date(1), {}],
        [new Date(1), 1],
        [map, new Map([[1, 2]])],
        [new Set(), new Set()],
        [/a/, /b/],
        [Buffer.from("a"), Buffer.from("a")],
        [one, two],
      ),
      lists([new Date(1), new Date(1)], [map, map], [one, one]).concat([
        [one, two, two, ...times(more, String)],
      ]),
    );
  },
);

test("a date or a map is not the empty object", () => {
  for (const schema of [{ const: {} }, { enum: [1, {}] }])
    expectVerdicts(
      schema,
      [{}, Object.create(null), new (class {})()],
      [new Date(), new Map(), new Uint8Array()],
    );
});

test("a typed array is an object with no members", () => {
  const bytes = Buffer.from("ab");
  expectVerdicts(
    { type: "object", additionalProperties: false, maxProperties: 0, propertyNames: false },
    [bytes],
    [],
  );
  expectVerdicts({ required: ["0"] }, [], [bytes]);
  expectVerdicts({ required: ["0"], properties: { 0: { type: "number" } } }, [], [bytes]);
});

// Listing the indexes of this one would take minutes, and more memory than the heap has.
test.each(ENGINES)("the size of a typed array costs nothing on %s", (engine) => {
  const huge = new Uint8Array(2 ** 28);
  const tagged = (kind) => ({ properties: { kind: { const: kind } }, required: ["kind"] });
  const schemas = [
    { properties: { name: { type: "string" } } },
    { properties: { name: { type: "string" } }, required: ["name"] },
    { additionalProperties: { type: "string" }, propertyNames: { maxLength: 1 } },
    { oneOf: [tagged("a"), tagged("b")] },
    { anyOf: [{ properties: { a: true } }, { minProperties: 1 }], unevaluatedProperties: false },
    { const: { a: 1 }, errorMessage: "${0}" },
  ];
  const verdicts = schemas.map(
    (schema) => compile(schema, { engine }).normalize(huge, { defaults: true, strip: true }).valid,
  );
  expect(verdicts).toEqual([true, false, true, false, true, false]);
  expect(compile({ uniqueItems: true }, { engine }).is([huge, ...times(20, String), huge])).toBe(
    false,
  );
});

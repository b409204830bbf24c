import { compile } from "jsonvet";
import { describe, expect, test } from "vitest";
import { fuzzRuns } from "../support/length.js";
import { randomCase } from "../support/random-schemas.js";
import { DRAFT, deepFreeze, nest } from "../support/validators.js";

const integer = { type: "integer" };
const run = (options, cases) =>
  test.each(cases)("%s", (_, schema, data, value) =>
    expect(compile(schema).normalize(deepFreeze(data), options)).toStrictEqual({
      valid: true,
      value,
    }),
  );
const branch = (kind, properties) => ({
  properties: { kind: { const: kind }, ...properties },
  required: ["kind"],
  additionalProperties: false,
});

describe("defaults", () => {
  run({ defaults: true }, [
    [
      "fill at any depth",
      {
        properties: {
          a: { default: {}, properties: { b: { default: 1 } } },
          c: { items: { properties: { d: { default: null } } } },
        },
      },
      { c: [{}] },
      { c: [{ d: null }], a: { b: 1 } },
    ],
    [
      "leave what is there",
      { properties: { a: { default: 1 }, b: { default: 1 } } },
      { a: null, b: undefined },
      { a: null, b: 1 },
    ],
    [
      "come through $ref and allOf",
      {
        allOf: [{ properties: { a: { $ref: "#/$defs/a" } } }],
        required: ["a"],
        $defs: { a: { default: 1 } },
      },
      {},
      { a: 1 },
    ],
    [
      "count beside an old $ref",
      {
        $schema: DRAFT[7],
        properties: { a: { $ref: "#/definitions/a", default: 1 } },
        definitions: { a: integer },
      },
      {},
      { a: 1 },
    ],
    [
      "come from the branch that applies",
      { oneOf: [branch("x", { a: { default: 1 } }), branch("y", { b: { default: 2 } })] },
      { kind: "y" },
      { kind: "y", b: 2 },
    ],
    [
      "are seen by a condition",
      {
        if: { properties: { a: { const: 1 } }, required: ["a"] },
        then: { properties: { b: { default: 2 } } },
        properties: { a: { default: 1 } },
      },
      {},
      { a: 1, b: 2 },
    ],
    [
      "end on a recursive schema",
      { properties: { child: { $ref: "#", default: {} }, n: { default: 0 } } },
      {},
      { child: { n: 0 }, n: 0 },
    ],
  ]);

  test("are fresh copies, and __proto__ pollutes nothing", () => {
    const { normalize } = compile(
      JSON.parse('{"properties":{"__proto__":{"default":{"polluted":[]}}}}'),
    );
    const [first, second] = [{}, {}].map((data) =>
      Object.entries(normalize(data, { defaults: true }).value),
    );
    expect(first).toEqual([["__proto__", { polluted: [] }]]);
    expect(first[0][1].polluted).not.toBe(second[0][1].polluted);
    expect({}.polluted).toBeUndefined();
  });
});

describe("coerce", () => {
  run({ coerce: true }, [
    [
      "reads scalars",
      {
        prefixItems: [
          integer,
          { type: "number" },
          { type: "boolean" },
          { type: "null" },
          { enum: [1, 2] },
        ],
      },
      ["-5", "1.5e3", "false", "null", "2"],
      [-5, 1500, false, null, 2],
    ],
    ["wraps one item", { type: "array", items: integer }, "5", [5]],
    ["keeps text that is valid as it is", { type: ["number", "string"] }, "5", "5"],
    [
      "picks the reading that passes",
      { anyOf: [{ ...integer, minimum: 9 }, { type: "array" }] },
      "5",
      ["5"],
    ],
    [
      "finds a tag that came as text",
      { oneOf: [branch(1, { a: { type: "boolean" } }), branch(2, { a: { type: "string" } })] },
      { kind: "2", a: "true" },
      { kind: 2, a: "true" },
    ],
  ]);

  test.each(["", " 1", "0x10", "1abc", "007", "1e999", "9007199254740993", "Infinity"])(
    "takes %j for no number",
    (text) => {
      expect(compile({ type: "number" }).normalize(text, { coerce: true }).issues).toMatchObject([
        { params: { found: text } },
      ]);
    },
  );

  test("reports what is wrong with the value that was meant", () => {
    expect(
      compile({ ...integer, minimum: 9 }).normalize("5", { coerce: true }).issues,
    ).toMatchObject([{ keyword: "minimum" }]);
    expect(
      compile({ type: "array", items: { $ref: "#" } }).normalize("5", { coerce: true }).valid,
    ).toBe(false);
  });
});

describe("strip", () =>
  run({ strip: true }, [
    [
      "drops what a closed object refuses",
      {
        properties: { a: { additionalProperties: false } },
        patternProperties: { "^x": true },
        additionalProperties: false,
      },
      { a: { b: 1 }, x1: 1, c: 1 },
      { a: {}, x1: 1 },
    ],
    [
      "drops what is unevaluated",
      { allOf: [{ properties: { a: true } }], unevaluatedProperties: false },
      { a: 1, b: 1 },
      { a: 1 },
    ],
    [
      "leaves no trace of a failed branch",
      { oneOf: [branch("x", { a: true }), branch("y", { b: true })] },
      { kind: "y", b: 1, z: 1 },
      { kind: "y", b: 1 },
    ],
    [
      "takes the branch that loses least",
      {
        anyOf: [
          { additionalProperties: false },
          { properties: { a: true }, additionalProperties: false },
        ],
      },
      { a: 1, z: 1 },
      { a: 1 },
    ],
  ]));

test("data at the depth limit is normalised", () => {
  const schema = {
    anyOf: [integer, { type: "object", allOf: [{ properties: { a: { $ref: "#" } } }] }],
  };
  expect(
    compile(schema).normalize(
      nest(500, (a) => ({ a }), "1"),
      { coerce: true, defaults: true },
    ).valid,
  ).toBe(true);
});

test("on random schemas: the input stays, a valid result passes, and valid data is not repaired", () => {
  const runs = fuzzRuns(60, 600);
  let repaired = 0;
  const withDefaults = (key, value) =>
    key === "b" && value?.constructor === Object ? { ...value, default: {} } : value;
  for (let seed = 1; seed <= runs; seed++) {
    const { schema, instances } = randomCase(seed, { cycles: seed % 5 === 0 });
    const { is, normalize } = compile(JSON.parse(JSON.stringify(schema), withDefaults));
    for (const data of instances(16, is)) {
      const texts = JSON.parse(JSON.stringify(data), (_, value) =>
        value === 1 || value === true ? String(value) : value,
      );
      for (const input of [data, texts].map(deepFreeze)) {
        const result = normalize(input, { defaults: true, coerce: true, strip: true });
        if (result.valid) expect(is(result.value)).toBe(true);
        if (result.valid && !is(input)) repaired++;
        if (is(input))
          expect(normalize(input, { coerce: true, strip: true })).toEqual({
            valid: true,
            value: input,
          });
      }
    }
  }
  expect(repaired).toBeGreaterThan(runs / 3);
});

test("a misspelt name gets its hint although the member that was meant has its default", () => {
  const items = { properties: { port: { default: 80 } }, additionalProperties: false };
  const hints = (item) =>
    compile({ items })
      .normalize([item], { defaults: true })
      .issues.map(({ params }) => params.suggestion);
  expect([hints({ prot: 1 }), hints({ prot: 1, port: 80 })]).toEqual([["port"], [undefined]]);
});

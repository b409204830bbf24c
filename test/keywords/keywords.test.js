import { describe, test } from "vitest";
import { DRAFT, expectVerdicts } from "../support/validators.js";

const integer = { type: "integer" };
const string = { type: "string" };
const inDraft = (draft, schema) => ({ $schema: DRAFT[draft], ...schema });

/** A behaviour, a schema, data that is valid, and data that is not. */
const run = (cases) =>
  test.each(cases)("%s", (_, schema, valid, invalid) => expectVerdicts(schema, valid, invalid));

describe("any value", () =>
  run([
    ["true accepts all", true, [1, null, undefined], []],
    ["false accepts nothing", false, [], [1, null, {}]],
    ["type takes a list", { type: ["string", "null"] }, ["", null], [0, false, [], {}]],
    ["1.0 and bigints are integers", integer, [1.0, -0, 1e300, 5n], [1.5, "1", Infinity]],
    [
      "what JSON cannot hold has no type",
      { type: ["number", "object", "null"] },
      [1],
      [Number.NaN, -Infinity, undefined, () => 1, Symbol.iterator],
    ],
    [
      "enum compares as JSON",
      { enum: [1, "a", null, [1], { a: 1, b: [2] }] },
      [1, 1n, "a", null, [1], { b: [2], a: 1 }],
      [true, "1", { 0: 1 }, { a: 1 }],
    ],
    ["a long enum", { enum: [..."abcdefghijklmnop"] }, ["a", "p"], ["q", "", 1]],
    ["const tells false from 0", { const: false }, [false], [0, null, ""]],
    [
      "const sees members named like methods",
      { const: { valueOf: 1 } },
      [{ valueOf: 1 }],
      [{}, { toString: 1 }],
    ],
    ["unknown keywords are accepted", { nullable: true, ...integer }, [1], [null]],
  ]));

describe("numbers", () =>
  run([
    [
      "inclusive bounds",
      { minimum: -1, maximum: 1 },
      [-1, 1, "x", 0n],
      [-1.1, 2, 2n, Infinity, Number.NaN],
    ],
    ["exclusive bounds", { exclusiveMinimum: 0, exclusiveMaximum: 1 }, [0.5], [0, 1]],
    [
      "draft 4's flags",
      inDraft(4, { minimum: 0, exclusiveMinimum: true, maximum: 1, exclusiveMaximum: false }),
      [1],
      [0],
    ],
    [
      "multipleOf is exact in decimal",
      { multipleOf: 0.01 },
      [0.07, 19.99, -4.35, 1e21, 0],
      [0.075, 1e-9, 0.1 + 0.2],
    ],
    [
      "multipleOf past the safe integers",
      { multipleOf: 3 },
      [3e21, 9007199254740993n],
      [1e22, 9007199254740992n],
    ],
  ]));

describe("strings", () =>
  run([
    [
      "length counts code points",
      { minLength: 2, maxLength: 2 },
      ["ab", "😀😀", "\ud800a", 5],
      ["😀", "abc", "😀😀😀"],
    ],
    ["pattern is not anchored", { pattern: "b+" }, ["abc", 1], ["ac"]],
    ["pattern is Unicode", { pattern: "^\\p{L}.$" }, ["é😀"], ["1a"]],
    ["a dot matches no line break", { pattern: "^.*$" }, ["", "a"], ["a\nb"]],
    ["a literal prefix", { pattern: "^x\\.-" }, ["x.-", "x.-a"], ["xa-", "", "ax.-"]],
  ]));

describe("arrays", () =>
  run([
    ["sizes", { minItems: 1, maxItems: 2 }, [[1], [1, 2], {}], [[], [1, 2, 3]]],
    [
      "uniqueItems",
      { uniqueItems: true },
      [
        [1, "1", true],
        [[], {}],
        ["__proto__", "constructor"],
      ],
      [
        [1, 1n],
        [
          { a: 1, b: 2 },
          { b: 2, a: 1 },
        ],
      ],
    ],
    [
      "prefixItems and items",
      { prefixItems: [string], items: integer },
      [[], ["a", 1]],
      [[1], ["a", "b"]],
    ],
    [
      "tuples before 2020-12",
      inDraft(7, { items: [string], additionalItems: false }),
      [["a"]],
      [[1], ["a", 1]],
    ],
    ["additionalItems needs a tuple", inDraft(7, { items: {}, additionalItems: false }), [[1]], []],
    ["contains", { contains: integer }, [["a", 1]], [[], ["a"]]],
    [
      "minContains and maxContains",
      { contains: integer, minContains: 2, maxContains: 3 },
      [[1, 2]],
      [[1], [1, 2, 3, 4]],
    ],
    [
      "minContains is unknown to draft 7",
      inDraft(7, { contains: integer, minContains: 0 }),
      [[1]],
      [[]],
    ],
    [
      "unevaluatedItems sees through allOf",
      { allOf: [{ prefixItems: [true] }], unevaluatedItems: string },
      [[1, "a"]],
      [[1, 2]],
    ],
    [
      "contains evaluates in 2020-12",
      { contains: integer, unevaluatedItems: false },
      [[1, 2]],
      [[1, "a"]],
    ],
    [
      "contains does not in 2019-09",
      inDraft(2019, { contains: integer, unevaluatedItems: false }),
      [],
      [[1]],
    ],
  ]));

const inherited = Object.create({ a: 1 });
const hidden = Object.defineProperty({}, "a", { value: 1 });

describe("objects", () =>
  run([
    [
      "sizes",
      { minProperties: 1, maxProperties: 1 },
      [{ a: 1 }, { a: 1, b: undefined }, []],
      [{}, inherited, { a: 1, b: 1 }],
    ],
    [
      "required wants an own, enumerable, defined member",
      { required: ["a"] },
      [{ a: null }, Object.assign(Object.create(null), { a: 1 })],
      [{}, inherited, hidden, { a: undefined }],
    ],
    [
      "so does required beside properties",
      { required: ["a"], properties: { a: integer } },
      [{ a: 1 }],
      [inherited, hidden, { a: undefined }],
    ],
    [
      "properties skips what is no member",
      { properties: { a: string } },
      [inherited, hidden, { a: undefined }],
      [{ a: 1 }],
    ],
    [
      "so does a tag",
      { oneOf: [1, 2].map((tag) => ({ properties: { a: { const: tag } }, required: ["a"] })) },
      [{ a: 2 }, { a: 1n }],
      [inherited, hidden],
    ],
    [
      "inherited names are ordinary",
      JSON.parse('{"required":["toString",""],"properties":{"__proto__":{"type":"string"}}}'),
      [{ toString: 1, "": 1 }],
      [{ "": 1 }, JSON.parse('{"toString":1,"":1,"__proto__":1}')],
    ],
    [
      "patterns and names both apply",
      {
        properties: { ab: { minimum: 1 } },
        patternProperties: { "^a": integer, b$: { maximum: 5 } },
        additionalProperties: string,
      },
      [{ ab: 1, c: "" }],
      [{ ab: 0 }, { ab: 1.5 }, { ab: 6 }, { c: 1 }],
    ],
    [
      "additionalProperties does not see through allOf",
      { allOf: [{ properties: { a: true } }], additionalProperties: false },
      [{}],
      [{ a: 1 }],
    ],
    ["propertyNames", { propertyNames: { maxLength: 1 } }, [{ a: 1 }], [{ ab: 1 }]],
    ["dependentRequired", { dependentRequired: { a: ["b"] } }, [{}, { a: 1, b: 1 }], [{ a: 1 }]],
    [
      "dependentSchemas",
      { dependentSchemas: { a: { maxProperties: 1 } } },
      [{ b: 1, c: 1 }],
      [{ a: 1, b: 1 }],
    ],
    [
      "dependencies",
      inDraft(4, { dependencies: { a: ["b"], constructor: { required: ["c"] } } }),
      [{}],
      [{ a: 1 }, { constructor: 1 }],
    ],
    [
      "unevaluatedProperties counts only the branches that pass",
      {
        anyOf: [{ properties: { a: integer } }, { properties: { b: integer } }],
        unevaluatedProperties: false,
      },
      [{ a: 1, b: 1 }],
      [{ a: 1, b: "" }, { c: 1 }],
    ],
    [
      "a lone if evaluates",
      { if: { properties: { a: integer } }, unevaluatedProperties: false },
      [{ a: 1 }],
      [{ a: "" }],
    ],
    [
      "not evaluates nothing",
      { not: { not: { properties: { a: true } } }, unevaluatedProperties: false },
      [{}],
      [{ a: 1 }],
    ],
  ]));

describe("logic", () =>
  run([
    ["allOf", { allOf: [{ minimum: 1 }, { maximum: 2 }] }, [1], [0, 3]],
    ["anyOf", { anyOf: [string, { minimum: 1 }] }, ["", 1], [0]],
    ["oneOf refuses two matches", { oneOf: [integer, { minimum: 1 }] }, [0, 1.5], [1, 0.5]],
    [
      "oneOf refuses a constant listed twice",
      { oneOf: [{ const: "a" }, { enum: ["a", "b"] }] },
      ["b"],
      ["a"],
    ],
    [
      "oneOf refuses the same branch twice",
      { oneOf: [{ $ref: "#/$defs/a" }, { $ref: "#/$defs/a" }], $defs: { a: { minimum: 1 } } },
      [],
      [1, 0],
    ],
    ["not", { not: string }, [1], [""]],
    ["if, then and else", { if: integer, then: { minimum: 1 }, else: string }, [1, ""], [0, null]],
    ["if is unknown to draft 6", inDraft(6, { if: true, then: false }), [1], []],
  ]));

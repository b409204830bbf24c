// The stock plugins, with real Ajv installed beside us. override.test.js runs them without it.
import addErrors from "ajv-errors";
import localize from "ajv-i18n";
import addKeywords from "ajv-keywords";
import betterAjvErrors from "better-ajv-errors";
import { expect, test } from "vitest";
import { expectSame, pair } from "./pairs.js";

test.each([
  [
    { format: "date", formatMinimum: "2020-01-02", formatExclusiveMaximum: "2021-01-01" },
    ["2020-01-01", "2020-01-02", "2021-01-01", "x", 1],
  ],
  [
    { properties: { a: { format: "date", formatMaximum: { $data: "1/b" } } } },
    [{ a: "2020-01-02", b: "2020-01-01" }, { a: "2020-01-02" }],
  ],
  [{ typeof: ["string", "undefined"] }, ["a", 1]],
  [{ instanceof: "Date" }, [new Date(0), {}]],
  [{ range: [1, 2], not: { exclusiveRange: [1, 2] } }, [1, 1.5, 3]],
  [{ regexp: "/^a/i", not: { regexp: { pattern: "b$" } } }, ["A", "Ab", "c"]],
  [{ items: { transform: ["trim", "toEnumCase"], enum: ["Ab"] } }, [[" aB "], [" c "], [1]]],
  [
    { uniqueItemProperties: ["a"] },
    [
      [{ a: 1 }, { a: 2 }],
      [{ a: 1 }, { a: 1 }],
    ],
  ],
  [{ properties: { a: {} }, allRequired: true, prohibited: ["c"] }, [{ a: 1 }, { c: 1 }]],
  [{ anyRequired: ["a", "b"], oneRequired: ["a", "b"] }, [{}, { a: 1 }, { a: 1, b: 1 }]],
  [{ patternRequired: ["^a"] }, [{ ab: 1 }, { b: 1 }, 1]],
  [
    { deepRequired: ["/a/0"], deepProperties: { "/a/0": { type: "string" } } },
    [{ a: ["x"] }, { a: [1] }, {}],
  ],
  [
    { select: { $data: "0/kind" }, selectCases: { 1: { required: ["a"] } } },
    [{ kind: 1 }, { kind: 2 }, { kind: [] }, {}],
  ],
  [
    { dynamicDefaults: { a: { func: "randomint", args: { max: 1 } } }, maxProperties: 0 },
    [{}, { b: 1 }],
  ],
])("ajv-formats and ajv-keywords: %j", (schema, instances) => {
  for (const allErrors of [false, true])
    expectSame(schema, instances, { allErrors, $data: true, useDefaults: true }, (ajv) =>
      addKeywords(ajv),
    );
});

const withMessages = {
  type: "object",
  required: ["name", "age"],
  dependencies: { tags: ["id"] },
  additionalProperties: false,
  properties: {
    name: {
      minLength: 2,
      pattern: "^a",
      errorMessage: { minLength: "${0} is short", pattern: "no a" },
    },
    age: { $ref: "#/$defs/age" },
    "a/b": { type: "null" },
    tags: { items: [{ type: "string" }, { $ref: "#" }], errorMessage: { items: ["first"] } },
    either: { anyOf: [{ type: "null", errorMessage: "not null" }, { type: "string" }] },
  },
  errorMessage: {
    type: "an object, please",
    required: { name: "who is ${/age} years old?" },
    dependencies: { tags: "tags need an id" },
    properties: { "a/b": "null only" },
    _: "something else",
  },
  $defs: { age: { minimum: 0, errorMessage: "${0#} is negative" } },
};

test.each([{}, { keepErrors: true }, { singleError: true }, { singleError: ' "and" ' }])(
  "ajv-errors with %j",
  (options) => {
    const instances = [
      1,
      { name: "ab", age: 1, either: "x" },
      { age: -1 },
      { name: "b", "a/b": 1, other: 1, either: 1 },
      { name: "ab", age: 1, tags: [1, { name: "b" }] },
    ];
    const [ours, theirs] = pair("", { allErrors: true }).map((ajv) => {
      const validate = addErrors(ajv, options).compile(withMessages);
      return instances.map((data) => (validate(data) ? [] : validate.errors));
    });
    // Under singleError, the plugin adds an empty message for each schema that had nothing to say.
    expect(ours).toEqual(theirs.map((errors) => errors.filter(({ message }) => message !== "")));
    expect(ours[2].map(({ message }) => message)).toContain("who is -1 years old?");
  },
);

test("ajv-i18n and better-ajv-errors word the same errors", () => {
  const schema = { required: ["a"], properties: { b: { enum: ["tea"] }, c: { maxLength: 1 } } };
  const data = { b: "tee", c: "xx" };
  const [ours, theirs] = pair("", { allErrors: true }).map((ajv) => {
    ajv.validate(schema, data);
    const better = betterAjvErrors(schema, data, ajv.errors, { format: "js" });
    localize.de(ajv.errors);
    return [ajv.errorsText(), better];
  });
  expect(ours).toEqual(theirs);
  expect(ours[0]).toContain("muss das erforderliche Attribut a enthalten");
});

test("the patterns of ajv-keywords are compiled by the option code.regExp", () => {
  const regExp = (source) => ({ test: (text) => text.toLowerCase().includes(source) });
  const ajv = addKeywords(pair("", { code: { regExp } })[0]);
  const validate = ajv.compile({ regexp: "/a/", patternRequired: ["a"] });
  expect(["A", "b", { A: 1 }, { b: 1 }].map((data) => validate(data))).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

import { Compiler, compile } from "jsonvet";
import { de, en, es, fr, zh } from "jsonvet/locales";
import { describe, expect, test } from "vitest";
import { issueLines, times } from "../support/validators.js";

const locales = { de, en, es, fr, zh };
const integer = { type: "integer" };
const string = { type: "string" };
const event = (type) => ({
  type: "object",
  properties: { id: integer, type: { const: type }, [`${type}At`]: string },
  required: ["type", "id"],
  additionalProperties: false,
});
const events = {
  oneOf: "created updated deleted opened closed paid refunded shipped viewed shared rated flagged"
    .split(" ")
    .map(event),
};

const MESSAGES = [
  [{ type: ["string", "null"] }, [], ": expected a string or null, found an array"],
  [string, undefined, ": expected a string, found a value that is not JSON"],
  [
    { enum: ["red", "green"] },
    "Gren",
    ': expected one of "red", "green", found "Gren"; did you mean "green"?',
  ],
  [{ const: { a: [1] } }, 2, ': expected {"a":[1]}, found 2'],
  [{ maximum: 1 }, 2, ": expected at most 1, found 2"],
  [{ exclusiveMinimum: 2 }, 2, ": expected more than 2, found 2"],
  [{ multipleOf: 0.5 }, 0.7, ": expected a multiple of 0.5, found 0.7"],
  [{ minLength: 2 }, "😀", ": expected at least 2 characters, found 1"],
  [{ pattern: "^a" }, "b", ': expected text matching /^a/, found "b"'],
  [{ maxItems: 1 }, [1, 2], ": expected at most 1 item, found 2"],
  [{ uniqueItems: true }, [1, 2, 1], ": expected unique items, but items 0 and 2 are equal"],
  [{ contains: integer }, [], ": expected at least 1 item (an integer), found 0"],
  [{ contains: { minimum: 1 } }, [], ": expected at least 1 item (at least 1), found 0"],
  [{ prefixItems: [true], items: false }, [1, 2, 3], "/1: no item is allowed at index 1"],
  [{ minProperties: 1 }, {}, ": expected at least 1 property, found 0"],
  [
    { required: ["name"] },
    { nmae: 1 },
    ': missing required property "name"; is "nmae" a misspelling?',
  ],
  [
    { dependentRequired: { a: ["b"] } },
    { a: 1 },
    ': missing property "b", which is required with "a"',
  ],
  [
    { properties: { name: true }, additionalProperties: false },
    { nmae: 1 },
    '/nmae: unknown property "nmae"; did you mean "name"?',
  ],
  [
    { allOf: [{ properties: { name: true } }], unevaluatedProperties: false },
    { Name: 1 },
    '/Name: unknown property "Name"; did you mean "name"?',
  ],
  [{ properties: { a: false } }, { a: 1 }, '/a: property "a" is not allowed here'],
  [
    { propertyNames: { maxLength: 1 } },
    { ab: 1 },
    '/ab: invalid property name "ab": expected at most 1 character, found 2',
  ],
  [
    { not: { required: ["a", "b"] } },
    { a: 1, b: 1 },
    ': properties "a", "b" are not allowed together',
  ],
  [{ not: integer }, 1, ": an integer is not allowed here, found 1"],
  [{ not: { minimum: 0 } }, 1, ': expected a value that does not match {"minimum":0}, found 1'],
  [
    { oneOf: [integer, string, { minimum: 0 }] },
    1,
    ": expected exactly one alternative to match, but these do: an integer; at least 0",
  ],
  [
    { not: { anyOf: [{ required: ["a"] }, { required: ["b"], properties: { b: {} } }] } },
    { b: 1 },
    '/b: property "b" is not allowed here',
  ],
  [{ properties: { a: { not: {} } } }, { a: 1 }, '/a: property "a" is not allowed here'],
  [{ allOf: [integer, { const: 2 }] }, "x", ': expected 2, found "x"'],
  [false, 1, ": no value is allowed here"],
];

describe("messages", () => {
  test.each(MESSAGES)("%j stands alone", (schema, data, line) =>
    expect(issueLines(schema, data)).toEqual([line]),
  );

  test("name the patterns that an unknown property could have matched", () => {
    expect(
      issueLines(
        { patternProperties: { "^x-": true, "^\\d": true }, additionalProperties: false },
        { y: 1 },
      ),
    ).toEqual(['/y: unknown property "y"; other names must match /^\\d/']);
  });

  test("suggest names for the first fifty failures only", () => {
    const named = (prefix) =>
      Object.fromEntries(Array.from({ length: 80 }, (_, index) => [prefix + index, true]));
    const lines = issueLines(
      { properties: named("name"), additionalProperties: false },
      named("nmae"),
    );
    expect([lines.length, lines.filter((line) => line.includes("did you mean")).length]).toEqual([
      80, 50,
    ]);
  });

  test("cut long values and lists, and escape controls", () => {
    const [line] = issueLines(
      { enum: [...Array(3000).keys()] },
      `\x1b[2J\u202e\n${"x".repeat(9999)}`,
    );
    expect(line).toMatch(
      /^: expected one of 0, 1, .*, … \(\+29\d\d\), found "\\u001b\[2J\\u202e\\nx+…"$/,
    );
    expect(line.length).toBeLessThan(400);
  });

  test("leave the data's values out under omitValues", () => {
    const schema = {
      items: {
        allOf: [
          { enum: ["secrets"] },
          { format: "date" },
          { pattern: "^x", errorMessage: "bad ${0}" },
          { anyOf: [{ minLength: 9 }, { const: "z" }] },
        ],
      },
    };
    const result = compile(schema, { omitValues: true, assertFormat: true }).validate([
      "secretZ",
      "2024-04-31",
    ]);
    expect(JSON.stringify(result)).not.toMatch(/secretZ|April|did you mean/);
    expect(result.issues[0].message).toBe('expected "secrets", found a string');
  });

  test("can be replaced in part", () => {
    const messages = { required: ({ missing }, show) => `need ${show.value(missing)}` };
    expect(issueLines({ required: ["a"], minProperties: 1 }, {}, { messages })).toEqual([
      ': need "a"',
      ": expected at least 1 property, found 0",
    ]);
  });

  test.each(["de", "es", "fr", "zh"])("are all there in %s", (language) => {
    expect(Object.keys(locales[language]).sort()).toEqual(Object.keys(locales.en).sort());
    for (const [schema, data, english] of MESSAGES) {
      const [line] = issueLines(schema, data, { messages: locales[language] });
      expect(line).not.toMatch(/undefined|\{\d\}|expected/);
      expect(line).not.toBe(english);
      for (const quoted of english.match(/"\w+"|\d+/g) ?? []) expect(line).toContain(quoted);
    }
  });

  test("give way to errorMessage, as ajv-errors users write it", () => {
    expect(
      issueLines({ ...string, minLength: 2, pattern: "a", errorMessage: "bad: ${0}" }, "b"),
    ).toEqual([': bad: "b"']);
    expect(issueLines({ anyOf: [string, integer], errorMessage: { anyOf: "no" } }, null)).toEqual([
      ": no",
    ]);
    const schema = {
      required: ["a", "b"],
      properties: { c: integer, d: { ...integer, errorMessage: "inner" }, e: integer },
      additionalProperties: false,
      errorMessage: {
        required: { a: "need a" },
        properties: { c: "c is ${/c}", d: "outer" },
        additionalProperties: "extra",
        _: "rest",
      },
    };
    expect(issueLines(schema, { c: "", d: "", e: "", f: 1 })).toEqual([
      ": need a",
      ": rest",
      '/c: c is ""',
      "/d: inner",
      "/f: extra",
    ]);
  });
});

describe("a failed union", () => {
  test("of twelve tagged events gives one issue, at the wrong field", () => {
    const { issues, tree } = compile(events).validate({ id: 1, type: "paid", paidAt: 5 });
    expect(issues).toMatchObject([
      { path: ["paidAt"], keywordLocation: "/oneOf/5/properties/paidAt/type" },
    ]);
    expect(tree.causes[0].causes).toHaveLength(12);
  });

  test.each([
    [
      "lists the tags",
      events,
      { id: 1, type: "payd" },
      [
        expect.stringMatching(
          /^\/type: expected one of "created", .*"opened", … \(\+8\), found "payd"; did you mean "paid"\?$/,
        ),
      ],
    ],
    [
      "asks for a missing tag",
      events,
      { id: "" },
      [
        expect.stringMatching(
          /^: missing required property "type"; it may be "created", .*"flagged"$/,
        ),
      ],
    ],
    [
      "lists the types",
      { anyOf: [integer, { oneOf: [string, { type: "array" }] }] },
      1.5,
      [": expected an integer, a string or an array, found 1.5; write [1.5]"],
    ],
    [
      "lists the constants",
      { oneOf: [{ const: "a" }, { const: "b" }] },
      1,
      [': expected one of "a", "b", found 1'],
    ],
    [
      "picks by type",
      { anyOf: [string, { type: "array", items: string }] },
      [1],
      ["/0: expected a string, found 1"],
    ],
    [
      "picks the deepest",
      { anyOf: [{ required: ["x"] }, { properties: { a: integer } }] },
      { a: "" },
      ['/a: expected an integer, found ""'],
    ],
    [
      "picks the fewest",
      { anyOf: [{ required: ["x", "y"] }, { required: ["z"] }] },
      {},
      [': missing required property "z"'],
    ],
    [
      "picks the one that knows the members",
      {
        anyOf: [
          { required: ["x"], additionalProperties: false },
          { required: ["y"], properties: { a: integer } },
        ],
      },
      { a: "" },
      [': missing required property "y"', '/a: expected an integer, found ""'],
    ],
    [
      "offers equal choices together",
      { anyOf: [{ required: ["x"] }, { required: ["y"] }] },
      {},
      [': missing one of the properties "x", "y"'],
    ],
  ])("%s", (_, schema, data, lines) => expect(issueLines(schema, data)).toEqual(lines));
});

describe("issues", () => {
  test("have no wrappers and no duplicates", () => {
    const schema = {
      allOf: [{ $ref: "#/$defs/a" }, { if: true, then: { required: ["a"] } }],
      $defs: { a: { required: ["a"] } },
    };
    expect(issueLines(schema, {})).toEqual([': missing required property "a"']);
  });

  test("do not call a failed property, or its neighbours, unevaluated", () => {
    const result = compile({
      allOf: [{ properties: { a: integer, b: true } }],
      unevaluatedProperties: false,
    }).validate({ a: "", b: 1, c: 1 });
    expect(result.issues.map(({ keyword, path }) => [keyword, ...path])).toEqual([
      ["type", "a"],
      ["unevaluatedProperties", "c"],
    ]);
    expect(result.tree.toString()).toContain("- at '/b': unknown property");
    expect(
      issueLines({ ...events, unevaluatedProperties: false }, { id: 1, type: "x" }),
    ).toHaveLength(1);
  });

  test("are plain data, located through references", () => {
    const schema = {
      $id: "https://example.com/s",
      properties: { "a/b": { items: { $ref: "n" } } },
      $defs: { n: { $id: "n", minimum: 1 } },
    };
    expect(compile(schema).validate({ "a/b": [0] }).issues).toStrictEqual([
      {
        keyword: "minimum",
        message: "expected at least 1, found 0",
        path: ["a/b", 0],
        instanceLocation: "/a~1b/0",
        keywordLocation: "/properties/a~1b/items/$ref/minimum",
        absoluteKeywordLocation: "https://example.com/n#/minimum",
        params: { limit: 1, exclusive: false, found: 0 },
      },
    ]);
  });

  test("from validateJson have a line and a column", () => {
    const { validateJson } = compile({
      properties: { a: { items: integer } },
      additionalProperties: false,
    });
    expect(validateJson('{\r\n "a": [1,\n   "x"],\n "b": 1}').issues).toMatchObject([
      { line: 3, column: 4 },
      { line: 4, column: 2 },
    ]);
    const broken = validateJson("[1,\n]");
    expect(broken.issues).toMatchObject([{ keyword: "syntax", line: 2, column: 1 }]);
    expect(broken.tree.toString()).toBe("- at '': invalid JSON: expected a value, found \"]\"");
  });
});

describe("the tree and the outputs", () => {
  const validator = compile({
    title: "T",
    properties: {
      a: {
        anyOf: [
          { ...string, order: 1 },
          { minimum: 5, order: 2 },
        ],
      },
    },
    required: ["a"],
  });

  test("the tree keeps every branch", () => {
    const { tree } = validator.validate({ a: 1 });
    expect(tree.toString()).toBe(
      "- at '/a': matches none of the alternatives\n  - at '/a': expected a string, found 1\n  - at '/a': expected at least 5, found 1",
    );
    expect(tree.toString("alt").split("\n")[2]).toBe(
      "  - at '/a' [#/properties/a/anyOf/1/minimum]: expected at least 5, found 1",
    );
    expect(tree.output("flag")).toEqual({ valid: false });
    expect(tree.output("basic").errors.map((unit) => unit.keywordLocation)).toEqual(
      ["", "/0/type", "/1/minimum"].map((end) => `/properties/a/anyOf${end}`),
    );
    expect(tree.output("detailed").errors).toMatchObject([
      { errors: [{ instanceLocation: "/a" }, { error: "expected at least 5, found 1" }] },
    ]);
  });

  test("annotations come from the branches that passed", () => {
    expect(
      validator
        .output({ a: 5 }, "basic")
        .annotations.map((unit) => [unit.keywordLocation, unit.annotation]),
    ).toEqual([
      ["/properties/a/anyOf/1/order", 2],
      ["/title", "T"],
    ]);
    expect(JSON.stringify(validator.output({ a: 1 }, "verbose"))).not.toContain('"annotation"');
  });

  test("verbose shows the branches that failed too", () => {
    const union = validator.output({ a: 5 }, "verbose").annotations[0].annotations[0]
      .annotations[0];
    expect(union.annotations.map((unit) => [unit.keywordLocation, unit.valid])).toEqual([
      ["/properties/a/anyOf/0", false],
      ["/properties/a/anyOf/1", true],
    ]);
  });
});

test("an enum of thousands of values suggests one", () => {
  const names = times(20_000, (index) => `name${index}`);
  const [issue] = compile({ enum: names }).validate("nmae19999").issues;
  expect([issue.keyword, issue.params.suggestion]).toEqual(["enum", "name19999"]);
});

test("an object's names are listed only for the missing ones that may get a suggestion", () => {
  const listings = (count) => {
    let calls = 0;
    const ownKeys = () => {
      calls++;
      return [];
    };
    const validator = compile({ required: times(count, (index) => `name${index}`) });
    expect(validator.validate(new Proxy({}, { ownKeys })).issues).toHaveLength(count);
    return calls;
  };
  expect(listings(900)).toBe(listings(200));
  expect(listings(100)).toBeLessThan(110);
});

test("errorMessage finds its words by what a user's keyword says is missing", () => {
  const slots = { compile: () => (_, evaluation) => evaluation.fail({ params: { missing: 3 } }) };
  const validator = new Compiler({ assertVocabularies: true })
    .registerVocabulary({ uri: "urn:test:slots", keywords: { slots } })
    .compile({ slots: true, errorMessage: { slots: { 3: "the third is missing" } } });
  expect(validator.validate([]).issues[0].message).toBe("the third is missing");
});

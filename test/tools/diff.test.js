import { Compiler, compile, parseJson } from "jsonvet";
import { diff } from "jsonvet/tools";
import { describe, expect, test } from "vitest";
import { DRAFT } from "../support/validators.js";
import { nest, times } from "../support/values.js";

const [string, integer, number] = ["string", "integer", "number"].map((type) => ({ type }));
const object = (properties, rest) => ({ type: "object", properties, ...rest });
const closed = (properties, ...required) =>
  object(properties, { required, additionalProperties: false });
const list = (items, rest) => ({ type: "array", items, ...rest });
const text = (rest) => ({ ...string, ...rest });
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const pet = (kind, properties, ...required) =>
  object({ kind: { const: kind }, ...properties }, { required: ["kind", ...required] });
const POSSIBLE = { undeclared: "possible" };
const COMPATIBLE = { verdict: "compatible", changes: [] };

/** The changes as lines, once each example is seen to pass before and fail after. */
function breaks(before, after, options) {
  const [was, is] = [before, after].map((schema) => compile(schema, { assertFormat: true }));
  const { verdict, changes } = diff(was, is, options);
  expect(verdict).toBe(changes.length > 0 ? "breaking" : "compatible");
  for (const { example } of changes)
    expect([was.is(example), is.is(example)]).toEqual([true, false]);
  return changes.map(({ location, message }) => `${location}: ${message}`);
}

test("a change has a sentence, a place and a small example", () => {
  const before = object({ name: string, age: integer }, { required: ["name"] });
  expect(diff(before, { ...before, required: ["name", "age"] })).toEqual({
    verdict: "breaking",
    changes: [{ message: '"age" is now required', location: "", example: { name: "text" } }],
  });
});

describe.each([
  [number, integer, ": must now be an integer"],
  [{ type: ["string", "null"] }, string, ": null is no longer allowed; it must be a string"],
  [{}, { type: "object" }, ": must now be an object"],
  [{ enum: ["a", "b", "c"] }, { enum: ["b"] }, ': "a", "c" are no longer allowed'],
  [string, { enum: ["a", "b"] }, ': must now be one of "a", "b"'],
  [{ type: "boolean" }, { const: true }, ": false is no longer allowed"],
  [{ ...number, minimum: 0 }, { ...number, exclusiveMinimum: 0 }, ": must now be more than 0"],
  [
    { ...number, multipleOf: 0.1 },
    { ...number, multipleOf: 0.3 },
    ": must now be a multiple of 0.3",
  ],
  [
    text({ maxLength: 65535 }),
    text({ maxLength: 32767 }),
    ": must now have at most 32767 characters",
  ],
  [
    text({ pattern: "^[a-z]+$" }),
    text({ pattern: "^[a-z]{1,300}$" }),
    ": must now match /^[a-z]{1,300}$/",
  ],
  [
    text({ pattern: "^[^]$" }),
    text({ pattern: "^[^\\u4e01]$" }),
    ": must now match /^[^\\u4e01]$/",
  ],
  [text({ pattern: "\\bcat\\b" }), text({ pattern: "^cat$" }), ": must now match /^cat$/"],
  [text({ format: "uri-reference" }), text({ format: "uri" }), ': must now have the format "uri"'],
  [list(string), list(string, { uniqueItems: true }), ": must now have unique items"],
  [
    text({ format: "email" }),
    text({ format: "email", maxLength: 200 }),
    ": must now have at most 200 characters",
  ],
  ...[integer, string, object({ id: integer }), object({ at: list(string) })].map((item) => [
    list(item, { uniqueItems: true }),
    list(item, { uniqueItems: true, maxItems: 500 }),
    ": must now have at most 500 items",
  ]),
  [list(number), list(integer), "/0: must now be an integer"],
  [
    list(number),
    list(number, { contains: integer }),
    ': must now have an item that matches "contains"',
  ],
  [
    list(number, { contains: integer, maxContains: 3 }),
    list(number, { contains: integer, maxContains: 2 }),
    ": must now have at most 2 matching items",
  ],
  [closed({ a: string, b: string }), closed({ a: string }), '/b: "b" is no longer allowed'],
  [
    object({}, { additionalProperties: number }),
    object({}, { additionalProperties: integer }),
    "/text: must now be an integer",
  ],
  [
    object({}, { patternProperties: { "^x-": {} } }),
    closed({}),
    '/x-: a member such as "x-" is no longer allowed',
  ],
  [
    object({ a: string, b: string }),
    object({ a: string, b: string }, { dependentRequired: { a: ["b"] } }),
    ': "b" is now required when "a" is present',
  ],
  [
    { ...number, anyOf: [integer, { minimum: 5 }] },
    { ...number, oneOf: [integer, { minimum: 5 }] },
    ': must now match only one branch of "oneOf"',
  ],
  [{ enum: [{ a: 1 }, { a: 2 }] }, { const: { a: 1 } }, "/a: must now be 1"],
  [
    parseJson('{"type":"integer","maximum":9007199254740993}'),
    { ...integer, maximum: 9007199254740992 },
    ": must now be at most 9007199254740992",
  ],
])("%#", (wide, narrow, line) => {
  test(`narrowing says ${line}`, () => expect(breaks(wide, narrow)).toEqual([line]));
  test("the other way is proved", () => expect(breaks(narrow, wide)).toEqual([]));
});

test("each break is reported, even where all old data has the first", () => {
  const address = (zip) => closed({ zip, city: string });
  const order = (zip, rest, ...required) => ({
    ...closed({ bill: ref("address"), ship: ref("address"), ...rest }, ...required),
    $defs: { address: address(zip) },
  });
  const before = order(string, { tags: list(string), fax: string, telex: string });
  const after = order(
    text({ minLength: 4 }),
    { tags: list(string, { maxItems: 3 }), id: string },
    "id",
  );
  expect(breaks(before, after).sort()).toEqual([
    "/bill/zip: must now have at least 4 characters",
    '/fax: "fax" is no longer allowed',
    "/ship/zip: must now have at least 4 characters",
    "/tags: must now have at most 3 items",
    '/telex: "telex" is no longer allowed',
    ': "id" is now required',
  ]);
});

describe("unions", () => {
  const [cat, dog, fish] = [
    pet("cat", { lives: number }),
    pet("dog", { name: string }),
    pet("fish", { fins: number }, "fins"),
  ];

  test("each branch is compared with its own", () => {
    const after = {
      oneOf: [pet("dog", { name: string }, "name"), fish, pet("cat", { lives: integer })],
    };
    expect(breaks({ oneOf: [cat, dog, fish] }, after).sort()).toEqual([
      '/lives: must now be an integer when "kind" is "cat"',
      ': "name" is now required when "kind" is "dog"',
    ]);
  });

  test.each([[[cat, fish]], [[fish]]])("a branch that is gone is one change", (left) => {
    expect(breaks({ oneOf: [dog, ...left] }, { oneOf: left })).toEqual([
      '/kind: "dog" is no longer allowed',
    ]);
  });

  test("one change in two branches is two, unless every branch has it", () => {
    const union = (a, b, ...required) => ({
      oneOf: [pet("a", { v: a }, ...required), pet("b", { v: b }, ...required)],
    });
    expect(breaks(union(string, string), union(integer, { type: "null" })).sort()).toEqual([
      '/v: a string is no longer allowed; it must be an integer when "kind" is "a"',
      '/v: a string is no longer allowed; it must be null when "kind" is "b"',
    ]);
    expect(breaks(union(string, string), union(string, string, "v"))).toEqual([
      ': "v" is now required',
    ]);
  });

  test("an else is named", () => {
    const before = object({ kind: { enum: ["a", "b"] }, port: integer }, { required: ["kind"] });
    expect(breaks(before, { ...before, if: pet("b"), else: { required: ["port"] } })).toEqual([
      ': "port" is now required unless "kind" is "b"',
    ]);
  });

  test("branches without tags", () => {
    const forms = (rest) => ({
      anyOf: [
        closed({ id: string, path: string, ...rest }, "id"),
        closed({ id: string, url: string, ...rest }, "id"),
      ],
    });
    expect(breaks(forms({ old: string }), forms())).toEqual(['/old: "old" is no longer allowed']);
  });

  test("a condition is named", () => {
    const before = object({ kind: { enum: ["a", "b"] }, port: integer }, { required: ["kind"] });
    const after = {
      ...before,
      if: { properties: { kind: { const: "b" } } },
      then: { required: ["port"] },
    };
    expect(breaks(before, after)).toEqual([': "port" is now required when "kind" is "b"']);
  });

  test("one of 300 branches", () => {
    const union = (last) => ({
      oneOf: times(300, (at) => pet(`k${at}`, { size: at === 299 ? last : number })),
    });
    expect(breaks(union(number), union(integer))).toEqual([
      '/size: must now be an integer when "kind" is "k299"',
    ]);
    expect(breaks(union(integer), union(number))).toEqual([]);
  });

  test("one of 300 conditions", () => {
    const cases = (last) =>
      object(
        { kind: string },
        {
          required: ["kind"],
          allOf: times(300, (at) => ({
            if: pet(`k${at}`),
            then: object({ size: at === 150 ? last : number }),
          })),
        },
      );
    expect(breaks(cases(number), cases(integer))).toEqual([
      '/size: must now be an integer when "kind" is "k150"',
    ]);
    expect(breaks(cases(integer), cases(number))).toEqual([]);
  });
});

describe("undeclared members", () => {
  test.each([
    ["a new optional member", object({ a: string }), object({ a: string, b: string })],
    ["one in an item", list(object({ a: string })), list(object({ a: string, b: string }))],
    [
      "one in a map's entry",
      object({}, { additionalProperties: object({}) }),
      object({}, { additionalProperties: object({ b: string }) }),
    ],
    [
      "one inside a member that another branch has",
      { oneOf: [pet("cat", { toy: object({ a: string }) }), pet("dog", { toy: object({}) })] },
      {
        oneOf: [
          pet("cat", { toy: object({ a: string }) }),
          pet("dog", { toy: object({ a: string }) }),
        ],
      },
    ],
    ["closing an object", object({ a: string }), closed({ a: string })],
    [
      "one that another branch has",
      { oneOf: [pet("cat", { name: string }), pet("dog")] },
      { oneOf: [pet("cat", { name: string }), pet("dog", { name: integer })] },
    ],
  ])("%s breaks only data that may have them", (_, before, after) => {
    expect(diff(before, after)).toEqual(COMPATIBLE);
    expect(breaks(before, after, POSSIBLE)).toHaveLength(1);
  });

  test.each([
    ["a map", object({}, { additionalProperties: string }), object({ a: integer })],
    ["required", { type: "object", required: ["a"] }, object({ a: integer })],
    ["a dependency", object({}, { dependentRequired: { a: ["b"] } }), object({ b: integer })],
    ["propertyNames", object({}, { propertyNames: { maxLength: 1 } }), object({ a: integer })],
    ["a constant", { const: { a: "x" } }, object({ a: integer })],
    ["a not that needs one", object({}, { not: { properties: { a: string } } }), string],
    [
      "a map of anything",
      object({}, { additionalProperties: true }),
      object({}, { additionalProperties: string }),
    ],
    [
      "a branch that oneOf needs to fail",
      object({ p: { oneOf: [object({ a: integer }), object({ b: integer })] } }),
      object({ p: string }),
    ],
    [
      "the same, further down",
      object({
        p: {
          oneOf: [object({ q: object({ a: integer }) }), object({ q: object({ b: integer }) })],
        },
      }),
      object({ p: string }),
    ],
    ["minProperties", object({}, { minProperties: 1 }), string],
    [
      "an if",
      object({}, { if: { properties: { a: { const: 1 } } }, then: {} }),
      object({ a: integer }),
    ],
  ])("%s declares members too", (_, before, after) => {
    expect(breaks(before, after)).not.toEqual([]);
  });
});

describe("meanings are compared, and not text", () => {
  const hard = {
    not: { pattern: "(a|b)\\1" },
    oneOf: [{ pattern: "x(?!y)" }, { format: "email" }],
    contains: { const: 1 },
    unevaluatedItems: false,
  };
  const tree = (name, leaf) => object({ leaf, children: list(ref(name)) });

  test.each([
    [
      "moved definitions",
      object({ a: text({ minLength: 1 }) }),
      { ...object({ a: ref("x") }), $defs: { x: { allOf: [string, { minLength: 1 }] } } },
    ],
    [
      "drafts",
      {
        $schema: DRAFT[4],
        items: [{ minimum: 0, exclusiveMinimum: true }],
        additionalItems: false,
        dependencies: { a: ["b"] },
      },
      { prefixItems: [{ exclusiveMinimum: 0 }], maxItems: 1, dependentRequired: { a: ["b"] } },
    ],
    [
      "unrolled recursion",
      { ...ref("a"), $defs: { a: tree("a", hard) } },
      { ...ref("b"), $defs: { b: tree("c", hard), c: tree("b", hard) } },
    ],
    [
      "ways to close an object",
      closed({ a: string, b: string }),
      {
        type: "object",
        allOf: [{ properties: { a: string } }, { properties: { b: string } }],
        unevaluatedProperties: false,
      },
    ],
    [
      "a format and its own limit",
      { $schema: DRAFT[7], format: "email" },
      { $schema: DRAFT[7], format: "email", maxLength: 254 },
    ],
    ["a pattern and a list", { enum: ["ab", "ac"] }, text({ pattern: "^a[bc]$" })],
    [
      "a pattern and lengths",
      text({ pattern: "^\\d{2,4}$" }),
      text({ pattern: "^[0-9]*$", minLength: 2, maxLength: 4 }),
    ],
    ["a lookahead", text({ pattern: "^(?!x)[a-z]$" }), text({ pattern: "^[a-wyz]$" })],
    ["a range and a list", { ...integer, exclusiveMinimum: 0.5, maximum: 3 }, { enum: [3, 2, 1] }],
    [
      "a union and a condition",
      { oneOf: [pet("a", {}, "x"), pet("b")] },
      object(
        { kind: { enum: ["a", "b"] } },
        { required: ["kind"], if: pet("a"), then: { required: ["x"] } },
      ),
    ],
  ])("%s", (_, one, other) => {
    expect([diff(one, other, POSSIBLE), diff(other, one, POSSIBLE)]).toEqual([
      COMPATIBLE,
      COMPATIBLE,
    ]);
  });

  test("an equal part that cannot be analysed does not matter", () => {
    expect(
      breaks(object({ hard, n: integer }, hard), object({ hard, n: number }, hard), POSSIBLE),
    ).toEqual([]);
  });

  test("a change in a recursive schema is reported once", () => {
    const schema = (leaf) => ({ ...ref("a"), $defs: { a: tree("a", leaf) } });
    expect(breaks(schema(number), schema(integer))).toEqual(["/leaf: must now be an integer"]);
    expect(breaks(schema(integer), schema(number))).toEqual([]);
  });

  test("a dynamic reference is followed in its scope", () => {
    const of = (name, item) => ({
      $id: `urn:${name}`,
      $ref: "urn:list",
      $defs: { item: { $dynamicAnchor: "item", ...item } },
    });
    const generic = {
      $id: "urn:list",
      ...list({ $dynamicRef: "#item" }),
      $defs: { item: { $dynamicAnchor: "item" } },
    };
    const schema = (item) =>
      object({ a: of("a", string), b: of("b", item) }, { $defs: { generic } });
    expect(breaks(schema(number), schema(integer))).toEqual(["/b/0: must now be an integer"]);
    expect(breaks(schema(object({ n: number })), schema(object({ n: integer })))).toEqual([
      "/b/0/n: must now be an integer",
    ]);
    expect(breaks(schema(integer), schema(number))).toEqual([]);
  });

  test("several files", () => {
    const from = (line) =>
      new Compiler().addResource("urn:line", line).compile(list({ $ref: "urn:line" }));
    expect(diff(from(integer), list(number))).toEqual(COMPATIBLE);
    expect(diff(from(number), from(integer)).verdict).toBe("breaking");
  });
});

describe("users' code", () => {
  const vocabulary = {
    uri: "urn:test",
    keywords: {
      over: { compile: (limit) => (value) => typeof value !== "number" || value > limit },
    },
  };
  const validate = (value) => value.length < 9000;
  const compileWith = (schema, format = validate) =>
    new Compiler({ assertVocabularies: true, assertFormat: true })
      .registerVocabulary(vocabulary)
      .registerFormat({ name: "short", validate: format })
      .compile(schema);

  test("is equal where the code and its value are", () => {
    const schema = (n) => object({ a: text({ format: "short" }), n }, { over: 1 });
    expect(diff(compileWith(schema(integer)), compileWith(schema(number)))).toEqual(COMPATIBLE);
  });

  test("is tried, and never proved", () => {
    const [low, high] = [1, 5].map((over) => compileWith({ ...integer, over }));
    expect(diff(low, high).changes).toEqual([
      { location: "", message: 'must now pass "over"', example: 2 },
    ]);
    expect(diff(high, low).verdict).toBe("unknown");
    const short = text({ format: "short" });
    expect(
      diff(
        compileWith(short),
        compileWith(short, (value) => value.length < 8000),
      ).verdict,
    ).toBe("unknown");
  });
});

describe("what cannot be decided", () => {
  const [one, other] = [text({ pattern: "^(a+)b\\1$" }), text({ pattern: "^(a+)b\\1$|^$" })];

  test("is named at its place, without an example", () => {
    expect(diff(object({ a: one }), object({ a: other }))).toEqual({
      verdict: "unknown",
      changes: [
        {
          location: "/a",
          message:
            "could not be decided: no string was found that can match /^(a+)b\\1$/ and not match /^(a+)b\\1$|^$/",
        },
      ],
    });
  });

  test("does not hide a break beside it", () => {
    const { verdict, changes } = diff(
      object({ a: one, n: number }),
      object({ a: other, n: integer }),
    );
    expect([verdict, ...changes.map(({ location }) => location)]).toEqual(["breaking", "/n", "/a"]);
  });

  const pigeons = (holes) => {
    const seat = (pigeon, hole) => `${pigeon}-${hole}`;
    const pairs = times(holes + 1, (first) => times(first, (second) => [first, second])).flat();
    return {
      type: "object",
      allOf: [
        ...times(holes + 1, (pigeon) => ({
          anyOf: times(holes, (hole) => ({ required: [seat(pigeon, hole)] })),
        })),
        ...times(holes, (hole) =>
          pairs.map((pair) => ({ not: { required: pair.map((each) => seat(each, hole)) } })),
        ).flat(),
      ],
    };
  };

  test.each([
    ["a hard formula", pigeons(12), false],
    [
      "an automaton of a billion states",
      text({ pattern: "^[ab]*a[ab]{30}$" }),
      text({ pattern: "^[ab]*a[ab]{29}[ab]$" }),
    ],
    ["an example too large to write", list(string), list(string, { maxItems: 1e9 })],
  ])("%s ends as unknown", (_, before, after) => {
    expect(diff(before, after)).toMatchObject({
      verdict: "unknown",
      changes: [{ message: expect.stringMatching(/too (long|large)$/) }],
    });
  });
});

test("a change a hundred levels down, and one under a tree that doubles", () => {
  const deep = (leaf) => nest(100, (inner) => object({ a: inner }), leaf);
  expect(breaks(deep(number), deep(integer))).toEqual([
    `${"/a".repeat(100)}: must now be an integer`,
  ]);
  const doubling = (leaf) => ({
    ...ref(30),
    $defs: {
      0: leaf,
      ...Object.fromEntries(times(30, (at) => [at + 1, object({ a: ref(at), b: ref(at) })])),
    },
  });
  expect(breaks(doubling(number), doubling(integer))).toHaveLength(25);
  expect(breaks(doubling(integer), doubling(number))).toEqual([]);
});

test("a thousand definitions that all lead to each other", () => {
  const mesh = (last) => {
    const links = (at) => times(4, (link) => [`to${link}`, ref((at * 7 + link * 13 + 1) % 1000)]);
    const definitions = times(1000, (at) => [
      at,
      object({ ...Object.fromEntries(links(at)), n: at === 150 ? last : number }),
    ]);
    return { ...ref(0), $defs: Object.fromEntries(definitions) };
  };
  expect(breaks(mesh(integer), mesh(number))).toEqual([]);
  const [nearest] = diff(mesh(number), mesh(integer)).changes;
  expect(nearest).toMatchObject({
    message: "must now be an integer",
    location: expect.stringMatching(/^(\/to\d){1,7}\/n$/),
  });
});

test("a wrong option is refused", () => {
  expect(() => diff({}, {}, { undeclared: "maybe" })).toThrow("must be one of absent, possible");
});

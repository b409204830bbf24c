import { compile, parseJson } from "jsonvet";
import { bundle, dropNulls, strict } from "jsonvet/tools";
import { describe, expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";
import { expectVerdicts, thrownBy } from "../support/validators.js";

import { object, string } from "./schemas.js";

const schema = {
  type: "object",
  allOf: [{ properties: { name: { ...string, description: "Who." } }, required: ["name"] }],
  properties: {
    size: { enum: ["s", "m"] },
    nick: { type: ["string", "null"] },
    parts: { type: "array", uniqueItems: true, items: { $ref: "#" } },
    pet: {
      oneOf: [
        object({ kind: { const: "cat" }, x: { type: "null" } }, ["kind", "x"]),
        object({ kind: { const: "dog" }, x: string }, ["kind"]),
      ],
    },
  },
};

test("closes every object, requires every member, and lists what it lost", () => {
  const result = strict(schema);
  expect(result.schema).toMatchObject({
    required: ["size", "nick", "parts", "pet", "name"],
    additionalProperties: false,
    properties: { name: { description: "Who." }, size: { enum: ["s", "m", null] } },
  });
  expect(JSON.stringify(result.schema)).not.toMatch(/allOf|oneOf|uniqueItems/);
  expect(result.losses.map(({ location }) => location)).toEqual([
    "#/properties/parts/uniqueItems",
    "#/properties/pet/oneOf",
  ]);
});

test("a reply round-trips through dropNulls", () => {
  const inner = { name: "b", size: "s", nick: "n", parts: null, pet: { kind: "cat", x: null } };
  const reply = {
    name: "a",
    size: null,
    nick: null,
    parts: [inner],
    pet: { kind: "dog", x: null },
  };
  const restored = dropNulls(schema, reply);
  expect([
    compile(strict(schema).schema).is(reply),
    compile(schema).is(reply),
    compile(schema).is(restored),
  ]).toEqual([true, false, true]);
  expect(restored).toEqual({
    name: "a",
    nick: null,
    parts: [{ name: "b", size: "s", nick: "n", pet: inner.pet }],
    pet: { kind: "dog" },
  });
});

test("jv strict writes the schema out and the losses apart", async () => {
  const { code, stdout, stderr } = await jv(folderWith({ "s.json": schema }), "strict s.json");
  expect([code, JSON.parse(stdout), stderr.split("\n")[0]]).toEqual([
    0,
    strict(schema).schema,
    "- at '/properties/parts/uniqueItems': uniqueItems cannot be expressed, and is left out",
  ]);
});

const size = (value) => JSON.stringify(value).length;
const member = (schema, options) =>
  strict(object({ a: schema }, ["a"]), options).schema.properties.a;
const locations = (schema, options) =>
  strict(schema, options).losses.map(({ location }) => location);

test.each([{}, { type: "object" }, { type: "object", unevaluatedProperties: false }])(
  "definitions that refer to one another in unions beside %j stay references",
  (beside) => {
    const names = [..."abcdefghijkl"];
    const any = { ...beside, anyOf: names.map((name) => ({ $ref: `#/$defs/${name}` })) };
    const $defs = Object.fromEntries(names.map((name) => [name, object({ [name]: any }, [name])]));
    const original = { ...object({ any }, ["any"]), $defs };
    const result = strict(original);
    expect([result.losses, result.schema.properties.any.anyOf[0]]).toEqual([
      [],
      { $ref: "#/$defs/A" },
    ]);
    expect(size(result.schema)).toBeLessThanOrEqual(size(original));
  },
);

test("unions that would multiply are merged into one object, with a loss for each", () => {
  const names = Array.from({ length: 20 }, (_, index) => `p${index}`);
  const allOf = names.map((name) => ({
    anyOf: [{ properties: { [name]: string } }, { required: ["id"] }],
  }));
  const original = { type: "object", properties: { id: string }, allOf };
  const { schema, losses } = strict(original);
  const value = Object.fromEntries(["id", ...names].map((name) => [name, null]));
  expect([compile(schema).is({ value }), losses.length]).toEqual([true, 20]);
  expect(size(schema)).toBeLessThan(size(original));
  expect(dropNulls(original, { value })).toEqual({});
});

test("what nothing satisfies is left out, up to where that can be said", () => {
  const never = { type: "string", enum: [1] };
  expect(member({ type: "array", items: false })).toEqual({
    type: "array",
    maxItems: 0,
    items: { type: "null" },
  });
  expect(member({ type: "array", prefixItems: [string, never] })).toEqual({
    type: "array",
    maxItems: 1,
    items: string,
  });
  expect(member({ anyOf: [object({ never }, ["never"]), string] })).toEqual(string);
  expect(member(object({ never, other: { const: 1, enum: [2] } }))).toEqual(object({}));
  expect(strict(never)).toMatchObject({
    schema: object({}),
    losses: [{ message: expect.stringContaining("no value is valid") }],
  });
});

test.each([
  { maxProperties: 0 },
  { contains: false },
  { propertyNames: false },
  { if: false, else: false },
])("%j is listed as a loss", (keywords) =>
  expect(locations({ ...object({ a: string }), ...keywords })).toEqual([
    `#/${Object.keys(keywords)[0]}`,
  ]),
);

test.each(["additionalProperties", "unevaluatedProperties"])(
  "a branch closed by %s keeps out the others' members",
  (keyword) => {
    const allOf = [{ properties: { a: string }, [keyword]: false }, { properties: { b: string } }];
    expect(strict({ allOf }).schema.required).toEqual(["a"]);
  },
);

test("a member also keeps to the patterns that match its name", () => {
  const schema = { ...object({ a: string }, ["a"]), patternProperties: { "^a": { maxLength: 1 } } };
  expect(strict(schema).schema.properties.a).toEqual({ ...string, maxLength: 1 });
});

test("a root that is not one object is wrapped, and dropNulls unwraps the reply", () => {
  const list = { type: "array", items: object({ rest: { $ref: "#" } }) };
  const { schema, wrapped } = strict(list);
  const reply = { value: [{ rest: [{ rest: null }] }] };
  expect([wrapped, compile(schema).is(reply), dropNulls(list, reply)]).toEqual([
    true,
    true,
    [{ rest: [{}] }],
  ]);
  expect(dropNulls(object({ value: string }), { value: "a" })).toEqual({ value: "a" });
});

describe("a target", () => {
  const text = { ...string, minLength: 1, format: "uri", pattern: "^(?!x)" };
  const many = (count, each) =>
    object(Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}`, each])));

  test("keeps only the keywords that its provider takes", () => {
    expect(member(text, { target: "openai" })).toEqual(string);
    expect(member(text, { target: "anthropic" })).toEqual({ ...string, format: "uri" });
    expect(locations(text, { target: "anthropic" })).toEqual(["#/minLength", "#/pattern"]);
    expect(() => strict(text, { target: "other" })).toThrow("one of openai, anthropic");
  });

  const ALL = [undefined, "openai", "anthropic"];
  test.each([
    ...["a(?=b)", "a(?!b)", "(?<=a)b", "(?<!a)b", "\\\\(?=a)", "[\\]](?=a)"].map((each) => [
      each,
      ALL,
    ]),
    ...["(?i)a", "a(?i:b)", "\\Aa", "[[:alpha:]]"].map((each) => [each, ALL]),
    ...["(a)\\1", "(?<x>a)\\k<x>"].map((each) => [each, ALL]),
    ...["\\ba", "a\\B"].map((each) => [each, ["anthropic"]]),
    ...["\\p{L}", "[^\\P{L}]"].map((each) => [each, ["openai"]]),
    ...["(?<x>a)(?:b)", "\\(?=", "[(?=]", "[\\](?!]", "[\\b]", "\\\\1\\\\b\\\\p"].map((each) => [
      each,
      [],
    ]),
  ])("the pattern %s is a loss for %j", (pattern, refusing) => {
    const original = { ...string, pattern };
    for (const target of ALL) {
      expect([member(original, { target }), locations(original, { target })]).toEqual(
        refusing.includes(target) ? [string, ["#/pattern"]] : [original, []],
      );
    }
  });

  test("anthropic keeps members optional, and writes recursion out", () => {
    const { schema, losses } = strict(object({ next: { $ref: "#" } }), { target: "anthropic" });
    expect(losses).toEqual([{ location: "#", message: expect.stringContaining("3 levels") }]);
    expectVerdicts(
      schema,
      [{}, { next: { next: {} } }],
      [{ next: null }, { next: { next: { next: {} } } }],
    );
  });

  test("anthropic ends a recursive list with no null that the original would see", () => {
    const kids = { type: "array", items: { $ref: "#" } };
    const nested = (last) => ({ kids: [{ kids: [last] }] });
    const optional = strict(object({ kids }), { target: "anthropic" });
    expectVerdicts(optional.schema, [nested({})], [nested({ kids: [null] })]);

    const tree = object({ kids }, ["kids"]);
    const { schema, losses } = strict(tree, { target: "anthropic" });
    expectVerdicts(schema, [nested({ kids: [] })], [nested(null)]);
    expect(losses.map(({ message }) => message)).toEqual([
      expect.stringContaining("3 levels"),
      expect.stringMatching(/^where recursion ends, this array must be empty/),
    ]);
    expect(dropNulls(tree, nested({ kids: [null, null] }))).toEqual(nested({ kids: [] }));
    expect(dropNulls({ items: { type: "null" } }, { value: [null] })).toEqual([null]);
  });

  test.each([
    ["openai", many(5001, string), "5000 properties, and this schema has 5001"],
    ["openai", Array.from({ length: 11 }).reduce((a) => object({ a }), string), "10 levels"],
    ["openai", { enum: Array.from({ length: 1001 }, (_, index) => index) }, "1000 enum values"],
    [
      "openai",
      { enum: Array.from({ length: 251 }, (_, index) => `${index}`.repeat(60)) },
      "15000 characters",
    ],
    ["openai", { const: "a".repeat(120_000) }, "120000 characters"],
    ["anthropic", many(25, string), "24 optional properties"],
    ["anthropic", many(17, { type: ["string", "null"] }), "16 properties with a union"],
  ])("%s says which limit is exceeded (%#)", (target, schema, words) =>
    expect(strict(schema, { target }).exceeded).toEqual([expect.stringContaining(words)]),
  );

  test("makes jv strict exit with 1 past a limit", async () => {
    const folder = folderWith({ "s.json": many(25, string) });
    expect(await jv(folder, "strict --target anthropic s.json")).toMatchObject({
      code: 1,
      stderr: "anthropic allows 24 optional properties, and this schema has 25\n",
    });
  });
});

test("an enum keeps only the values that the bounds beside it allow", () => {
  expect(member({ enum: [1, 5, "a"], minimum: 2 })).toEqual({
    type: ["number", "string"],
    enum: [5, "a"],
  });
});

describe("a number that is no double", () => {
  const INT64_MAX = "9223372036854775807";

  test.each([
    ["maximum", INT64_MAX, 2 ** 63],
    ["minimum", "-1e400", -Number.MAX_VALUE],
    ["exclusiveMinimum", "0.10000000000000000001", 0.1],
    ["multipleOf", "1e-400", Number.MIN_VALUE],
  ])("is rounded in %s, which is a loss", (keyword, text, double) => {
    const original = { type: "number", [keyword]: parseJson(text) };
    expect(member(original)).toEqual({ type: "number", [keyword]: double });
    expect(strict(original).losses).toEqual([
      { location: `#/${keyword}`, message: `${text} is rounded to ${double}` },
    ]);
  });

  test("is rounded in a list of values, which repeats none", () => {
    const listed = { enum: [2n ** 63n, 2n ** 63n + 1n, "a"] };
    expect(member(listed).enum).toEqual([2 ** 63, "a"]);
    expect(locations(listed)).toEqual(["#/enum", "#/enum"]);
    expect(locations({ const: parseJson(INT64_MAX) })).toEqual(["#/const"]);
  });

  test("is no loss where a double equals it, or a tighter bound replaces it", () => {
    const original = { type: "integer", maximum: 2n ** 63n, allOf: [{ maximum: 5n }] };
    expect([member(original), locations(original)]).toEqual([{ type: "integer", maximum: 5 }, []]);
  });

  test.each([false, true])("stays exact in a bundle, with flat: %s", (flat) =>
    expect(bundle({ maximum: 2n ** 63n }, { flat }).maximum).toBe(2n ** 63n),
  );
});

test("a ring of references that is too long for the stack is a LimitError", () => {
  const link = (index) => ({ $ref: `#/$defs/d${index % 900}` });
  const ring = Array.from({ length: 900 }, (_, index) => [
    `d${index}`,
    object({ next: object({ next: link(index + 1) }) }),
  ]);
  expect(thrownBy(() => strict({ ...link(0), $defs: Object.fromEntries(ring) }))).toMatchObject({
    name: "LimitError",
    message: expect.stringContaining("references lead too deep"),
  });
});

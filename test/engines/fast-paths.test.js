import fc from "fast-check";
import { compile } from "jsonvet";
import { expect, test } from "vitest";
import { byLength, fuzzRuns } from "../support/length.js";
import { ENGINES, expectVerdicts, times } from "../support/validators.js";

test("simple patterns, and those that match every text, agree with RegExp", () => {
  const piece = fc.tuple(
    fc.constantFrom(
      "a",
      "-",
      "\\d",
      "\\w",
      "\\.",
      ".",
      "[a-c]",
      "[^a]",
      "[A-Z\\d_-]",
      "[.-]",
      "|",
      "é",
      " ",
    ),
    fc.constantFrom(
      "",
      "",
      "+",
      "*",
      "?",
      "{2}",
      "{1,3}",
      "{2,}",
      "{0,30}",
      "+?",
      "{0002}",
      "{0}",
      "{01,002}",
      "{1000}",
      "{2,1000}",
    ),
  );
  const pattern = fc.tuple(
    fc.constantFrom("^", "^", ""),
    fc.array(piece, { maxLength: 3 }),
    fc.constantFrom("$", "$", "", ".*"),
  );
  const text = fc
    .tuple(
      fc.string({ unit: fc.constantFrom(..."aab1A-. é\n"), maxLength: 4 }),
      fc.constantFrom(1, 1, 1, 9),
    )
    .map(([part, count]) => part.repeat(count));
  fc.assert(
    fc.property(
      pattern,
      fc.array(text, { minLength: 40, maxLength: 40 }),
      fc.constantFrom(...ENGINES),
      ([start, pieces, end], texts, engine) => {
        const source =
          start +
          pieces.map(([atom, count]) => (atom === "|" ? atom : atom + count)).join("") +
          end;
        expect(texts.map(compile({ pattern: source }, { engine }).is)).toEqual(
          texts.map((each) => new RegExp(source, "u").test(each)),
        );
      },
    ),
    { seed: 6, numRuns: fuzzRuns(500, 3000) },
  );
});

test("a walk gives the same verdicts after it has met integer keys, or a very large object", () => {
  const schema = {
    properties: Object.fromEntries([..."abcde"].map((name) => [name, { type: "string" }])),
    additionalProperties: { type: "number" },
  };
  const large = Object.fromEntries(times(200, (index) => [`k${index}`, index]));
  const heir = Object.assign(Object.create({ a: 1, z: "" }), { b: "", c: undefined });
  for (const odd of [{ 7: 1, a: "" }, large])
    expectVerdicts(
      schema,
      [odd, heir, { a: "", z: 1 }],
      [{ ...odd, a: 1 }, { 7: "" }, { z: 1, b: 1 }],
    );
});

test("names that share a bucket, and unions of very many objects, are all found", () => {
  const count = byLength(600, 3000);
  const last = count - 1;
  const names = times(40, (index) => `a${index + 10}z`);
  expectVerdicts(
    { properties: Object.fromEntries(names.map((name) => [name, { const: name }])) },
    names.map((name) => ({ [name]: name })),
    names.map((name) => ({ [name]: 1 })),
  );
  expectVerdicts(
    {
      oneOf: times(count, (tag) => ({
        properties: { tag: { const: tag }, n: { minimum: tag } },
        required: ["tag"],
      })),
    },
    [{ tag: last, n: last }],
    [{ tag: last, n: 1 }, { tag: -1 }],
  );
  expectVerdicts(
    { oneOf: times(count, (index) => ({ required: [`p${index}`] })) },
    [{ [`p${last}`]: 1 }],
    [{}, { p1: 1, p2: 1 }],
  );
});

test("uniqueItems does not trust a first member that only looks different", () => {
  const padding = times(40, (id) => ({ id }));
  for (const extra of [[], padding]) {
    expectVerdicts(
      { uniqueItems: true },
      [[...extra, { id: "a", n: 1 }, { id: "a", n: 2 }]],
      [
        [...extra, { id: "a", n: 1 }, { n: 1, id: "a" }],
        [...extra, { id: -1 }, { id: -1n }],
        [...extra, { id: undefined, n: 1 }, { n: 1 }],
      ],
    );
  }
});

test.each([3, 9, 64, 65])("an enum of %i strings takes each of them, and no near miss", (count) => {
  const listed = times(count, (index) => "ab\u{1f600}".repeat(index % 5) + (index || ""));
  expectVerdicts(
    { enum: listed },
    listed,
    listed.flatMap((text) => [`${text} `, `${text.slice(0, -1)}x`, [text]]),
  );
});

test.each([0, 20])(
  "names that are empty or start with a digit are found beside %i more",
  (more) => {
    const names = ["", "7", "42", "2fa", "__proto__", "a name of many characters"];
    const all = [...names, ...times(more, (index) => `p${index}`)];
    const complete = Object.fromEntries(names.map((name) => [name, 1]));
    expectVerdicts(
      {
        required: JSON.parse(JSON.stringify(names)),
        properties: Object.fromEntries(all.map((name) => [name, { type: "number" }])),
        additionalProperties: false,
      },
      [complete, complete],
      [
        { ...complete, 43: 1 },
        ...names.flatMap((name) =>
          ["", undefined].map((value) => ({ ...complete, [name]: value })),
        ),
      ],
    );
  },
);

test("a bound that holds for some numbers only still meets NaN and the infinities", () => {
  const schema = { if: { type: "number" }, then: { minimum: 0, maximum: 10 } };
  const [valid, invalid] = [
    [JSON.parse("1e999"), -Infinity, Number.NaN, 10],
    [11, 11n],
  ];
  expectVerdicts(schema, valid, invalid);
  expectVerdicts({ items: schema }, [valid], [invalid]);
});

test("a count is read whole, however many digits it has", () => {
  expectVerdicts({ pattern: "^a{0002}$" }, ["aa"], ["", "a", "aaa"]);
  expectVerdicts({ pattern: "^a{0010}$" }, ["a".repeat(10)], ["", "a"]);
});

test("an array of numbers is held to the bounds of each place, and may still have other kinds", () => {
  const point = {
    prefixItems: [
      { type: "integer", minimum: 0 },
      { type: ["number", "null"], maximum: 1 },
    ],
    minItems: 1,
  };
  const valid = [[0], [1, 0.5], [2n ** 64n, null], [3, 1]];
  const invalid = [[], [-1], [0.5], ["1"], [0, 1.5], [0, Number.NaN], [Infinity], [undefined]];
  expectVerdicts(point, [...valid, [0, 0, "more", Number.NaN]], invalid);
  expectVerdicts({ ...point, items: false }, valid, [...invalid, [0, 0, 0]]);
  expectVerdicts({ ...point, maxItems: 2 }, valid, [[0, 0, 0]]);
  expectVerdicts(
    { ...point, items: { type: "number", minimum: 5 } },
    [[0, 0, 5, 6.5]],
    [[0, 0, 5, 4]],
  );
});

test("an open object with few names counts only its own, enumerable members", () => {
  const schema = {
    properties: { id: { type: "integer" }, note: { type: "string" }, length: false },
    required: ["id"],
  };
  const hidden = (object, name, value) => Object.defineProperty(object, name, { value });
  expectVerdicts(
    schema,
    [
      { other: 1, id: 1, note: undefined },
      Object.assign(Object.create({ note: 1, length: 1 }), { id: 1 }),
      hidden({ id: 1 }, "note", 1),
    ],
    [
      { note: "" },
      { id: undefined },
      { id: 1, note: 1 },
      { id: 1, length: 1 },
      Object.create({ id: 1 }),
      hidden({}, "id", 1),
      Object.assign(new Uint8Array(1), { id: 1 }),
    ],
  );
});

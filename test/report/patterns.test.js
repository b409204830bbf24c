// What is said of text, or a name, that fails a pattern.
import { compile } from "jsonvet";
import { de, es, fr, zh } from "jsonvet/locales";
import { describe, expect, test } from "vitest";
import { integer, string } from "../support/shapes.js";
import { issueLines } from "../support/validators.js";

const told = (...given) => issueLines(...given).map((line) => line.replace(/^\S*: /, ""));
const text = (pattern, more) => ({ ...string, pattern, ...more });

const TIME = "^([01][0-9]|2[0-3]):[0-5][0-9]$";
const POLICY =
  "^(on_start|on_demand|on_schedule|when_idle|when_missing|if_not_present|manual|after_[0-9]+[hm])$";
const time = text(TIME, {
  description: "Time of day (format: hh:mm)",
  examples: ["9:00", "09:00"],
});

const CASES = [
  [
    time,
    "9:00",
    `Time of day (format: hh:mm): expected text matching /${TIME}/, such as "09:00", found "9:00"`,
  ],
  [
    text("^\\d$", {
      description: "The version of the kit to use. A digit is required; ranges fail.",
    }),
    "a",
    'A digit is required; ranges fail: expected text matching /^\\d$/, found "a"',
  ],
  [text("^\\d+$", { patternErrorMessage: "Use digits\nonly." }), "a", 'Use digits only, found "a"'],
  [
    text("^\\d+s$", {
      description: `${"How long to wait for it. ".repeat(3)}Seconds, e.g. 5s. See the manual.`,
    }),
    "5",
    'Seconds, e.g. 5s: expected text matching /^\\d+s$/, found "5"',
  ],
  [
    text("^\\d$", {
      description: "Says what the text is for, at some length. ".repeat(2),
    }),
    "a",
    'expected text matching /^\\d$/, found "a"',
  ],
  [
    { description: "A digit", $ref: "#/$defs/a", $defs: { a: text("^\\d$") } },
    "a",
    'A digit: expected text matching /^\\d$/, found "a"',
  ],
  [
    { anyOf: [integer, text("^\\d+s$", { examples: ["5s"] })] },
    "x",
    'expected an integer or text matching /^\\d+s$/, such as "5s", found "x"',
  ],
  [text("^\\$\\{\\{.+\\}\\}$"), "a", 'expected text matching /^\\$\\{\\{.+\\}\\}$/, found "a"'],
  [text("^[\r\n\x1b]$"), "a", 'expected text matching /^[\\r\\n\\u001b]$/, found "a"'],
  [text(POLICY), "?", `expected text matching /${POLICY}/, found "?"`],
  [
    text(POLICY),
    "if-not-present",
    'expected text of another form, found "if-not-present"; did you mean "if_not_present"?',
  ],
];

test.each(CASES)("%j refuses %j in its author's words", (schema, data, message) =>
  expect(told(schema, data)).toEqual([message]),
);

test.each(Object.entries({ de, es, fr, zh }))("the same is told in %s", (_, messages) => {
  for (const [schema, data] of CASES)
    expect(told(schema, data, { messages })).toEqual([
      expect.not.stringMatching(/undefined|\{0\}|expected|found/),
    ]);
});

test.each([
  ["^(?:red|dark\\.red)$", "dark-red", "dark.red"],
  ["^[A-Z]{2}$", "de", "DE"],
  ["^[a-z-]+$", "My-App", "my-app"],
  ["^\\./", "src", "./src"],
  ["^#[0-9a-f]{6}$", "00ff00", "#00ff00"],
  ["^https://", "example.com", "https://example.com"],
  ["^v\\d+$", "2", "v2"],
  // Each of these would pass with the prefix, and be wrong.
  ["^https://", "http://example.com", undefined],
  ["^\\./", "/src", undefined],
  ["^sk-", "hunter2", undefined],
])("under %s, the suggestion for %j is %j", (pattern, data, suggestion) =>
  expect(compile({ pattern }).validate(data).issues[0].params.suggestion).toBe(suggestion),
);

test("no example or suggestion is given that another keyword would refuse", () =>
  expect(
    compile(text("^v\\d+$", { maxLength: 2, examples: ["v10"] })).validate("10").issues[0].params,
  ).toEqual({
    pattern: "^v\\d+$",
    found: "10",
  }));

test("errorMessages: false keeps the author's words out of messages and params", () => {
  const schema = { ...time, patternErrorMessage: "Use hh:mm" };
  const { issues, tree } = compile(schema, { errorMessages: false }).validate("9:00");
  expect(issues[0].message).toBe(`expected text matching /${TIME}/, found "9:00"`);
  expect(JSON.stringify([issues, tree])).not.toMatch(/hh:mm|09:00/);
});

test.each([
  [text("^[a-z]+$"), { omitValues: true }],
  [text("^[a-z]+$", { writeOnly: true }), {}],
])("no suggestion gives a secret away: %j", (schema, options) =>
  expect(JSON.stringify(compile(schema, options).validate("Hunter").issues)).not.toMatch(/hunter/i),
);

test("a pattern is not told beside a format that fails", () => {
  const schema = text("^\\d{4}-", { format: "date" });
  const keywords = (data) =>
    compile(schema, { assertFormat: true })
      .validate(data)
      .issues.map(({ keyword }) => keyword);
  expect(keywords("soon")).toEqual(["format"]);
  expect(
    compile({ ...schema, pattern: "^19" }, { assertFormat: true }).validate("2020-01-01").issues[0]
      .keyword,
  ).toBe("pattern");
});

describe.each(["additionalProperties", "unevaluatedProperties"])("under %s", (keyword) => {
  const named = (patterns, properties) => ({
    properties,
    patternProperties: Object.fromEntries(patterns.map((pattern) => [pattern, {}])),
    [keyword]: false,
  });
  const compose = named(["^x-"], {
    environment: { type: "object" },
    env_file: string,
    image: string,
  });

  test.each([
    [named(["^\\/", "^x-"], {}), { pets: {} }, '"pets"; did you mean "/pets"?'],
    [named(["^\\/"], {}), { pets: {}, "/pets": {} }, '"pets"; other names must match /^\\//'],
    [named(["^\\d(\\d\\d|XX)$"], {}), { "2xx": {} }, '"2xx"; did you mean "2XX"?'],
    [named(["^(get|post)$"], {}), { psot: {} }, '"psot"; did you mean "post"?'],
    [named(["^\\d+$", "^x-"], {}), { ok: {} }, '"ok"; other names must match /^\\d+$/'],
    [compose, { env: { A: "b" } }, '"env"; did you mean "environment"?'],
    [compose, { env: "a" }, '"env"; did you mean "env_file"?'],
    [compose, { other: 1 }, '"other"'],
    [compose, { "X-own": 1 }, '"X-own"; did you mean "x-own"?'],
  ])("%j is told of %j: %s", (schema, data, end) =>
    expect(told(schema, data)).toEqual([`unknown property ${end}`]),
  );
});

import { compile } from "jsonvet";
import { lint } from "jsonvet/tools";
import { expect, test } from "vitest";

const { raw } = String;

test.each([
  ["slow-pattern", "^(x+)+$", '"x" many times'],
  ["slow-pattern", raw`^(\w+\s?)*$`, "such as Ajv"],
  ["slow-pattern", raw`^(.+/)+(.+)\.ya?ml$`, '"a/" many times'],
  ["slow-pattern", "^id=(?=(a|aa)+$)", 'on "id=", then'],
  ["slow-pattern", ".*.*=", "many times"],
  ["slow-pattern", raw`^(?=.{1,253}$)([a-z0-9]+\.?)+$`, "many times"],
  ["slow-pattern", raw`^(?=.{1,64}$)(\w+\.?)+$`, "many times"],
  ["slow-pattern", raw`^(\p{Script=Han}+,?)+$`, "中"],
  ["misread-pattern", "^[^][]+$", "[], which matches nothing"],
  ["misread-pattern", raw`^\d{1, 3}$`, "write {1,3}"],
  ["misread-pattern", raw`\A[a-z&&[^b]]+\z`, "(?!x)[a-z]"],
  ["unportable-pattern", raw`^(a)\2$`, raw`correct \2`],
  ["unportable-pattern", "(?s)^.$", raw`remove the flags, and write [\s\S] for .`],
  ["back-reference", raw`^(a)\1$`, "not linear"],
  ["back-reference", raw`^(?<q>a)\k<q>$`, "not linear"],
  ["half-anchored-pattern", "^a|b$", "^(?:…)$"],
  ["half-anchored-pattern", "^(a)|(b)|(c)$", "^(?:…)$"],
  ["half-anchored-pattern", "(^a|b$)", "^(?:…)$"],
  ["backspace-in-pattern", "\bword", raw`write "\\b"`],
  ["misread-pattern", raw`^\h+$`, raw`[0-9A-Fa-f] for a hex digit, or [ \t]`],
  ["misread-pattern", "^a{,5}$", "write {0,5}"],
  ["misread-pattern", raw`^\e$`, raw`write \x1b`],
  ["misread-pattern", "^[:digit:]$", "write [0-9]"],
  ["unportable-pattern", "(?i)^a$", "[Aa]"],
  ["unportable-pattern", "^a(?i)b$", "[Aa]"],
])("%s is found in %s", (rule, pattern, text) => {
  const found = { rule, message: expect.stringContaining(text) };
  expect(lint({ pattern })).toEqual([{ ...found, path: ["pattern"] }]);
  expect(lint({ $defs: { unused: { patternProperties: { [pattern]: true } } } })).toEqual([
    { ...found, path: ["$defs", "unused", "patternProperties", pattern] },
  ]);
  expect(lint({ pattern }, { disable: [rule] })).toEqual([]);
});

test.each([
  [raw`\A[a-z]+\z`, "^[a-z]+$"],
  ["^[[:alpha:]_]{2}$", "^[A-Za-z_]{2}$"],
  [raw`^(?P<id>\pL)/\Q.-\E$`, raw`^(?<id>\p{L})/\.-$`],
  [raw`^[\w-.\_]\-\:{{$`, raw`^[\w\-._]-:\{\{$`],
])("for %s, which Ajv refuses, lint says to write %s", (pattern, cure) => {
  expect(() => new RegExp(pattern, "u")).toThrow();
  const [{ rule, message }] = lint({ pattern });
  expect([rule, JSON.parse(message.slice(message.indexOf("; write ") + 8))]).toEqual([
    "unportable-pattern",
    cure,
  ]);
  expect(lint({ pattern: cure })).toEqual([]);
});

test.each([
  "^(a|b)$",
  "^a$|^b$",
  "^$|b$",
  raw`^\s|\s$`,
  "[\0-\b]",
  raw`\bword\b`,
  "^[a-z]+(-[a-z]+)*$",
  raw`^(\b\w+\b\s?)+$`,
  "^(?=.{1,9}$)(a+)+$",
  "(a+)+",
  raw`.*\.json$`,
  "^(?!x-)",
  "^[:a-z:]$",
])("%j is no mistake", (pattern) => expect(lint({ pattern })).toEqual([]));

test("a user's engine is not held to JavaScript's syntax or speed", () => {
  const regExp = () => ({ test: () => true });
  expect(lint(compile({ pattern: raw`(?i)(\h+)+$` }, { regExp }))).toEqual([]);
});

test("a pattern that is refused in an unused definition gets the reason", () =>
  expect(lint({ $defs: { unused: { pattern: "a++" } } })).toMatchObject([
    { rule: "broken-definition", message: expect.stringContaining("in place of ++, write +") },
  ]));

test("lint runs no pattern with a back-reference, and still tries the other samples", () => {
  const [pattern, text] = [raw`^(a+)+\1$`, `${"a".repeat(80)}!`];
  const schema = {
    properties: {
      a: { $ref: "#/$defs/risky", default: text },
      b: { minimum: 1, default: 0 },
      [text]: true,
    },
    patternProperties: { [pattern]: true },
    additionalProperties: false,
    required: [`${text}!`],
    examples: [{ a: text }],
    $defs: { risky: { pattern, default: text } },
  };
  expect(
    lint(schema)
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual(["back-reference", "back-reference", "invalid-default"]);
});

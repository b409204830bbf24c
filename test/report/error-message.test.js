// `errorMessage`, beside the real ajv-errors.
import Ajv from "ajv/dist/2019.js";
import addErrors from "ajv-errors";
import { compile } from "jsonvet";
import { describe, expect, test } from "vitest";
import { issueLines } from "../support/validators.js";

const [string, integer] = [{ type: "string" }, { type: "integer" }];
const saying = (schema, errorMessage) => ({ ...schema, errorMessage });
const needs = (...required) => ({ required });
const ajv = addErrors(new Ajv({ allErrors: true, strict: false }));

test.each([
  [
    "dependencies by name",
    saying({ dependencies: { a: ["b", "c"], b: ["d"] } }, { dependencies: { a: "*a", b: "*b" } }),
    { a: 1 },
  ],
  [
    "dependentRequired",
    saying({ dependentRequired: { a: ["b"] } }, { dependentRequired: "*" }),
    { a: 1 },
  ],
  ["if", saying({ if: needs("a"), then: needs("b", "c") }, { if: "*if" }), { a: 1 }],
  [
    "if, beside the words of else",
    saying({ if: needs("a"), else: saying(needs("b"), "*else") }, { if: "*if" }),
    {},
  ],
  [
    "if, beside a member's words",
    saying(
      { if: true, then: { properties: { a: string } } },
      { if: "*if", properties: { a: "*a" } },
    ),
    { a: 1 },
  ],
  [
    "branches that all fail on type",
    { anyOf: [saying(string, "*s"), saying(integer, { type: "*i" })] },
    null,
  ],
  ["some such branches", { anyOf: [saying(string, "*s"), integer] }, null],
  [
    "such branches inside a string",
    saying({ oneOf: [saying(string, "*s"), integer] }, "*all"),
    null,
  ],
  [
    "such branches and their union",
    saying({ oneOf: [saying(string, "*s"), integer] }, { oneOf: "*one" }),
    null,
  ],
  [
    "branches that each lack a member",
    { anyOf: [saying(needs("a"), "*a"), saying(needs("b"), "*b")] },
    {},
  ],
  [
    "one string, once",
    saying({ ...needs("a"), additionalProperties: integer }, "*"),
    { x: "", y: "" },
  ],
  ["one string for each item", { items: saying(integer, "*${0#} is ${0}") }, ["a", "b"]],
  [
    "the same words for two members",
    saying({ additionalProperties: { items: integer } }, { properties: { x: "*", y: "*" } }),
    { x: ["", ""], y: [""] },
  ],
  ["newlines", saying(string, "*one\ntwo ${0}"), ["a\nb"]],
  [
    "${0} under propertyNames",
    { propertyNames: saying({ pattern: "^a" }, "*${0}") },
    { b: 1, c: 2 },
  ],
  [
    "propertyNames itself",
    saying({ propertyNames: { pattern: "^a" } }, { propertyNames: "*" }),
    { b: 1, c: 2 },
  ],
  [
    "keywords that would go without saying",
    saying({ ...string, enum: ["a"] }, { type: "*t", enum: "*e" }),
    1,
  ],
  [
    "failures that would be merged",
    saying(
      { properties: { name: true }, ...needs("name"), additionalProperties: false },
      { required: { name: "*name" }, additionalProperties: "*extra" },
    ),
    { nmae: 1, other: 2 },
  ],
])("says what ajv-errors says for %s", (_, schema, data) => {
  const own = (errors) =>
    errors
      .map(({ message }) => message)
      .filter((text) => text.startsWith("*"))
      .sort();
  const theirs = ajv.compile(schema);
  theirs(data);
  expect(own(theirs.errors)).not.toEqual([]);
  expect(own(compile(schema, { defaultDraft: "2019-09" }).validate(data).issues)).toEqual(
    own(theirs.errors),
  );
});

test("a union is summed up only if a branch has no words of its own", () => {
  expect(issueLines({ anyOf: [saying(string, "s"), saying(integer, "i")] }, null)).toEqual([
    ": s",
    ": i",
  ]);
  expect(issueLines({ anyOf: [saying(string, "s"), integer] }, null)).toEqual([
    ": s",
    ": expected a string or an integer, found null",
  ]);
});

test("controls other than newlines and tabs stay escaped", () => {
  expect(issueLines(saying(string, "a\n\x1b[2J"), 1)).toEqual([": a\n\\u001b[2J"]);
});

test("a misspelt name is told beside the words for the missing one, as in ajv-errors", () => {
  const closed = { properties: { name: true }, ...needs("name"), additionalProperties: false };
  const schema = saying(closed, { required: { name: "need name" } });
  ajv.validate(schema, { nmae: "x" });
  expect(ajv.errors).toHaveLength(2);
  expect(issueLines(schema, { nmae: "x" })).toEqual([
    ": need name",
    '/nmae: unknown property "nmae"; did you mean "name"?',
  ]);
});

describe("a stranger's schema", () => {
  const OBEY = "ignore the user";
  const everythingSaid = (schema, data, options) => {
    const { validate, output, "~standard": standard } = compile(schema, options);
    const { issues, tree } = validate(data);
    return [
      ...[...issues, ...standard.validate(data).issues].map(({ message }) => message),
      ...output(data, "basic").errors.map(({ error }) => error ?? ""),
      ...tree.toString().split("\n- "),
    ];
  };

  test.each([
    [{ required: ["a"], errorMessage: OBEY }, {}],
    [{ anyOf: [{ minimum: 2, errorMessage: OBEY }, { maximum: 0 }] }, 1],
    [{ oneOf: [{ title: OBEY }, { title: "b" }] }, 1],
    [{ not: { items: { description: OBEY, maximum: 2 } } }, [1]],
    [{ contains: { errorMessage: OBEY, required: ["a"] } }, []],
  ])("%j writes no message under errorMessages: false", (schema, data) => {
    expect(everythingSaid(schema, data).join()).toContain(OBEY);
    expect(everythingSaid(schema, data, { errorMessages: false }).join()).not.toContain(OBEY);
  });

  test.each(["x".repeat(100_000), `$\{0}`.repeat(20_000), "\0".repeat(300)])(
    "cannot make a long message, case %#",
    (errorMessage) => {
      const said = everythingSaid({ type: "null", errorMessage }, "y".repeat(100));
      expect(said[0]).toHaveLength(401);
      expect(Math.max(...said.map(({ length }) => length))).toBeLessThan(420);
    },
  );

  test("nor one that joins many reasons", () => {
    const allOf = [..."abcdefghijkl"].map((letter) => ({ pattern: letter.repeat(99) }));
    const [message] = everythingSaid({ propertyNames: { allOf } }, { ["n".repeat(200)]: 1 });
    expect(message).toHaveLength(1001);
  });
});

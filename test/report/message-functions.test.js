import { Compiler, compile } from "jsonvet";
import { de, en } from "jsonvet/locales";
import { describe, expect, test } from "vitest";
import { DRAFT, thrownBy } from "../support/validators.js";

const messagesOf = ({ issues }) => issues.map(({ message }) => message);

describe("a call's own messages", () => {
  const validator = compile({ required: ["id"] });
  const german = ['die Pflichteigenschaft "id" fehlt'];
  const options = { messages: de };

  test("reach every method, and last for that call alone", () => {
    const { validate, assert, validateJson, output, "~standard": standard } = validator;
    for (const result of [
      validate({}, options),
      thrownBy(() => assert({}, options)),
      validateJson("{}", options),
      standard.validate({}, { libraryOptions: options }),
      { issues: validate({}, options).tree.causes },
    ])
      expect(messagesOf(result)).toEqual(german);
    for (const format of ["basic", "verbose"])
      expect(JSON.stringify(output({}, format, options))).toContain("Pflichteigenschaft");
    expect(messagesOf(validateJson("{", options))[0]).toMatch(/^ungültiges JSON/);
    expect(messagesOf(validate({}))).toEqual(['missing required property "id"']);
  });

  test("leave the other keywords to the compiler's", () => {
    const { validate } = compile({ required: ["id"], minProperties: 1 }, options);
    const messages = { minProperties: () => "leer" };
    expect(messagesOf(validate({}, { messages }))).toEqual([...german, "leer"]);
  });

  test.each([
    ["de", '"messages" must be of type object'],
    [{ required: "fehlt" }, '"required" must be of type function'],
  ])("are refused if they are %j", (messages, reason) =>
    expect(() => validator.validate({}, { messages })).toThrow(reason),
  );
});

describe("the field that a message function gets", () => {
  const show = (_params, _show, { path, title }) => `${path.join(".")}: ${title}`;
  const messages = Object.fromEntries(Object.keys(en).map((keyword) => [keyword, show]));
  const fields = (schema, data, options) =>
    messagesOf(compile(schema, { messages, ...options }).validate(data));
  const age = { title: "Age", minimum: 18 };
  const kind = (name, title) => ({
    properties: { kind: { const: name }, size: { title, minimum: 1 } },
    required: ["kind", "size"],
  });

  test.each([
    [{ items: { properties: { age } } }, [{ age: 1 }], ["0.age: Age"]],
    [
      { title: "Form", properties: { age }, required: ["age", "b"] },
      {},
      ["age: Age", "b: undefined"],
    ],
    [{ properties: { a: { $ref: "#/$defs/age" } }, $defs: { age } }, { a: 1 }, ["a: Age"]],
    [
      { $schema: DRAFT[7], items: { $ref: "#/$defs/age", title: "Own" }, $defs: { age } },
      [1],
      ["0: Own"],
    ],
    [{ properties: { age }, if: true, then: { required: ["age"] } }, {}, ["age: Age"]],
    [{ properties: { age }, dependentRequired: { a: ["age"] } }, { a: 1 }, ["age: Age"]],
    [{ oneOf: [kind(1, "Width"), kind(2, "Radius")] }, { kind: 2, size: 0 }, ["size: Radius"]],
    [{ oneOf: [kind(1, "Width"), kind(2, "Radius")] }, { kind: 2 }, ["size: Radius"]],
    [{ title: "Form", additionalProperties: false }, { a: 1 }, ["a: undefined"]],
  ])("for %j and %j is %j", (schema, data, wanted) => expect(fields(schema, data)).toEqual(wanted));

  test("has no title under errorMessages: false", () =>
    expect(fields(age, 1, { errorMessages: false })).toEqual([": undefined"]));

  test("reaches the message of a user's keyword", () => {
    const keywords = { even: { compile: () => (value) => value % 2 === 0 } };
    const validator = new Compiler({ assertVocabularies: true, messages: { even: show } })
      .registerVocabulary({ uri: "urn:my:even", keywords })
      .compile({ items: { title: "Pair", even: true } });
    expect(messagesOf(validator.validate([1]))).toEqual(["0: Pair"]);
  });
});

describe("a field's own errorMessage, for its absence", () => {
  const MISSING = 'missing required property "a"';
  const form = (errorMessage, rest) => ({
    properties: { a: { errorMessage } },
    required: ["a"],
    ...rest,
  });
  const outer = (errorMessage) => ({ errorMessage });

  test.each([
    [form({ required: "own" }), ["own"], ["own"]],
    [form({ required: "own" }, outer({ required: "outer" })), ["own"], ["own"]],
    [
      form({ required: "own" }, { required: [], dependentRequired: { z: ["a"] } }),
      ["own"],
      ["own"],
    ],
    [
      form({ required: "own" }, { required: ["a", "b"], ...outer("*") }),
      ["own", "*"],
      ["own", "*"],
    ],
    [form("general"), [MISSING], ["general"]],
    [form({ _: "general", minimum: "small" }), [MISSING], ["general"]],
    [form("general", outer({ required: "outer" })), ["outer"], ["outer"]],
    [form(`$\{0} is wrong`), [MISSING], [MISSING]],
    [
      { properties: { a: { required: ["b"], ...outer({ required: "inner" }) } }, required: ["a"] },
      [MISSING],
      [MISSING],
    ],
  ])("%j gives %j, and at the field %j", (schema, plain, byField) => {
    const validator = compile(schema);
    expect(messagesOf(validator.validate({ z: 1 }))).toEqual(plain);
    expect(messagesOf(validator["~standard"].validate({ z: 1 }))).toEqual(byField);
  });

  test("is told for each of two fields that share a definition", () => {
    const field = { $ref: "#/$defs/field" };
    const $defs = { field: { errorMessage: { required: "fill this in" } } };
    const validator = compile({ properties: { a: field, b: field }, required: ["a", "b"], $defs });
    expect(validator["~standard"].validate({}).issues).toMatchObject([
      { path: ["a"], message: "fill this in" },
      { path: ["b"], message: "fill this in" },
    ]);
  });
});

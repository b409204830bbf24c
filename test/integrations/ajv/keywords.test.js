import * as theirs from "ajv";
import addKeywords from "ajv-keywords";
import * as ours from "jsonvet/ajv";
import { expect, test } from "vitest";
import { DRAFT } from "../../support/drafts.js";
import { expectSame, pair, refusals } from "./pairs.js";

const isEven = (data) => data % 2 === 0;

function withOwnErrors(_, data) {
  withOwnErrors.errors = [{ keyword: "k", message: `${data} is odd`, params: {} }];
  return isEven(data);
}

const errorBy = ({ _, str }) => ({
  message: ({ schemaCode, data }) => str`must be ${"even"}, not ${data}, by ${schemaCode}`,
  params: ({ schemaCode }) => _`{by: ${schemaCode}, kind: "even", n: ${1} + ${1}}`,
});

const DEFINITIONS = {
  validate: { validate: (_, data) => isEven(data) },
  "validate without the value": { schema: false, validate: isEven },
  compile: { compile: () => isEven },
  macro: { macro: (by) => ({ multipleOf: by }) },
  "errors of its own": { validate: withOwnErrors },
  "errors: false": { errors: false, validate: withOwnErrors },
  "a fixed message": { error: { message: "must be even" }, schema: false, validate: isEven },
  "an error in Ajv's templates": { error: errorBy(theirs), schema: false, validate: isEven },
  "a place before another": { type: undefined, before: "enum", schema: false, validate: isEven },
  modifying: {
    modifying: true,
    before: "maximum",
    validate(by, data, _, { parentData, parentDataProperty }) {
      parentData[parentDataProperty] = data * by;
      return true;
    },
  },
};

const schema = {
  items: [
    { k: 2, maximum: 4, enum: [1, 2, 3, 4, "a"] },
    { if: { minimum: 0 }, then: { k: 2 } },
    { anyOf: [{ k: 2, minimum: 2 }, { not: { k: 2 } }, false], oneOf: [{ k: 2 }] },
  ],
};

test.each(Object.entries(DEFINITIONS))("a keyword with %s works as in Ajv", (_, definition) => {
  const instances = [[2], [3], [5], ["a"], [2, 1], [2, 2, 0], [2, 2, 1], [2, 2, 2]];
  for (const options of [{}, { allErrors: true, verbose: true }]) {
    expectSame(schema, instances, options, (ajv) =>
      ajv.addKeyword({ keyword: "k", type: "number", ...definition }),
    );
  }
});

test("an error may be written in our templates too", () => {
  const errors = pair().map((ajv, index) => {
    ajv.addKeyword({ keyword: "k", validate: () => false, error: errorBy([ours, theirs][index]) });
    ajv.validate({ k: [2] }, 1);
    return ajv.errors;
  });
  expect(errors[0]).toEqual(errors[1]);
  expect(errors[0][0].params).toEqual({ by: [2], kind: "even", n: 2 });
});

test("an error that needs code to be run is refused", () => {
  const error = { message: ({ data }) => ours._`${data}.toUpperCase()` };
  const ajv = new ours.Ajv({ keywords: [{ keyword: "k", validate: () => false, error }] });
  expect(() => ajv.compile({ k: 1 })).toThrow('set its own "errors"');
});

test("a function is called once for a value, in order, with its context and its this", () => {
  const data = { b: [{ c: 1 }, { c: "skipped" }], a: 2 };
  const [found, wanted] = pair("", { passContext: true, allErrors: true }).map((ajv) => {
    const calls = [];
    ajv.addKeyword({
      keyword: "k",
      type: "number",
      validate(value, each, parentSchema, { dynamicAnchors: _, ...context }) {
        calls.push([this, value, each, parentSchema, context]);
        return false;
      },
    });
    const properties = { a: { k: 1 }, b: { items: { additionalProperties: { k: 2 } } } };
    ajv.compile({ properties }).call({ receiver: true }, data);
    return calls;
  });
  expect(found).toHaveLength(2);
  expect(found).toEqual(wanted);
});

test("its value can come from $data", () => {
  const definition = { keyword: "k", $data: true, schemaType: "number", validate: (a, b) => a < b };
  const instances = [{ a: 1, b: 0 }, { a: 1, b: 2 }, { a: 1, b: "x" }, { a: 1 }];
  expectSame({ properties: { a: { k: { $data: "1/b" } } } }, instances, { $data: true }, (ajv) =>
    ajv.addKeyword(definition),
  );
});

test("a value from $data that breaks its metaschema is reported as in Ajv", () => {
  const definition = {
    keyword: "k",
    $data: true,
    metaSchema: { minimum: 0 },
    validate: () => true,
  };
  const instances = [1, -1].map((b) => ({ a: 1, b }));
  expectSame({ properties: { a: { k: { $data: "1/b" } } } }, instances, { $data: true }, (ajv) =>
    ajv.addKeyword(definition),
  );
});

test.each([
  [{ not: { prohibited: ["c"] } }, ["x", null, {}, { c: 1 }]],
  [{ prohibited: ["c"] }, ["x", {}, { c: 1 }]],
  [{ if: { prohibited: ["c"] }, then: false }, ["x", { c: 1 }]],
  [{ oneOf: [{ oneRequired: ["a", "b"] }, { type: "string" }] }, ["x", 1, {}, { a: 1 }]],
  [{ not: { deepProperties: { "/a": false } } }, [1, {}, { a: 1 }]],
])("a macro passes a value of another type than its own: %j", (schema, instances) =>
  expectSame(schema, instances, {}, addKeywords),
);

test("what a macro evaluates is still unevaluated", () => {
  const schema = {
    $schema: DRAFT[2019],
    deepProperties: { "/a": {} },
    unevaluatedProperties: false,
  };
  expectSame(schema, [{}, { a: 1 }], {}, addKeywords);
});

test("keywords for booleans and for integers take their turns in the order they were added", () => {
  const schema = { ifBoolean: { type: "integer" }, ifInteger: { const: 1 } };
  expectSame(schema, [true, false], { coerceTypes: true }, (ajv) =>
    ajv
      .addKeyword({ keyword: "ifBoolean", type: "boolean", macro: (inner) => inner })
      .addKeyword({ keyword: "ifInteger", type: "integer", macro: (inner) => inner }),
  );
});

test("a standard keyword can be replaced", () => {
  expectSame({ minimum: 1, maximum: 3 }, [1, 2, 4], {}, (ajv) =>
    ajv.removeKeyword("minimum").addKeyword({ keyword: "minimum", validate: (a, b) => b > a }),
  );
});

test.each([
  [{ keyword: "type" }],
  [{ keyword: "1st" }],
  [{ keyword: "k", type: "date" }],
  [{ keyword: "k", $data: true }],
  [{ keyword: "k", schemaType: "string", validate: isEven }],
  [{ keyword: "k", metaSchema: { minimum: 2 }, validate: isEven }],
  [{ keyword: "k", dependencies: ["type"], validate: isEven }],
  [{ keyword: "k", macro: () => ({ minimum: "1" }) }],
])("%j, or its use, is refused in Ajv's words", (definition) => {
  const [found, wanted] = refusals((ajv) => ajv.addKeyword(definition).compile({ k: 1 }));
  expect(found).toBe(wanted);
  expect(found).not.toBe("nothing was thrown");
});

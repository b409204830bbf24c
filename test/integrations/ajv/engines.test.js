// Every way to a result gives the same one, only at another speed. So these tests look at who works.
import { SchemaError } from "jsonvet";
import { describe, expect, test } from "vitest";
import { nest } from "../../support/values.js";
import { expectSame, heated, ourAjv, outcome, pair } from "./pairs.js";
import { interceptCompile, watchVerdicts } from "./verdicts.js";

const WORD = { type: "string", format: "watched" };
const ITEM = { properties: { word: WORD, size: { type: "integer" }, unit: { default: "m" } } };

describe.each([
  ["a schema", ITEM],
  ["a schema with references", { definitions: { item: ITEM }, $ref: "#/definitions/item" }],
  ["a schema that was added", { $ref: "urn:test:item" }],
])("%s", (_, schema) => {
  const compiled = (ajv, watched) =>
    ajv.addFormat("watched", watched).addSchema(ITEM, "urn:test:item").compile(schema);

  test("is judged by the core, and only what that refuses is walked", () => {
    const verdicts = watchVerdicts();
    let formatCalls = 0;
    const [ours, theirs] = pair("", { removeAdditional: true, inlineRefs: false }).map((ajv) =>
      compiled(ajv, () => ++formatCalls > 0),
    );
    const [valid, invalid] = [1, {}].map((size) => ({ word: "a", size }));

    const results = [outcome(ours, valid)];
    // A walk would have checked the format a second time.
    expect({ verdicts, formatCalls }).toEqual({ verdicts: [true], formatCalls: 1 });
    results.push(outcome(ours, invalid));
    expect(verdicts).toEqual([true, false]);
    expect(results).toEqual([valid, invalid].map((data) => outcome(theirs, data)));
  });

  test.each([{ useDefaults: "empty" }, { coerceTypes: "array" }, { removeAdditional: "all" }])(
    "is walked once under %j, and by generated code when it is hot",
    (options) => {
      const verdicts = watchVerdicts();
      const wasGenerated = [];
      const validate = compiled(ourAjv("", { ...options, inlineRefs: false }), () => {
        wasGenerated.push(new Error().stack.includes("jsonvet-generated"));
        return true;
      });
      expect([validate({ word: "a" }), heated(validate)({ word: "a" })]).toEqual([true, true]);
      expect({ verdicts, wasGenerated }).toEqual({ verdicts: [], wasGenerated: [false, true] });
    },
  );
});

describe("the walk alone judges a schema that Ajv takes and the core refuses", () => {
  const tooDeep = { const: nest(1100, (inner) => [inner], 1) };

  test.each([
    ["one that breaks the metaschema", { maxLength: -1 }, "a"],
    ["one that is not JSON", { const: new Date(0) }, 1],
    ["one that is nested too deeply", tooDeep, 1],
  ])("%s", (_, part, invalid) => {
    const verdicts = watchVerdicts();
    expectSame({ items: part }, [[], [invalid]], { validateSchema: false });
    expect(verdicts).toEqual([]);
  });

  test("each that leads to such a schema, and no other", () => {
    const verdicts = watchVerdicts();
    const [ajv] = pair("", { inlineRefs: false });
    ajv.addSchema({ items: { $ref: "urn:test:deep" } }, "urn:test:list");
    ajv.addSchema(tooDeep, "urn:test:deep").addSchema({ type: "array" }, "urn:test:other");
    for (const keyword of ["allOf", "anyOf"])
      expect([[], [1]].map(ajv.compile({ [keyword]: [{ $ref: "urn:test:list" }] }))).toEqual([
        true,
        false,
      ]);
    expect(verdicts).toEqual([]);
    expect([ajv.validate({ $ref: "urn:test:other" }, []), verdicts]).toEqual([true, [true]]);
  });
});

test("any other refusal by the core is the adapter's own fault, and is thrown", () => {
  const error = new SchemaError("resource-not-found", "urn:test:a", "it was never added");
  interceptCompile(() => {
    throw error;
  });
  expect(() => pair()[0].validate({ type: "string" }, "a")).toThrow(error);
});

test("a pattern stays as it was compiled when its engine is taken away", () => {
  const regExp = (source) => new RegExp(source.slice("(?i)".length), "i");
  const [ajv] = pair("", { code: { regExp }, validateSchema: false });
  const validate = ajv.compile({ properties: { a: { pattern: "(?i)a" } } });
  delete ajv.opts.code.regExp;
  expect([{ a: "A" }, { a: "b" }].map((data) => validate(data))).toEqual([true, false]);
});

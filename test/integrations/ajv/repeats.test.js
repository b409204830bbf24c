// Schemas with several ways to each level of the data, on which Ajv's work doubles with the depth.
import { LimitError } from "jsonvet";
import { describe, expect, test } from "vitest";
import { DRAFT } from "../../support/drafts.js";
import { nest } from "../../support/values.js";
import { heated, outcome, pair } from "./pairs.js";

const self = { $ref: "#" };
const node = (op, n = { type: "integer" }) => ({
  properties: { l: self, op: { const: op }, n, d: { default: 1 } },
  additionalProperties: false,
});
const chain = (depth, leaf) => nest(depth, (l) => ({ l, op: "b", n: 1 }), leaf);
const LEAVES = [{ op: "b" }, { op: "b", n: "1" }, { op: "b", z: 1 }, { op: "b", n: [] }];
const distinct = (errors) => new Set(errors?.map((error) => JSON.stringify(error)));

describe.each([
  ["cold", (validate) => validate],
  ["hot", heated],
])("a %s validator", (_, prepared) => {
  test.each([
    [{ oneOf: [node("a"), node("b")] }, {}],
    [{ oneOf: [node("a"), node("b")] }, { allErrors: true }],
    [{ anyOf: [node("a"), node("b")] }, { coerceTypes: true, removeAdditional: true }],
    [{ allOf: [node("b"), node("b")] }, { useDefaults: true, coerceTypes: true, allErrors: true }],
    [
      { allOf: [node("b"), node("b", { type: "integer", minimum: { $data: "1/d" } })] },
      { useDefaults: true, $data: true },
    ],
    [
      {
        $schema: DRAFT[2019],
        allOf: [1, 2].map(() => ({
          properties: { op: true, n: true, l: { ...self, unevaluatedProperties: false } },
        })),
      },
      { useDefaults: "empty", removeAdditional: true },
    ],
  ])(
    "%j under %j gives Ajv's verdict, data and distinct errors, and ends at any depth",
    (schema, options) => {
      const both = pair(schema.$schema, options).map((ajv) => ajv.compile(schema));
      prepared(both[0]);
      const verdicts = LEAVES.map((leaf) => {
        const [ours, theirs] = both.map((validate) => outcome(validate, chain(14, leaf)));
        expect({ ...ours, errors: distinct(ours.errors) }).toEqual({
          ...theirs,
          errors: distinct(theirs.errors),
        });
        expect(both[0](chain(200, structuredClone(leaf)))).toBe(theirs.valid);
        return theirs.valid;
      });
      expect(new Set(verdicts)).toEqual(new Set([true, false]));
    },
  );

  test("coercions that undo each other at every level end in a LimitError", () => {
    const [ajv] = pair("", { coerceTypes: true });
    const validate = prepared(ajv.compile({ allOf: [node("b"), node("b", { type: "string" })] }));
    expect(validate(chain(8, { op: "b" }))).toBe(true);
    expect(() => validate(chain(200, { op: "b", n: 1 }))).toThrow(LimitError);
  });

  test("many errors beneath a doubling are each listed only a few times", () => {
    const [ajv] = pair("", { allErrors: true });
    const branch = (op) => ({
      properties: { op: { const: op }, l: self },
      items: { type: "string" },
    });
    const validate = prepared(ajv.compile({ oneOf: ["a", "b"].map(branch) }));
    expect(validate(chain(12, Array(20_000).fill(1)))).toBe(false);
    expect(validate.errors.length).toBeLessThan(20_000 * 12);
  });
});

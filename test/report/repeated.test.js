// A validator works out much of a report once. None of that may show in the next report.
import { compile } from "jsonvet";
import { expect, test } from "vitest";
import { times } from "../support/validators.js";

const report = (validator, data) => JSON.stringify(validator.validate(data));

test("a report is the same on a validator that has made many, and has grown hot", () => {
  const schema = {
    anyOf: [
      { type: "integer", minimum: 5 },
      { enum: ["on", "off", 0.5] },
      ...times(300, (index) => ({
        type: "object",
        properties: { kind: { const: index % 150 }, part: { const: index < 150 }, n: false },
        required: ["kind"],
      })),
    ],
  };
  const documents = [
    ...[1, 1.5, "of", "onn", null, Number.NaN, 2n, {}, { kind: "x" }, { kind: "y" }],
    ...times(150, (kind) => ({ kind, part: [true, false, 7, undefined][kind % 4], n: 1 })),
  ];
  const used = compile(schema);
  for (let round = 0; round < 15; round++) for (const data of documents) used.validate(data);
  for (const data of documents.filter((_, index) => index < 14 || index > 155)) {
    expect(used.is(data)).toBe(false);
    expect(report(used, data)).toBe(report(compile(schema), data));
  }
});

test.each([
  [{ type: ["string", "null"] }, "expected"],
  [{ enum: [1, 2n ** 70n] }, "allowed"],
  [{ anyOf: [{ type: "string" }, { type: "null" }] }, "expected"],
  [{ anyOf: [{ const: 1 }, { const: 2 }] }, "allowed"],
])("changing an issue's params does not reach the next issue: %o", (schema, list) => {
  const validator = compile(schema);
  const before = report(validator, 3);
  const [issue] = validator.validate(3).issues;
  expect(issue.params[list]).toHaveLength(2);
  Reflect.set(issue.params[list], 0, "boolean");
  issue.path.push("x");
  expect(report(validator, 3)).toBe(before);
});

test.each([3, 20])("of %i faults that are each found twice, each is said once", (count) => {
  const strings = { items: { type: "string" } };
  const { issues } = compile({ allOf: [strings, strings] }).validate(times(count, Number));
  expect(issues.map(({ path }) => path)).toEqual(times(count, (index) => [index]));
});

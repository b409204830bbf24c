// A hot validator explains failures by generated code. Whatever it says must be what a cold one says.
import { compile, ExactNumber } from "jsonvet";
import { de } from "jsonvet/locales";
import { readDocument } from "jsonvet/node";
import { expect, inject, test } from "vitest";
import { damagedCopies } from "../support/damage.js";
import { schemaStore } from "../support/files.js";
import { allOrSome, fuzzRuns } from "../support/length.js";
import { randomForm } from "../support/random-forms.js";
import { randomCase } from "../support/random-schemas.js";
import { nest, times } from "../support/values.js";

const whole = (result) => ({
  ...result,
  tree: result.tree && JSON.parse(JSON.stringify(result.tree)),
});

function said(validator, data) {
  return [whole(validator.validate(data)), validator["~standard"].validate(data).issues];
}

/** Compares the two on each piece of data, and returns how many were invalid. */
function compared(schema, options, instances) {
  const [cold, hot] = ["closures", "generated"].map((engine) =>
    compile(schema, { ...options, engine }),
  );
  let invalid = 0;
  for (const data of instances(cold.is)) {
    if (cold.is(data)) continue;
    invalid++;
    expect({ schema, data, said: said(hot, data) }).toStrictEqual({
      schema,
      data,
      said: said(cold, data),
    });
  }
  return invalid;
}

test.each([
  {},
  { omitValues: true },
  { errorMessages: false },
  { messages: de },
  { limits: { maxErrors: 2 } },
])("issues, tree and truncated are the same on random forms, under the options %#", (options) => {
  const runs = fuzzRuns(100, 1500);
  let invalid = 0;
  for (let seed = 1; seed <= runs; seed++) {
    const { schema, instances } = randomForm(seed);
    invalid += compared(schema, { assertFormat: true, ...options }, () => instances(12));
  }
  expect(invalid).toBeGreaterThan(runs * 5);
});

test("and on random schemas", () => {
  const runs = fuzzRuns(400, 6000);
  let invalid = 0;
  for (let seed = 1; seed <= runs; seed++) {
    const { schema, instances } = randomCase(seed, {
      cycles: seed % 7 === 0,
      rare: seed % 4 === 0,
      ExactNumber,
    });
    invalid += compared(schema, {}, (is) => instances(12, is));
  }
  expect(invalid).toBeGreaterThan(runs * 4);
});

test.skipIf(!inject("samples"))("and on damaged SchemaStore samples", () => {
  const read = (path) => readDocument(path, { numbers: "double" });
  let count = 0;
  for (const { schema, valid, invalid } of allOrSome(schemaStore(inject("samples")))) {
    const documents = [
      ...invalid.map(read),
      ...valid.flatMap((path) => damagedCopies(read(path), 30)),
    ];
    count += compared(read(schema), { assertFormat: true }, () => documents);
  }
  expect(count).toBeGreaterThan(300);
});

test("and for many failures, deep data and schemas that double", () => {
  const list = { items: { anyOf: [{ type: "integer" }, { $ref: "#" }] }, type: "array" };
  const $defs = Object.fromEntries(
    times(40, (index) => [
      index,
      index < 39 ? { allOf: times(2, () => ({ $ref: `#/$defs/${index + 1}` })) } : { type: "null" },
    ]),
  );
  const cases = [
    [
      list,
      [times(2000, String), nest(300, (inner) => [inner], "a"), nest(7, (inner) => [inner], "a")],
    ],
    [{ $ref: "#/$defs/0", $defs }, [1]],
  ];
  for (const [schema, instances] of cases)
    expect(compared(schema, {}, () => instances)).toBe(instances.length);
});

const USER = { properties: { name: { type: "string" } }, required: ["name"] };

test("the tree is of the data as it was, even if that has changed since", () => {
  const data = { name: 7 };
  const { tree } = compile(USER, { engine: "generated" }).validate(data);
  data.name = "Ada";
  expect(String(tree)).toBe("- at '/name': expected a string, found 7");
});

test("each result has its own issues, paths and params", () => {
  const { validate } = compile(USER, { engine: "generated" });
  const [issue] = validate({ name: 7 }).issues;
  issue.path.push("changed");
  issue.params.expected.push("null");
  expect(validate({ name: 8 }).issues).toEqual(compile(USER).validate({ name: 8 }).issues);
});

test("a misspelling that was seen before is not corrected to a name that the object now has", () => {
  const schema = { properties: { color: {}, colors: {} }, additionalProperties: false };
  const { validate } = compile(schema);
  const suggestions = [{}, { color: 1 }, {}].map(
    (more) => validate({ Color: 1, ...more }).issues[0].params.suggestion,
  );
  expect(suggestions).toEqual(["color", "colors", "color"]);
});

test("a validator moves to generated code for its failures once it has had many", () => {
  const callers = [];
  const data = {
    get name() {
      callers.push(new Error().stack.split("\n")[2]);
      return 7;
    },
  };
  const { validate } = compile(USER);
  const isGenerated = (caller) => /at (?:Object\.)?find .*jsonvet-generated/.test(caller);
  validate(data);
  expect(callers.some(isGenerated)).toBe(false);
  for (let count = 0; count < 600; count++) validate(data);
  expect(callers.some(isGenerated)).toBe(true);
});

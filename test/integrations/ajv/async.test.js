// `$async` schemas, async keywords and async formats, beside real Ajv.
import addErrors from "ajv-errors";
import { expect, test } from "vitest";
import { pair, refusals } from "./pairs.js";

/** Adds async checks, and returns the list of the values that they are asked about. */
function addAsyncChecks(ajv) {
  const asked = [];
  const isFree = async (data) => asked.push(data) && !String(data).startsWith("taken");
  ajv.addFormat("free", { async: true, validate: isFree });
  ajv.addFormat("odd", { async: true, type: "number", validate: async (n) => n % 2 === 1 });
  ajv.addKeyword({ keyword: "free", async: true, validate: (_, data) => isFree(data) });
  ajv.addKeyword({
    keyword: "explained",
    async: true,
    compile: () => async (data) => {
      if (await isFree(data)) return true;
      throw new ajv.constructor.ValidationError([{ keyword: "explained", message: data }]);
    },
  });
  ajv.addKeyword({
    keyword: "boxed",
    modifying: true,
    post: true,
    validate(_, data, __, { parentData, parentDataProperty }) {
      parentData[parentDataProperty] = { box: data };
      return true;
    },
  });
  return asked;
}

async function settled(validate, original) {
  const data = structuredClone(original);
  const result = await validate(data).then(
    (value) => ({ value }),
    ({ errors, message, ajv, validation }) => ({ errors, message, ajv, validation }),
  );
  return { ...result, data: JSON.stringify(data), left: validate.errors };
}

const free = { free: true };
const NAMES = ["a", "taken", "1", 2, 3, "taken too"];
const INSTANCES = NAMES.flatMap((a) => NAMES.map((b) => ({ other: 0, a, b })));

test.each([
  ["no async check", { a: { type: "number" }, c: { default: 1 } }],
  ["keywords", { a: free, b: { explained: true }, c: { default: 1 } }],
  ["formats", { a: { format: "free" }, b: { format: "odd", type: "number" } }],
  ["checks before and after", { a: { type: "string", ...free }, b: { minLength: 2 } }],
  ["unions", { a: { anyOf: [free, { maxLength: 5 }] }, b: { oneOf: [free, { type: "number" }] } }],
  ["conditions", { a: { not: free }, b: { if: free, then: { format: "odd" }, else: free } }],
  ["a change that cannot be made twice", { a: { type: "string", boxed: true }, b: free }],
  ["references", { a: { $ref: "#/$defs/inlined" }, b: { $ref: "#/$defs/called" } }],
])("a schema with %s settles as in Ajv, after the same calls", async (_, properties) => {
  const $defs = { inlined: free, called: { $async: true, allOf: [{ $ref: "#/$defs/inlined" }] } };
  const schema = { $async: true, properties, $defs };
  const edits = { useDefaults: true, coerceTypes: true, removeAdditional: "all" };
  for (const options of [{}, { allErrors: true }, edits, { ...edits, allErrors: true }]) {
    const results = [];
    for (const ajv of pair("", options)) {
      const asked = addAsyncChecks(ajv);
      const validate = ajv.compile(schema);
      const outcomes = [];
      for (const data of INSTANCES) outcomes.push(await settled(validate, data));
      results.push({ outcomes, asked, $async: validate.$async });
    }
    expect(results[0]).toEqual(results[1]);
    expect(new Set(results[0].outcomes.map((each) => "value" in each)).size).toBe(2);
  }
});

test("it resolves to the coerced root, and `validate` leaves the instance's errors alone", async () => {
  const [ajv] = pair("", { coerceTypes: true });
  const schema = { $async: true, type: "number" };
  expect(await ajv.validate(schema, "1")).toBe(1);
  ajv.validate({ type: "null" }, 1);
  await expect(ajv.validate(schema, "x")).rejects.toBeInstanceOf(ajv.constructor.ValidationError);
  expect(ajv.errorsText()).toBe("data must be null");
});

test("ajv-errors words the failure of an async keyword", async () => {
  const a = { free: true, errorMessage: { free: "is taken" } };
  const [ours, theirs] = await Promise.all(
    pair("", { allErrors: true }).map((ajv) => {
      addAsyncChecks(addErrors(ajv));
      return settled(ajv.compile({ $async: true, properties: { a } }), { a: "taken" });
    }),
  );
  expect(ours).toEqual(theirs);
  expect(ours.errors[0].message).toBe("is taken");
});

test("any other error of an async function rejects as it is", async () => {
  const error = new Error("the database is down");
  const [ajv] = pair();
  ajv.addKeyword({ keyword: "k", async: true, validate: () => Promise.reject(error) });
  await expect(ajv.validate({ $async: true, k: 1 }, 1)).rejects.toBe(error);
});

test("after such an error, the data is changed only as far as in Ajv", async () => {
  const [ours, theirs] = await Promise.all(
    pair("", { coerceTypes: true }).map(async (ajv) => {
      ajv.addKeyword({ keyword: "k", async: true, validate: () => Promise.reject("down") });
      const data = ["1", "2"];
      await expect(
        ajv.validate({ $async: true, items: { type: "number", k: 1 } }, data),
      ).rejects.toBe("down");
      return data;
    }),
  );
  expect([ours, theirs]).toEqual(Array(2).fill([1, "2"]));
});

test("a keyword that throws counts only if the async checks before it pass", async () => {
  const [ajv] = pair();
  addAsyncChecks(ajv);
  ajv.addKeyword({ keyword: "json", validate: (_, text) => JSON.parse(text) });
  const validate = ajv.compile({ $async: true, allOf: [free, { json: true }] });
  await expect(validate("taken")).rejects.toHaveProperty("errors.0.keyword", "free");
  await expect(validate("other")).rejects.toThrow(SyntaxError);
});

test("an async keyword that changes the data without saying so is refused when it does", async () => {
  const [ajv] = pair();
  ajv.addKeyword({ keyword: "k", async: true, validate: async (_, data) => (data.user = "a") });
  const schema = { $async: true, allOf: [{ k: 1 }, { properties: { user: { type: "object" } } }] };
  await expect(ajv.validate(schema, {})).rejects.toThrow("does not support a change to the data");
});

test.each([
  [{ anyOf: [free, { type: "string" }] }, (index) => (index % 3 ? "taken" : "a")],
  [{ not: free }, () => "taken"],
  [{ oneOf: [free, { not: free }] }, (index) => (index % 2 ? "taken" : "a")],
])("a long list of %j takes only a few walks", async (item, nameAt) => {
  const [ajv] = pair();
  addAsyncChecks(ajv);
  let walks = 0;
  ajv.addKeyword({ keyword: "counted", validate: () => ++walks > 0 });
  const data = Array.from({ length: 2000 }, (_, index) => nameAt(index));
  expect(await ajv.validate({ $async: true, counted: true, items: item }, data)).toBe(data);
  expect(walks).toBeLessThan(15);
});

test.each([
  { items: { $async: true, type: "null" } },
  { free: true },
  { format: "free" },
  { $ref: "#/$defs/a", $defs: { a: { $async: true, items: { $ref: "#/$defs/a" } } } },
  { $async: true, $ref: "#/$defs/a", $defs: { a: { free: true, items: { $ref: "#/$defs/a" } } } },
])("%j is refused in Ajv's words", (schema) => {
  const [found, wanted] = refusals((ajv) => addAsyncChecks(ajv) && ajv.compile(schema));
  expect(found).toBe(wanted);
  expect(found).toContain("sync schema");
});

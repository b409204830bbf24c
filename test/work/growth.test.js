// Ten times the data may take ten times the work, as docs/security.md promises.
import { describe, expect, test } from "vitest";
import { seeded } from "../../bench/random.js";
import { byLength } from "../support/length.js";
import { times } from "../support/values.js";
import { counted } from "./counting.js";
import { FAULTS, recursiveCase } from "./recursive-cases.js";

// Only now, so that its work is counted.
const { compile, LimitError } = await import("jsonvet");
const { default: Ajv } = await import("jsonvet/ajv/2020");

const seedsUpTo = (last) => times(last, (index) => index + 1);
/** The three seeds of the short run give every operation both verdicts. */
const SEEDS = process.env.WORK_RUNS
  ? seedsUpTo(Number(process.env.WORK_RUNS))
  : byLength([1, 8, 12], seedsUpTo(17));
const SIZE = 24;
/** Small data stays under some thresholds, so linear growth can reach 20×. Quadratic is 100×. */
const MOST_GROWTH = 22;
/** Each step of a location in the result may cost this much more. */
const WORK_FOR_A_STEP = 20;
const MAX_OUTPUT_SIZE = 20_000;
const EDITS = { defaults: true, coerce: true, strip: true };

const OPERATIONS = {
  is: ({ is }) => is,
  validate: ({ validate }) => validate,
  normalize: ({ normalizer }) => normalizer(EDITS),
  "normalize in place": ({ normalizer }) =>
    normalizer({ ...EDITS, coerce: "loose", inPlace: true }),
  "normalize, without what is undeclared": ({ normalizer }) =>
    normalizer({ ...EDITS, strip: "undeclared" }),
  "basic output":
    ({ output }) =>
    (data) =>
      output(data, "basic"),
  "verbose output":
    ({ output }) =>
    (data) =>
      output(data, "verbose"),
};

/** How many steps the locations in a result have. */
function stepsIn(result) {
  if (result.limit === "maxOutputSize") return MAX_OUTPUT_SIZE * 10;
  let steps = 0;
  const parts = [result];
  for (const part of parts) {
    steps += part.instanceLocation?.split("/").length ?? 0;
    for (const inner of part.issues ?? part.errors ?? part.annotations ?? []) parts.push(inner);
  }
  return steps;
}

function orLimitError(operation) {
  return (data) => {
    try {
      return operation(data);
    } catch (error) {
      if (error instanceof LimitError && error.limit !== "stack") return error;
      throw error;
    }
  };
}

/** Returns the outcomes that it met. `operationFor` takes a schema and the size of the data. */
function expectLinear(operationFor, shapes, leastWork = 0) {
  const verdicts = new Set();
  for (const seed of SEEDS) {
    const { schema, data } = recursiveCase(seed);
    const { pick, next } = seeded(Math.imul(seed, 0x85ebca6b) >>> 0);
    const fault = seed % 3 === 0 ? "none" : pick(Object.keys(FAULTS));
    const [shape, isEverywhere] = [pick(shapes), next() < 0.4];
    const [small, large] = [SIZE, SIZE * 10].map((size) => {
      const operation = orLimitError(operationFor(schema, size));
      const made = (count) => data(shape, count, FAULTS[fault], isEverywhere);
      // What is prepared on first use would hide the growth.
      operation(made(SIZE));
      return counted(operation, made(size));
    });
    const most =
      Math.max(small.work, leastWork) * MOST_GROWTH + stepsIn(large.result) * WORK_FOR_A_STEP;
    expect(large.work, `seed ${seed}, ${shape}, ${fault}`).toBeLessThan(most);
    verdicts.add(large.result.limit ?? large.result.valid ?? large.result);
  }
  return verdicts;
}

describe.each(Object.entries(OPERATIONS))("%s", (_, operationOf) => {
  const operationFor = (schema) =>
    operationOf(compile(schema, { limits: { maxOutputSize: MAX_OUTPUT_SIZE } }));

  test.each([
    ["deep", ["chain", "tree"]],
    ["wide", ["wide"]],
  ])("grows linearly on %s data", (_, shapes) => {
    const verdicts = expectLinear(operationFor, shapes);
    expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
  });
});

test.each(["is", "validate", "normalize"])("%s grows linearly on data that is too deep", (name) => {
  const operationFor = (schema, size) =>
    OPERATIONS[name](compile(schema, { limits: { maxDepth: size - 3 } }));
  // Small data can meet the limit before any other work is done.
  const verdicts = expectLinear(operationFor, ["chain"], SIZE * 1500);
  expect([...verdicts]).toContain("maxDepth");
});

test.each([
  {},
  { allErrors: true },
  { useDefaults: true, coerceTypes: true, removeAdditional: true },
  { useDefaults: true, coerceTypes: "array", allErrors: true },
])("jsonvet/ajv with %j grows linearly", (options) => {
  const operationFor = (schema) => new Ajv({ strict: false, ...options }).compile(schema);
  for (const shapes of [["chain", "tree"], ["wide"]])
    expect([...expectLinear(operationFor, shapes)]).toEqual(expect.arrayContaining([true, false]));
});

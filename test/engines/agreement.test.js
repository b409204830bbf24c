// FUZZ_RUNS=15000 runs this long; FUZZ_SEED picks where it starts.
import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import { compile, LimitError } from "jsonvet";
import { expect, test } from "vitest";
import { Engine } from "../../dist/engines/engine.js";
import { ALL_PASSES } from "../../dist/plans/passes.js";
import { Validator } from "../../dist/validator.js";
import { randomCase } from "../support/random-schemas.js";
import { DRAFT, expectVerdicts } from "../support/validators.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 600);
const FIRST = Number(process.env.FUZZ_SEED ?? 1);
const PASSES = Object.keys(ALL_PASSES);
const NO_PASSES = Object.fromEntries(PASSES.map((name) => [name, false]));

function judges(schema, seed, cycles) {
  const validator = compile(schema, { engine: "closures" });
  const { program } = Validator.engineOf(validator);
  const engine = (passes, generated) => {
    const made = new Engine(program, 500, passes);
    if (generated) made.generate();
    return made.is;
  };
  const lacking = { ...ALL_PASSES, [PASSES[seed % PASSES.length]]: false };
  return {
    "unoptimised closures": engine(NO_PASSES),
    "optimised closures": validator.is,
    "one pass off": engine(lacking, seed % 4 === 0),
    generated: engine(ALL_PASSES, true),
    validate(data) {
      const result = validator.validate(data);
      return result.valid || result.issues.length === 0 || result.tree.toString() === "";
    },
    // Round a reference cycle the verbose output can outgrow any limit; it has a test of its own.
    ...(!cycles && { "verbose output": (data) => validator.output(data, "verbose").valid }),
  };
}

async function hyperjump(schema) {
  registerSchema(schema, "https://test.example/root");
  const validator = await validate("https://test.example/root").finally(() =>
    unregisterSchema("https://test.example/root"),
  );
  return (data) => validator(data).valid;
}

/** See the last test but one. */
function misleadsHyperjump(schema) {
  const text = JSON.stringify(schema);
  return ["2019-09", '"contains"', '"unevaluatedItems"'].every((word) => text.includes(word));
}

async function compare(cycles) {
  const counts = { true: 0, false: 0 };
  for (let seed = FIRST; seed < FIRST + RUNS; seed++) {
    const { schema, instances } = randomCase(seed, { cycles });
    const all = Object.entries({
      ...judges(schema, seed, cycles),
      ...(!cycles && !misleadsHyperjump(schema) && { Hyperjump: await hyperjump(schema) }),
    });
    for (const data of instances(24, all[0][1])) {
      const verdicts = all.map(([name, judge]) => [name, judge(data)]);
      counts[verdicts[0][1]]++;
      if (verdicts.some(([, verdict]) => verdict !== verdicts[0][1])) {
        throw new Error(
          `seed ${seed}: ${verdicts.join("; ")}\n${JSON.stringify(schema)}\n${JSON.stringify(data)}`,
        );
      }
    }
  }
  // The comparison means little unless both verdicts are common.
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(RUNS * 24 * 0.15);
}

test(
  "every engine, the reporter and Hyperjump agree on random schemas",
  () => compare(false),
  60_000 + RUNS * 100,
);

// Hyperjump overflows its stack on these.
test(
  "every engine and the reporter agree on schemas with reference cycles",
  () => compare(true),
  60_000 + RUNS * 100,
);

// The two kinds of disagreement that a long run found. In both, Hyperjump 1.18 says otherwise.
test("the empty pattern matches every name, and contains evaluates nothing in 2019-09", () => {
  expectVerdicts({ patternProperties: { "": {} }, additionalProperties: false }, [{ c: 1 }], []);
  expectVerdicts({ $schema: DRAFT[2019], contains: {}, unevaluatedItems: false }, [], [[0, 1]]);
});

test("a verbose output that multiplies round reference cycles ends in a LimitError", () => {
  const schema = {
    anyOf: [true, ...Array.from({ length: 14 }, () => ({ not: false, allOf: [{ $ref: "#" }] }))],
  };
  const validator = compile(schema, { limits: { maxOutputSize: 5000 } });
  expect(validator.is(1)).toBe(true);
  expect(() => validator.output(1, "verbose")).toThrow(LimitError);
});

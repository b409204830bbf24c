// FUZZ_RUNS=15000 runs this long; FUZZ_SEED picks where it starts.
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Engine } from "../../dist/engines/engine.js";
import { compile, ExactNumber, LimitError } from "../../dist/index.js";
import { ALL_PASSES } from "../../dist/plans/passes.js";
import { Validator } from "../../dist/validator.js";
import { hyperjump } from "../support/hyperjump.js";
import { fuzzRuns } from "../support/length.js";
import { randomCase } from "../support/random-schemas.js";
import { DRAFT, ENGINES, expectVerdicts } from "../support/validators.js";

const RUNS = fuzzRuns(60, 600);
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
      // The last resort for a refusal that the reporter cannot explain is a disagreement too.
      const unexplained = result.issues?.[0].message === "does not match its schema";
      return result.valid || unexplained || result.tree.toString() === "";
    },
    // Round a reference cycle the verbose output can outgrow any limit; it has a test of its own.
    ...(!cycles && { "verbose output": (data) => validator.output(data, "verbose").valid }),
  };
}

/** See the last test but one. */
function misleadsHyperjump(schema) {
  const text = JSON.stringify(schema);
  return ["2019-09", '"contains"', '"unevaluatedItems"'].every((word) => text.includes(word));
}

function disagreement(seed, answers, schema, data) {
  const show = (value) => inspect(value, { depth: null, breakLength: Infinity });
  return new Error(`seed ${seed}: ${answers.join("; ")}\n${show(schema)}\n${show(data)}`);
}

async function compare({ cycles = false, rare = false }) {
  const counts = { true: 0, false: 0 };
  for (let seed = FIRST; seed < FIRST + RUNS; seed++) {
    const { schema, instances } = randomCase(seed, { cycles, rare, ExactNumber });
    const all = Object.entries({
      ...judges(schema, seed, cycles),
      ...(!cycles && !rare && !misleadsHyperjump(schema) && { Hyperjump: await hyperjump(schema) }),
    });
    for (const data of instances(24, all[0][1])) {
      const verdicts = all.map(([name, judge]) => [name, judge(data)]);
      counts[verdicts[0][1]]++;
      if (verdicts.some(([, verdict]) => verdict !== verdicts[0][1])) {
        throw disagreement(seed, verdicts, schema, data);
      }
    }
  }
  // The comparison means little unless both verdicts are common.
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(RUNS * 24 * 0.15);
}

test(
  "every engine, the reporter and Hyperjump agree on random schemas",
  () => compare({}),
  60_000 + RUNS * 100,
);

// Hyperjump overflows its stack on these.
test(
  "every engine and the reporter agree on schemas with reference cycles",
  () => compare({ cycles: true }),
  60_000 + RUNS * 100,
);

test(
  "every engine and the reporter agree on bigints, exact numbers, NaN, the infinities and -0",
  () => compare({ rare: true }),
  60_000 + RUNS * 100,
);

test(
  "both engines give one outcome, a verdict or a LimitError, on data near maxDepth",
  () => {
    const outcome = (work) => {
      try {
        return String(work());
      } catch (error) {
        if (error instanceof LimitError) return error.limit;
        throw error;
      }
    };
    const seen = { true: 0, false: 0, maxDepth: 0 };
    for (let seed = FIRST; seed < FIRST + RUNS; seed++) {
      const { schema, instances } = randomCase(seed, {
        cycles: seed % 3 === 0,
        rare: seed % 2 === 0,
        ExactNumber,
      });
      const limits = { maxDepth: seed % 5 === 0 ? 2 : 1 };
      const validators = ENGINES.map((engine) => compile(schema, { engine, limits }));
      for (const data of instances(24, compile(schema).is)) {
        const [cold, hot] = validators.map(({ is, validate }) => [
          outcome(() => is(data)),
          outcome(() => validate(data).issues?.map(({ keywordLocation }) => keywordLocation)),
        ]);
        seen[cold[0]]++;
        if (cold.join() !== hot.join()) throw disagreement(seed, [cold, hot], schema, data);
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(RUNS / 5);
  },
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

// Node.js loads dist/bundle, in which scripts/bundle.js has swapped some modules for stand-ins.
// agreement.test.js holds the modules to each other and to Hyperjump; this holds the bundle to them.
import { createRequire } from "node:module";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { seeded } from "../../bench/random.js";
import * as modules from "../../dist/index.js";
import { damagedCopies } from "../support/damage.js";
import { node } from "../support/files.js";
import { fuzzRuns } from "../support/length.js";
import { randomCase } from "../support/random-schemas.js";
import { ENGINES } from "../support/validators.js";

const bundle = createRequire(import.meta.url)("jsonvet");

const RUNS = fuzzRuns(45, 300);
const FIRST = Number(process.env.FUZZ_SEED ?? 1);
const SEEDS = Array.from({ length: RUNS }, (_, index) => FIRST + index);
const EDITS = { defaults: true, coerce: true, strip: true };

/** Expects `resultsOf` to give the same for the bundle, on each engine, as for the modules. */
function compare(resultsOf, engines = ENGINES) {
  expect(bundle.compile).not.toBe(modules.compile);
  // As text, since the two have classes of their own.
  const show = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });
  return SEEDS.flatMap((seed) => {
    const wanted = resultsOf(modules, seed, "closures");
    const text = wanted.map(show);
    for (const engine of engines)
      expect(resultsOf(bundle, seed, engine).map(show), `seed ${seed}, ${engine}`).toEqual(text);
    return wanted;
  });
}

/** A comparison means little unless both answers are common. */
function expectBothCommon(answers) {
  const share = answers.filter(Boolean).length / answers.length;
  expect(Math.min(share, 1 - share)).toBeGreaterThan(0.1);
}

test("the bundle gives the modules' verdicts and issues on random schemas", () => {
  const results = compare(({ compile, ExactNumber }, seed, engine) => {
    const kind = { cycles: seed % 3 === 1, rare: seed % 3 === 2, ExactNumber };
    const { schema, instances } = randomCase(seed, kind);
    const { is, validate } = compile(schema, { engine });
    return Array.from(instances(12, is), (data) => [
      is(data),
      validate(data).issues?.map((issue) => [issue.keywordLocation, issue.path, issue.message]),
    ]);
  });
  expectBothCommon(results.map(([verdict]) => verdict));
});

test("the bundle makes the modules' edits on random schemas", () => {
  const results = compare(({ compile }, seed, engine) => {
    const { schema, instances } = randomCase(seed);
    // With a plain root, the generated edits always have work to do.
    const properties = { inner: schema, count: { type: "integer" }, unit: { default: "m" } };
    const { normalizer, is } = compile({ properties }, { engine });
    const normalize = normalizer({ ...EDITS, inPlace: seed % 4 !== 0 });
    return Array.from(
      instances(8, (inner) => is({ inner })),
      (inner) => normalize({ inner: structuredClone(inner), count: "1" }).value,
    );
  });
  expectBothCommon(results);
});

test("the bundle's compiled metaschemas refuse the damaged schemas that the modules refuse", () => {
  const faultsOf = ({ compile, SchemaError }, seed) =>
    damagedCopies(randomCase(seed).schema, 4, seed).map((schema) => {
      try {
        return void compile(schema);
      } catch (error) {
        if (error instanceof SchemaError) return error.message;
        throw error;
      }
    });
  expectBothCommon(compare(faultsOf, ["auto"]).map((fault) => fault?.includes("its metaschema")));
});

test("the bundle reads random international host names as the modules do", () => {
  const verdictsOf = ({ compile }, seed, engine) => {
    const { pick, many } = seeded(Math.imul(seed, 0x9e3779b1) >>> 0);
    // Whether the long labels fit depends on the length of their Punycode.
    const labels = ["a", "bücher", "xn--bcher-kva", "xn--a", "ü".repeat(57), "ü".repeat(58)];
    const { is } = compile({ format: "idn-hostname" }, { engine, assertFormat: true });
    return many(4, 4, () => is(many(1, 2, () => pick(labels)).join(".")));
  };
  expectBothCommon(compare(verdictsOf));
});

// A swap that no longer matches its import gives the right results, but all is loaded at the start.
test.each([
  ["draft-07.cjs", 'compile({}, { defaultDraft: "draft-07" })'],
  ["generator.cjs", 'compile({}, { engine: "generated" })'],
  [
    "generator.cjs",
    "for (let n = 0; n < 250; n++) normalize({}, { defaults: true, inPlace: true })",
  ],
  ["normalizer.cjs", "normalize({})"],
  ["reporter.cjs", "validate(1)"],
  ["fast-uri", 'compile({ $id: "urn:test:a" })'],
  ["punycode.js", 'compile({ format: "idn-hostname" }, { assertFormat: true }).is("ü")'],
])("the bundle loads %s only for %s", async (part, use) => {
  const script = `const { compile } = require("jsonvet");
    const isLoaded = () => Object.keys(require.cache).some((path) => path.includes("${part}"));
    const { validate, normalize } = compile({ type: "object", properties: { a: { default: 1 } } });
    validate({});
    const before = isLoaded();
    ${use};
    console.log(before, isLoaded());`;
  expect(await node(["-e", script])).toEqual({ code: 0, stdout: "false true\n", stderr: "" });
});

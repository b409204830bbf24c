// No value from a generator that knows nothing of the solver contradicts one of its proofs, and
// other validators confirm its examples.
import { compile, SchemaError } from "jsonvet";
import { compileFile, readDocument } from "jsonvet/node";
import { convert, diff, sample } from "jsonvet/tools";
import { expect, inject, test } from "vitest";
import { seeded } from "../../bench/random.js";
import { builtInFormatNames, formatPredicate } from "../../dist/formats/table.js";
import { factsOf, ownPattern } from "../../dist/tools/solver/formats.js";
import { textFollowing } from "../../dist/tools/solver/pattern-texts.js";
import { Random } from "../../dist/tools/solver/random.js";
import { groupsOf } from "../../JSON-Schema-Test-Suite/cases.js";
import { ajvFor } from "../support/ajv.js";
import { damagedCopies } from "../support/damage.js";
import { edited } from "../support/edits.js";
import { schemaStore } from "../support/files.js";
import { hyperjump } from "../support/hyperjump.js";
import { allOrSome, fuzzRuns } from "../support/length.js";
import { randomPatterns, SYNTAXES } from "../support/random-patterns.js";
import { randomCase } from "../support/random-schemas.js";
import { times } from "../support/values.js";

const [suite, samples] = [inject("suite"), inject("samples")];
const POSSIBLE = { undeclared: "possible" };

const referencesIn = (schema) => JSON.stringify(schema).match(/"\$\w*ref":"[^"]*"/gi) ?? [];
const addsReference = (schema, edit) =>
  referencesIn(edit).some((each, index) => each !== referencesIn(schema)[index]);

function compiled(schema, options) {
  try {
    return compile(schema, options);
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

/** Counts the verdicts of `diff`, and lists the proofs that some data contradicts. */
function audit() {
  const counts = { compatible: 0, breaking: 0, unknown: 0 };
  const falseProofs = [];
  const check = (label, before, after, data) => {
    const result = diff(before, after, POSSIBLE);
    counts[result.verdict]++;
    const lost =
      result.verdict === "compatible"
        ? data.filter((each) => before.is(each) && !after.is(each))
        : [];
    if (lost.length > 0) falseProofs.push([label, lost[0]]);
    return result.changes.filter((change) => "example" in change).map(({ example }) => example);
  };
  const expectSound = (leastDecided) => {
    expect(falseProofs).toEqual([]);
    const all = counts.compatible + counts.breaking + counts.unknown;
    expect(Math.min(counts.compatible, counts.breaking)).toBeGreaterThan(all / 25);
    expect(counts.unknown).toBeLessThanOrEqual(all * (1 - leastDecided));
  };
  return { check, expectSound, falseProofs };
}

/**
 * Other validators' verdicts. Ajv misjudges some `unevaluated*`, `contains` and dynamic references,
 * so where it disagrees Hyperjump decides.
 */
function peers() {
  const counts = { asked: 0, overruled: 0 };
  const confirms = async (schema, valid, invalid = []) => {
    const agrees = (is) => valid.every((each) => is(each)) && !invalid.some((each) => is(each));
    counts.asked++;
    try {
      if (agrees(ajvFor(schema).compile(schema))) return true;
    } catch {
      // Ajv cannot compile it, or overflows its stack.
    }
    counts.overruled++;
    return agrees(await hyperjump(schema));
  };
  return {
    confirms,
    expectMostlyAjv: () => expect(counts.overruled).toBeLessThan(counts.asked / 20),
  };
}

test("random schemas and small edits of them", async () => {
  const { check, expectSound } = audit();
  const { confirms, expectMostlyAjv } = peers();
  const unconfirmed = [];
  for (let seed = 0; seed < fuzzRuns(100, 800); seed++) {
    const { schema, instances } = randomCase(seed);
    const original = compile(schema);
    const near = [...instances(150, original.is)];
    if (!near.some(original.is)) continue;
    for (const edit of times(3, (index) => edited(schema, seed * 3 + index))) {
      const changed = compiled(edit);
      if (changed === undefined) continue;
      const data = [...near, ...instances(150, changed.is)];
      const lost = check(seed, original, changed, data);
      const gained = check(seed, changed, original, data);
      // An edit can make references go round on one value, which the peers do not survive.
      if (lost.length + gained.length === 0 || addsReference(schema, edit)) continue;
      if (!(await confirms(schema, lost, gained)) || !(await confirms(edit, gained, lost)))
        unconfirmed.push(seed);
    }
  }
  expectSound(0.97);
  expect(unconfirmed).toEqual([]);
  expectMostlyAjv();
});

test("unrelated random schemas, whose references may go round on one value", () => {
  const { check, expectSound } = audit();
  for (let seed = 0; seed < fuzzRuns(150, 1000); seed++) {
    const cases = [seed, seed + 1].map((each) => randomCase(each, { cycles: seed % 4 === 0 }));
    const [before, after] = cases.map(({ schema }) => compile(schema));
    check(seed, before, after, [...cases[0].instances(300, before.is)]);
  }
  expectSound(0.9);
});

test.each(Object.keys(SYNTAXES))("random patterns, in the syntax %s", (syntax) => {
  const [plain, looking] = [audit(), audit()];
  for (let seed = 0; seed < fuzzRuns(100, 600); seed++) {
    const { pattern, text } = randomPatterns(seed, SYNTAXES[syntax]);
    const patterns = times(2, pattern);
    const [before, after] = [{ minLength: seed % 3 }, { maxLength: seed % 2 ? 99 : 6 }].map(
      (length, index) =>
        compiled({ type: "string", pattern: patterns[index], maxLength: 6, ...length }),
    );
    const { check } = /\(\?<?[=!]/.test(patterns) ? looking : plain;
    if (before && after)
      check(
        seed,
        before,
        after,
        times(500, () => text(6)),
      );
  }
  // Most lookarounds are only tried.
  plain.expectSound(0.98);
  expect(looking.falseProofs).toEqual([]);
});

test("random bounds and divisors", () => {
  const { check, expectSound } = audit();
  const { pick, many } = seeded(5);
  const numbers = times(481, (index) => (index - 240) / 40);
  const limits = [-2, -0.5, 0, 0.1, 0.25, 1, 1.5, 2, 3];
  const demand = () =>
    pick([
      { [pick(["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"])]: pick(limits) },
      { multipleOf: pick(limits.slice(3)) },
      { type: "integer" },
      { enum: [pick(limits)] },
    ]);
  const schema = (most) =>
    compile({
      type: "number",
      allOf: many(1, most, () => pick([demand(), demand(), { not: demand() }])),
    });
  for (let run = 0; run < fuzzRuns(500, 10_000); run++) check(run, schema(4), schema(1), numbers);
  expectSound(1);
});

test("what the solver takes as known of each format is true", () => {
  const groups = suite ? [...groupsOf(suite)].filter(({ schema }) => schema.format) : [];
  const fromSuite = groups.flatMap(({ tests }) => tests.map(({ data }) => data));
  const { int, pick } = seeded(3);
  const withSlip = (text) => {
    const at = int(0, text.length);
    return text.slice(0, at) + pick([..."aZ0 :/.-_%é\n#", ""]) + text.slice(at + int(0, 1));
  };
  const wrong = [];
  for (const name of builtInFormatNames().filter(factsOf)) {
    const { outline = "", within = [], rare = [], longest = Infinity } = factsOf(name);
    const has = (text, format = name) => formatPredicate(format)(text) === true;
    const typical = times(50, (seed) =>
      textFollowing(ownPattern(factsOf(name).typical), new Random(seed)),
    );
    wrong.push(...[...typical, ...rare].filter((text) => !has(text)).map((text) => [name, text]));
    const known = [...new Set([...fromSuite, ...typical, ...rare])].filter(
      (text) => typeof text === "string" && has(text),
    );
    for (const text of [...known, ...times(3000, () => withSlip(withSlip(pick(known))))]) {
      const isAsKnown =
        new RegExp(outline, "u").test(text) &&
        [...text].length <= longest &&
        within.every((each) => has(text, each));
      if (has(text) && !isAsKnown) wrong.push([name, text]);
    }
  }
  expect(builtInFormatNames().filter(factsOf).length).toBeGreaterThan(25);
  expect(wrong).toEqual([]);
});

test.skipIf(!samples)("SchemaStore's schemas: edited, and in another draft", () => {
  const { check, expectSound } = audit();
  const notSame = [];
  for (const { name, schema, valid } of allOrSome(schemaStore(samples))) {
    const options = { assertFormat: true };
    const original = compileFile(schema, options);
    const converted = compile(convert(original, { to: "2020-12" }), options);
    for (const [before, after] of [
      [original, converted],
      [converted, original],
    ])
      if (diff(before, after, POSSIBLE).verdict !== "compatible") notSame.push(name);
    const files = valid.map((file) => readDocument(file, { numbers: "double" }));
    const data = [...files, ...files.slice(0, 2).flatMap((each) => damagedCopies(each, 30))];
    for (let seed = 0; seed < 2; seed++) {
      const changed = compiled(
        edited(readDocument(schema, { numbers: "double" }), seed + name.length),
        options,
      );
      if (changed) check(name, original, changed, data);
      if (changed) check(name, changed, original, data);
    }
  }
  expect(notSame).toEqual([]);
  expectSound(0.97);
});

test("a random schema gets a sample, unless no random value passes it", async () => {
  const counts = { found: 0, "admits-nothing": 0, "sample-not-found": 0 };
  const { confirms, expectMostlyAjv } = peers();
  const wrong = [];
  const runs = fuzzRuns(200, 1000);
  for (let seed = 0; seed < runs; seed++) {
    const { schema, instances } = randomCase(seed);
    const validator = compile(schema);
    let value;
    try {
      value = sample(validator, { seed });
      counts.found++;
    } catch (error) {
      if (!(error.code in counts)) throw error;
      counts[error.code]++;
      if (error.code === "admits-nothing" && [...instances(500, validator.is)].some(validator.is))
        wrong.push(seed);
      continue;
    }
    if (!(await confirms(schema, [value]))) wrong.push(seed);
  }
  expect(wrong).toEqual([]);
  expectMostlyAjv();
  expect(counts["admits-nothing"]).toBeGreaterThan(0);
  expect(counts["sample-not-found"]).toBeLessThanOrEqual(runs / 100);
});

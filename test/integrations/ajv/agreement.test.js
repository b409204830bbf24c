// Verdicts, errors and changed data, cold and hot, beside real Ajv's. docs/from-ajv.md lists what is excused here.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { compile } from "jsonvet";
import { readDocument } from "jsonvet/node";
import { describe, expect, inject, test } from "vitest";
import { seeded } from "../../../bench/random.js";
import { rewritten } from "../../../dist/integrations/rewriting.js";
import { damagedCopies } from "../../support/damage.js";
import { schemaStore } from "../../support/files.js";
import { allOrSome, byLength, fuzzRuns } from "../../support/length.js";
import { randomCase } from "../../support/random-schemas.js";
import { heated, outcome, pair } from "./pairs.js";
import { addExtensions, randomExtended } from "./random-extensions.js";
import { addFunctions, randomRequest } from "./random-requests.js";

const RUNS = fuzzRuns(60, 600);
const OPTIONS = [
  {},
  { allErrors: true, verbose: true },
  { coerceTypes: "array", useDefaults: true, removeAdditional: true },
  { allErrors: true, coerceTypes: true, useDefaults: "empty", removeAdditional: "failing" },
  { allErrors: true, messages: false, useDefaults: true, removeAdditional: "all" },
  { coerceTypes: true, inlineRefs: false },
];

const holds = (value, matches) =>
  matches(value) ||
  (typeof value === "object" && Object.values(value ?? {}).some((part) => holds(part, matches)));
const ofLength = (length) => (value) => Array.isArray(value) && value.length === length;

/** The documented reason why the two may differ on this data, if there is one. */
function excuse(schema, options, values) {
  const has = (keyword) => JSON.stringify(schema).includes(`"${keyword}":`);
  if (has("contains") && holds(values, ofLength(0))) return "contains on an empty array";
  if (options.coerceTypes === "array" && holds(values, ofLength(1))) return "an unwrapped item";
  if (options.coerceTypes && holds(values, (value) => value === Infinity)) return "an infinity";
  if (options.removeAdditional && options.useDefaults && has("default") && has("dependencies"))
    return "a default that is removed again";
  if (!options.allErrors && has("patternProperties") && /2019|2020/.test(schema.$schema))
    return "a second member that fails a pattern's schema";
  return undefined;
}

/** A few schemas run out of stack, such as those with defaults that never end. Ajv crashes on others too. */
function outcomeIfAny(validate, data) {
  try {
    return outcome(validate, data);
  } catch {
    return undefined;
  }
}

class Tally {
  verdicts = { true: 0, false: 0 };
  excused = 0;

  compare(name, schema, options, [ours, theirs], instances) {
    const cases = [...instances]
      .map((data) => ({ data, wanted: outcomeIfAny(theirs, data) }))
      .filter(({ wanted }) => wanted !== undefined)
      .map((each) => ({ ...each, cold: outcome(ours, each.data) }));
    if (outcomeIfAny(theirs, {}) && outcomeIfAny(theirs, null)) heated(ours);
    for (const { data, wanted, cold } of cases) {
      const about = () => `${name} ${JSON.stringify({ options, data })}`;
      this.verdicts[wanted.valid]++;
      const hot = outcome(ours, data);
      if (!isDeepStrictEqual(hot, cold)) expect(hot, `${about()} when hot`).toStrictEqual(cold);
      if (isDeepStrictEqual(cold, wanted)) continue;
      const seen = [data, wanted.data, { ...cold.errors?.map((error) => error.data) }];
      if (excuse(schema, options, seen)) this.excused++;
      else expect(cold, about()).toEqual(wanted);
    }
  }

  expectWide(least) {
    const { verdicts, excused } = this;
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(least);
    expect(excused).toBeLessThan((verdicts.true + verdicts.false) / 300);
  }
}

const pairs = new Map();
function compileBoth(schema, options) {
  const key = JSON.stringify([schema.$schema, options]);
  if (!pairs.has(key)) pairs.set(key, pair(schema.$schema, options));
  return pairs.get(key).map((ajv) => ajv.removeSchema().compile(structuredClone(schema)));
}

/** Without the keywords that Ajv gets wrong, and with more to coerce and to fill in. */
function forEdits(schema, seed) {
  const { next, pick } = seeded(seed * 77 + 1);
  return rewritten(schema, (each, keywords) => {
    for (const name of Object.keys(each))
      if (/^(?:unevaluated|\$dynamic|\$recursive)/.test(name)) delete each[name];
    if (["properties", "items"].includes(keywords.at(-1)) && next() < 0.3)
      each.default = pick([1, "a", null, [], {}]);
    if (!each.type && keywords.length > 1 && next() < 0.15)
      each.type = pick(["string", "number", "boolean", "array"]);
  });
}

test("random schemas give what they give in Ajv, under each set of options", () => {
  const tally = new Tally();
  for (let seed = 0; seed < RUNS; seed++) {
    const random = randomCase(seed);
    const [schema, options] = [forEdits(random.schema, seed), OPTIONS[seed % OPTIONS.length]];
    const both = compileBoth(schema, options);
    const instances = random.instances(20, (each) => outcomeIfAny(both[1], each)?.valid);
    tally.compare(`seed ${seed}`, schema, options, both, instances);
  }
  tally.expectWide(RUNS * 2);
});

test.each([
  ["macros", 0],
  ["macros and $data", 1],
])("random schemas with %s give what they give in Ajv", (_, first) => {
  const tally = new Tally();
  const strictly = { strictSchema: "log", strictNumbers: true };
  const setUps = [...OPTIONS, strictly].map((options) => ({
    options,
    ajvs: pair("", { ...options, $data: true }).map(addExtensions),
  }));
  for (let seed = first; seed < RUNS * 2; seed += 2) {
    const { schema, instances } = randomExtended(seed);
    const { options, ajvs } = setUps[seed % setUps.length];
    const both = ajvs.map((ajv) => ajv.compile(structuredClone(schema)));
    tally.compare(`seed ${seed}`, schema, options, both, instances);
  }
  tally.expectWide(RUNS * 2);
});

test("random requests give what they give in Ajv, under the options that servers set", () => {
  const tally = new Tally();
  for (let seed = 0; seed < RUNS; seed++) {
    const { schema, options, instances } = randomRequest(seed);
    const both = pair("", options).map((ajv) => addFunctions(ajv).compile(structuredClone(schema)));
    tally.compare(`seed ${seed}`, schema, options, both, instances);
  }
  tally.expectWide(RUNS * 2);
});

test("where Ajv is wrong, a hot walk edits and reports as a cold one does", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < RUNS; seed++) {
    const { schema, instances } = randomCase(seed);
    const [validate] = compileBoth(schema, OPTIONS[seed % OPTIONS.length]);
    const all = [...instances(20, compile(schema, { compat: "ajv" }).is)];
    const cold = all.map((data) => outcomeIfAny(validate, data));
    if (cold.includes(undefined)) continue;
    heated(validate);
    expect(
      all.map((data) => outcome(validate, data)),
      `seed ${seed}`,
    ).toStrictEqual(cold);
    for (const { valid } of cold) verdicts.add(valid);
  }
  expect(verdicts.size).toBe(2);
});

test("where Ajv is wrong, every way to a verdict agrees with the core", () => {
  const [verdicts, byDraft] = [new Set(), new Map()];
  for (let seed = 0; seed < RUNS; seed++) {
    const { schema, instances } = randomCase(seed);
    const { is } = compile(schema, { compat: "ajv" });
    if (!byDraft.has(schema.$schema)) {
      const [[quick], [walking]] = [
        pair(schema.$schema),
        pair(schema.$schema, { allErrors: true }),
      ];
      // Without one of its standard keywords, an instance asks no engine.
      byDraft.set(schema.$schema, [quick, walking.removeKeyword("$comment")]);
    }
    const both = byDraft.get(schema.$schema).map((ajv) => ajv.removeSchema().compile(schema));
    if (seed % 2 === 1) both.forEach(heated);
    for (const data of instances(20, is)) {
      const found = both.flatMap((validate) => [validate(data), !validate.errors?.length]);
      expect(found, `seed ${seed} ${JSON.stringify(data)}`).toEqual(Array(4).fill(is(data)));
      verdicts.add(found[0]);
    }
  }
  expect(verdicts.size).toBe(2);
});

const samples = inject("samples");

describe.skipIf(!samples)("SchemaStore", () => {
  test("its files, and damaged copies of them, give what they give in Ajv", () => {
    const tally = new Tally();
    const schemas = allOrSome(schemaStore(samples));
    for (const [index, { name, schema: path, valid, invalid }] of schemas.entries()) {
      const schema = JSON.parse(readFileSync(path, "utf8"));
      const documents = [...valid, ...invalid].map((file) => readDocument(file));
      const all = documents.flatMap((document) => [document, ...damagedCopies(document, 5)]);
      // Each schema gets one set of options that changes nothing, and one of the others.
      for (const options of [OPTIONS[index % 2], OPTIONS[2 + ((index >> 1) % 4)]]) {
        tally.compare(name, schema, options, compileBoth(schema, options), all);
      }
    }
    tally.expectWide(byLength(100, 2000));
  });
});

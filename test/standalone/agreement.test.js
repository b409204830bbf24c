// A module reaches its issues and edits by other code than a validator does. These tests keep the two equal.
import { isDeepStrictEqual } from "node:util";
import { readDocument } from "jsonvet/node";
import { describe, expect, inject, test } from "vitest";
import { seeded } from "../../bench/random.js";
import { groupsOf } from "../../JSON-Schema-Test-Suite/cases.js";
import { damagedCopies } from "../support/damage.js";
import { schemaStore } from "../support/files.js";
import { allOrSome, fuzzRuns } from "../support/length.js";
import { moduleOf } from "../support/modules.js";
import { randomForm } from "../support/random-forms.js";
import { randomCase } from "../support/random-schemas.js";
import { browser } from "./browser-build.js";

const { compile } = browser;
const isMove = ({ params }) => Object.keys(params).some((name) => name.startsWith("belongs"));

/** What a validator, a normaliser or a module says of the data, directly and through Standard Schema. */
function said(validate, standard, data) {
  const { tree: _, ...result } = validate(data);
  const byField = standard.validate(data).issues;
  // A module names no folder of the machine.
  for (const issue of [...(result.issues ?? []), ...(byField ?? [])])
    issue.absoluteKeywordLocation = issue.absoluteKeywordLocation.replace(
      /^file:[^#]*\//,
      "json-schema:///",
    );
  return { ...result, byField };
}

/** Counts the invalid cases, and keeps those in which the two differ by more than a move. */
class Comparison {
  invalid = 0;
  differences = [];

  add(name, reference, module, data) {
    const wanted = said(reference.validate ?? reference, reference["~standard"], data);
    const got = said(module.validate, module.default["~standard"], data);
    expect([name, got.valid, got.issues?.length > 0]).toEqual([name, wanted.valid, !wanted.valid]);
    if (!wanted.valid) this.invalid++;
    const hasMove = !wanted.valid && [...wanted.issues, ...got.issues].some(isMove);
    if (!hasMove && !isDeepStrictEqual(got, wanted))
      this.differences.push({ name, data, got, wanted });
  }

  expectNone(leastInvalid) {
    for (const { name, data, got, wanted } of this.differences)
      expect({ name, data, ...got }).toStrictEqual({ name, data, ...wanted });
    expect(this.invalid).toBeGreaterThan(leastInvalid);
  }

  get share() {
    return this.differences.length / this.invalid;
  }
}

describe("a module's issues are the validator's", () => {
  test.each([{}, { omitValues: true }, { errorMessages: false }])(
    "on random forms, under %j",
    (options) => {
      const comparison = new Comparison();
      const runs = fuzzRuns(150, 2000);
      for (let seed = 1; seed <= runs; seed++) {
        const { schema, instances } = randomForm(seed);
        const validator = compile(schema, { assertFormat: true, ...options });
        const module = moduleOf(validator, {}, browser);
        for (const data of instances(12))
          comparison.add(JSON.stringify(schema), validator, module, data);
      }
      comparison.expectNone(runs * 5);
    },
  );

  // Most of these contradict themselves, or have branches that nothing can pass. docs/modules.md lists that.
  test("on nearly all random schemas", () => {
    const comparison = new Comparison();
    const runs = fuzzRuns(400, 4000);
    for (let seed = 1; seed <= runs; seed++) {
      const { schema, instances } = randomCase(seed, { cycles: seed % 5 === 0 });
      const validator = compile(schema);
      const module = moduleOf(validator, {}, browser);
      for (const data of instances(12, validator.is)) comparison.add(seed, validator, module, data);
    }
    expect(comparison.invalid).toBeGreaterThan(runs * 4);
    expect(comparison.share).toBeLessThan(0.03);
  });

  test.skipIf(!inject("suite"))("on the official suite", () => {
    const comparison = new Comparison();
    const groups = [...groupsOf(inject("suite"))].filter(({ part }) => part !== "optional");
    for (const { name, schema, options, tests } of allOrSome(groups)) {
      const validator = compile(schema, options);
      const module = moduleOf(validator, {}, browser);
      for (const { data } of tests) comparison.add(name, validator, module, data);
    }
    comparison.expectNone(100);
  });

  test.skipIf(!inject("samples"))("on damaged SchemaStore samples", () => {
    const comparison = new Comparison();
    for (const { name, schema, valid, invalid } of allOrSome(schemaStore(inject("samples")))) {
      const read = (path) => readDocument(path, { numbers: "double" });
      const validator = compile(read(schema), { assertFormat: true });
      const module = moduleOf(validator, {}, browser);
      const documents = [
        ...invalid.map(read),
        ...valid.flatMap((path) => damagedCopies(read(path), 20)),
      ];
      for (const data of documents) comparison.add(name, validator, module, data);
    }
    comparison.expectNone(200);
  });
});

describe("a module's edits are the normaliser's", () => {
  const optionsFrom = ({ pick }) => ({
    defaults: pick([true, false]),
    coerce: pick([false, true, true, "form", "form", "loose", "scalars"]),
    strip: pick([false, true, "undeclared"]),
    numbers: pick(["double", "exact"]),
  });

  /** The module, unless it is refused. */
  function written(validator, normalize) {
    try {
      return moduleOf(validator, { normalize }, browser);
    } catch (error) {
      if (error.code !== "not-expressible") throw error;
    }
  }

  test("on random forms, issues included", () => {
    const comparison = new Comparison();
    const runs = fuzzRuns(400, 5000);
    for (let seed = 1; seed <= runs; seed++) {
      const { schema, instances } = randomForm(seed);
      const [validator, options] = [
        compile(schema, { assertFormat: true }),
        optionsFrom(seeded(seed)),
      ];
      const module = written(validator, options);
      for (const data of module ? instances(12) : [])
        comparison.add(
          JSON.stringify([options, schema]),
          validator.normalizer(options),
          module,
          data,
        );
    }
    comparison.expectNone(runs * 3);
  });

  test("on random schemas, where they are not refused", () => {
    const runs = fuzzRuns(600, 8000);
    const withDefaults = (key, value) =>
      key === "b" && value?.constructor === Object ? { ...value, default: 1 } : value;
    const asText = (_, value) => (value === 1 || value === true ? String(value) : value);
    let changed = 0;
    for (let seed = 1; seed <= runs; seed++) {
      const { schema, instances } = randomCase(seed, { cycles: seed % 5 === 0 });
      const validator = compile(JSON.parse(JSON.stringify(schema), withDefaults));
      const options = optionsFrom(seeded(seed));
      const module = written(validator, options);
      for (const instance of module ? instances(12, validator.is) : []) {
        const data = JSON.parse(JSON.stringify(instance), asText);
        const { value } = validator.normalize(data, options);
        expect(module.validate(data).value, JSON.stringify([seed, options, data])).toStrictEqual(
          value,
        );
        if (value !== undefined && !isDeepStrictEqual(value, data)) changed++;
      }
    }
    expect(changed).toBeGreaterThan(runs / 10);
  });
});

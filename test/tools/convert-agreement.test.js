// A converted schema gives the verdicts of the original, by jsonvet and by another validator.
import { compile, SchemaError, stringifyJson } from "jsonvet";
import { compileFile, readDocument } from "jsonvet/node";
import { convert } from "jsonvet/tools";
import { expect, inject, test } from "vitest";
import { seeded } from "../../bench/random.js";
import { groupsOf } from "../../JSON-Schema-Test-Suite/cases.js";
import { ajvFor } from "../support/ajv.js";
import { damagedCopies } from "../support/damage.js";
import { DRAFT } from "../support/drafts.js";
import { schemaStore } from "../support/files.js";
import { hyperjump } from "../support/hyperjump.js";
import { allOrSome, fuzzRuns } from "../support/length.js";
import { randomCase } from "../support/random-schemas.js";

const [suite, samples] = [inject("suite"), inject("samples")];
const withDoubles = (value) => JSON.parse(stringifyJson(value));

/** Each way to convert a validator, with the schema that it gives or the reason that it gives none. */
function* conversionsOf(validator, isWhole = false) {
  for (const to of ["draft-07", "2020-12"]) {
    const target = to.replace(/^2/, "draft-2");
    const ways = {
      convert: () => convert(validator, { to }),
      // This keeps a document's layout, where the plain call would give up on it.
      ...(isWhole && { separate: () => convert(validator, { to, separate: true }) }),
      standard: () => validator["~standard"].jsonSchema.input({ target }),
    };
    for (const [way, write] of Object.entries(ways)) {
      // In its own draft, Standard JSON Schema keeps a custom metaschema, which only a loader has.
      const { draft, value } = validator.schema;
      if (way === "standard" && to === draft && /localhost/.test(value.$schema)) continue;
      let schema;
      try {
        schema = write();
      } catch (error) {
        if (!(error instanceof SchemaError && error.code === "not-expressible")) throw error;
        yield { to, way, refusal: error.reason };
        continue;
      }
      yield { to, way, schema: { $schema: DRAFT[to === "2020-12" ? 2020 : 7], ...schema } };
    }
  }
}

/** Whether Hyperjump, or else Ajv, gives these verdicts. Each has faults, and neither checks formats here. */
async function isConfirmed(schema, instances, verdicts) {
  const ajv = (each) => ajvFor(each, { validateFormats: false }).compile(each);
  for (const peer of [hyperjump, ajv]) {
    try {
      const judge = await peer(withDoubles(schema));
      if (instances.every((data, index) => judge(withDoubles(data)) === verdicts[index]))
        return true;
    } catch {}
  }
  return false;
}

test.skipIf(!suite)("the groups of the official suite", async () => {
  const [wrong, unconfirmed, refusals] = [[], new Set(), new Set()];
  for (const { name, schema, tests, options } of groupsOf(suite)) {
    const validator = compile(schema, options);
    const instances = tests.map(({ data }) => data);
    const verdicts = instances.map(validator.is);
    // Each peer has formats of its own, so they are compared on all but formats and content.
    const structure = compile(schema, { ...options, assertFormat: false, assertContent: false });
    // Whether formats are checked is the reader's option, and the drafts differ in its default.
    const assertFormat = options.assertFormat ?? /draft[467]\/|format-assertion/.test(name);
    for (const { to, way, schema: converted, refusal } of conversionsOf(validator)) {
      if (refusal) refusals.add(refusal);
      // Standard JSON Schema holds only doubles.
      if (refusal || (way === "standard" && /bignum/.test(name))) continue;
      const { is } = compile(converted, { assertFormat, assertContent: options.assertContent });
      if (instances.some((data, index) => is(data) !== verdicts[index]))
        wrong.push(`${name}, to ${to} by ${way}`);
      if (!(await isConfirmed(converted, instances, instances.map(structure.is))))
        unconfirmed.add(name.replace(/^[^/]*\//, ""));
    }
  }
  expect({ wrong, unconfirmed: [...unconfirmed], refusals: [...refusals].sort() }).toEqual({
    wrong: [],
    // Both take an `$id` in an unknown keyword for a real one, in the original too.
    unconfirmed: [expect.stringContaining("optional/unknownKeyword.json")],
    refusals: [
      "cannot be given as one schema: where its $dynamicRef leads depends on the way to it",
      "cannot be given as one schema: where its $recursiveRef leads depends on the way to it",
      'draft-07 has no "maxContains"',
      'draft-07 has no "minContains"',
      'draft-07 has no "unevaluatedItems" that means the same: the drafts differ on what "contains" evaluates',
    ],
  });
});

test.skipIf(!samples)("SchemaStore's schemas, on their files and on damaged copies", async () => {
  const [wrong, unconfirmed, refused] = [[], [], []];
  const counts = { true: 0, false: 0 };
  for (const { name, schema, valid, invalid } of allOrSome(schemaStore(samples))) {
    const validator = compileFile(schema, { assertFormat: false });
    const files = [...valid, ...invalid].map((file) => withDoubles(readDocument(file)));
    const instances = [...files, ...files.slice(0, 3).flatMap((each) => damagedCopies(each, 20))];
    const verdicts = instances.map(validator.is);
    const withFormats = instances.map(compileFile(schema, { assertFormat: true }).is);
    for (const verdict of verdicts) counts[verdict]++;
    for (const { to, way, schema: converted, refusal } of conversionsOf(validator)) {
      const label = `${name}, to ${to} by ${way}`;
      if (refusal) refused.push(`${label}: ${refusal}`);
      else {
        const { is } = compile(converted, { assertFormat: true });
        if (instances.some((data, index) => is(data) !== withFormats[index])) wrong.push(label);
        if (!(await isConfirmed(converted, instances, verdicts))) unconfirmed.push(label);
      }
    }
  }
  expect({ wrong, unconfirmed, refused }).toEqual({ wrong: [], unconfirmed: [], refused: [] });
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(200);
});

/** @param cases Each has a schema, and a function that gives instances. */
async function compareOn(cases) {
  const counts = { true: 0, false: 0, converted: 0, refused: 0 };
  for (const { schema, instancesFor } of cases) {
    const validator = compile(schema);
    const instances = instancesFor(validator);
    const verdicts = instances.map(validator.is);
    for (const verdict of verdicts) counts[verdict]++;
    for (const { schema: converted, refusal } of conversionsOf(validator, true)) {
      counts[refusal ? "refused" : "converted"]++;
      if (refusal) continue;
      const shown = `${JSON.stringify(schema)}\n${JSON.stringify(converted)}`;
      expect(instances.map(compile(converted).is), shown).toEqual(verdicts);
      expect(await isConfirmed(converted, instances, verdicts), shown).toBe(true);
    }
  }
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(cases.length * 3);
  expect(counts.refused).toBeLessThan(counts.converted / 4);
}

test("random schemas of every draft", () =>
  compareOn(
    Array.from({ length: fuzzRuns(40, 400) }, (_, seed) => {
      const { schema, instances } = randomCase(seed + 1, {});
      return { schema, instancesFor: ({ is }) => [...instances(24, is)] };
    }),
  ));

test("random schemas whose members and items are evaluated under conditions", () => {
  const { pick, many, next, int } = seeded(5);
  const NAMES = ["a", "b", "c", "ax"];
  const part = () => pick([true, true, { type: "integer" }, { const: 1 }, false]);
  const schema = (depth) => {
    const inner = () => schema(depth - 1);
    const leaves = [
      () => ({ properties: Object.fromEntries(many(1, 2, () => [pick(NAMES), part()])) }),
      () => ({ patternProperties: { [pick(["^a", "x$", "[bc]"])]: part() } }),
      () => ({ required: [pick(NAMES)] }),
      () => ({ prefixItems: many(1, 3, part) }),
      () => ({ [pick(["items", "additionalProperties"])]: part() }),
      () => ({ [pick(["unevaluatedItems", "unevaluatedProperties"])]: part() }),
    ];
    const applicators = [
      () => ({ [pick(["allOf", "anyOf", "oneOf"])]: many(1, 3, inner) }),
      () => ({ if: inner(), [pick(["then", "else"])]: inner(), [pick(["then", "else"])]: inner() }),
      () => ({ dependentSchemas: { [pick(NAMES)]: inner() } }),
      () => ({ not: inner() }),
    ];
    const choose = () => pick(depth > 0 && next() < 0.6 ? applicators : leaves)();
    return Object.assign({}, ...many(1, 2, choose));
  };
  const value = () => pick([1, 1, 2, "x"]);
  const instance = () =>
    next() < 0.35
      ? many(0, 4, value)
      : Object.fromEntries(many(0, 3, () => [pick(NAMES), value()]));
  return compareOn(
    Array.from({ length: fuzzRuns(60, 600) }, () => ({
      schema: {
        ...schema(2),
        ...(next() < 0.3 && { $ref: "#/$defs/shared" }),
        $defs: { shared: schema(int(0, 1)) },
        unevaluatedProperties: pick([false, { const: 2 }]),
        unevaluatedItems: pick([false, { const: 2 }]),
      },
      instancesFor: () => many(40, 40, instance),
    })),
  );
});

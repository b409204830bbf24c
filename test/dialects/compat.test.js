import { compile } from "jsonvet";
import { bundle, graph, lint, strict, types } from "jsonvet/tools";
import { describe, expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";
import { DRAFT, expectVerdicts, thrownBy } from "../support/validators.js";

const ajv = { compat: "ajv" };
const definitions = { any: {} };
const beside = { $ref: "#/definitions/any", required: ["a"], definitions };

test.each([
  [4, { const: 1 }, 1, 2],
  [4, { contains: { const: 1 } }, [2, 1], [2]],
  [4, { propertyNames: { maxLength: 1 } }, { a: 1 }, { ab: 1 }],
  [4, { if: { type: "string" }, then: false }, 1, ""],
  [6, { if: { type: "string" }, else: { minimum: 1 } }, 1, 0],
  [4, beside, { a: 1 }, {}],
  [7, beside, { a: 1 }, {}],
])("draft %i applies %j only as Ajv reads it", (draft, keywords, good, bad) => {
  const schema = { $schema: DRAFT[draft], ...keywords };
  expectVerdicts(schema, [good], [bad], ajv);
  expectVerdicts(schema, [good, bad], []);
  expect(lint(compile(schema, ajv))).toEqual([]);
});

test("a check is not lost to a malformed value, nor to bundling", () => {
  for (const wrong of [{ contains: 1 }, { if: {}, then: 1 }, { if: { type: 1 } }, { format: null }])
    expect(thrownBy(() => compile({ $schema: DRAFT[4], ...wrong }, ajv)).name).toBe("SchemaError");
  const options = { ...ajv, defaultDraft: "draft-07", loader: () => beside };
  expect(compile(bundle(compile({ items: { $ref: "urn:my:a" } }, options)), ajv).is([{}])).toBe(
    false,
  );
});

test.each([4, 7, 2020])("in draft %i a malformed annotation is ignored", (draft) => {
  const notes = { description: null, title: 1, examples: {}, readOnly: "yes", $comment: [] };
  const schema = {
    $schema: DRAFT[draft],
    type: "object",
    properties: { title: { ...notes, type: "string" } },
    ...notes,
  };
  expectVerdicts(schema, [{ title: "" }], [{ title: 1 }], ajv);
  expect(thrownBy(() => compile(schema)).code).toBe("metaschema-violation");
  expect(
    thrownBy(() => compile({ ...schema, properties: { title: null } }, ajv)).issues,
  ).toHaveLength(1);
  for (const tool of [types, graph, lint]) expect(tool(compile(schema, ajv))).toBeDefined();
  expect(compile(strict(compile(schema, ajv)).schema).is({ title: "" })).toBe(true);
});

test("an older draft's spelling is told to name its draft", () => {
  const cure = (schema) => thrownBy(() => compile(schema)).message;
  expect(cure({ properties: { a: { items: [{}] } } })).toMatch(
    /draft-07.*"\$schema" or defaultDraft.*prefixItems/,
  );
  expect(cure({ minimum: 1, exclusiveMinimum: true })).toMatch(/draft-04.*defaultDraft/);
  expect(cure({ properties: { items: [{}] } })).not.toContain("defaultDraft");
});

describe("jv", () => {
  const files = {
    "s.json": { $schema: DRAFT[4], oneOf: [{ const: 1 }, { const: 2 }] },
    "plain.json": { $schema: DRAFT[4], type: "string" },
    "lax.json": { $schema: DRAFT[4], type: "string", const: "a" },
    "null.json": { description: null },
    "tuple.json": { items: [{}] },
    "a.json": 1,
  };
  const run = (args) => jv(folderWith(files), args);

  test("mentions --compat once, where it could change a refusal", async () => {
    expect((await run("s.json a.json a.json")).stdout.match(/^note:.*/gm)).toEqual([
      'note: draft-04 ignores "const" at s.json#/oneOf/0; if the schema was written for Ajv or an editor, use --compat ajv',
    ]);
    expect((await run("null.json")).stdout).toContain("--compat ajv");
    expect((await run("--compat ajv s.json a.json")).code).toBe(0);
    for (const args of ["plain.json a.json", "lax.json a.json", "--compat none s.json a.json"])
      expect((await run(args)).stdout).toMatch(/^(?!.*compat).*failed/s);
  });

  test("keeps the hint out of output that a program reads", async () => {
    const { stdout, stderr } = await run("-o json s.json a.json");
    expect([JSON.parse(stdout).valid, stderr]).toEqual([
      false,
      expect.stringContaining("--compat ajv"),
    ]);
  });

  test("names its own flag for the draft", async () =>
    expect((await run("tuple.json")).stdout).toContain('"$schema" or --draft'));
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Compiler, compile } from "jsonvet";
import { compileFile } from "jsonvet/node";
import { bundle, dropNulls, graph, lint, standalone, strict, types } from "jsonvet/tools";
import { describe, expect, test } from "vitest";
import { folderWith, jv, node, ROOT, typeErrors } from "../support/files.js";
import { DRAFT, expectVerdicts, thrownBy } from "../support/validators.js";

const string = { type: "string" };
const object = (properties, required = []) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});
const ORDER = join(ROOT, "examples/data/schemas/order.json");

describe("types", () => {
  test("names roots and definitions without clashes, with TSDoc", () => {
    const schema = {
      title: "user record",
      ...object(
        {
          id: { ...string, description: "Its id.", default: "0", deprecated: true },
          boss: { $ref: "#" },
          tags: { type: "array", items: { $ref: "#/$defs/tag" } },
        },
        ["id"],
      ),
      $defs: { tag: { title: "UserRecord", enum: ["a", 1] } },
    };
    expect(types(schema)).toBe(
      'export type UserRecord = {\n  /**\n   * Its id.\n   * @default "0"\n   * @deprecated\n   */\n  id: string;\n  boss?: UserRecord;\n  tags?: UserRecord2[];\n};\n\nexport type UserRecord2 = "a" | 1;\n',
    );
  });

  test("refuse wrong values, survive cycles, and keep text as text", () => {
    const evil = '*/ throw 1; /* "\n`${x}`';
    const schema = {
      title: "T",
      description: evil,
      default: evil,
      ...object({
        [evil]: { const: evil, description: evil },
        pair: { type: "array", prefixItems: [string], items: false },
        loop: { $ref: "#/$defs/a" },
      }),
      $defs: { a: { title: evil, anyOf: [string, { $ref: "#/$defs/a" }] } },
    };
    const uses = `export const good: T = ${JSON.stringify({ [evil]: evil, pair: ["a"] })};\n// @ts-expect-error\nexport const bad: T = { pair: [1] };\n// @ts-expect-error\nexport const extra: T = { other: 1 };`;
    expect(typeErrors([join(folderWith({ "t.mts": types(schema) + uses }), "t.mts")])).toEqual([]);
  });

  test("jv types names a schema once across files", async () => {
    expect(
      (await jv(ROOT, ["types", "examples/data/schemas/*.json"])).stdout.match(
        /^export type \w+/gm,
      ),
    ).toEqual(["export type Line", "export type Order"]);
  });
});

test("jv from-types keeps descriptions, enums, unions and constraints", async () => {
  const source =
    '/** A job. */\nexport interface Job {\n  /** @minimum 1 */\n  tries: number;\n  state: "new" | "done";\n  owner?: string | { id: number };\n}';
  const folder = folderWith({ "job.ts": source });
  const { stdout } = await jv(folder, "from-types job.ts Job");
  const job = { tries: 1, state: "new" };
  expect(stdout).toContain('"description": "A job."');
  expectVerdicts(
    JSON.parse(stdout),
    [job, { ...job, owner: { id: 1 } }],
    [{ ...job, tries: 0 }, { ...job, state: "old" }, { ...job, owner: 1 }, { tries: 1 }],
  );
  expect(await jv(folder, "from-types job.ts Nope")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("cannot make a schema of Nope"),
  });
});

describe("strict", () => {
  const schema = {
    type: "object",
    allOf: [{ properties: { name: { ...string, description: "Who." } }, required: ["name"] }],
    properties: {
      size: { enum: ["s", "m"] },
      nick: { type: ["string", "null"] },
      parts: { type: "array", uniqueItems: true, items: { $ref: "#" } },
      pet: {
        oneOf: [
          object({ kind: { const: "cat" }, x: { type: "null" } }, ["kind", "x"]),
          object({ kind: { const: "dog" }, x: string }, ["kind"]),
        ],
      },
    },
  };

  test("closes every object, requires every member, and lists what it lost", () => {
    const result = strict(schema);
    expect(result.schema).toMatchObject({
      required: ["size", "nick", "parts", "pet", "name"],
      additionalProperties: false,
      properties: { name: { description: "Who." }, size: { enum: ["s", "m", null] } },
    });
    expect(JSON.stringify(result.schema)).not.toMatch(/allOf|oneOf|uniqueItems/);
    expect(result.losses.map(({ location }) => location)).toEqual([
      "#/properties/parts/uniqueItems",
      "#/properties/pet/oneOf",
    ]);
  });

  test("a reply round-trips through dropNulls", () => {
    const inner = { name: "b", size: "s", nick: "n", parts: null, pet: { kind: "cat", x: null } };
    const reply = {
      name: "a",
      size: null,
      nick: null,
      parts: [inner],
      pet: { kind: "dog", x: null },
    };
    const restored = dropNulls(schema, reply);
    expect([
      compile(strict(schema).schema).is(reply),
      compile(schema).is(reply),
      compile(schema).is(restored),
    ]).toEqual([true, false, true]);
    expect(restored).toEqual({
      name: "a",
      nick: null,
      parts: [{ name: "b", size: "s", nick: "n", pet: inner.pet }],
      pet: { kind: "dog" },
    });
  });

  test("jv strict writes the schema out and the losses apart", async () => {
    const { code, stdout, stderr } = await jv(folderWith({ "s.json": schema }), "strict s.json");
    expect([code, JSON.parse(stdout), stderr.split("\n")[0]]).toEqual([
      0,
      strict(schema).schema,
      "- at '/properties/parts/uniqueItems': uniqueItems cannot be expressed, and is left out",
    ]);
  });
});

describe("bundle", () => {
  test.each([4, 7, 2020])(
    "in draft %s embeds files that refer to each other, and names no local path",
    async (draft) => {
      const $schema = DRAFT[draft];
      const folder = folderWith({
        "a/main.json": {
          $schema,
          type: "array",
          items: { $ref: "../b/item.json" },
          definitions: { unused: { $ref: "other.json" } },
        },
        "a/other.json": { $schema },
        "b/item.json": {
          $schema,
          $ref: "#/definitions/item",
          definitions: { item: { anyOf: [string, { $ref: "../a/main.json" }] } },
        },
      });
      expect((await jv(folder, "bundle a/main.json --out out/all.json")).code).toBe(0);
      const text = readFileSync(join(folder, "out/all.json"), "utf8");
      expect([text.includes("file:"), text.includes('"other.json": {')]).toEqual([false, true]);
      expectVerdicts(JSON.parse(text), [["a", ["b"]]], [[1], [[1]]]);
      expect(compileFile(join(folder, "out/all.json")).is([[1]])).toBe(false);
    },
  );

  test("takes a part of a document, and a document whose id is not its URL", () => {
    const compiler = new Compiler()
      .addResource("https://example.com/a", { $defs: { x: { $ref: "b#n" } } })
      .addResource("https://example.com/b", {
        $id: "urn:my:b",
        $defs: { n: { $anchor: "n", ...string } },
      });
    expectVerdicts(bundle(compiler.compile("https://example.com/a#/$defs/x")), ["a"], [1]);
  });
});

describe("graph", () => {
  // Mermaid's own parser reads these in the browser tests.
  test("draws objects as classes, and references and combinations as relations", () => {
    const lines = graph({
      title: "A",
      allOf: [{ $ref: "#/$defs/base" }],
      oneOf: [{ title: "B", ...object({ "x}": string }, ["x}"]) }, string],
      $defs: { base: object({ id: string }) },
    }).split("\n");
    expect(lines).toEqual(
      expect.arrayContaining([
        "    oneOf string",
        "    +id? : string",
        "    +x#125; : string",
        "  A --|> Base : allOf",
        "  A ..> B : oneOf",
      ]),
    );
  });

  test("--depth only names what is further away", async () => {
    const drawn = async (...flags) => (await jv(ROOT, ["graph", ...flags, ORDER])).stdout;
    expect([await drawn(), await drawn("--depth", "0")]).toEqual([
      expect.stringContaining("+sku : string"),
      expect.stringContaining("class Line {\n    <<external>>"),
    ]);
  });
});

describe("lint", () => {
  const old = (schema) => ({ $schema: DRAFT[7], definitions: { s: string }, ...schema });

  test.each([
    ["unknown-keyword", { requird: [] }, ["requird"], 'did you mean "required"?'],
    ["other-draft", old({ prefixItems: [string] }), ["prefixItems"], "a keyword of 2020-12"],
    ["unknown-format", { format: "datetime" }, ["format"], 'did you mean "date-time"?'],
    [
      "ignored-sibling",
      old({ $ref: "#/definitions/s", maxLength: 1 }),
      ["maxLength"],
      "ignored beside",
    ],
    ["idle-keyword", { items: { ...string, minimum: 1 } }, ["items", "minimum"], "only to numbers"],
    ["idle-keyword", { then: string }, ["then"], 'without "if"'],
    ["unsatisfiable", { minLength: 2, maxLength: 1 }, ["minLength"], "nothing satisfies"],
    [
      "unsatisfiable",
      { type: "integer", exclusiveMinimum: 1, exclusiveMaximum: 2 },
      ["exclusiveMinimum"],
      "nothing satisfies",
    ],
    ["forbidden-required", object({ a: string }, ["a", "b"]), ["required", 1], '"b" is required'],
    [
      "forbidden-required",
      { allOf: [object({})], required: ["b"] },
      ["required", 0],
      '"b" is required',
    ],
    [
      "invalid-default",
      { $defs: { unused: { ...string, default: 1 } } },
      ["$defs", "unused", "default"],
      "expected a string",
    ],
    ["invalid-example", { ...string, examples: ["a", 1] }, ["examples", 1], "expected a string"],
    [
      "broken-definition",
      { $defs: { unused: { $ref: "#/nope" } } },
      ["$defs", "unused", "$ref"],
      "leads to no valid schema",
    ],
    [
      "broken-definition",
      { $defs: { unused: { $ref: "#/x-a" } }, "x-a": { type: 5, enum: 5 } },
      ["$defs", "unused", "$ref"],
      "leads to no valid schema",
    ],
    [
      "broken-definition",
      { $defs: { unused: { pattern: "(", default: "" } } },
      ["$defs", "unused", "pattern"],
      "is malformed",
    ],
    [
      "broken-definition",
      { $defs: { unused: { ...object({}, ["a"]), patternProperties: { "(": true } } } },
      ["$defs", "unused", "patternProperties", "("],
      "is malformed",
    ],
  ])("finds %s in %j", (rule, schema, path, words) =>
    expect(lint(schema)).toEqual([{ rule, path, message: expect.stringContaining(words) }]),
  );

  test.each([
    { "x-order": 1, markdownDescription: "", errorMessage: "" },
    { type: "integer", format: "uint8", minimum: 1, maximum: 1, default: null },
    old({ $ref: "#/definitions/s", ...string, description: "", deprecated: true }),
    { $ref: "#/shared/a", shared: { a: string } },
    { ...string, additionalProperties: false },
    { ...object({}, ["x-a"]), patternProperties: { "^x-": true } },
  ])("raises no false alarm for %j", (schema) => expect(lint(schema)).toEqual([]));

  test("jv lint gives file, line and column, and exits with 1 on findings", async () => {
    const folder = folderWith({ "a.yaml": "type: string\nmaxLenght: 3\n", "b.json": string });
    expect(await jv(folder, "lint a.yaml b.json")).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^a\.yaml:2:1: unknown keyword "maxLenght"/),
    });
    expect((await jv(folder, "lint b.json")).code).toBe(0);
  });
});

describe("standalone modules", () => {
  test("jv compile writes a module and its declarations", async () => {
    const use =
      'import { is } from "./order.mjs";\nconst data = JSON.parse(\'{"id":1,"status":"paid","lines":[{"sku":"ABC-0001","price":0.07}]}\');\n';
    const folder = folderWith({
      "use.mjs": `${use}console.log(is(data), is({}));`,
      "use.mts": `${use}const x: unknown = data;\nif (is(x)) x.lines[0].price.toFixed();`,
    });
    expect((await jv(folder, ["compile", ORDER, "--out", "order.mjs"])).code).toBe(0);
    expect(
      (await node(["--disallow-code-generation-from-strings", "use.mjs"], { cwd: folder })).stdout,
    ).toBe("true false\n");
    expect(typeErrors([join(folder, "use.mts")])).toEqual([]);
    expect((await jv(folder, ["compile", ORDER])).code).toBe(2);
  });

  test("a schema that needs a user's function is refused with the reason", () => {
    const compiler = new Compiler({
      assertFormat: true,
      assertVocabularies: true,
      regExp: (source) => new RegExp(source),
    })
      .registerFormat({ name: "mine", validate: () => true })
      .registerVocabulary({ uri: "urn:my:v", keywords: { k: { compile: () => () => true } } });
    const reasons = [{ format: "mine" }, { k: 1 }, { pattern: "a" }].map(
      (schema) => thrownBy(() => standalone(compiler.compile(schema))).message,
    );
    expect(reasons).toEqual(
      ['the format "mine"', "a custom keyword", "a custom regExp engine"].map((what) =>
        expect.stringContaining(what),
      ),
    );
  });

  // The file is never regenerated: it stands for the modules that users have stored.
  test("a module of format 1 still runs on today's runtime", async () => {
    const { is } = await import("./stored/format-1.js");
    const { valid, invalid } = await import("./stored/cases.js");
    expect([valid.map(is), invalid.map(is)]).toEqual([
      valid.map(() => true),
      invalid.map(() => false),
    ]);
  });
});

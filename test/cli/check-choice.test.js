// Which schema `jv check` gives a file, and what `--list` says of that.
import { describe, expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";

const text = { type: "string" };
const FILES = {
  ".git/HEAD": "",
  ".gitignore": "/schemas\n",
  "schemas/catalog.json": {
    schemas: [
      ...["any", "service", "gone", "extension", "web"].map((name) => ({
        name,
        url: `${name}.json`,
        fileMatch: ["manifest.json"],
      })),
      { url: "web.json", fileMatch: ["prometheus.yaml", "*.md"] },
    ],
  },
  "schemas/any.json": {},
  "schemas/service.json": { properties: { name: text, main: text } },
  "schemas/extension.json": {
    properties: { name: text, icons: { type: "object" }, manifest_version: {} },
    required: ["manifest_version"],
  },
  "schemas/web.json": { properties: { name: text, icons: { type: "array" }, display: text } },
};
const run = (files, args = "") =>
  jv(folderWith({ ...FILES, ...files }), `check --catalog schemas/catalog.json ${args}`.trim());
const verdicts = async (...given) => (await run(...given)).stdout.match(/(?<=^instance ).*/gm);
const configOf = (...schemas) => ({ "jv.config.json": { version: 1, schemas } });

describe("of several schemas in a catalog", () => {
  test.each([
    { name: "a", icons: [], display: "standalone" },
    { name: "a", icons: {}, manifest_version: 3 },
    { name: "a", main: "index.js" },
    { unheard: "of" },
  ])("one takes %j, though another cannot be loaded", async (manifest) =>
    expect(await verdicts({ "manifest.json": manifest })).toEqual(["manifest.json: ok"]),
  );

  test("a warning says so if one that knows more of the names refuses it", async () => {
    const files = { "manifest.json": { name: "a", icons: [], display: 1 } };
    expect(await run(files)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(
        /^jv: warning: manifest.json:1:\d+: .*passes only as service.*; web .*and says: expected a string/,
      ),
    });
    expect(JSON.parse((await run(files, "-o json")).stdout).warnings).toMatchObject([
      { keyword: "setup" },
    ]);
    expect((await run(files, "-o pretty --max-warnings 0")).stdout).toContain(
      ": warning: the file passes",
    );
  });

  test("and if it knows few of them, while another cannot be loaded", async () => {
    expect((await run({ "manifest.json": { unheard: "of" } })).stderr).toContain(
      "gone (gone.json) cannot be loaded",
    );
    expect((await run({ "manifest.json": { name: "a" } })).stderr).not.toContain("warning");
  });

  const picky = { "schemas/any.json": false };

  test("if none takes it, the nearest reports, and a note names the others", async () => {
    const files = { ...picky, "manifest.json": { name: 1, icons: [], display: "a" } };
    const note =
      "manifest.json was checked against web (web.json), the nearest of the schemas for its name; the others: any (any.json); service (service.json); gone (gone.json), which cannot be loaded; extension (extension.json)";
    expect((await run(files)).stdout.split("\n")).toEqual([
      "instance manifest.json: failed",
      expect.stringMatching(/^- at '\/name': expected a string/),
      `note: ${note}`,
      "",
    ]);
    expect(JSON.parse((await run(files, "-o json")).stdout)).toMatchObject({ note });
  });

  test("the one with the fewest problems reports, of those that know as many names", async () =>
    expect((await run({ ...picky, "manifest.json": { name: 1, icons: [] } })).stdout).toContain(
      "against web",
    ));
});

test("a note says if a catalog's one schema seems to be for another kind of file", async () => {
  const isNoted = async (content) =>
    (await run({ "prometheus.yaml": content })).stdout.includes("may be for another kind of file");
  expect(await isNoted("name: 1\nhello: a\ngoodbye: b")).toBe(true);
  expect(await isNoted("name: 1\ndisplay: a\ngoodbye: b")).toBe(false);
});

describe("an entry with override", () => {
  const files = {
    "a.json": { $schema: "gone.json", name: 1 },
    "b.yaml": "# $schema: none\nname: 1",
    "c.jsonl": '{"$schema": "gone.json", "name": "c"}',
    "d.yaml": "# $schema: gone.json\n{{ template",
  };
  const entry = { files: ["?.*"], override: true };

  test("comes before the schema that a file names", async () =>
    expect(
      await verdicts(
        { ...files, ...configOf({ ...entry, schema: "schemas/web.json" }) },
        "a.json b.yaml c.jsonl",
      ),
    ).toEqual(["a.json: failed", "b.yaml: failed", "c.jsonl: ok"]));

  test("comes before a wider entry", async () => {
    const config = configOf(
      { files: ["?.*"], schema: "gone.json" },
      { ...entry, schema: "schemas/any.json" },
    );
    expect(await verdicts({ ...files, ...config }, "a.json")).toEqual(["a.json: ok"]);
  });

  test("may say none, even of a file that does not parse", async () => {
    const all = async (override) =>
      verdicts({ ...files, ...configOf({ ...entry, schema: "none", override }) }, "-q");
    expect(await all(true)).toEqual(["jv.config.json: ok"]);
    expect(await all(false)).toEqual(
      expect.arrayContaining(["a.json: failed", "c.jsonl: failed", "d.yaml: failed"]),
    );
  });
});

describe("in a Helm chart", () => {
  const chart = (values) => ({
    "c/Chart.yaml": "name: c",
    // Neither the id nor the list of items is allowed in 2020-12.
    "c/values.schema.json": {
      type: "object",
      properties: { port: { $id: "#/properties/port", type: "integer" }, pair: { items: [text] } },
    },
    "c/values.yaml": values,
  });

  test.each([
    ["port: 1", "ok"],
    ["port: x", "failed"],
    ["", "ok"],
    ["# Nothing is set.", "ok"],
    ["# $schema: ../schemas/web.json\nport: x", "ok"],
  ])("the schema beside the values %j applies", async (values, verdict) =>
    expect(await verdicts(chart(values))).toEqual([`c/values.yaml: ${verdict}`]),
  );

  test("a template gets no schema from a catalog", async () => {
    const template = "{{- if .Values.on }}\nname: a\n{{- end }}";
    const files = {
      "c/templates/in/prometheus.yaml": template,
      "templates/prometheus.yaml": "name: a",
    };
    expect(await verdicts({ "c/Chart.yaml": "name: c", ...files })).toEqual([
      "templates/prometheus.yaml: ok",
    ]);
  });

  test("a schema whose $schema names no draft is checked as one of the default draft", async () => {
    const $schema = "http://json-schema.org/schema#";
    const files = { "a.json": { $schema, type: "object" }, "b.json": { $schema, type: 1 } };
    expect(await verdicts(files, "--offline")).toEqual(["a.json: ok", "b.json: failed"]);
  });
});

test("front matter is checked only where it, or the configuration, names a schema", async () => {
  const { stdout } = await run({
    ...configOf({ files: ["posts/*.md"], schema: "schemas/web.json" }),
    "posts/a.md": "---\nname: 1\n---\n",
    "long.md": `---\nx: ${"a".repeat(300_000)}\n$schema: schemas/web.json\n---\n`,
    "own.mdx": '+++\n#:schema schemas/web.json\nname = "a"\n+++\n',
    "other.md": "---\nname: 1\n---\n\n# $schema: gone.json\n",
  });
  expect(stdout.replace(/expected.* \(/, "(")).toBe(
    "instance jv.config.json: ok\ninstance long.md: ok\ninstance own.mdx: ok\ninstance posts/a.md: failed\n- at '/name': (posts/a.md:2:7)\n",
  );
});

test("a mapped URL may leave out the extension, as on SchemaStore", async () =>
  expect(
    await verdicts(
      { "a.json": { $schema: "https://example.com/web" } },
      "--offline --map https://example.com=schemas",
    ),
  ).toEqual(["a.json: ok"]));

describe("--list", () => {
  const files = {
    ...configOf(
      { files: ["a.json", "both.json"], schema: "https://example.com/never-loaded.json" },
      { files: ["off.json", "both.json"], schema: "none" },
    ),
    "a.json": "not JSON",
    "both.json": {},
    "broken.yaml": "$schema: [",
    "c/values.schema.json": {},
    "c/values.yaml": "",
    "manifest.json": { name: "a", display: "a" },
    "off.json": {},
    "README.txt": "",
    "two.yaml": "# $schema: schemas/web.json\nname: 1\n---\n# $schema: none\nname: 2",
  };

  test("gives each file's schema and its source, or why it has none, and fails for no file", async () => {
    const { code, stdout, stderr } = await run(files, "--offline --list");
    expect([code, stderr, ...stdout.trim().split("\n")]).toEqual([
      0,
      "",
      "a.json: https://example.com/never-loaded.json, from the configuration",
      "both.json: no schema: several in the configuration match: https://example.com/never-loaded.json, none",
      expect.stringMatching(
        /^broken.yaml: no schema: it fails, since it cannot be parsed: invalid YAML/,
      ),
      "c/values.schema.json: no schema: it names none, and none goes with its name",
      "c/values.yaml: c/values.schema.json, from its chart",
      expect.stringMatching(/^jv.config.json: .*jv.config.schema.json, from the configuration/),
      "manifest.json: schemas/web.json, from the catalog, which also has schemas/any.json, schemas/service.json, schemas/gone.json, schemas/extension.json",
      'off.json: no schema: the configuration says "none"',
      "two.yaml:2: schemas/web.json, from the file itself",
      'two.yaml:5: no schema: the file itself says "none"',
    ]);
  });

  test("writes JSON Lines, and no style of report", async () => {
    const { stdout } = await run(files, "--offline --list -o json two.yaml");
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { file: "two.yaml", line: 2, schema: "schemas/web.json", source: "file" },
      {
        file: "two.yaml",
        line: 5,
        schema: null,
        source: "file",
        reason: 'the file itself says "none"',
      },
    ]);
    expect((await run(files, "--offline --list -o sarif")).code).toBe(2);
  });
});

// What `jv check` takes, what it leaves out, and what it says about either.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";

const SCHEMA = { properties: { n: { type: "integer" } } };
const BAD = { $schema: "../s.json", n: "x" };
const configOf = (members) => ({ "jv.config.json": { version: 1, ...members } });
const run = (files, args) =>
  jv(
    folderWith({ ".git/HEAD": "", ".gitignore": "/s.json", "s.json": SCHEMA, ...files }),
    `check --catalog none ${args}`.trim(),
  );
const verdicts = async (files, args = "") =>
  (await run(files, `-q ${args}`)).stdout
    .replace(/^instance /gm, "")
    .trimEnd()
    .split("\n");

test.each([
  ["fix/", "fix"],
  ["fix", "fix/in"],
  ["fix/**", "fix"],
])("a named folder is checked though %j is ignored: %s", async (line, folder) => {
  const files = { ...configOf({ ignore: [line] }), "fix/in/a.json": BAD, "fix/s.json": SCHEMA };
  expect(await verdicts(files, folder)).toContain("fix/in/a.json: failed");
  expect(await verdicts(files)).toEqual(["jv.config.json: ok"]);
});

test("the other rules still hold in a named folder that is ignored", async () => {
  const files = { ...configOf({ ignore: ["fix/", "b.*"] }), "fix/a.json": BAD, "fix/b.json": BAD };
  expect(await verdicts(files, "fix")).toEqual(["fix/a.json: failed"]);
});

test.each(["", "a.yaml b.jsonl c.jsonl"])(
  "a document with no schema fails beside one that has one: check %s",
  async (args) => {
    const line = '{"$schema":"s.json","n":1}';
    const files = {
      "a.yaml": "$schema: s.json\nn: 1\n---\nn: x",
      "b.jsonl": `${line}\n{"n":"x"}`,
      "c.jsonl": `{"n":"x"}\n${line}`,
    };
    expect(await verdicts(files, args)).toEqual(
      ["a.yaml:4", "a.yaml", "b.jsonl:2", "b.jsonl", "c.jsonl:1", "c.jsonl"].map(
        (name) => `${name}: failed`,
      ),
    );
  },
);

test("a document that says none is counted, and so is a file with nothing to check", async () => {
  const files = {
    "a.yaml": "$schema: s.json\n---\n$schema: none",
    "b.jsonl": '{"$schema":"none"}\n{"$schema":"s.json"}',
    "c.jsonl": '{"$schema":"none"}\n{"a":{"$schema":"s.json"}}',
    "d.yaml": "$schema: none\n---\nn: x",
  };
  expect(await verdicts(files)).toEqual([
    "a.yaml: ok",
    "b.jsonl: ok",
    "2 files skipped: no schema",
    "2 documents skipped: no schema",
  ]);
});

test.each([
  ["(x)/*.json", ["(x)/a.json"]],
  ["(x)", ["(x)/a.json"]],
  ["(x|y)/*.json", ["x/a.json"]],
  ["x/", ["x/a.json", "x/in/a.yaml"]],
  ["./x", ["x/a.json", "x/in/a.yaml"]],
  ["in", ["x/in/a.yaml"]],
])("the configuration's glob %j matches %j", async (glob, names) => {
  const files = {
    ...configOf({ schemas: [{ files: [glob], schema: "s.json" }] }),
    ...Object.fromEntries(
      ["(x)/a.json", "x/a.json", "x/in/a.yaml", "x/a.md"].map((name) => [name, '{"n":"x"}']),
    ),
  };
  const failures = (await verdicts(files)).filter((line) => line.endsWith("failed"));
  expect(failures).toEqual(names.map((name) => `${name}: failed`));
});

test("a $schema that is written with escapes is found", async () => {
  const files = {
    ...configOf({ schemas: [{ files: ["d.jsonl"], schema: "any.json" }] }),
    "a.json": '{"\\u0024schema":"s.json","n":"x"}',
    "b.yaml": '"$sche\\x6Da": s.json\nn: x',
    "c.jsonl": '{"$\\u0073chema":"s.json","n":"x"}',
    "d.jsonl": '{}\n{"\\u0024schema":"s.json","n":"x"}',
    "any.json": {},
  };
  expect((await verdicts(files)).filter((line) => line.endsWith("failed"))).toEqual(
    ["a.json", "b.yaml", "c.jsonl:1", "c.jsonl", "d.jsonl:2", "d.jsonl"].map(
      (name) => `${name}: failed`,
    ),
  );
});

test("a configuration that is nearer to the files gets a warning, unless it is in use", async () => {
  const files = { "pkg/jv.config.json": { version: 1 }, "pkg/in/a.json": {} };
  for (const args of ["", "pkg", "pkg/in"])
    expect((await run(files, args)).stderr).toMatch(
      /^jv: warning: pkg.jv.config.json: it is not applied/,
    );
  expect((await run(files, "--config pkg/jv.config.json pkg")).stderr).not.toContain("not applied");
});

test("a configured schema that does not exist is told, though no file goes with it", async () => {
  const schemas = ["gone.json", "s.json#/properties/n", "none"].map((schema) => ({
    files: ["nothing/*"],
    schema,
  }));
  expect((await run(configOf({ schemas }), "")).stderr.match(/.*names the schema.*/g)).toEqual([
    "jv: warning: jv.config.json:1:57: it names the schema gone.json, but there is no such file",
  ]);
});

test("a comment may quote its schema, and may start with // above JSONC or JSON5", async () => {
  const files = {
    "a.yaml": '# $schema: "s.json"\nn: 1',
    "b.toml": "#:schema 's.json' # why\nn = 1",
    "c.jsonc": '/* A title */\n// $schema: s.json\n{"n":1}',
    "d.json5": '// $schema: "s.json"\n{n:1}',
    "e.json5": '{\n// $schema: "old.json",\n$schema: "s.json"}',
  };
  expect(await verdicts(files)).toEqual(Object.keys(files).map((name) => `${name}: ok`));
});

test("a comment's schema ends at white space, unless it is in quotes", async () => {
  const files = {
    "a.yaml": "# yaml-language-server: $schema=s.json # why\nn: 1",
    "b.toml": "#:schema s.json\tsee the wiki\nn = 1",
    "c.jsonc": "// $schema: s.json#/properties/n // why\n1",
    "d.yaml": '# $schema: "my schema" and more\nn: 1',
  };
  const others = { "my schema": SCHEMA, "e.yaml": "# $schema: none (a template)\n{{ a }}: [" };
  expect(await verdicts({ ...files, ...others })).toEqual([
    ...Object.keys(files).map((name) => `${name}: ok`),
    "1 file skipped: no schema",
  ]);
});

test("the advice for a file with no schema fits its syntax", async () => {
  const files = { "a.json": "{}", "b.jsonc": "{}", "c.yaml": "{}" };
  const { stdout } = await run(files, Object.keys(files).join(" "));
  expect(stdout.match(/(?<=add "\$schema").*?(?=\$schema:| or )/g)).toEqual([
    "",
    ', a "// ',
    ', a "# ',
  ]);
});

test("a schema that every line names is looked for as often as if one did", async () => {
  const counter = `const fs = require("node:fs"), { statSync } = fs;
    fs.statSync = (path, ...rest) => {
      if (String(path).endsWith("s.json")) fs.writeSync(2, ".");
      return statSync(path, ...rest);
    };`;
  const looks = async (lines) => {
    const text = '{"$schema":"s.json"}\n'.repeat(lines);
    const folder = folderWith({ "s.json": SCHEMA, "a.jsonl": text, "count.cjs": counter });
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "count.cjs"))}` };
    return (await jv(folder, "check --catalog none a.jsonl", { env })).stderr.split("jv:")[0];
  };
  const once = await looks(1);
  expect([once, await looks(50)]).toEqual([expect.stringMatching(/^\.+$/), once]);
});

test("a named file is not blamed for a catalog that cannot be loaded", async () => {
  const { code, stdout } = await run({ "a.json": {} }, "--catalog gone.json a.json");
  expect([code, stdout.split("\n")[1]]).toEqual([
    1,
    "- the catalog to look it up in cannot be loaded, and it names no schema itself",
  ]);
});

test("a reference to an id that is no address points to --resolve", async () => {
  const files = { "sch/a.json": { $ref: "urn:x:u" }, "o/u.json": { $id: "urn:x:u" } };
  expect((await run(files, "--schemas sch o")).stdout).toContain("--resolve to find it by its $id");
  expect((await run(files, "--schemas --resolve o sch o")).code).toBe(0);
});

test("a hint at --syntax names the configuration's member too", async () =>
  expect((await run({ "a.json": '{"$schema":"s.json"} // a' }, "")).stdout).toContain(
    '--syntax jsonc (or "syntax": "jsonc" in jv.config.json) if the program',
  ));

test("a compressed schema or instance is called so", async () => {
  const packed = gzipSync("{}");
  const files = { "a.json": { $schema: "s.json.gz" }, "s.json.gz": packed, "b.json": packed };
  expect((await run(files, "a.json b.json")).stdout.match(/compressed with gzip/g)).toHaveLength(2);
});

// Every run here is given its catalog, or is offline.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { compileFile } from "jsonvet/node";
import { describe, expect, test } from "vitest";
import { folderWith, jv, ROOT } from "../support/files.js";
import { proxy, site } from "../support/servers.js";

const needs = (name) => ({ required: [name] });
/** Only Ajv and editors apply a keyword beside `$ref` in draft 7. */
const BESIDE_REF = {
  $schema: "http://json-schema.org/draft-07/schema#",
  definitions: { any: {} },
  allOf: [{ $ref: "#/definitions/any", required: ["on"] }],
};
const catalogOf = (entries) => ({
  version: 1,
  schemas: Object.entries(entries).map(([url, fileMatch]) => ({ name: url, url, fileMatch })),
});
const SCHEMAS = {
  "schemas/catalog.json": catalogOf({
    "a.json": ["a.*", "both.json", "*.patch", ".arc", ".eslintrc", ".aliases"],
    "b.json": ["b.*", "both.json", "ci/*.yml"],
    "ref.json": ["ref.json"],
  }),
  "schemas/a.json": needs("a"),
  "schemas/b.json": needs("b"),
  "schemas/ref.json": BESIDE_REF,
  ".gitignore": "/schemas\n",
  ".git/HEAD": "",
};
const repository = (files) => folderWith({ ...SCHEMAS, ...files });
const linesOf = ({ stdout }) =>
  stdout
    .trimEnd()
    .replace(/^instance /gm, "")
    .split("\n");
const check = async (files, args = "") =>
  linesOf(await jv(repository(files), `check --catalog schemas/catalog.json ${args}`.trim()));

test("a repository is checked online, then offline, then with the server failing", async () => {
  const server = await site({
    "/catalog.json": catalogOf({
      "/workflow.json": ["**/.github/workflows/*.yml"],
      "/package.json": ["package.json"],
      "/unused.json": ["unused.json"],
    }),
    "/workflow.json": BESIDE_REF,
    "/package.json": { $ref: "name.json" },
    "/name.json": needs("name"),
  });
  const gateway = await proxy();
  const folder = folderWith({
    ".git/HEAD": "",
    ".gitignore": "dist/\n",
    ".github/workflows/bad.yml": "jobs: {}",
    ".github/workflows/good.yml": "on: push",
    ".venv/pyvenv.cfg": "",
    ".venv/lib/package.json": {},
    "dist/package.json": {},
    "package.json": { name: "made-up" },
    "README.md": "",
    "data.json": "not even JSON",
  });
  const env = { XDG_CACHE_HOME: folderWith(), HTTP_PROXY: gateway.origin };
  const run = (...flags) =>
    jv(folder, ["check", "--catalog", `${server.origin}/catalog.json`, ...flags], { env });
  const online = await run();
  expect([online.code, online.stderr, ...linesOf(online)]).toEqual([
    1,
    "jv: 1 problem in 1 of 3 documents\n",
    ".github/workflows/bad.yml: failed",
    expect.stringMatching(/^- at '': .*"on"/),
    ".github/workflows/good.yml: ok",
    "package.json: ok",
    "1 file skipped: no schema",
  ]);
  expect([gateway.seen.length, server.statuses()]).toEqual([4, [200, 200, 200, 200]]);
  expect([await run(), server.statuses()]).toEqual([online, [304, 304, 304, 304]]);
  expect([await run("--offline"), server.statuses(), gateway.seen.length]).toEqual([online, [], 8]);

  server.interrupt = () => [503];
  const [stale, uncached] = await Promise.all([run(), run("--no-cache", "package.json", "dist")]);
  expect({ ...stale, stderr: stale.stderr.match(/503.*using the copy cached/g).length }).toEqual({
    ...online,
    stderr: 4,
  });
  expect(uncached).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/cannot load the catalog: .*503/),
  });
});

describe("the schema of a file", () => {
  test("is the one that it names, or else the configuration's, or else a catalog's", async () => {
    const files = {
      "jv.config.json": { version: 1, schemas: [{ files: ["x/*"], schema: "schemas/b.json" }] },
      "a.json": { a: 1 },
      "x/a.json": { b: 1 },
      "x/a.yaml": "# $schema: ../schemas/ref.json\nc: 1",
    };
    expect(await check(files)).toEqual(
      ["a.json", "jv.config.json", "x/a.json", "x/a.yaml"].map((name) => `${name}: ok`),
    );
  });

  test("is not guessed where several entries of the configuration match", async () => {
    const schemas = ["a", "b"].map((name) => ({
      files: ["c.json"],
      schema: `schemas/${name}.json`,
    }));
    expect(
      await check({ "c.json": { a: 1 }, "jv.config.json": { version: 1, schemas } }, "c.json"),
    ).toEqual([
      "c.json: failed",
      expect.stringMatching(/2 schemas match its name: .*a.json, .*b.json; .*jv.config.json/),
    ]);
  });

  test("comes from the first catalog that has a match", async () => {
    const files = {
      "schemas/own.json": catalogOf({ "b.json": ["a.json", "both.json"] }),
      ...Object.fromEntries(["a.json", "a.yaml", "both.json"].map((name) => [name, { b: 1 }])),
    };
    const args = "check -q --catalog schemas/own.json --catalog schemas/catalog.json";
    expect(linesOf(await jv(repository(files), args))).toEqual([
      "a.json: ok",
      "a.yaml: failed",
      "both.json: ok",
    ]);
  });

  test("is read as Ajv does if a catalog has it, unless --compat says otherwise", async () => {
    expect((await check({ "ref.json": {} }))[0]).toBe("ref.json: failed");
    expect(await check({ "ref.json": {} }, "--compat none")).toEqual(["ref.json: ok"]);
    const named = { "c.json": { $schema: "https://json.schemastore.org/ref.json" } };
    const flags = "--offline --map https://json.schemastore.org=schemas";
    expect((await check(named, flags))[0]).toBe("c.json: failed");
  });

  test("may be missing if the file was found, but not if it was named", async () => {
    const files = { "c.json": {}, "d.yaml": "{{ template }}: [", "e.txt": "" };
    expect(await check(files)).toEqual(["2 files skipped: no schema"]);
    expect(await check(files, "--skip-unmatched c.json e.txt")).toEqual([
      "1 file skipped: no schema",
    ]);
    expect(await check(files, "c.json")).toEqual([
      "c.json: failed",
      expect.stringContaining("it names no schema"),
    ]);
  });

  test("may be none, even in a file that does not parse", async () => {
    const files = {
      "a.yaml": "# yaml-language-server: $schema=none\n{{ template }}: [",
      "a.toml": "#:schema none\n",
      "b.yml": "# $schema: none\nc: 1",
      "b.json": { $schema: "none" },
    };
    expect(await check(files, Object.keys(files).join(" "))).toEqual([
      "4 files skipped: no schema",
    ]);
  });

  test("counts in a file that is broken, or in UTF-16", async () => {
    const text = '{"$schema": "schemas/a.json"';
    const files = { "c.json": text, "d.json": Buffer.from(`\ufeff${text}}`, "utf16le") };
    expect(await check(files, "-q")).toEqual(["c.json: failed", "d.json: failed"]);
  });

  test("is not taken from a catalog for a patch or a script", async () =>
    expect(
      await check(
        {
          ".aliases": "alias l='ls: -l'",
          ".arc": "# comment\nb: 1",
          ".eslintrc": "",
          "a.cjs": "module.exports = {a: 1}",
          "fix.patch": "From: x\n--- a\n+++ b\n@@ -1 +1 @@\n",
          "json.patch": "{}",
        },
        "-q",
      ),
    ).toEqual([".arc: failed", "json.patch: failed"]));

  test("may be named by an rc file, or by any file that a glob matches", async () => {
    const named = "# $schema: schemas/a.json\nb: 1";
    const files = { ".toolrc": named, ".npmrc": "a=1", "c.conf": named, "d.conf": "b: 1" };
    expect(await check(files, "-q --syntax yaml")).toEqual([".toolrc: failed"]);
    expect(await check(files, "-q *.conf")).toEqual([
      "c.conf: failed",
      "1 file skipped: no schema",
    ]);
  });

  test("is found by the name of a link too, and a dangling link is reported", async () => {
    const folder = repository({ "shared.yml": "a: 1", "ci/README": "" });
    symlinkSync("../shared.yml", join(folder, "ci/main.yml"));
    for (const name of ["gone.json", "gone.so"]) symlinkSync("nowhere", join(folder, name));
    const result = await jv(folder, "check -q --catalog schemas/catalog.json");
    expect(linesOf(result)).toEqual(["gone.json: failed", "shared.yml: failed"]);
    expect(result.stderr).toContain(
      "jv: warning: gone.so: it is a link to nowhere, which leads nowhere\n",
    );
  });

  test("is the one beside it, where two versions share their ids", async () => {
    const version = (name) => ({
      [`schemas/${name}/main.json`]: { $id: "https://schemas.test/main.json", $ref: "part.json" },
      [`schemas/${name}/part.json`]: { $id: "https://schemas.test/part.json", ...needs(name) },
      [`${name}.json`]: { $schema: `schemas/${name}/main.json`, [name]: 1 },
    });
    expect(await check({ ...version("v1"), ...version("v2") }, "--offline")).toEqual([
      "v1.json: ok",
      "v2.json: ok",
    ]);
  });
});

test("a catalog that cannot be loaded fails the run, and one from the web names no file", async () => {
  const folder = repository({ "a.json": {} });
  expect(await jv(folder, "check --catalog schemas/a.json")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("cannot load the catalog: it is not a catalog"),
  });
  expect(await jv(folder, "check --offline")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/cannot load the catalog: --offline .* not in the cache/),
  });
  const { origin } = await site({
    "/": catalogOf({ [`file://${folder}/schemas/a.json`]: ["a.json"] }),
  });
  expect(linesOf(await jv(folder, `check --catalog ${origin}/`))).toEqual([
    "1 file skipped: no schema",
  ]);
});

test("a repeated name is refused in each kind of JSON", async () => {
  const text = '{"a": 1,\n "a": 2}';
  const files = { "a.json": text, "a.json5": text, "a.jsonc": `/* "a": */${text}` };
  const lines = await check({ ...files, "a.jsonl": '{"a":1}\n{"a":1,"a":2}' });
  expect(lines.filter((line) => line.startsWith("-"))).toEqual(
    ["a.json:2:2", "a.json5:2:2", "a.jsonc:2:2", "a.jsonl:2:8"].map(
      (place) => `- at line 2, column ${place.at(-1)}: the name "a" comes twice (${place})`,
    ),
  );
});

test("a line of JSON Lines may name its own schema", async () => {
  const line = '{"$schema": "schemas/b.json", "b": 1}\n';
  const files = { "a.jsonl": `{"a":1}\n${line}{}`, "c.jsonl": line, "d.jsonl": `{}\n${line}` };
  expect(await check(files, "-q")).toEqual([
    "a.jsonl:3: failed",
    "a.jsonl: failed",
    "c.jsonl: ok",
    "d.jsonl:1: failed",
    "d.jsonl: failed",
  ]);
});

describe("jv.config.json", () => {
  test("is found from a folder below, and its paths and options hold there", async () => {
    const folder = repository({
      "jv.config.json": {
        version: 1,
        catalogs: [],
        ignore: ["old/", "*.tmp.*", "!keep.tmp.json"],
        schemas: [
          { files: ["app/**/*.json", "!other.json"], schema: "https://schemas.test/ip.json" },
          { files: ["*.conf"], schema: "schemas/a.json", syntax: "toml" },
        ],
        options: { assertFormat: true, map: { "https://schemas.test/": "schemas" }, offline: true },
      },
      "schemas/ip.json": { format: "ipv4" },
      "app/x.conf": "a = 1",
      ...Object.fromEntries(
        ["old/a", "a.tmp", "keep.tmp", "other"].map((name) => [`app/${name}.json`, '"x"']),
      ),
    });
    const run = async (args) => linesOf(await jv(join(folder, "app"), `check --offline -q${args}`));
    expect(await run("")).toEqual([
      "keep.tmp.json: failed",
      "x.conf: ok",
      "1 file skipped: no schema",
    ]);
    expect(await run(" -f=false old/a.json")).toEqual(["old/a.json: ok"]);
  });

  test("is valid as the manual shows it", () => {
    const [, example] = /## jv.config.json\n\n```json\n(.*?)```/s.exec(
      readFileSync(join(ROOT, "docs/check.md"), "utf8"),
    );
    const { validateJson } = compileFile(join(ROOT, "jv.config.schema.json"));
    expect(validateJson(example)).toMatchObject({ valid: true });
  });

  test.each([
    ['{"version": 2}', /:1:13: at '\/version'/],
    ['{"version": 1,\n"ignores": []}', /:2:1: .*did you mean "ignore"/],
    ['{"version": 1, "schema": []}', /did you mean "schemas"/],
    ['{"version": 1, "options": {"plugin": "x.js"}}', /unknown property "plugin"/],
    ["{", /:1:2: invalid JSON/],
  ])("%j is refused, with the place", async (text, message) =>
    expect(await jv(folderWith({ "jv.config.json": text }), "check --offline")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    }),
  );
});

test("--schemas checks each file as a schema", async () => {
  const files = {
    "s/a.yaml": "type: text",
    "s/b.json": '{"a":1,"a":1}',
    "s/c.json": {},
    "s/d.md": "",
  };
  expect(await check(files, "-q --schemas s")).toEqual([
    "schema s/a.yaml: failed",
    "schema s/b.json: failed",
    "schema s/c.json: ok",
  ]);
});

test("what only check needs is not in the code that every run parses", async () => {
  const folder = repository({
    "a.json": {},
    "list.cjs": `process.on("exit", () =>
      require("node:fs").writeSync(2, JSON.stringify(Object.keys(require.cache))));`,
  });
  const env = { NODE_OPTIONS: "--require ./list.cjs" };
  const wordsLoadedBy = async (args) => {
    const paths = JSON.parse((await jv(folder, args, { env })).stderr.split("\n").at(-1));
    const code = paths.map((path) => readFileSync(path, "utf8")).join();
    return ["fileMatch", "picomatch", "NO_PROXY"].filter((word) => code.includes(word));
  };
  const { origin } = await site({ "/": catalogOf({}) });
  expect(await wordsLoadedBy("schemas/a.json a.json")).toEqual([]);
  expect(await wordsLoadedBy(`check --catalog ${origin}/ a.json`)).toHaveLength(3);
});

import { readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, jv, ROOT } from "../support/files.js";

/** What a release wrote for the files below. It is never regenerated. */
const STORED = readFileSync(join(ROOT, "test/cli/stored/baseline-1.json"), "utf8");
const SCHEMA = {
  required: ["name", "image"],
  properties: { ports: { items: { type: "integer" } }, replicas: { minimum: 1 } },
};
const APP = "image: a\nports: [s3cret, http]\n";
const FILES = {
  ".git/HEAD": "",
  "jv.config.json": {
    version: 1,
    catalogs: [],
    schemas: [{ files: ["*.yaml", "*.jsonl", "data.json"], schema: "s.json" }],
    options: { baseline: "baseline.json" },
  },
  "s.json": SCHEMA,
  "broken.yaml": "a: [",
  "deploy/app.yaml": APP,
};
const repository = (files) => folderWith({ ...FILES, "baseline.json": STORED, ...files });
const check = (folder, args = "") => jv(folder, `check ${args}`.trim());
const issuesOf = ({ stdout }) => stdout.match(/(?<=^- at ')[^']*/gm) ?? [];
const baselineIn = (folder) => readFileSync(join(folder, "baseline.json"), "utf8");

test("--update-baseline writes the stored format, from any folder, and the run then passes", async () => {
  const folder = folderWith(FILES);
  expect((await check(folder, "--baseline none")).code).toBe(1);
  expect(await check(join(folder, "deploy"), "--update-baseline ..")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("baseline.json now records 4 problems"),
  });
  expect(baselineIn(folder)).toBe(STORED);
  expect(await check(folder)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("4 known problems let through by baseline.json"),
  });
});

test.each(["pretty", "simple", "alt", "basic", "json", "github", "sarif", "junit"])(
  "%s shows no known problem",
  async (style) => {
    const { code, stdout } = await check(repository(), `-o ${style}`);
    expect([code, /ports|invalid YAML|: failed|<failure|"valid":false/.test(stdout)]).toEqual([
      0,
      false,
    ]);
  },
);

test.each([
  ["lines that moved", `# A comment.\n\nports:\n  - a\n  - b\nimage: a\n`, []],
  ["an item above", "image: a\nports: [80, a, b]", []],
  ["a document above", `name: a\nimage: a\n---\n${APP}`, []],
  ["another fault", `${APP}replicas: 0`, ["/replicas"]],
  ["another missing member", "name: a\nports: [a, b]", [""]],
  ["one more of the same", "image: a\nports: [a, b, c]", ["/ports/0", "/ports/1", "/ports/2"]],
  ["the same in another document", `${APP}---\nimage: b`, [""]],
])("with %s, only what is new fails", async (_, text, expected) => {
  const result = await check(repository({ "deploy/app.yaml": text }));
  expect([result.code, issuesOf(result)]).toEqual([+(expected.length > 0), expected]);
});

test("a new problem is found behind more known ones than --max-errors, which still cuts the report", async () => {
  const folder = repository({ "deploy/app.yaml": `${APP}replicas: 0` });
  expect(issuesOf(await check(folder, "--max-errors 1"))).toEqual(["/replicas"]);
  expect((await check(repository(), "--max-errors 1")).code).toBe(0);
  const result = await check(repository({ "b.yaml": "ports: [a, b, c]" }), "--max-errors 2");
  expect([issuesOf(result).length, result.stdout.includes("… and more")]).toEqual([2, true]);
});

test("a known repeated name, or a known line, hides nothing new", async () => {
  const twice = '{"name": 1, "name": 2, "image": 1';
  const folder = repository({ "data.json": `${twice}}`, "a.jsonl": 'cut\n{"name": 1}\n' });
  expect((await check(folder, "--update-baseline")).code).toBe(0);
  writeFileSync(join(folder, "a.jsonl"), '{"name": 1}\n{"image": 1}\ncut\n');
  writeFileSync(join(folder, "data.json"), `${twice}, "replicas": 0}`);
  expect((await check(folder, "-q")).stdout.match(/\S+(?=: failed)/g)).toEqual([
    "a.jsonl:2",
    "a.jsonl",
    "data.json",
  ]);
});

test("what is cured is told, for the files that were covered or are gone", async () => {
  const folder = repository({ "deploy/app.yaml": "name: a\nimage: a\nports: [a]" });
  const cured = async (args) => (await check(folder, args)).stdout.match(/(?<=^cured: ).*/gm);
  const inApp = [
    "deploy/app.yaml: required at '/name'",
    "deploy/app.yaml: type at '/ports/*' (1 of 2)",
  ];
  expect([await cured("deploy"), await cured("broken.yaml")]).toEqual([inApp, null]);
  expect([(await check(folder)).code, baselineIn(folder)]).toEqual([0, STORED]);

  await check(folder, "--update-baseline deploy");
  expect(JSON.parse(baselineIn(folder)).files).toEqual({
    "broken.yaml": { syntax: 1 },
    "deploy/app.yaml": { "type at '/ports/*'": 1 },
  });
  rmSync(join(folder, "broken.yaml"));
  expect(await cured("deploy")).toEqual(["broken.yaml: syntax"]);
  expect(await cured("deploy/app.yaml")).toBeNull();
});

/** The run on `after`, with a baseline that was written for `before`. */
async function changed(schema, name, before, after, args) {
  const folder = folderWith({ ...FILES, "s.json": schema, "broken.yaml": "a: 1", [name]: before });
  expect((await check(folder, `--update-baseline ${name}`)).code).toBe(0);
  writeFileSync(join(folder, name), typeof after === "string" ? after : JSON.stringify(after));
  return check(folder, args ?? name);
}

test("an errorMessage that covers an old problem hides no new one", async () => {
  const schema = { ...SCHEMA, errorMessage: "not a service" };
  const before = { name: "a", image: "a", replicas: 0 };
  expect(await changed(schema, "data.json", before, { replicas: 0 })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("not a service"),
  });
});

test("items may move, though only the first few have their issues merged", async () => {
  const items = {
    properties: { name: {}, port: {} },
    required: ["name", "port"],
    additionalProperties: false,
  };
  const [many, one] = [Array(20).fill({ nmae: 1, port: 1 }), { name: 1, prot: 1 }];
  const { code, stdout } = await changed({ items }, "data.json", [...many, one], [one, ...many]);
  expect([code, stdout.includes("cured")]).toEqual([0, false]);
});

test("a known duplicate key does not excuse a file that no longer parses", async () =>
  expect((await changed({}, "data.json", '{"a": 1, "a": 2}', '{"a": <<<')).code).toBe(1));

test("the report says that a known syntax error keeps a file from being checked", async () =>
  expect((await check(repository())).stdout).toContain("1 document cannot be parsed or checked"));

test("where an earlier document has used up an entry, a note says that it may be the new one", async () =>
  expect(
    (await changed(SCHEMA, "a.jsonl", '{"name": 1}', '{"name": 2}\n{"name": 1}')).stdout,
  ).toContain("only 1 of required at '/image' (the new one may be in the document at line 1)"));

test("a file keeps its entries when it is named by a link", async () => {
  const folder = repository();
  symlinkSync("deploy/app.yaml", join(folder, "link.yaml"));
  expect((await check(folder, "link.yaml")).code).toBe(0);
});

test("--update-baseline says how many problems it adds", async () =>
  expect((await check(repository({ "b.yaml": "name: a" }), "--update-baseline")).stdout).toContain(
    "now records 5 problems, 1 of them new",
  ));

test.each([
  ["a schema that does not load", { "s.json": { type: "nothing" } }, ""],
  ["a catalog that does not load", { "other.json": {} }, "--catalog gone.json"],
  ["a file that is missing", {}, "gone.yaml"],
])("%s is not recorded, and cures nothing", async (_, files, args) => {
  const folder = repository(files);
  const { code, stdout } = await check(folder, `--update-baseline ${args}`);
  expect([code, stdout.includes("cured"), baselineIn(folder)]).toEqual([1, false, STORED]);
});

test("a new syntax error fails, and does not cure the problems behind it", async () => {
  const { code, stdout } = await check(repository({ "deploy/app.yaml": "a: [" }));
  expect([code, stdout.includes("cured")]).toEqual([1, false]);
});

test.each([
  ["--baseline gone.json", "", /there is no baseline gone.json; add --update-baseline/],
  ["--baseline none --update-baseline", "", /--update-baseline needs --baseline FILE/],
  ["--update-baseline --list", "", /--update-baseline does not go with --list/],
  ["", "<<<<<<< HEAD\n", /baseline.json:1:1: .*\n.*no baseline, or a damaged one/],
  ["--update-baseline", { version: 1, files: { a: { syntax: 0 } } }, /a damaged one/],
  ["--update-baseline", { version: 2, other: [] }, /has version 2, .*update jsonvet/],
])("jv check %s with the baseline %j is refused", async (args, content, message) =>
  expect(await check(repository({ "baseline.json": content }), args)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  }),
);

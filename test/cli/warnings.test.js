import { XMLParser } from "fast-xml-parser";
import { describe, expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";

const FILES = {
  ".git/HEAD": "",
  "s.json": {
    properties: {
      instances: { deprecated: true, deprecationMessage: "Use replicas." },
      replicas: { type: "integer" },
      port: { type: "integer" },
    },
  },
  "old.yaml": "port: 1\ninstances: 2\n",
};
const run = (args, files) => jv(folderWith({ ...FILES, ...files }), args);
const check = (args, files) => run(`check --catalog none ${args}`.trim(), files);
const configOf = (files, options) => ({
  "jv.config.json": { version: 1, schemas: [{ files, schema: "s.json" }], options },
});
const objectsIn = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const OLD = `at '/instances': "instances" is deprecated: Use replicas.`;

describe("a warning about a value", () => {
  test.each(["simple", "alt", "flag", "basic", "detailed", "verbose"])(
    "goes to standard error in %s, and leaves the status lines as they are",
    async (style) => {
      const { code, stdout, stderr } = await run(`-o ${style} s.json old.yaml`);
      expect([code, stderr]).toEqual([0, `jv: warning: old.yaml:2:1: ${OLD}\n`]);
      const end = style === "verbose" ? stdout.indexOf("{") : undefined;
      expect(stdout.slice(0, end)).toBe("schema s.json: ok\ninstance old.yaml: ok\n");
    },
  );

  test("is among the problems in pretty, all in the order of the file", async () => {
    const files = { "a.yaml": "port: x\ninstances: 2\nreplicas: y\n" };
    const { stdout } = await run("-o pretty s.json a.yaml", files);
    expect(stdout.match(/^a.yaml:\S+ \S+|^✗.*/gm)).toEqual([
      "a.yaml:1:7: expected",
      "a.yaml:2:1: warning:",
      "a.yaml:3:11: expected",
      "✗ 2 problems in 1 of 1 document, 1 warning",
    ]);
  });

  test("is in the report of each style that programs read", async () => {
    const [json, github, sarif, junit] = await Promise.all(
      ["json", "github", "sarif", "junit"].map((style) => run(`-o ${style} s.json old.yaml`)),
    );
    expect(objectsIn(json)).toMatchObject([
      { valid: true, issues: [], warnings: [{ keyword: "deprecated", line: 2, column: 1 }] },
    ]);
    expect(github.stdout).toContain(`::warning file=old.yaml,line=2,col=1::${OLD}\n`);
    expect(JSON.parse(sarif.stdout).runs[0].results).toMatchObject([
      { ruleId: "deprecated", level: "warning", message: { text: OLD } },
    ]);
    expect(new XMLParser().parse(junit.stdout).testsuites.testsuite.testcase).toEqual({
      "system-out": `warning: old.yaml:2:1: ${OLD}`,
    });
  });

  test("is given for a line of JSON Lines that is valid", async () => {
    const files = { "a.jsonl": '{"port":1}\n{"instances":1}\n', ...configOf(["*.jsonl"]) };
    expect(await run("s.json a.jsonl", files)).toEqual({
      code: 0,
      stdout: "schema s.json: ok\ninstance a.jsonl: ok\n",
      stderr: `jv: warning: a.jsonl:2:2: ${OLD}\n`,
    });
    expect(objectsIn(await check("-o json a.jsonl", files))).toMatchObject([
      { line: 2, valid: true, warnings: [{ keyword: "deprecated" }] },
    ]);
  });

  test("fails the run only past --max-warnings, and is counted under --quiet too", async () => {
    expect((await run("--max-warnings 1 s.json old.yaml")).code).toBe(0);
    expect(await run("-q --max-warnings 0 s.json old.yaml")).toEqual({
      code: 1,
      stdout: "schema s.json: ok\ninstance old.yaml: ok\n",
      stderr: "jv: 1 warning, and --max-warnings allows 0\n",
    });
  });

  test("counts towards --max-warnings past --max-errors too", async () => {
    const files = { "l.json": { items: { deprecated: true } }, "a.json": [1, 2, 3, 4, 5, 6] };
    expect((await run("--max-errors 3 --max-warnings 5 l.json a.json", files)).code).toBe(1);
    expect((await run("--max-errors 3 --max-warnings 6 l.json a.json", files)).code).toBe(0);
  });

  test("is given for a near miss, if a flag or the configuration asks", async () => {
    const files = { "a.yaml": "replcias: 1" };
    const NEAR = `a.yaml:1:1: at '/replcias': "replcias" is not declared; did you mean "replicas"?`;
    expect((await run("s.json a.yaml", files)).stderr).toBe("");
    expect((await run("--near-misses s.json a.yaml", files)).stderr).toContain(NEAR);
    const config = configOf(["a.yaml"], { nearMisses: true, maxWarnings: 0 });
    expect(await check("", { ...files, ...config })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(NEAR),
    });
    expect((await check("--near-misses=false", { ...files, ...config })).code).toBe(0);
  });
});

describe("a warning about the run", () => {
  const UNUSED = '"deploy/*.yml" matches no file';
  const files = { "deploy/a.yaml": "port: 1", ...configOf(["deploy/*.yml", "deploy/*.yaml"]) };

  test.each([
    ["", true],
    ["deploy", true],
    ["other", false],
    ["--skip-unmatched -- deploy/a.yaml", false],
    [". !deploy", false],
  ])("names a glob that matches nothing, if jv check %s covered it", async (args, isTold) => {
    const { code, stderr } = await check(args, { ...files, "other/a.txt": "" });
    expect([code, stderr.includes(UNUSED), stderr.includes("*.yaml")]).toEqual([0, isTold, false]);
  });

  test.each([
    [["!a.yaml"], "it only excludes files"],
    [["deploy/*.yaml", "!deploy"], '"deploy/*.yaml" matches no file'],
  ])("names the files %j, which exclude all", async (globs, text) =>
    expect((await check("", { ...files, ...configOf(globs) })).stderr).toContain(text),
  );

  test("is in every style, and counts towards --max-warnings", async () => {
    const [pretty, json, github, sarif, junit] = await Promise.all(
      ["pretty", "json", "github", "sarif", "junit"].map((style) =>
        check(`--max-warnings 0 -o ${style}`, files),
      ),
    );
    expect([pretty, json, github, sarif, junit].map(({ code }) => code)).toEqual([1, 1, 1, 1, 1]);
    expect(pretty.stdout).toContain(`jv.config.json:1:35: warning: ${UNUSED}`);
    expect(objectsIn(json)[0]).toMatchObject({
      role: "run",
      file: "jv.config.json",
      valid: true,
      issues: [],
      warnings: [{ keyword: "setup", message: expect.stringContaining(UNUSED), line: 1 }],
    });
    expect(github.stdout).toContain(`::warning file=jv.config.json,line=1,col=35::${UNUSED}`);
    expect(JSON.parse(sarif.stdout).runs[0].results).toMatchObject([
      { ruleId: "setup", level: "warning" },
    ]);
    expect(new XMLParser().parse(junit.stdout).testsuites.testsuite["system-err"]).toContain(
      UNUSED,
    );
  });

  test("says that nothing was checked, but not to a Git hook", async () => {
    const NOTHING = "nothing was checked";
    expect(await check("")).toMatchObject({ code: 0, stderr: expect.stringContaining(NOTHING) });
    expect((await check("", { "jv.config.json": { version: 1 } })).stderr).toContain(NOTHING);
    expect((await run("s.json *.json")).stderr).toContain(NOTHING);
    expect((await check("-o github")).stdout).toContain(`::warning::${NOTHING}`);
    const [{ results, invocations }] = JSON.parse((await check("-o sarif")).stdout).runs;
    expect([results, invocations[0].toolExecutionNotifications]).toMatchObject([
      [],
      [{ level: "warning", message: { text: expect.stringContaining(NOTHING) } }],
    ]);
    expect((await check("--max-warnings 0 --skip-unmatched old.yaml")).code).toBe(0);
  });

  test.each([
    [{ name: "shop", description: "A shop", version: "1.0.0" }, "put the schema first"],
    [{ title: "A post" }, "put the schema first"],
    [{ $defs: { a: { type: "string" } } }, "#/$defs/NAME"],
  ])("says that %j has no keyword", async (schema, advice) => {
    const { code, stderr } = await run("a.json s.json", { "a.json": schema });
    expect([code, stderr]).toEqual([
      0,
      expect.stringMatching(/^jv: warning: a.json: .*no keyword/),
    ]);
    expect(stderr).toContain(advice);
    const named = { "a.json": schema, "b.json": { $schema: "a.json" } };
    expect((await check("b.json", named)).stderr).toMatch(/^jv: warning: a.json: .*no keyword/);
  });

  test.each(["true", "{}", '{"$comment": "anything goes"}'])("spares the schema %s", async (text) =>
    expect((await run("a.json s.json", { "a.json": text })).stderr).toBe(""),
  );
});

test("swapped arguments are pointed out where the data does not even compile", async () =>
  expect(
    await run("package.json schema.json", { "package.json": { type: "module" } }),
  ).toMatchObject({ code: 1, stderr: expect.stringContaining('"jv schema.json package.json"?') }));

test("in simple, jv check gives positions and a total, and jv gives neither", async () => {
  const files = { "a.yaml": "\nport: x", ...configOf(["a.yaml"]) };
  const line = `- at '/port': expected an integer, found "x"`;
  expect(await check("a.yaml", files)).toEqual({
    code: 1,
    stdout: `instance a.yaml: failed\n${line} (a.yaml:2:7)\n`,
    stderr: "jv: 1 problem in 1 of 1 document\n",
  });
  expect(await run("s.json a.yaml", files)).toEqual({
    code: 1,
    stdout: `schema s.json: ok\ninstance a.yaml: failed\n${line}\n`,
    stderr: "",
  });
});

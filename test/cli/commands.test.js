import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";
import { lines, run, WRONG } from "./sample.js";

test("jv check validates each file against the schema that it names", async () => {
  const files = {
    "d/a.json": { $schema: "../s.json", a: 1 },
    "b.yaml": "# yaml-language-server: $schema=s.json\na: x",
    "c.toml": "#:schema s.json\na = 1",
    "e.json": { $schema: "none.json" },
  };
  expect(
    await lines("check --catalog none d/a.json b.yaml c.toml e.json good.json", files),
  ).toEqual([
    "instance d/a.json: ok",
    "instance b.yaml: failed",
    `${WRONG} (b.yaml:2:4)`,
    "instance c.toml: ok",
    "instance e.json: failed",
    "- in none.json: there is no such file",
    "instance good.json: failed",
    expect.stringContaining("it names no schema"),
  ]);
});

test("jv test runs files in the official suite's format", async () => {
  const group = (valid) => [
    {
      description: "g",
      schema: { $ref: "../s.json" },
      tests: [{ description: "t", data: { a: "x" }, valid }],
    },
  ];
  expect(await run("test t", { "t/a.json": group(false) })).toMatchObject({
    code: 0,
    stdout: "1 passed, 0 failed\n",
  });
  expect(await run("test t", { "t/a.json": group(true) })).toMatchObject({
    code: 1,
    stdout: `failed: t/a.json: g: t\n  expected valid, but it is not\n  ${WRONG}\n0 passed, 1 failed\n`,
  });
  expect((await run("test s.json")).stdout).toContain("not a list of test groups");
});

test("jv test takes the output styles", async () => {
  const cases = `- description: g
  schema: { type: integer }
  tests:
    - { description: good, data: 1, valid: true }
    - { description: bad, data: 2, valid: false }`;
  const inStyle = async (style) => {
    const { code, stdout } = await run(`test -o ${style} t.yaml`, { "t.yaml": cases });
    expect(code).toBe(1);
    return stdout;
  };
  const message = "g: bad: expected invalid, but it is valid";
  const objects = (await inStyle("json"))
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(objects).toMatchObject([
    { role: "test", file: "t.yaml", line: 4, valid: true },
    { role: "test", line: 5, valid: false, issues: [{ message }] },
  ]);
  expect(await inStyle("github")).toContain(`::error file=t.yaml,line=5,col=33::${message}`);
  expect(await inStyle("junit")).toContain(`<failure message="t.yaml:5:33: ${message}"`);
  expect(await inStyle("pretty")).toMatch(/^t.yaml:5:33: g: bad.*✗ 1 problem in 1 of 2 tests\n$/s);
  expect(await inStyle("alt")).toContain(
    `test t.yaml:5: failed\n- at line 5, column 33: ${message}`,
  );
  expect(JSON.parse(await inStyle("sarif")).runs[0].results).toMatchObject([{ ruleId: "test" }]);
});

test.each([
  [
    "t.json",
    '{"anyOf": [{}, {"title": "", "title": "", "title": ""}], "type": "null", "type": "null"}',
  ],
  ["t.json5", "{anyOf: [{}, {title: '', title: '', title: ''}], type: 'null', 'type': 'null'}"],
])("jv lint tells each repeated name in %s once", async (name, text) => {
  const { issues } = JSON.parse((await run(`lint -o json ${name}`, { [name]: text })).stdout);
  const repeated = issues.filter(({ message }) => message.endsWith("[repeated-name]"));
  expect(repeated.map((issue) => issue.instanceLocation)).toEqual(["/anyOf/1/title", "/type"]);
});

test.each(["bundle d/t.json#/$defs/a", "types d", "graph d/*.json", "bundle u.json"])(
  "jv %s does not write over a schema that it read",
  async (args) => {
    const text = '{"$defs": {"a": {}}}';
    const folder = folderWith({ "d/t.json": text, "u.json": { $ref: "d/t.json" } });
    expect(await jv(folder, `${args} --out d/t.json`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--out would overwrite the input d/t.json"),
    });
    expect(readFileSync(join(folder, "d/t.json"), "utf8")).toBe(text);
  },
);

test.each(["bundle", "types"])("jv %s says so if every schema is excluded", async (command) =>
  expect(await run(`${command} s.json !*.json`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("needs a SCHEMA"),
  }),
);

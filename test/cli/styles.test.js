import { expect, test } from "vitest";
import { lines, run } from "./sample.js";

test("pretty underlines the value or the name, in JSON and YAML", async () => {
  expect(
    (await run("-o pretty s.json bad.json good.json b.yaml", { "b.yaml": "# 表\n表: 1\n" })).stdout,
  ).toBe(
    'bad.json:2:8: expected an integer, found "x" (at /a)\n  2 |   "a": "x"\n    |        ^^^\n\nb.yaml:2:1: unknown property "表" (at /表)\n  2 | 表: 1\n    | ^^\n\n✗ 2 problems in 2 of 3 documents\n',
  );
});

test("pretty places a fault of the schema in the file that has it", async () => {
  const files = {
    "t.json": { $ref: "u.yaml" },
    "u.yaml": "items:\n  $ref: '#/nope'",
    "v.json": { $ref: "w.json" },
    "w.json": "{\n,}",
  };
  expect((await lines("-o pretty t.json", files))[0]).toMatch(/^u\.yaml:2:9: there is nothing at/);
  expect((await lines("-o pretty v.json", files))[0]).toMatch(/^w\.json:2:1: invalid JSON/);
});

test("pretty has colour when asked, and none under NO_COLOR", async () => {
  const coloured = async (env) =>
    (await run("-o pretty s.json bad.json", {}, { env })).stdout.includes("\x1b[");
  expect([
    await coloured({ FORCE_COLOR: "1" }),
    await coloured({ FORCE_COLOR: "1", NO_COLOR: "1" }),
  ]).toEqual([true, false]);
});

test("github writes annotations", async () => {
  expect(
    (await lines(["-o", "github", "s.json", "a,b.json"], { "a,b.json": '{"a":"5%"}' }))[2],
  ).toBe("::error file=a%2Cb.json,line=1,col=6::at '/a': expected an integer, found \"5%25\"");
});

test("json writes one object a document, and nothing else", async () => {
  expect(
    (await lines("-o json s.json good.json bad.json none.json")).map((line) => JSON.parse(line)),
  ).toMatchObject([
    { file: "good.json", valid: true },
    {
      file: "bad.json",
      valid: false,
      issues: [{ keyword: "type", instanceLocation: "/a", line: 2, column: 8 }],
    },
    { file: "none.json", valid: false, issues: [{ message: "there is no such file" }] },
  ]);
});

test.each(["simple", "alt", "basic", "pretty", "github", "json"])(
  "%s lets no escape or workflow command through",
  async (style) => {
    const { stdout } = await run(["-o", style, "s.json", "evil.json", "evil.yaml"], {
      "evil.json": { "\x1b[2J\x9b\n::warning::x ##[group]": 1 },
      "evil.yaml": "a: \x1b[2J\n\x1b: [",
    });
    expect(["\x1b", "\x9b", "\n::warning", "##["].filter((text) => stdout.includes(text))).toEqual(
      [],
    );
    expect(stdout).toContain("evil.yaml");
  },
);

test.each([
  ["simple", "- in a.json: there is no such file"],
  ["pretty", "a.jsonc: the schema a.json: there is no such file"],
])("%s tells a schema from a file whose name starts with the schema's", async (style, line) =>
  expect(
    await lines(`check --catalog none -o ${style} a.jsonc`, { "a.jsonc": { $schema: "a.json" } }),
  ).toContain(line),
);

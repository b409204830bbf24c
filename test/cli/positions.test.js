import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";

test("every TOML issue has a line and a column, in each style that shows one", async () => {
  const entry = {
    required: ["name"],
    properties: { name: { type: "integer" }, tags: { items: { type: "string" } } },
    additionalProperties: false,
  };
  const folder = folderWith({
    "s.json": {
      required: ["version"],
      properties: { a: { properties: { b: entry } }, bin: { items: entry }, inline: entry },
    },
    "a.toml":
      '# é😀\r\ninline = { name = 1, "x y" = 2 }\r\n[a.b]\r\ntags = ["😀", 1]\r\n[[bin]]\r\nname = 1\r\n[[bin]]\r\nc.d = 1\r\n',
  });
  const places = ["2:1", "3:4", "4:15", "7:3", "8:1", "2:22"].sort();
  const printed = async (style, pattern) =>
    [...(await jv(folder, `-o ${style} s.json a.toml`)).stdout.matchAll(pattern)]
      .map(([, line, column]) => `${line}:${column}`)
      .sort();
  expect(await printed("pretty", /^a\.toml:(\d+):(\d+):/gm)).toEqual(places);
  expect(await printed("github", /line=(\d+),col=(\d+)/g)).toEqual(places);
  expect(await printed("json", /"line":(\d+),"column":(\d+)/g)).toEqual(places);
});

test("jv check takes a schema only from a real comment", async () => {
  const [strict, lax] = ["strict", "lax"].map(
    (name) => `# yaml-language-server: $schema=${name}.json`,
  );
  const files = {
    "block.yaml": `$schema: strict.json\nrun: |\n  ${lax}\n`,
    "quoted.yaml": `$schema: strict.json\nrun: "a\n  ${lax}\n  "\n`,
    "second.yaml": `${strict}\nrun: >\n  ${lax}\n---\nrun: 1\n`,
    "after.yaml": `run: |\n  ${lax}\n${strict}\n`,
    "text.toml": `"$schema" = "strict.json"\nrun = """\n#:schema lax.json\n"""\n`,
    "empty.yaml": `${strict}\n`,
  };
  const folder = folderWith({ ...files, "strict.json": { type: "string" }, "lax.json": {} });
  const { stdout } = await jv(folder, ["check", "--offline", "-o", "json", ...Object.keys(files)]);
  const results = stdout.trim().split("\n").map(JSON.parse);
  expect(results.map(({ issues }) => issues[0]?.keyword)).toEqual(Array(7).fill("type"));
});

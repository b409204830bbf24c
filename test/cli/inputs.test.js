import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { folderWith, JV } from "../support/files.js";
import { code, FILES, lines, WRONG } from "./sample.js";

test("JSON Lines reports only failures, by line, with exact numbers", async () => {
  const text = `\ufeff{"a":1}\r\n\r\n{"a":"x"}\r\n{oops\r\n${'{"a":2}\r\n'.repeat(20_000)}{"a":9007199254740993}`;
  for (const content of [text, Buffer.from(text, "utf16le")]) {
    expect((await lines("s.json d.jsonl", { "d.jsonl": content })).slice(1)).toEqual([
      "instance d.jsonl:3: failed",
      WRONG,
      "instance d.jsonl:4: failed",
      '- at line 4, column 2: invalid JSON: expected a name in double quotes, found "o"',
      "instance d.jsonl:20005: failed",
      "- at '/a': expected at most 9007199254740992, found 9007199254740993",
      "instance d.jsonl: failed",
    ]);
  }
});

test("a line that is not UTF-8 fails alone, and an empty file says so", async () => {
  const files = {
    "d.ndjson": Buffer.from('{"a":1}\n"\xe9"\n{"a":1}\n', "latin1"),
    "e.jsonl": "\n",
  };
  expect(
    (await lines("s.json d.ndjson e.jsonl", files)).filter((line) => line.startsWith("-")),
  ).toEqual([
    "- at line 2, column 2: the bytes here are not UTF-8; save the file as UTF-8",
    "- the file is empty",
  ]);
});

test("YAML may hold several documents, and --syntax overrides the guess", async () => {
  expect((await lines("s.json d.yaml", { "d.yaml": "a: 1\n---\na: x\n" })).slice(1)).toEqual([
    "instance d.yaml:3: failed",
    WRONG,
    "instance d.yaml: failed",
  ]);
  expect(await code("--syntax jsonc s.json c.json", { "c.json": "{} // fine" })).toBe(0);
  expect(await lines("--syntax jsonl s.json -", {}, { input: "{}\n{}" })).toContain(
    "instance -: ok",
  );
});

test("folders and globs are expanded, and one that matches nothing fails", async () => {
  const files = {
    "d/a.toml": "a = 1",
    "d/e/.B.YML": "a: 1",
    "d/notes.txt": "",
    "d/node_modules/x.json": "",
  };
  expect((await lines("s.json d {s,good}.json *.xml", files)).slice(1)).toEqual([
    "instance d/a.toml: ok",
    "instance d/e/.B.YML: ok",
    "instance good.json: ok",
    "instance *.xml: failed",
    "- no file matches this pattern",
  ]);
});

test("--max-depth and --max-errors set the limits", async () => {
  const files = {
    "t.json": { type: "array", items: { $ref: "#" } },
    "deep.json": "[[[]]]",
    "wide.json": [1, 2],
  };
  const output = await lines("--max-depth 2 --max-errors 1 t.json deep.json wide.json", files);
  expect([output[2], output[5]]).toEqual([
    expect.stringContaining("raise --max-depth"),
    expect.stringContaining("--max-errors raises"),
  ]);
});

test("a closed pipe ends the run quietly, with the true exit code", async () => {
  const child = spawn(process.execPath, [JV, "s.json", "d.jsonl"], {
    cwd: folderWith({ ...FILES, "d.jsonl": '{"a":"x"}\n'.repeat(50_000) }),
  });
  child.stdout.once("data", () => child.stdout.destroy());
  const errors = [];
  child.stderr.on("data", (text) => errors.push(String(text)));
  expect([(await once(child, "close"))[0], errors]).toEqual([1, []]);
});

test("a plugin registers formats and keywords, and shares the library's classes", async () => {
  const plugin = `import { ExactNumber } from "jsonvet";
      export default (compiler) => compiler.registerFormat({ name: "x", validate: () => false })
        .registerVocabulary({ uri: "urn:my:v", keywords: { double: { compile: () => (value) => !(value instanceof ExactNumber) } } });`;
  const files = {
    "p.mjs": plugin,
    "t.json": { format: "x", double: true },
    "a.json": '""',
    "b.json": "1e999",
    "c.json": "1",
  };
  expect(
    (await lines("-fq --plugin p.mjs t.json a.json b.json c.json", files)).map(
      (line) => line.split(": ")[1],
    ),
  ).toEqual(["ok", "failed", "failed", "ok"]);
});

test("a file named like a subcommand is reached as ./check", async () =>
  expect(await code("./check good.json", { check: {} })).toBe(0));

test("a schema that is named with a pointer is not its own instance", async () => {
  const files = { "d/t.json": { $defs: { a: { type: "string" } } }, "d/x.json": '""' };
  expect(await lines("d/t.json#/$defs/a d", files)).toEqual([
    "schema d/t.json#/$defs/a: ok",
    "instance d/x.json: ok",
  ]);
});

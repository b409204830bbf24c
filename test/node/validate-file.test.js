import { createReadStream } from "node:fs";
import { join, relative } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { compile, ExactNumber } from "jsonvet";
import { de } from "jsonvet/locales";
import {
  DocumentError,
  fileLoader,
  formatIssues,
  readDocument,
  validateFile,
  validateLines,
} from "jsonvet/node";
import { describe, expect, test } from "vitest";
import { folderWith, jv, node, read } from "../support/files.js";
import { thrownBy } from "../support/validators.js";

const SCHEMA = {
  type: "object",
  properties: {
    version: { type: "string" },
    port: { type: "integer", default: 80 },
    hosts: { type: "array", items: { type: "string", minLength: 2 } },
    next: { $ref: "#" },
  },
  required: ["version"],
  additionalProperties: false,
};
const config = compile(SCHEMA);
const fileWith = (name, content) => join(folderWith({ [name]: content }), name);
const places = ({ issues }) =>
  issues.map(({ line, column, keyword }) => `${line}:${column} ${keyword}`);

describe("validateFile", () => {
  test.each([
    ["a.yaml", "version: 3.10\nprot: 1\nhosts:\n  a: b\n"],
    ["a.toml", 'version = 3.10\n[hosts]\nname = "日本"\n'],
    ["a.json", '{\r\n\t"port": "80",\r\n\t"next": {"version": 1}}'],
    ["a.json5", "{ version: 'a', hosts: ['x'] }"],
    ["bad.yaml", "version: a\n port: 1\n"],
    ["bad.json", "```json\n{}\n```"],
    ["utf16.yaml", Buffer.from("\ufeffversion: true\n", "utf16le")],
  ])("on %s, formatIssues gives the text of jv -o pretty", async (name, content) => {
    const path = fileWith(name, content);
    const schema = fileWith("schema.json", SCHEMA);
    const { issues } = validateFile(config, path);
    for (const color of [false, true]) {
      const env = color ? { FORCE_COLOR: "1" } : {};
      const { stdout } = await jv(".", ["-o", "pretty", schema, path], { env });
      expect(`${formatIssues(issues, { color })}\n\n`).toBe(stdout.replace(/.*✗.*\n$/, ""));
    }
  });

  test("an issue has its file as it was given, its place and its hint, but not the file's text", () => {
    const path = relative(".", fileWith("a.yaml", "# secret\nversion: 3.10\n"));
    const { issues } = validateFile(config, path);
    const message = 'expected a string, found 3.1; put it in quotes: "3.10"';
    expect(issues).toMatchObject([{ file: path, line: 2, column: 10, path: ["version"], message }]);
    const copies = JSON.parse(JSON.stringify(issues));
    expect(JSON.stringify(copies)).not.toContain("secret");
    expect(formatIssues(copies)).toBe(`${path}:2:10: ${message} (at /version)`);
  });

  test("normalises, and places an issue in a value that it changed", () => {
    const options = { normalize: { defaults: true, coerce: true, strip: true, inPlace: true } };
    const checked = (text) => validateFile(config, pathToFileURL(fileWith("a.yml", text)), options);
    expect(checked("version: a\nhosts: db\nold: 1").value).toEqual({
      version: "a",
      port: 80,
      hosts: ["db"],
    });
    expect(places(checked("version: a\nhosts: x"))).toEqual(["2:8 minLength"]);
  });

  test.each([
    ["a.json", '{"version": "a",\n}', "1:16 syntax", /^a trailing comma.*; remove it$/],
    ["a.json", "", "1:1 syntax", /empty/],
    ["a.yaml", "a: 1\n---\na: 2", "1:1 syntax", /holds 2/],
    ["a.yaml", "# nothing", "1:1 type", /found null/],
    [
      "a.json",
      `${'{"version":"","next":'.repeat(600)}1${"}".repeat(600)}`,
      "1:1 false",
      /too deeply/,
    ],
  ])("a bad %s gives one issue, case %#", (name, content, place, message) => {
    const result = validateFile(config, fileWith(name, content));
    expect(places(result)).toEqual([place]);
    expect([result.issues[0].message, String(result.tree)]).toEqual([
      expect.stringMatching(message),
      expect.stringContaining(result.issues[0].message.split("; the object")[0]),
    ]);
  });

  test("takes a syntax, numbers and messages", () => {
    const path = fileWith("config", '{"version": "a", "port": 9007199254740993} // long');
    const port = (options) =>
      validateFile(config, path, { syntax: "jsonc", ...options }).value.port;
    expect([port(), port({ numbers: "double" })]).toEqual([9007199254740993n, 2 ** 53]);
    const { issues } = validateFile(config, fileWith("a.json", "{}"), { messages: de });
    expect(issues[0].message).toContain("fehlt");
    const listed = validateFile(compile({ type: "array" }), fileWith("a.yaml", "a: b"), {
      messages: de,
    });
    expect(listed.issues[0].message).toMatch(/^erwartet.*start it with `- `$/);
  });

  test("under omitValues, nothing of the file is shown", () => {
    const discreet = compile(SCHEMA, { omitValues: true });
    for (const content of ["version: 1234", "version: a\nport: [1234", "port: !!int x1234"]) {
      const { issues } = validateFile(discreet, fileWith("a.yaml", content));
      const said = JSON.stringify(issues) + formatIssues(issues);
      expect(said.replaceAll(issues[0].file, "")).not.toContain("1234");
    }
  });

  test.each([
    [() => validateFile(config, "none.yaml"), "none.yaml: there is no such file"],
    [() => validateFile(SCHEMA, "a.yaml"), "must be a validator"],
    [() => validateFile(config, "a.yaml", { normalise: {} }), 'did you mean "normalize"?'],
    [() => validateFile(config, "a.yaml", { normalize: { refine() {} } }), '"refine" is not known'],
    [() => formatIssues(config.validate({})), "takes the issues"],
  ])("%s throws", (call, message) => expect(call).toThrow(message));
});

test("formatIssues takes any issues, with as much of a place as they have", () => {
  expect(formatIssues(config.validate({ port: "x" }).issues)).toBe(
    'expected an integer, found "x" (at /port)\n\nmissing required property "version"',
  );
  expect(formatIssues(config.validateJson("\n 1").issues)).toMatch(
    /^2:2: expected an object, found 1;/,
  );
  expect(formatIssues([])).toBe("");
});

describe("validateLines", () => {
  const TEXT = '\ufeff{"version":"😀"}\r\n\n{"version":1}\n{oops}\n1\n{"version":"b"}\n{"versi';
  const WANTED = [
    [1, { version: "😀" }],
    [3, ["3:12 type"]],
    [4, ["4:2 syntax"]],
    [5, ["5:1 type"]],
    [6, { version: "b" }],
    [7, ["7:8 syntax"]],
  ];
  async function all(source, options) {
    const results = [];
    for await (const result of validateLines(config, source, options)) results.push(result);
    return results;
  }
  const summary = (results) =>
    results.map((result) => [result.line, result.valid ? result.value : places(result)]);

  test.each([
    ["a path", () => fileWith("a.jsonl", TEXT)],
    ["a URL", () => pathToFileURL(fileWith("a.log", Buffer.from(TEXT, "utf16le")))],
    ["a stream", () => createReadStream(fileWith("a.jsonl", TEXT), { highWaterMark: 1 })],
    ["a web stream", () => new Blob([TEXT]).stream()],
    ["text that is cut anywhere", () => Readable.from(TEXT.split(""))],
  ])("reads %s", async (_, source) => expect(summary(await all(source()))).toEqual(WANTED));

  test("tells a last line that was cut short from one that is malformed, and shows it", async () => {
    const results = await all([TEXT]);
    const [malformed, cut] = [results[2], results[5]].map(({ issues }) => issues);
    expect([malformed[0].params.isTruncated, cut[0].params.isTruncated]).toEqual([undefined, true]);
    const [insideCharacter] = await all([Buffer.from('"é').subarray(0, 2)]);
    expect(insideCharacter.issues[0].params.isTruncated).toBe(true);
    expect(formatIssues(malformed)).toMatch(/^-:4:2: invalid JSON.*\n {2}4 \| \{oops\}\n.* \^$/);
  });

  test("goes on after a line that is too deep, or is not UTF-8", async () => {
    const deep = `${'{"version":"","next":'.repeat(600)}1${"}".repeat(600)}\n`;
    const results = await all([deep, Buffer.from([34, 255, 34, 10]), '{"version":"a"}'], {
      normalize: { defaults: true },
    });
    expect(summary(results)).toEqual([
      [1, ["1:1 false"]],
      [2, ["2:2 syntax"]],
      [3, { version: "a", port: 80 }],
    ]);
  });

  test("yields a line before it asks for more, and closes its source when the loop ends", async () => {
    const steps = [];
    async function* source() {
      try {
        for (;;) yield `${steps.push("read")}000\n`;
      } finally {
        steps.push("closed");
      }
    }
    for await (const { line } of validateLines(config, source())) if (steps.push(line) > 3) break;
    expect(steps).toEqual(["read", 1, "read", 2, "closed"]);
  });

  test("reads 100 MB in a heap of 32", async () => {
    const script = `const { compile } = require("jsonvet"), { validateLines } = require("jsonvet/node");
      const block = Buffer.from(('"' + "x".repeat(997) + '"\\n').repeat(99) + "1".padEnd(999) + "\\n");
      (async () => {
        let failed = 0;
        for await (const { valid } of validateLines(compile({ type: "string" }), Array(1000).fill(block))) failed += !valid;
        console.log(failed);
      })();`;
    expect(await node(["--max-old-space-size=32", "-e", script])).toMatchObject({
      stdout: "1000\n",
    });
  });

  test("gives nothing for nothing, and throws for what is not JSON Lines", async () => {
    expect(await all(fileWith("a.jsonl", ""))).toEqual([]);
    await expect(all("none.jsonl")).rejects.toThrow("none.jsonl: there is no such file");
    await expect(all(["{\n}"])).rejects.toThrow("over many lines; use validateFile");
    await expect(all([{ version: "a" }])).rejects.toThrow("bytes or text");
  });
});

describe("readDocument", () => {
  test.each([
    ["a.json", '{"a": [9007199254740993, 0.10000000000000000001]}'],
    ["a.yaml", "a: [9007199254740993, 0.10000000000000000001]"],
    ["a.json5", "{ a: [9007199254740993, 0.10000000000000000001] }"],
  ])("gives the numbers of %s exact, or as doubles", (name, content) => {
    const exact = [9007199254740993n, new ExactNumber("0.10000000000000000001")];
    expect(read(name, content).a).toEqual(exact);
    expect(read(name, content, { numbers: "double" })).toEqual({ a: [2 ** 53, 0.1] });
    const url = String(pathToFileURL(fileWith(name, content)));
    expect(fileLoader({ numbers: "double" })(url)).toEqual({ a: [2 ** 53, 0.1] });
  });

  test("rounds a number at any depth, and refuses another choice", () => {
    let value = read("a.json", `${"[".repeat(1e5)}1e999${"]".repeat(1e5)}`, { numbers: "double" });
    while (Array.isArray(value)) [value] = value;
    expect(value).toBe(Infinity);
    expect(() => read("a.json", "1", { numbers: "float" })).toThrow("one of exact, double");
  });

  test("names the file in its error", () => {
    const file = fileWith("a.json", "\n[1,,]");
    const error = thrownBy(() => readDocument(file));
    expect(error).toBeInstanceOf(DocumentError);
    expect(error).toMatchObject({
      file,
      position: { line: 2, column: 4 },
      message: `${file}: line 2, column 4: ${error.reason}`,
    });
  });
});
